package portfolio

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// decompose splits g into pieces, by rules that a certificate can state if one is wanted.
func decompose(ctx context.Context, g *graph.Graph, opts Options) Decomposition {
	if opts.Certify {
		return DecomposeMinor(g, opts.Initial)
	}
	return DecomposeContext(ctx, g, opts.Initial, new(subgraph.Cutter))
}

// certifySmall relaxes the small pieces that are already optimal, which may be
// too many to take turns. Like the start, it comes on top of the work budget.
func certifySmall(pieces []piece, m *work.Meter) {
	const small, workPerVertex = 200, 20_000
	work.Each(m.Threads(), len(pieces), func(_, i int) {
		if p := &pieces[i]; p.Optimal() && p.Graph.NumVertices() <= small {
			p.Relax(m.Fork(workPerVertex * int64(p.Graph.NumVertices())))
		}
	})
}
