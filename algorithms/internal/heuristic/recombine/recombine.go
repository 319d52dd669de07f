// Package recombine finds the best feedback vertex set within the union of a
// few others, as tour merging does for tours (Cook and Seymour, INFORMS J.
// Comput. 15, 2003).
//
// Vertices in all the solutions are deleted, and the trees of the vertices in
// none are contracted. If the solutions are good, what remains has small
// treewidth even where the graph has not, and dynamic programming solves it.
// The result has the gains of each solution without its losses elsewhere.
package recombine

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
)

// Beyond width, vertices of the cheapest solution are fixed in the result. With
// none at hand, an elimination may be wider by slack. On NY, a width of 10 found
// no more, and two solutions of a region seldom need even this one.
const width, slack = 7, 3

// A Solver holds scratch space between calls. The zero value is ready; it
// belongs to one goroutine.
type Solver struct {
	dynamic  treewidth.Solver
	count    []int32 // by vertex: the solutions that have it
	number   []int32 // by vertex, or by root of a tree: its vertex in the minor
	trees    forest.Sets
	disputed []int32 // the vertices in some solutions but not all
	edges    []graph.Edge
	weights  []graph.Cost
}

// Best returns a feedback vertex set of g within the union of the given ones,
// and no dearer than any. It is one of them if the others are too far from it.
// Best reorders solutions.
func (s *Solver) Best(g *graph.Graph, solutions [][]int32, m *work.Meter) []int32 {
	slices.SortStableFunc(solutions, func(a, b []int32) int { return cmp.Compare(g.Cost(a), g.Cost(b)) })
	for ; len(solutions) > 1; solutions = solutions[:len(solutions)-1] {
		if best, ok := s.solve(g, solutions, m); ok {
			return best
		}
	}
	return solutions[0]
}

func (s *Solver) solve(g *graph.Graph, solutions [][]int32, m *work.Meter) ([]int32, bool) {
	if !m.Spend(int64(3 * g.NumEdges())) {
		return nil, false
	}
	s.count = scratch.Zeroed(s.count, g.NumVertices())
	for _, solution := range solutions {
		for _, v := range solution {
			s.count[v]++
		}
	}
	minor := s.minor(g, int32(len(solutions)))
	best, droppable := make([]int32, 0, len(solutions[0])), make([]bool, minor.NumVertices())
	for _, v := range solutions[0] {
		if int(s.count[v]) == len(solutions) {
			best = append(best, v)
		} else {
			droppable[s.number[v]] = true
		}
	}
	r, ok := s.dynamic.Solve(minor, treewidth.Options{
		Width:     width,
		Slack:     slack,
		Droppable: func(v int32) bool { return droppable[v] },
	}, m)
	for _, v := range slices.Concat(r.Solution, r.Dropped) {
		best = append(best, s.disputed[v])
	}
	return best, ok
}

// minor returns the graph of the disputed vertices, followed by an undeletable
// vertex for each tree next to them. A vertex is deleted if its count is all.
func (s *Solver) minor(g *graph.Graph, all int32) *graph.Graph {
	const none = -1
	n := g.NumVertices()
	s.trees, s.number = scratch.Resized(s.trees, n), scratch.Filled(s.number, n, none)
	s.trees.Reset()
	s.disputed, s.edges = s.disputed[:0], s.edges[:0]
	for v := range int32(n) {
		switch s.count[v] {
		case all:
		case 0:
			for _, u := range g.Neighbors(v) {
				if u < v && s.count[u] == 0 {
					s.trees.Union(u, v)
				}
			}
		default:
			s.number[v], s.disputed = int32(len(s.disputed)), append(s.disputed, v)
		}
	}
	vertices := int32(len(s.disputed))
	for _, v := range s.disputed {
		for _, u := range g.Neighbors(v) {
			if s.count[u] == 0 {
				u = s.trees.Find(u)
				if s.number[u] == none {
					s.number[u] = vertices
					vertices++
				}
			} else if s.count[u] == all || u < v {
				continue
			}
			s.edges = append(s.edges, graph.Edge{U: s.number[v], V: s.number[u]})
		}
	}
	s.weights = scratch.Filled(s.weights, int(vertices), graph.Undeletable)
	for i, v := range s.disputed {
		s.weights[i] = g.Weight(v)
	}
	return subgraph.WithWeights(graph.New(int(vertices), s.edges), s.weights)
}
