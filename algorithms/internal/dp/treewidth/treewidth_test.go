package treewidth

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestMatchesBruteForceInAnyOrder(t *testing.T) {
	r := rng.New(1)
	var s Solver
	for trial := range 3000 {
		n := 1 + r.IntN(11)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n+1))
		want := graphtest.Optimum(g)
		for _, order := range [][]int32{nil, graphtest.Shuffled(&r, g)} {
			got, ok := s.Solve(g, Options{Width: MaxWidth, Order: order}, graphtest.Unlimited())
			if !ok || len(got.Solution) != want || !graphtest.Feasible(g, got.Solution) {
				t.Fatalf("trial %d, order %v: got %v, %v; the optimum is %d", trial, order, got, ok, want)
			}
		}
	}
}

func TestDroppingLeavesAnOptimumOfTheRest(t *testing.T) {
	r := rng.New(2)
	var s Solver
	dropped := 0
	for trial := range 1000 {
		g := graphtest.Multigraph(&r, 12, 20+r.IntN(20))
		got, ok := s.Solve(g, Options{Width: 1 + r.IntN(4), Droppable: Any}, graphtest.Unlimited())
		if !ok || !graphtest.Feasible(g, slices.Concat(got.Solution, got.Dropped)) {
			t.Fatalf("trial %d: %v, %v is no solution", trial, got, ok)
		}
		rest := slices.Concat(subgraph.Components(g, forest.Mask(12, got.Dropped))...)
		if want := graphtest.Optimum(new(subgraph.Cutter).Induced(g, rest).Graph); len(got.Solution) != want {
			t.Fatalf("trial %d: %d vertices, but the rest needs %d", trial, len(got.Solution), want)
		}
		dropped += len(got.Dropped)
	}
	if dropped == 0 {
		t.Fatal("no trial dropped a vertex")
	}
}

func TestWeightsMatchBruteForceInAnyOrder(t *testing.T) {
	r := rng.New(3)
	var s Solver
	for trial := range 4000 {
		n := 1 + r.IntN(11)
		g := graphtest.Weigh(&r, graphtest.Multigraph(&r, n, n+r.IntN(2*n)))
		want := graphtest.LeastCost(g)
		for _, order := range [][]int32{nil, graphtest.Shuffled(&r, g)} {
			got, ok := s.Solve(g, Options{Width: MaxWidth, Order: order}, graphtest.Unlimited())
			if !ok || g.Cost(got.Solution) != want || !graphtest.Feasible(g, got.Solution) {
				t.Fatalf("trial %d, order %v: got %v, %v; the least cost is %d", trial, order, got, ok, want)
			}
		}
		got, ok := s.Solve(g, Options{Width: 2, Slack: MaxWidth, Droppable: Any}, graphtest.Unlimited())
		if !ok || g.Cost(got.Solution) > want || !graphtest.Feasible(g, slices.Concat(got.Solution, got.Dropped)) {
			t.Fatalf("trial %d, dropping: got %v, %v; the least cost is %d", trial, got, ok, want)
		}
	}
}

func TestFailsExactlyOnAnUndeletableCycle(t *testing.T) {
	r := rng.New(5)
	var s Solver
	for trial := range 1000 {
		g, weights := graphtest.Multigraph(&r, 11, 12+r.IntN(15)), slices.Repeat([]graph.Cost{graph.Undeletable}, 11)
		for v := range 5 + r.IntN(4) {
			weights[v] = 1
		}
		g = subgraph.WithWeights(g, weights)
		want := graphtest.LeastCost(g)
		got, ok := s.Solve(g, Options{Width: MaxWidth, Order: graphtest.Shuffled(&r, g)}, graphtest.Unlimited())
		if ok != (want != graph.Undeletable) || ok && (g.Cost(got.Solution) != want || !graphtest.Feasible(g, got.Solution)) {
			t.Fatalf("trial %d: got %v, %v; the least cost is %d", trial, got, ok, want)
		}
	}
}

// The decycling numbers of square grids are from Bau and Beineke, Australas.
// J. Combin. 25, 2002.
func TestSquareGrids(t *testing.T) {
	var s Solver
	for side, want := range map[int32]int{2: 1, 3: 2, 4: 4, 5: 6, 6: 10, 7: 13, 8: 18} {
		got, ok := s.Solve(graphtest.Grid(side, side), Options{Width: MaxWidth}, graphtest.Unlimited())
		if !ok || len(got.Solution) != want {
			t.Errorf("side %d: got %d, %v, want %d", side, len(got.Solution), ok, want)
		}
	}
}

func TestCollectionKeepsTheSolution(t *testing.T) {
	r := rng.New(4)
	g := graphtest.Lattice(&r, 300, 8, 0.1, 1)
	var s Solver
	want, _ := s.Solve(g, Options{Width: 8, Droppable: Any}, graphtest.Unlimited())
	s.history.tolerated = 100
	got, ok := s.Solve(g, Options{Width: 8, Droppable: Any}, graphtest.Unlimited())
	if len(s.history.renamed) == 0 {
		t.Fatal("the graph is too small to start a collection")
	}
	if !ok || !slices.Equal(got.Solution, want.Solution) {
		t.Fatal("collecting changed the solution")
	}
}

func TestFailsWhenTooWideOrOutOfWork(t *testing.T) {
	g := graphtest.Grid(8, 8)
	var s Solver
	if _, ok := s.Solve(g, Options{Width: 5}, graphtest.Unlimited()); ok {
		t.Error("solved a grid of treewidth 8 at width 5")
	}
	if _, ok := s.Solve(g, Options{Width: MaxWidth}, work.NewMeter(context.Background(), 1000)); ok {
		t.Error("solved a grid with 1000 units of work")
	}
}

// With undeletable vertices all around, a table is one group of very many entries.
func TestOneLargeGroupRespectsTheMeter(t *testing.T) {
	const units, inner, rim = 20_000_000, 60, MaxWidth - 1
	r := rng.New(6)
	var edges []graph.Edge
	weights := slices.Repeat([]graph.Cost{graph.Undeletable}, inner+rim+1)
	var order []int32
	for v := range int32(inner) {
		weights[v], order = graph.Cost(1+r.IntN(1000)), append(order, v)
		for _, u := range []int{r.IntN(rim / 2), rim/2 + r.IntN(rim/2), rim} {
			edges = append(edges, graph.Edge{U: v, V: inner + int32(u)})
		}
	}
	weights[inner+rim] = 1e6
	g := subgraph.WithWeights(graph.New(len(weights), edges), weights)
	m := work.NewMeter(context.Background(), units)
	_, ok := new(Solver).Solve(g, Options{Width: MaxWidth, Order: append(order, inner+rim)}, m)
	if ok || m.Spent() > units+2*longGroup {
		t.Errorf("success is %v after %d units", ok, m.Spent())
	}
}

func TestMemoryCapCountsCandidatesAndHistory(t *testing.T) {
	// A long strip has small tables, and a history that grows with its length.
	var s Solver
	opts := Options{Width: MaxWidth, Memory: 1 << 18}
	if _, ok := s.Solve(graphtest.Grid(4, 20), opts, graphtest.Unlimited()); !ok {
		t.Error("a short strip did not fit")
	}
	if _, ok := s.Solve(graphtest.Grid(4, 3000), opts, graphtest.Unlimited()); ok || s.bytes() > 2*s.byteLimit {
		t.Errorf("success is %v with %d bytes, under a cap of %d", ok, s.bytes(), s.byteLimit)
	}
}

func BenchmarkWidth7(b *testing.B) {
	g := graphtest.Lattice(new(rng.Source), 100, 100, 0.3, 0.85)
	var s Solver
	for b.Loop() {
		s.Solve(g, Options{Width: 7, Droppable: Any}, graphtest.Unlimited())
	}
}
