package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
)

var linearRelaxation = method{
	name:      "relaxation",
	summary:   "a linear program of the whole piece, solved by gradient steps; its bound has a certificate",
	side:      proof,
	certifies: true,
	run:       relax,
}

// relax raises the piece's bound by its linear relaxation, until that meets the
// solution, converges or runs out of work. A later call goes on from there.
func relax(p *piece, m *work.Meter) {
	for m.Left() > 0 && !p.relaxed() {
		if p.relaxation != nil {
			p.Raise(p.relaxation.Round(m))
		} else {
			p.relaxation = relaxation.New(p.Graph, p.Settings, m)
		}
	}
	if p.relaxation != nil && p.relaxed() {
		p.relaxation.Finish()
	}
}

// relaxed reports whether the relaxation has no more to give.
func (p *piece) relaxed() bool {
	// None is begun for a gap below its resolution: on a large lattice that is one
	// vertex from its degree bound, it would take gigabytes for nothing.
	if size := p.Cost; p.relaxation == nil && !p.Certify && size > relaxation.Resolution*(size-p.LowerBound) {
		return true
	}
	if r := p.relaxation; r != nil && (r.Converged() || r.Bound() >= p.Cost) {
		return true
	}
	return p.Optimal() && !p.Certify || p.Graph.NumEdges() > relaxation.MostEdges
}
