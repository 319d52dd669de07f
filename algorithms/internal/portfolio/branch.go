package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
)

// relax raises the bound by the linear relaxation, and branches on that of a small piece.
func relax(p *piece, m *work.Meter) {
	small := p.Graph.NumEdges() <= branch.MaxBestFirstEdges
	if !small || p.Certify {
		p.Relax(m)
	}
	if small && !p.Optimal() {
		branch.BestFirst(&p.Piece, m)
	}
}

// largestUsefulBlock is the share of a piece that its largest block may have if
// the blocks are to be solved one by one.
const largestUsefulBlock = 0.9

// divideOrBranch solves a piece block by block if that makes it much smaller,
// and otherwise by branch and bound.
func (s *Solver) divideOrBranch(p *piece, m *work.Meter) {
	if !m.Spend(int64(2 * p.Graph.NumEdges())) {
		return
	}
	if blocks := findBlocks(p.Graph); float64(largestBlock(blocks)) <= largestUsefulBlock*float64(p.Graph.NumVertices()) {
		s.solveByBlocks(p, blocks, m)
	} else {
		s.branch.Solve(&p.Piece, m)
	}
}
