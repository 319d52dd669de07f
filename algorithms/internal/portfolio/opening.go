package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
)

// open runs the opening methods on a piece. They settle most small pieces, and
// leave any other with a solution and a bound, even if m has run out. Past the time
// limit, both come by the cheapest means.
func open(p *piece, m *work.Meter, accounts ledger) {
	for i := range methods {
		method := &methods[i]
		if method.side != opening || p.solved() || m.Context().Err() != nil {
			break
		}
		if p.Uses(method.name) && (method.applies == nil || method.applies(p)) {
			record, before := beginTurn(i, p), m.Spent()
			method.run(p, m)
			record.end(p, m.Spent()-before)
			accounts.book(record, p, graph.Undeletable)
		}
	}
	if p.Solution == nil {
		p.Offer(greedy.Quick(p.Graph))
	}
	if m.Context().Err() != nil && !p.solved() {
		degreeBound.run(p, m)
	}
}

var degreeBound = method{
	name:    "degree",
	summary: "the degree bound",
	side:    opening,
	run: func(p *piece, _ *work.Meter) {
		p.degreeBound = degree.Bound(p.Graph)
		p.Raise(p.degreeBound)
	},
}

var rimBound = method{
	name:    "rim",
	summary: "the degree bound with a lattice's rim, which is Luccio's bound on a grid",
	side:    opening,
	applies: func(p *piece) bool { return unweighted(p) && p.Graph.NumVertices() > tinyPiece },
	run:     func(p *piece, _ *work.Meter) { p.Raise(degree.Rim(p.Graph)) },
}

var greedyStart = method{
	name:    "greedy",
	summary: "the first solution: that of hybrid, or of 2approx under weights",
	side:    opening,
	run: func(p *piece, m *work.Meter) {
		const frequency = 41 // the paper's
		if unweighted(p) {
			p.Offer(greedy.HybridContext(m.Context(), p.Graph, frequency))
		} else if solution, ok := greedy.TwoApproxContext(m.Context(), p.Graph); ok {
			p.Offer(solution)
		}
	},
}
