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
	kernel     *kernel.Kernel
	components [][]int32
	known      []bool // the kernel's part of an initial solution, or nil
	settings   problem.Settings
}

// decompose reduces g and splits the kernel into components, which are larger if ctx
// ends. initial is a feedback vertex set of g, or nil.
func decompose(ctx context.Context, g *graph.Graph, initial []int32, settings problem.Settings) decomposition {
	rules := kernel.All
	if settings.Certify {
		rules = kernel.Certifiable
	}
	k := kernel.Reduce(ctx, g, rulesFor(rules, settings.Without))
	d := decomposition{kernel: k, components: subgraph.Components(k.Graph, nil), settings: settings}
	if initial != nil {
		d.known = forest.Mask(k.Graph.NumVertices(), k.Project(initial))
	}
	return d
}

// piece cuts out a component, with its share of the initial solution.
func (d decomposition) piece(component int, cutter *subgraph.Cutter) *piece {
	p := newPiece(cutter.Induced(d.kernel.Graph, d.components[component]), d.settings)
	if d.known != nil {
		p.Offer(p.Restrict(d.known))
	}
	return p
}

// Progress is the size and cost of the best solution so far, and the bound on its cost.
type Progress struct {
	Size             int
	Cost, LowerBound graph.Cost
}

func (p *piece) progress() Progress {
	return Progress{len(p.Solution), p.scale * p.Cost, p.scale * p.LowerBound}
}

func (total *Progress) add(part Progress) {
	total.Size += part.Size
	total.Cost += part.Cost
	total.LowerBound += part.LowerBound
}

// certificate returns the proof of the bounds of all pieces of a decomposition of g
// under Settings.Certify.
func (d decomposition) certificate(g *graph.Graph, pieces []*piece) []byte {
	parts := make([]certificate.Part, len(pieces))
	for i, p := range pieces {
		parts[i] = certificate.Part{Piece: p.Piece.Piece, Proof: p.prices()}
	}
	return certificate.Write(g, d.kernel, parts)
}

// DegreeCertificate returns a proof of the degree bounds of the pieces of g.
func DegreeCertificate(g *graph.Graph) []byte {
	d := decompose(context.Background(), g, nil, problem.Settings{Certify: true})
	var cutter subgraph.Cutter
	pieces := make([]*piece, len(d.components))
	for i := range pieces {
		pieces[i] = d.piece(i, &cutter)
	}
	return d.certificate(g, pieces)
}
