package portfolio

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
)

// The start tries to prove each piece of up to provedAtStart vertices, with
// startWorkPerVertex units. Small pieces can be too many to take turns later.
const provedAtStart, startWorkPerVertex = 2000, 1000

// start gives every piece a solution, settles the easy ones and returns the
// others. If ctx ends, the solutions come by the cheapest means.
func start(ctx context.Context, pieces []piece, threads int) []*piece {
	solvers, second := make([]Solver, threads), make([][]int32, len(pieces))
	work.Each(threads, 2*len(pieces), func(worker, task int) {
		p := &pieces[task/2]
		switch n := p.Graph.NumVertices(); {
		case task%2 == 0:
			m := work.NewMeter(ctx, startWorkPerVertex*int64(n))
			if s := &solvers[worker]; !s.Dispatch(p, m) && n <= provedAtStart && ctx.Err() == nil {
				s.Prove(p, m)
			}
		case n > provedAtStart:
			// On lattices either greedy method can be the better one.
			second[task/2], _ = greedy.TwoApproxContext(ctx, p.Graph)
		}
	})
	var open []*piece
	for i := range pieces {
		p := &pieces[i]
		if second[i] != nil {
			p.Offer(second[i])
		}
		if !p.Optimal() && ctx.Err() == nil {
			p.Raise(degree.Rim(p.Graph))
		}
		if !p.Optimal() {
			open = append(open, p)
		}
	}
	return open
}
