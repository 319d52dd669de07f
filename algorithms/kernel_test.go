package algorithms_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func ExampleReduce() {
	g := graphtest.Grid(6, 6)
	k, err := algorithms.Reduce(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	result, err := algorithms.Solve(context.Background(), k.Graph, "exact", algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := k.Lift(result.Solution)
	fmt.Println(len(solution), err)
	// Output: 10 <nil>
}

// anySolution returns a random feedback vertex set of g, minimal half the time.
func anySolution(r *rng.Source, g *graph.Graph) []int32 {
	all := slices.DeleteFunc(graphtest.Shuffled(r, g), func(v int32) bool { return !g.Deletable(v) })
	solution := forest.Minimal(g, slices.Clone(all))
	for _, v := range all[:r.IntN(2)*r.IntN(len(all)+1)] {
		if !slices.Contains(solution, v) {
			solution = append(solution, v)
		}
	}
	return solution
}

func TestKernelAgainstBruteForce(t *testing.T) {
	r, rules := rng.New(20), algorithms.KernelRules()
	subdivided := 0
	for trial := range 1500 {
		g := graphtest.Multigraph(&r, 1+r.IntN(9), r.IntN(20))
		if trial%3 == 0 {
			g = graphtest.Lattice(&r, 3, 3, 0.7, 0.9)
		}
		if trial%2 == 0 {
			g = graphtest.Weigh(&r, g)
		}
		var without []string
		for range r.IntN(3) {
			without = append(without, rules[r.IntN(len(rules))].Name)
		}
		k, err := algorithms.Reduce(t.Context(), g, without...)
		if err != nil {
			t.Fatal(err)
		}
		for v := range int32(k.Graph.NumVertices()) {
			if row := k.Graph.Neighbors(v); len(slices.Compact(slices.Clone(row))) < len(row) {
				t.Fatalf("trial %d: the kernel is not simple", trial)
			}
		}
		if k.Graph.NumVertices() > g.NumVertices() {
			subdivided++
		}
		if k.Graph.NumVertices() <= 12 && graphtest.LeastCost(k.Graph)+k.Offset != graphtest.LeastCost(g) {
			t.Fatalf("trial %d: the optima do not differ by the offset", trial)
		}

		text, _ := json.Marshal(k)
		stored, err := algorithms.UnmarshalKernel(g, text)
		if err != nil {
			t.Fatal(err)
		}
		solution := anySolution(&r, k.Graph)
		lifted, err := stored.Lift(solution)
		if err != nil || !graphtest.Feasible(g, lifted) || g.Cost(lifted) > k.Graph.Cost(solution)+k.Offset {
			t.Fatalf("trial %d: %v lifts to %v, %v", trial, solution, lifted, err)
		}
		solution = anySolution(&r, g)
		projected, err := k.Project(solution)
		if err != nil || !graphtest.Feasible(k.Graph, projected) || k.Graph.Cost(projected)+k.Offset > g.Cost(solution) {
			t.Fatalf("trial %d: %v projects to %v, %v", trial, solution, projected, err)
		}
	}
	if subdivided == 0 {
		t.Error("no trial had a double edge to subdivide")
	}
}

func TestKernelRefuses(t *testing.T) {
	g := graphtest.Grid(6, 6)
	if _, err := algorithms.Reduce(t.Context(), g, "rule12"); err == nil {
		t.Error("an unknown rule")
	}
	fixed, _ := g.WithWeights(slices.Repeat([]graph.Cost{graph.Undeletable}, g.NumVertices()), 0)
	if _, err := algorithms.Reduce(t.Context(), fixed); err == nil {
		t.Error("a graph without a solution")
	}
	k, _ := algorithms.Reduce(t.Context(), g)
	if _, err := k.Lift(nil); !errors.As(err, new(*algorithms.CycleError)) {
		t.Errorf("no solution of the kernel gives %v", err)
	}
	for _, text := range []string{`{"taken":[36]}`, `{"stands_for":[-1]}`, `{"edges":[[0,1]]}`, `{"folds":[[0,1,2,3,99]]}`, `{"taken":[7]}`} {
		k, err := algorithms.UnmarshalKernel(g, []byte(text))
		if err == nil {
			_, err = k.Lift(nil)
		}
		if err == nil {
			t.Errorf("the damaged kernel %s", text)
		}
	}
}
