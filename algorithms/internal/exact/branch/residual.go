package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/branchwidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
)

// solveResidual takes vertices that are in some minimum solution unless the piece's
// own is minimum, and gives the rest to dynamic programming. On a lattice whose
// relaxation just misses a proof, branching wanders over a plateau of fractional
// points, while the rest is often narrow enough.
func solveResidual(p *piece.Piece, taken []int32, m *work.Meter) {
	const leastShare = 10 // fewer than one in so many of the solution narrow nothing
	if leastShare*len(taken) < len(p.Solution) {
		return
	}
	k := kernel.ReduceWithout(p.Graph, taken)
	outside := len(taken) + k.Taken()
	size := max(len(p.Solution)-outside, 0)
	// The rest's solution is a stand-in, of the size to beat.
	rest := piece.Piece{Piece: subgraph.Piece{Graph: k.Graph}, Result: piece.Result{Solution: make([]int32, size)}}
	if branchwidth.Solve(&rest, m); len(rest.Solution) < size {
		p.Offer(append(k.Lift(rest.Solution), taken...))
	}
	p.Raise(min(outside+rest.LowerBound, len(p.Solution)))
}
