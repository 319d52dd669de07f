package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/certificate"
)

var linearRelaxation = method{
	name:      "relaxation",
	summary:   "a linear program of the whole piece, solved by gradient steps; its bound has a certificate",
	side:      proof,
	certifies: true,
	turn:      relaxationTurn,
	run:       relax,
}

// relaxationTurn is about one round once the relaxation gives the piece's bound, since
// a turn that ends within a round shows no gain.
func relaxationTurn(p *piece) int64 {
	const workPerEdge = 500
	if p.relaxation == nil || p.relaxation.Bound() < p.LowerBound {
		return 0
	}
	return workPerEdge * int64(p.Graph.NumEdges())
}

// relax raises the piece's bound by its linear relaxation, until that meets the
// solution, converges or runs out of work. A later call goes on from there.
func relax(p *piece, m *work.Meter) {
	counted := p.countedBound()
	for m.Left() > 0 && !p.relaxedFrom(counted) {
		if p.relaxation == nil {
			p.relaxation = relaxation.New(p.Graph, p.Settings, m)
			continue
		}
		p.Raise(p.relaxation.Round(m))
		if p.Graph.Weighted() {
			p.Guide = p.relaxation.Point()
		}
	}
	if p.relaxation != nil && p.relaxedFrom(counted) && !p.needsRoot() {
		p.relaxation.Finish()
	}
}

// countedBound returns what a certificate, if one is wanted, can prove from degrees alone.
func (p *piece) countedBound() graph.Cost {
	if !p.Certify {
		return 0
	}
	return certificate.CountedBound(p.Graph)
}

// relaxed reports whether the relaxation has no more to give.
func (p *piece) relaxed() bool { return p.relaxedFrom(p.countedBound()) }

func (p *piece) relaxedFrom(counted graph.Cost) bool {
	bound := p.LowerBound
	if p.Certify {
		bound = max(counted, p.prices().Bound)
	}
	if r := p.relaxation; r != nil {
		return r.Converged() || max(bound, r.Bound()) >= p.Cost
	}
	// None is begun for a gap below its resolution: on a large lattice that is one
	// vertex from its degree bound, it would take gigabytes for nothing.
	return p.Cost-bound <= (p.Cost-1)/relaxation.Resolution || !relaxation.Fits(p.Graph, p.Settings)
}

// prices returns the best prices for the piece's certificate.
func (p *piece) prices() (best inequality.Proof) {
	if p.packed != nil {
		best = *p.packed
	}
	if p.relaxation != nil && p.relaxation.Bound() > best.Bound {
		best = p.relaxation.Proof()
	}
	return best
}
