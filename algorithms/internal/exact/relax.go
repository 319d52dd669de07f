package exact

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
)

// priceFaces raises the bound of a planar piece.
func (s *Solver) priceFaces(p *piece.Piece, m *work.Meter) {
	edges := int64(p.Graph.NumEdges())
	if !m.Spend(20 * edges) {
		return
	}
	if 2*p.Graph.NumEdges() > 5*p.Graph.NumVertices() { // else most faces are long
		p.Raise(bound.ShortFaces(p.Graph))
	}
	prices, planar := bound.NewFacePrices(p.Graph)
	for planar && m.Left() > 0 && !p.Optimal() && !prices.Converged() {
		prices.StopAt(len(p.Solution))
		p.Raise(prices.Improve(m.Share(100 * edges)))
	}
}
