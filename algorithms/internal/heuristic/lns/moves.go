package lns

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/anneal"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/recombine"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Move is a way to improve the regions of one size.
type Move struct {
	regionSize int
	improver
}

type improver interface {
	// improve returns a solution no dearer than the problem's. effort starts at 0 and
	// rises after each pass that gains nothing.
	improve(s *scratch, p region.Problem, guide []float32, effort int, random *rng.Source, m *work.Meter) []int32
}

// Each comment names what the move was tuned on.
var (
	// QuickRecombination is a first pass (a part of NY).
	QuickRecombination = &Move{700, recombination{generations: 1, samples: 1, cooling: anneal.Schedule{Sweeps: 20, Hot: 0.7, Cold: 0.3}}}
	// Recombination has most later gains on roads and meshes (a part of NY).
	Recombination = &Move{800, recombination{generations: 2, samples: 2, cooling: anneal.Schedule{Sweeps: 25, Hot: 1, Cold: 0.5}}}
	// WideRecombination has the last gains, which are spread wide (COL).
	WideRecombination = &Move{2000, recombination{generations: 2, samples: 3, cooling: anneal.Schedule{Sweeps: 10, Hot: 1, Cold: 0.6}}}
	// GuidedRecombination follows the piece's Guide (a part of NY with random weights).
	GuidedRecombination = &Move{800, recombination{generations: 2, samples: 2, guided: true, cooling: anneal.Schedule{Sweeps: 20, Hot: 0.6, Cold: 0.2}}}
	// WideAnnealing is for graphs without short separators, where only large regions
	// hold many cycles (brightkite, small worlds).
	WideAnnealing = &Move{40_000, annealing{Sweeps: 60, Hot: 0.5, Cold: 0.2}}
)

// mostEffort caps the effort of a move.
const mostEffort = 6

type scratch struct {
	chain      anneal.Chain
	recombiner recombine.Solver
}

// An annealing cools a region once, and keeps the best solution on the way.
type annealing anneal.Schedule

func (a annealing) improve(s *scratch, p region.Problem, _ []float32, effort int, random *rng.Source, m *work.Meter) []int32 {
	a.Sweeps <<= effort
	return slices.Clone(s.chain.Run(p.Graph, p.Solution, anneal.Schedule(a), random, m))
}

// A recombination anneals a region a few times in a row, and recombines the
// samples with the best solution so far. A sample need only be better somewhere,
// so the coolings can be short and hot.
type recombination struct {
	generations, samples int
	guided               bool
	cooling              anneal.Schedule
}

func (r recombination) improve(s *scratch, p region.Problem, guide []float32, effort int, random *rng.Source, m *work.Meter) []int32 {
	r.cooling.Sweeps <<= effort / 2
	best, sampled := p.Solution, p.Graph
	if r.guided && guide != nil {
		sampled = guided(p, guide)
	}
	for range r.generations {
		solutions := [][]int32{best}
		for i := range r.samples + effort%2 {
			solutions = append(solutions, s.chain.Sample(sampled, solutions[i], r.cooling, random, m))
		}
		slices.Reverse(solutions) // of equal sizes the newest wins, so that the search drifts
		best = s.recombiner.Best(p.Graph, solutions, m)
	}
	return best
}

// perfect reports whether an unweighted region's solution meets the degree bound with
// nothing to spare, so that no move can gain from it.
func perfect(p region.Problem) bool {
	g, top := p.Graph, int32(1)
	if !problem.UnitWeights(g) {
		return false
	}
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			top = max(top, g.Degree(v))
		}
	}
	return len(p.Solution)*int(top-1) <= g.NumEdges()-g.NumVertices()+1
}
