package exact

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
)

// divideOrBranch solves a piece block by block if that makes it much smaller,
// and otherwise by branch and bound.
func (s *Solver) divideOrBranch(p *piece.Piece, m *work.Meter) {
	if !m.Spend(int64(2 * p.Graph.NumEdges())) {
		return
	}
	if blocks := findBlocks(p.Graph); 10*largestBlock(blocks) <= 9*p.Graph.NumVertices() {
		s.solveByBlocks(p, blocks, m)
		return
	}
	// Branching gives its bound only on return, so a short run comes first.
	for _, allowance := range []int64{work.PerSecond / 2, work.Unlimited} {
		solution, lowerBound := s.branch.Solve(p.Graph, p.Solution, p.LowerBound, m.Share(allowance))
		p.Offer(solution)
		p.Raise(lowerBound)
	}
}
