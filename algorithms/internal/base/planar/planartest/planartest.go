// Package planartest builds the planar graphs that the tests of planarity,
// separators, the approximation scheme and face prices share.
package planartest

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Shape is a family of planar graphs.
type Shape struct {
	Name  string
	Build func(r *rng.Source, n int32) *graph.Graph // about n vertices, for n ≥ 3
}

// Shapes lists families that differ in diameter, degree and connectivity.
var Shapes = []Shape{
	{"path", attach(func(_ *rng.Source, v int32) []int32 { return []int32{v - 1} })},
	{"star", attach(func(*rng.Source, int32) []int32 { return []int32{0} })},
	{"tree", attach(func(r *rng.Source, v int32) []int32 { return []int32{int32(r.IntN(int(v)))} })},
	{"binary tree", attach(func(_ *rng.Source, v int32) []int32 { return []int32{(v - 1) / 2} })},
	{"K2n", biclique},
	{"wheel", Wheel},
	{"nested triangles", nestedTriangles},
	{"stacked", Stacked},
	{"thinned", func(r *rng.Source, n int32) *graph.Graph { return Roughen(r, Stacked(r, n), 0.3+0.6*r.Float64(), 0) }},
	{"multigraph", func(r *rng.Source, n int32) *graph.Graph { return Roughen(r, Stacked(r, n), 0.4+0.6*r.Float64(), 0.2) }},
	{"grid", func(_ *rng.Source, n int32) *graph.Graph { return graphtest.Grid(side(n), side(n)) }},
	{"lattice", func(r *rng.Source, n int32) *graph.Graph {
		return graphtest.Lattice(r, side(n), side(n), r.Float64(), 0.5+0.5*r.Float64())
	}},
}

func side(n int32) int32 {
	side := int32(1)
	for side*side < n {
		side++
	}
	return side
}

// attach returns a family in which each vertex after the first joins earlier ones.
func attach(earlier func(r *rng.Source, v int32) []int32) func(*rng.Source, int32) *graph.Graph {
	return func(r *rng.Source, n int32) *graph.Graph {
		var edges []graph.Edge
		for v := int32(1); v < n; v++ {
			for _, u := range earlier(r, v) {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
		return graph.New(int(n), edges)
	}
}

var biclique = attach(func(_ *rng.Source, v int32) []int32 {
	if v == 1 {
		return nil
	}
	return []int32{0, 1}
})

// nestedTriangles joins each vertex to the three before it, which triangulates
// the rings between concentric triangles.
var nestedTriangles = attach(func(_ *rng.Source, v int32) []int32 {
	return []int32{v - 1, v - 2, v - 3}[:min(v, 3)]
})

// Wheel returns a cycle of n-1 vertices, each joined to the hub 0.
func Wheel(_ *rng.Source, n int32) *graph.Graph {
	var edges []graph.Edge
	for v := int32(1); v < n; v++ {
		edges = append(edges, graph.Edge{U: 0, V: v}, graph.Edge{U: v, V: v%(n-1) + 1})
	}
	return graph.New(int(n), edges)
}

// Stacked returns a triangulation of logarithmic diameter, made by putting each
// new vertex in a random face.
func Stacked(r *rng.Source, n int32) *graph.Graph {
	faces := [][3]int32{{0, 1, 2}, {0, 1, 2}}
	return attach(func(r *rng.Source, v int32) []int32 {
		if v < 3 {
			return []int32{0, 1}[:v]
		}
		i := r.IntN(len(faces))
		f := faces[i]
		faces[i][2] = v
		faces = append(faces, [3]int32{f[0], f[2], v}, [3]int32{f[1], f[2], v})
		return f[:]
	})(r, n)
}

// Roughen renumbers g at random and keeps each edge with probability keep. With
// probability multi, a kept edge gains a parallel edge or, rarely, a loop.
func Roughen(r *rng.Source, g *graph.Graph, keep, multi float64) *graph.Graph {
	name := make([]int32, g.NumVertices())
	for v := range name {
		name[v] = int32(v)
	}
	rng.Shuffle(r, name)
	var edges []graph.Edge
	for u, v := range g.Edges() {
		if r.Float64() >= keep {
			continue
		}
		e := graph.Edge{U: name[u], V: name[v]}
		edges = append(edges, e)
		for r.Float64() < multi {
			if r.IntN(5) == 0 {
				e.V = e.U
			}
			edges = append(edges, e)
		}
	}
	return graph.New(len(name), edges)
}

// WithEdges returns g with further edges.
func WithEdges(g *graph.Graph, extra ...graph.Edge) *graph.Graph {
	edges := slices.Clone(extra)
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return graph.New(g.NumVertices(), edges)
}
