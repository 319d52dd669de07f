package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
)

var bestFirst = method{
	name:    "best-first",
	summary: "branch and cut on the relaxation, if that leaves a small gap",
	side:    proof,
	after:   linearRelaxation.name,
	applies: func(p *piece) bool { return unweighted(p) && p.Graph.NumEdges() <= branch.MaxBestFirstEdges },
	run:     func(p *piece, m *work.Meter) { branch.BestFirst(&p.Piece, m) },
}

var depthFirst = method{
	name:    "depth-first",
	summary: "branch and bound with cheap nodes, for small dense pieces and those with hubs",
	side:    proof,
	after:   blockByBlock.name,
	applies: unweighted,
	// If no method has beaten the degree bound in a fair trial, the dearer bounds are of little use.
	prior: func(p *piece) float64 {
		const fairTrial = work.PerSecond
		if p.spent > fairTrial && p.LowerBound <= p.degreeBound {
			return 6
		}
		return 1
	},
	run: func(p *piece, m *work.Meter) { p.scratch.branch.Solve(&p.Piece, m) },
}
