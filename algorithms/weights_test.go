package algorithms_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestWeightedAnswersBracketTheLeastCost(t *testing.T) {
	r := rng.New(1)
	for trial := range 600 {
		n := trial % 13
		g := graphtest.Weigh(&r, graphtest.Multigraph(&r, n, r.IntN(4*n)))
		least := graphtest.LeastCost(g)
		for _, a := range algorithms.List() {
			got, err := algorithms.Solve(t.Context(), g, a.Name, algorithms.Options{Seed: uint64(trial), Certify: trial%2 == 0})
			if !a.Weighted {
				if err == nil || !strings.Contains(err.Error(), a.Name+" does not take vertex weights") {
					t.Fatalf("%s: got the error %v", a.Name, err)
				}
				continue
			}
			if err != nil {
				t.Fatalf("trial %d, %s: %v", trial, a.Name, err)
			}
			wrong := !graphtest.Feasible(g, got.Solution) || got.Cost != g.Cost(got.Solution) || got.CostBound > least || got.Optimal != (got.CostBound == got.Cost)
			if wrong || a.Anytime && !got.Optimal || a.Name == "2approx" && got.Cost > 2*least {
				t.Fatalf("trial %d, %s: %+v; the least cost is %d", trial, a.Name, got, least)
			}
		}
	}
}

func TestEqualWeightsGiveTheUnweightedOptimum(t *testing.T) {
	plain := graphtest.Lattice(new(rng.Source), 12, 12, 0.4, 0.9)
	want, err := algorithms.Solve(t.Context(), plain, "exact", algorithms.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, _ := plain.WithWeights(slices.Repeat([]graph.Cost{250}, plain.NumVertices()), 2)
	got, err := algorithms.Solve(t.Context(), g, "exact", algorithms.Options{})
	if err != nil || !got.Optimal || got.Cost != 250*want.Cost || got.Trace[len(got.Trace)-1].Cost != 2.5*float64(want.Cost) {
		t.Errorf("got %+v, %v; want %d vertices", got, err, want.Cost)
	}
}

func TestUndeletableVerticesStay(t *testing.T) {
	const inf = graph.Undeletable
	g, _ := wheel.WithWeights([]graph.Cost{inf, 1, 1, 1, 1, 1}, 0)
	if err := algorithms.Verify(g, []int32{0, 1}); err == nil {
		t.Error("a solution with the undeletable hub passed")
	}
	g, _ = wheel.WithWeights([]graph.Cost{inf, inf, inf, 1, 1, 1}, 0)
	_, err := algorithms.Solve(t.Context(), g, "auto", algorithms.Options{})
	if cycle, ok := errors.AsType[*algorithms.CycleError](err); !ok || !slices.Equal(slices.Sorted(slices.Values(cycle.Cycle)), []int32{0, 1, 2}) {
		t.Errorf("got %v, want the triangle of undeletable vertices", err)
	}
}
