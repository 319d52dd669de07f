package portfolio

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/certificate"
)

// A Decomposition is a graph reduced to independent pieces.
type Decomposition struct {
	Kernel *kernel.Kernel
	Pieces []piece
}

// Decompose kernelises g and splits the kernel into components. If initial is
// not nil, it is a feedback vertex set of g and the pieces get their share.
func Decompose(g *graph.Graph, initial []int32, cutter *subgraph.Cutter) Decomposition {
	return DecomposeContext(context.Background(), g, initial, cutter)
}

// DecomposeContext is Decompose, but settles for larger pieces if ctx ends.
func DecomposeContext(ctx context.Context, g *graph.Graph, initial []int32, cutter *subgraph.Cutter) Decomposition {
	return split(kernel.Reduce(ctx, g, kernel.All), initial, cutter)
}

// DecomposeMinor is Decompose by the reductions that a certificate can state. Its
// pieces keep the certificates of their relaxations.
func DecomposeMinor(g *graph.Graph, initial []int32) Decomposition {
	d := split(kernel.Reduce(context.Background(), g, kernel.Certifiable), initial, new(subgraph.Cutter))
	for i := range d.Pieces {
		d.Pieces[i].Certify = true
	}
	return d
}

// Certificate returns the proof of the bounds of a decomposition of g by DecomposeMinor.
func (d Decomposition) Certificate(g *graph.Graph) []byte {
	parts := make([]certificate.Part, len(d.Pieces))
	for i, p := range d.Pieces {
		parts[i] = certificate.Part{Piece: p.Piece.Piece, Relaxation: p.Relaxation}
	}
	return certificate.Write(g, d.Kernel, parts)
}

func split(k *kernel.Kernel, initial []int32, cutter *subgraph.Cutter) Decomposition {
	components := subgraph.Components(k.Graph, nil)
	pieces := make([]piece, len(components))
	for i, vertices := range components {
		pieces[i].Piece.Piece = cutter.Induced(k.Graph, vertices)
	}
	if initial != nil {
		known := forest.Mask(k.Graph.NumVertices(), k.Project(initial))
		for i := range pieces {
			pieces[i].Offer(pieces[i].Restrict(known))
		}
	}
	return Decomposition{k, pieces}
}

// Totals returns the size and the bound that the pieces give the whole graph.
func (d Decomposition) Totals() (size, lowerBound int) {
	size, lowerBound = len(d.Kernel.Taken), len(d.Kernel.Taken)
	for i := range d.Pieces {
		size += len(d.Pieces[i].Solution)
		lowerBound += int(d.Pieces[i].LowerBound)
	}
	return size, lowerBound
}

// Result lifts the pieces' solutions to the whole graph.
func (d Decomposition) Result() problem.Result {
	size, lowerBound := d.Totals()
	solution := make([]int32, 0, size-len(d.Kernel.Taken))
	for i := range d.Pieces {
		solution = d.Pieces[i].AppendOriginal(solution, d.Pieces[i].Solution)
	}
	return problem.Result{Solution: d.Kernel.Lift(solution), Cost: graph.Cost(size), LowerBound: graph.Cost(lowerBound)}
}
