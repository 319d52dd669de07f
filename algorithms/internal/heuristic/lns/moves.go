package lns

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/anneal"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/recombine"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A move is a method for the regions of one size.
type move struct {
	regionSize int
	extraHope  float64 // gives the move more of the work once all moves stall
	escalates  bool    // the effort rises after every pass, not only a fruitless one
	method
}

type method interface {
	// improve returns a solution no larger than the problem's, or nil to keep
	// that. effort starts at 0 and rises while the move gains nothing.
	improve(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32
}

// localMoves are tried in this order at first, and then by what they gain. Each
// comment names what the move was tuned on.
var localMoves = []move{
	// A quick first pass (a part of NY).
	{regionSize: 700, method: recombination{generations: 1, samples: 1, cooling: anneal.Schedule{Sweeps: 20, Hot: 0.7, Cold: 0.3}}},
	// Too cold to melt a regular pattern, while its defects meet and cancel (grids).
	{regionSize: 1000, method: annealing{Sweeps: 20, Hot: 0.25, Cold: 0.15}},
	// Most later gains on roads and meshes (a part of NY).
	{regionSize: 800, extraHope: 1, method: recombination{generations: 2, samples: 2, cooling: anneal.Schedule{Sweeps: 25, Hot: 1, Cold: 0.5}}},
	// The last gains, which are spread wide (COL).
	{regionSize: 2000, extraHope: 1, method: recombination{generations: 2, samples: 3, cooling: anneal.Schedule{Sweeps: 10, Hot: 1, Cold: 0.6}}},
	// Where short separators are lacking, only large regions hold many cycles
	// (brightkite, small worlds).
	{regionSize: 40_000, method: annealing{Sweeps: 60, Hot: 0.5, Cold: 0.2}},
}

// mostEffort caps the effort of a move.
const mostEffort = 6

type scratch struct {
	chain      anneal.Chain
	recombiner recombine.Solver
	cutter     subgraph.Cutter
}

// An annealing cools a region once, and keeps the best solution on the way.
type annealing anneal.Schedule

func (a annealing) improve(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32 {
	a.Sweeps <<= effort
	return slices.Clone(s.chain.Run(p.Graph, p.Movable, p.Solution, anneal.Schedule(a), random, m))
}

// A recombination anneals a region a few times in a row, and recombines the
// samples with the best solution so far. A sample need only be better somewhere,
// so the coolings can be short and hot.
type recombination struct {
	generations, samples int
	cooling              anneal.Schedule
}

func (r recombination) improve(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32 {
	r.cooling.Sweeps <<= effort / 2
	best := p.Solution
	for range r.generations {
		solutions := [][]int32{best}
		for i := range r.samples + effort%2 {
			solutions = append(solutions, s.chain.Sample(p.Graph, p.Movable, solutions[i], r.cooling, random, m))
		}
		slices.Reverse(solutions) // of equal sizes the newest wins, so that the search drifts
		best = s.recombiner.Best(p.Graph, solutions, m)
	}
	return best
}

// perfect reports whether a region's solution meets the degree bound with
// nothing to spare, so that no move can gain from it.
func perfect(p region.Problem) bool {
	top := int32(1)
	for v := range p.Movable {
		top = max(top, p.Graph.Degree(v))
	}
	return len(p.Solution)*int(top-1) <= p.Graph.NumEdges()-p.Graph.NumVertices()+1
}
