// Package piece splits a kernel into independent pieces, and keeps the best
// solution and bound of each.
package piece

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/kernel"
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
}

// Offer keeps a feedback vertex set of the piece unless a smaller one is known.
func (p *Piece) Offer(solution []int32) {
	if p.Solution == nil || len(solution) <= len(p.Solution) {
		p.Solution = append([]int32{}, solution...)
	}
}

// Raise keeps a lower bound of the piece unless a higher one is known.
func (p *Piece) Raise(lowerBound int) { p.LowerBound = max(p.LowerBound, lowerBound) }

// A Decomposition is a graph reduced to independent pieces.
type Decomposition struct {
	Kernel *kernel.Kernel
	Pieces []Piece
}

// Decompose kernelises g and splits the kernel into components. If initial is
// not nil, it is a feedback vertex set of g and the pieces get their share.
func Decompose(g *graph.Graph, initial []int32, cutter *subgraph.Cutter) Decomposition {
	k := kernel.ReduceFurther(g)
	components := subgraph.Components(k.Graph, nil)
	pieces := make([]Piece, len(components))
	for i, vertices := range components {
		pieces[i].Piece = cutter.Induced(k.Graph, vertices)
	}
	if initial != nil {
		known := forest.Mask(k.Graph.NumVertices(), k.Project(initial))
		for i := range pieces {
			pieces[i].Solution = pieces[i].Restrict(known)
		}
	}
	return Decomposition{k, pieces}
}

// Totals returns the size and the bound that the pieces give the whole graph.
func (d Decomposition) Totals() (size, lowerBound int) {
	size, lowerBound = d.Kernel.Taken(), d.Kernel.Taken()
	for i := range d.Pieces {
		size += len(d.Pieces[i].Solution)
		lowerBound += d.Pieces[i].LowerBound
	}
	return size, lowerBound
}

// Result lifts the pieces' solutions to the whole graph.
func (d Decomposition) Result() Result {
	size, lowerBound := d.Totals()
	solution := make([]int32, 0, size-d.Kernel.Taken())
	for i := range d.Pieces {
		solution = d.Pieces[i].AppendOriginal(solution, d.Pieces[i].Solution)
	}
	return Result{d.Kernel.Lift(solution), lowerBound}
}
