package greedy

import (
	"context"
	"fmt"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A shape is a graph on which a step that reads a hub's row once per neighbour
// would take quadratic time. Its hubs are the vertices 0 and 1, and edges gives
// the earlier neighbours of each later vertex.
type shape struct {
	name    string
	optimum int
	edges   func(v, n int32) []int32
}

var shapes = []shape{
	{"path", 0, func(v, _ int32) []int32 { return []int32{v - 1} }},
	{"star", 0, func(_, _ int32) []int32 { return []int32{0} }},
	{"K(2,n)", 1, func(_, _ int32) []int32 { return []int32{0, 1} }},
	{"K(3,n)", 2, func(v, _ int32) []int32 { return []int32{0, 1, 2}[:3*min(v-2, 1)] }},
	{"fan", 1, func(v, _ int32) []int32 { return []int32{0, v - 1} }},
	{"wheel", 2, func(v, n int32) []int32 { return []int32{0, v - 1, 1}[:2+v/(n-1)] }},
	{"double fan", 2, func(v, _ int32) []int32 { return []int32{0, 1, v - 1} }},
	{"zip", 2, func(v, _ int32) []int32 { return []int32{v % 2, v - 1} }},
	{"joined pairs", 2, func(v, _ int32) []int32 { return []int32{0, 1, v - 1}[:2+v%2] }},
	{"tree between hubs", 2, func(v, n int32) []int32 { return []int32{v / 2, 0, 1}[:1+2*(v/(n/2))] }},
}

func (s shape) build(n int32) *graph.Graph {
	var edges []graph.Edge
	for v := int32(2); v < n; v++ {
		for _, u := range s.edges(v, n) {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graph.New(int(n), edges)
}

var solvers = []struct {
	name  string
	solve func(*graph.Graph) []int32
}{
	{"2approx", TwoApprox},
	{"hybrid", func(g *graph.Graph) []int32 { return Hybrid(g, 41) }},
	{"kernel-2approx", func(g *graph.Graph) []int32 {
		k := kernel.Reduce(context.Background(), g, kernel.Paper)
		return k.Lift(TwoApprox(k.Graph))
	}},
}

func TestShapesWithHubs(t *testing.T) {
	for _, s := range shapes {
		if optimum := graphtest.Optimum(s.build(14)); optimum != s.optimum {
			t.Fatalf("%s has the optimum %d", s.name, optimum)
		}
		g := s.build(100_000)
		if k := kernel.Reduce(context.Background(), g, kernel.Paper); k.Graph.NumVertices() > 8 {
			t.Errorf("%s has a kernel of %d vertices", s.name, k.Graph.NumVertices())
		}
		for _, solver := range solvers {
			if solution := solver.solve(g); len(solution) != s.optimum || !graphtest.Feasible(g, solution) {
				t.Errorf("%s on %s gives %v", solver.name, s.name, solution)
			}
		}
	}
}

func benchmarkSolvers(b *testing.B, g *graph.Graph) {
	for _, solver := range solvers {
		b.Run(solver.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				solver.solve(g)
			}
		})
	}
}

func BenchmarkShapes(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) { benchmarkSolvers(b, s.build(1_000_000)) })
	}
}

func BenchmarkLattices(b *testing.B) {
	for _, side := range []int32{8, 500} {
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			r := rng.New(1)
			benchmarkSolvers(b, graphtest.Lattice(&r, side, side, 0.3, 0.85))
		})
	}
}
