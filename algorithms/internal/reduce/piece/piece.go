// Package piece splits a kernel into independent pieces, and keeps the best
// solution and bound of each.
package piece

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/relaxation"
)

// A Result is a feedback vertex set and a bound on the smallest one.
type Result struct {
	Solution   []int32
	LowerBound int
}

// Optimal reports whether the solution is proved minimum.
func (r Result) Optimal() bool { return r.LowerBound == len(r.Solution) }

// A Piece is a component of a kernel, in breadth-first order, with the best
// that is known about it. Its Solution is nil until one is known.
type Piece struct {
	subgraph.Piece
	Result

	// Certify asks the relaxation to keep a certificate of its bound.
	Certify bool
	// Relaxation is nil until one is begun. It outlasts an interrupted proof.
	Relaxation *relaxation.Relaxation
}

// Offer keeps a feedback vertex set of the piece unless a smaller one is known.
func (p *Piece) Offer(solution []int32) {
	if p.Solution == nil || len(solution) <= len(p.Solution) {
		p.Solution = append([]int32{}, solution...)
	}
}

// Raise keeps a lower bound of the piece unless a higher one is known.
func (p *Piece) Raise(lowerBound int) { p.LowerBound = max(p.LowerBound, lowerBound) }
