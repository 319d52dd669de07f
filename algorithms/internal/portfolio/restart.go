package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/restart"
)

func annealedWhole(p *piece) bool {
	return p.Solution != nil && p.Graph.NumVertices() <= restart.LargestAnnealed
}

var quench = method{
	name:    "quench",
	summary: "one short annealing of a piece of up to 5,000 vertices",
	side:    opening,
	applies: annealedWhole,
	run: func(p *piece, m *work.Meter) {
		const sweeps = 10
		if m.Left() > 0 {
			p.scratch.restart.Cool(&p.Piece, sweeps, m)
		}
	},
}

// restarts gives the proofs of a small piece a good solution to prune by.
var restarts = method{
	name:    "restarts",
	summary: "ever slower annealings of a piece of up to 5,000 vertices",
	side:    proof,
	applies: annealedWhole,
	run:     func(p *piece, m *work.Meter) { p.scratch.restart.Anneal(&p.Piece, m) },
}

// latticeSweep uses one thread, so it runs on the side that has nothing to prove on a lattice.
var latticeSweep = method{
	name:    "sweep",
	summary: "hybrid from several ends of a large piece whose gap is under 2%, as on a lattice",
	side:    proof,
	applies: func(p *piece) bool { return unweighted(p) && !annealedWhole(p) },
	run:     func(p *piece, m *work.Meter) { restart.Sweep(&p.Piece, m) },
}
