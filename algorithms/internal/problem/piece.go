// Package problem holds what the methods of the solver share: a piece of the
// graph with its best solution and bound, and the settings of the run.
//
// An instance is a graph.Graph, which carries the weights and marks undeletable
// vertices. A cost is a graph.Cost.
package problem

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// A Result is a feedback vertex set, its cost, and a bound on the least cost.
type Result struct {
	Solution         []int32 // never changed in place, so copies of a Result can share it
	Cost, LowerBound graph.Cost
}

// Optimal reports whether the solution is proved minimum.
func (r Result) Optimal() bool { return r.LowerBound == r.Cost }

// A Piece is a component of a kernel, in breadth-first order, with the best
// that is known about it. Its Solution is nil until one is known.
//
// If it is weighted, its finite weights are positive and have no common divisor,
// and no two undeletable vertices are adjacent.
type Piece struct {
	subgraph.Piece
	Result
	Settings
	// Guide, once the relaxation has one, says how much of each vertex its fractional
	// solution deletes. It is never changed in place.
	Guide []float32
}

// New returns all of g as a piece with a known solution.
func New(g *graph.Graph, solution []int32) *Piece {
	p := &Piece{Piece: subgraph.Piece{Graph: g}}
	p.Offer(solution)
	return p
}

// Offer keeps a feedback vertex set of the piece unless a cheaper one is known.
func (p *Piece) Offer(solution []int32) {
	if cost := p.Graph.Cost(solution); p.Solution == nil || cost <= p.Cost {
		p.Solution, p.Cost = append([]int32{}, solution...), cost
	}
}

// Raise keeps a lower bound of the piece unless a higher one is known.
func (p *Piece) Raise(lowerBound graph.Cost) { p.LowerBound = max(p.LowerBound, lowerBound) }

// Settings are the same for all pieces of a run. The zero value uses every
// method, without a memory limit.
type Settings struct {
	Without []string // the names of the methods and rules that are switched off
	Memory  int64    // the bytes that one method may hold; 0 for any
	Certify bool     // the bounds are to come with a certificate
}

// Uses reports whether the named method or rule is switched on.
func (s Settings) Uses(name string) bool { return !slices.Contains(s.Without, name) }

// Bytes returns the memory that a method may hold, given the most it would use.
func (s Settings) Bytes(most int64) int64 {
	if s.Memory == 0 {
		return most
	}
	return min(most, s.Memory)
}
