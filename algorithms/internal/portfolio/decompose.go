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

// A decomposition is a graph reduced to independent pieces.
type decomposition struct {
	kernel *kernel.Kernel
	pieces []piece
}

// decompose reduces g and splits the kernel into components, which are larger if ctx
// ends. If initial is not nil, it is a feedback vertex set of g and the pieces get
// their share.
func decompose(ctx context.Context, g *graph.Graph, initial []int32, settings problem.Settings, cutter *subgraph.Cutter) decomposition {
	rules := kernel.All
	if settings.Certify {
		rules = kernel.Certifiable
	}
	k := kernel.Reduce(ctx, g, rulesFor(rules, settings.Without))
	components := subgraph.Components(k.Graph, nil)
	pieces := make([]piece, len(components))
	for i, vertices := range components {
		pieces[i] = newPiece(cutter.Induced(k.Graph, vertices), settings)
	}
	if initial != nil {
		known := forest.Mask(k.Graph.NumVertices(), k.Project(initial))
		for i := range pieces {
			pieces[i].Offer(pieces[i].Restrict(known))
		}
	}
	return decomposition{k, pieces}
}

// Progress is the size and cost of the best solution so far, and the bound on its cost.
type Progress struct {
	Size             int
	Cost, LowerBound graph.Cost
}

func (total *Progress) add(p *piece) {
	total.Size += len(p.Solution)
	total.Cost += p.scale * p.Cost
	total.LowerBound += p.scale * p.LowerBound
}

// result lifts the pieces' solutions to g.
func (d decomposition) result(g *graph.Graph) problem.Result {
	var total Progress
	var solution []int32
	for i := range d.pieces {
		p := &d.pieces[i]
		total.add(p)
		solution = p.AppendOriginal(solution, p.Solution)
	}
	solution = d.kernel.Lift(solution)
	return problem.Result{Solution: solution, Cost: g.Cost(solution), LowerBound: d.kernel.Offset + total.LowerBound}
}

// certificate returns the proof of the bounds of a decomposition of g under Settings.Certify.
func (d decomposition) certificate(g *graph.Graph) []byte {
	parts := make([]certificate.Part, len(d.pieces))
	for i := range d.pieces {
		parts[i] = certificate.Part{Piece: d.pieces[i].Piece.Piece, Proof: d.pieces[i].prices()}
	}
	return certificate.Write(g, d.kernel, parts)
}

// DegreeCertificate returns a proof of the degree bounds of the pieces of g.
func DegreeCertificate(g *graph.Graph) []byte {
	return decompose(context.Background(), g, nil, problem.Settings{Certify: true}, new(subgraph.Cutter)).certificate(g)
}
