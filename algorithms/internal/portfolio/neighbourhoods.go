package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/lns"
)

var (
	quickRecombination  = neighbourhood("recombine-quick", "recombination with one annealed sample, in regions of 700 vertices", lns.QuickRecombination, 1)
	recombination       = neighbourhood("recombine", "recombination with two samples, twice, in regions of 800 vertices", lns.Recombination, 3)
	wideRecombination   = neighbourhood("recombine-wide", "recombination with three samples, twice, in regions of 2,000 vertices", lns.WideRecombination, 3)
	wideAnnealing       = neighbourhood("anneal-wide", "annealing in regions of 40,000 vertices", lns.WideAnnealing, 1)
	guidedRecombination = weightedOnly(neighbourhood("recombine-guided", "recombination of samples that lean towards the relaxation's solution, under weights", lns.GuidedRecombination, 3))
)

// neighbourhood returns the method of one move of the large neighbourhood search.
func neighbourhood(name, summary string, move *lns.Move, prior float64) method {
	return method{
		name: name, summary: summary, side: search,
		prior: func(*piece) float64 { return prior },
		run:   func(p *piece, m *work.Meter) { p.scratch.lns.Run(move, &p.Piece, &p.random, m) },
	}
}

func weightedOnly(m method) method {
	m.applies = func(p *piece) bool { return p.Graph.Weighted() }
	return m
}
