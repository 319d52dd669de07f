package algorithms_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestAnySetOfMethodsCanBeSwitchedOff(t *testing.T) {
	auto, _ := algorithms.Lookup("auto")
	r := rng.New(1)
	for trial := range 600 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		if trial%2 == 0 {
			g = graphtest.Weigh(&r, g)
		}
		var off []string
		for _, m := range auto.Methods {
			if r.IntN(2) == 0 {
				off = append(off, m.Name)
			}
		}
		params := map[string]string{"without": strings.Join(off, ","), "work": "0.002"}
		got, err := algorithms.Solve(t.Context(), g, "auto", algorithms.Options{Params: params, Certify: trial%3 == 0})
		if least := graphtest.LeastCost(g); err != nil || got.CostBound > least || !graphtest.Feasible(g, got.Solution) {
			t.Fatalf("trial %d without %v: got %+v, %v; the least cost is %d", trial, off, got, err, least)
		}
		for _, m := range got.Methods {
			if slices.Contains(off, m.Name) && m.Name != "kernel" {
				t.Fatalf("trial %d: %s ran", trial, m.Name)
			}
		}
	}
}

func TestTheGainsOfTheMethodsAddUp(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 70, 70, 0.3, 0.9)
	got, err := algorithms.Solve(t.Context(), g, "auto", algorithms.Options{Params: map[string]string{"work": "0.2"}})
	if err != nil {
		t.Fatal(err)
	}
	size, bound := graph.Cost(g.NumVertices()), graph.Cost(0)
	for _, m := range got.Methods {
		size -= m.SizeGain
		bound += m.BoundGain
	}
	// A last pass may drop needless vertices.
	if size < got.Cost || size > got.Cost+2 || bound != got.CostBound || got.Stats["relaxation_bound_gain"] == 0 {
		t.Errorf("%+v add up to %d and %d, want %d and %d", got.Methods, size, bound, got.Cost, got.CostBound)
	}
}

func TestASetOfMethodsHasOneSpelling(t *testing.T) {
	auto, _ := algorithms.Lookup("auto")
	for text, want := range map[string]string{"bpd,rule7, bpd": "rule7,bpd", "": "none", "none": "none"} {
		if got, err := auto.Resolve(map[string]string{"without": text}); err != nil || got["without"] != want {
			t.Errorf("%q became %v, %v", text, got, err)
		}
	}
	if _, err := auto.Resolve(map[string]string{"without": "relaxaton"}); err == nil || !strings.Contains(err.Error(), `"relaxation"`) {
		t.Errorf("a misspelt method gives %v", err)
	}
}

func TestEveryAlgorithmHasTheDegreeBoundOfEachComponent(t *testing.T) {
	const triangles = 50
	var edges []graph.Edge
	for v := range int32(3 * triangles) {
		edges = append(edges, graph.Edge{U: v, V: v/3*3 + (v+1)%3})
	}
	for _, a := range algorithms.List() {
		if got, err := algorithms.Solve(t.Context(), graph.New(3*triangles, edges), a.Name, algorithms.Options{}); err != nil || got.LowerBound != triangles {
			t.Errorf("%s: got %+v, %v", a.Name, got, err)
		}
	}
}
