package exact

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
)

// priceFaces raises the bound of a piece by its linear relaxation.
func (s *Solver) priceFaces(p *piece.Piece, m *work.Meter) { p.Relax(m) }
