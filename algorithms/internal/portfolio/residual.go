package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/branchwidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

var residualProgramme = method{
	name:    "residual",
	summary: "dynamic programming on what is left once the relaxation's reduced costs have deleted many vertices",
	side:    proof,
	after:   linearRelaxation.name,
	applies: func(p *piece) bool { return p.Graph.NumVertices() <= treewidth.MaxPlanned && p.needsRoot() },
	run: func(p *piece, m *work.Meter) {
		const leastShare = 10 // fewer than one in so many of the solution narrow nothing
		taken := branch.Forced(&p.Piece, p.relaxation, m)
		if leastShare*len(taken) >= len(p.Solution) {
			solveResidual(p, taken, m)
		}
	},
}

// solveResidual solves the piece without some vertices, which are in an optimal
// solution unless the piece's own is optimal.
func solveResidual(p *piece, taken []int32, m *work.Meter) {
	k := kernel.Reduce(m.Context(), p.Graph, rulesFor(kernel.All, p.Without), taken...)
	outside := p.Graph.Cost(taken) + k.Offset
	toBeat := max(p.Cost-outside, 0)
	// The rest has no solution yet, only a cost to beat.
	rest := problem.New(k.Graph, nil)
	rest.Settings, rest.Cost = p.Settings, toBeat
	if k.Graph.NumVertices() == 0 {
		rest.Offer(nil)
	}
	branchwidth.Solve(rest, m)
	if rest.Cost < toBeat {
		p.Offer(append(k.Lift(rest.Solution), taken...))
	}
	p.Raise(min(outside+rest.LowerBound, p.Cost))
}
