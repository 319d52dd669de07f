package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// A piece is a problem.Piece with what its methods keep between their turns.
type piece struct {
	problem.Piece
	// Relaxation is nil until one is begun. It outlasts an interrupted proof.
	Relaxation *relaxation.Relaxation
}

// Relax raises the piece's bound by its linear relaxation, until that meets the
// solution, converges or runs out of work. A later call goes on from there.
func (p *piece) Relax(m *work.Meter) {
	for m.Left() > 0 && !p.relaxed() {
		if p.Relaxation != nil {
			p.Raise(p.Relaxation.Round(m))
		} else {
			p.Relaxation = relaxation.New(p.Graph, p.Settings, m)
		}
	}
	if p.Relaxation != nil && p.relaxed() {
		p.Relaxation.Finish()
	}
}

// relaxed reports whether the relaxation has no more to give.
func (p *piece) relaxed() bool {
	// None is begun for a gap below its resolution: on a large lattice that is one
	// vertex from its degree bound, it would take gigabytes for nothing.
	if size := p.Cost; p.Relaxation == nil && !p.Certify && size > relaxation.Resolution*(size-p.LowerBound) {
		return true
	}
	if r := p.Relaxation; r != nil && (r.Converged() || r.Bound() >= p.Cost) {
		return true
	}
	return p.Optimal() && !p.Certify || p.Graph.NumEdges() > relaxation.MostEdges
}

// Settled reports whether the piece is optimal and has any certificate it can get.
func (p *piece) Settled() bool { return p.Optimal() && p.relaxed() }
