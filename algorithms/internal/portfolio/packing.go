package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/packing"
)

var cliquePacking = method{
	name:    "packing",
	summary: "cliques packed greedily, with the degree bound of the rest: the first bound of a large network",
	side:    proof,
	// On a small piece the relaxation is as quick, and on a sparse one the degree bound as good.
	applies: func(p *piece) bool {
		const small, sparse = 10_000, 3 // edges; edges a vertex
		g := p.Graph
		return g.NumEdges() > small && (g.Weighted() || g.NumEdges() > sparse*g.NumVertices())
	},
	turn: func(p *piece) int64 { return 100 * int64(p.Graph.NumEdges()) }, // its gain comes at the end
	run: func(p *piece, m *work.Meter) {
		proof := packing.Bound(p.Graph, p.Certify, m)
		p.Raise(proof.Bound)
		if p.Certify {
			p.packed = &proof
		}
	},
	certifies: true,
}
