package branch

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/branchwidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// solveResidual takes vertices that are in some minimum solution unless the piece's
// own is minimum, and gives the rest to dynamic programming. On a lattice whose
// relaxation just misses a proof, branching wanders over a plateau of fractional
// points, while the rest is often narrow enough.
func solveResidual(p *problem.Piece, taken []int32, m *work.Meter) {
	const leastShare = 10 // fewer than one in so many of the solution narrow nothing
	if leastShare*len(taken) < len(p.Solution) {
		return
	}
	k := kernel.Reduce(context.Background(), p.Graph, kernel.All, taken...)
	outside := len(taken) + len(k.Taken)
	size := max(len(p.Solution)-outside, 0)
	// The rest's solution is a stand-in, of the size to beat.
	rest := problem.New(k.Graph, make([]int32, size))
	if branchwidth.Solve(rest, m); len(rest.Solution) < size {
		p.Offer(append(k.Lift(rest.Solution), taken...))
	}
	p.Raise(min(graph.Cost(outside)+rest.LowerBound, p.Cost))
}
