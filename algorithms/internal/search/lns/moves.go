package lns

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/anneal"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A move is a way to improve the regions of one size.
type move struct {
	regionSize int
	// solve returns a solution no larger than the problem's, or nil to keep
	// that. effort starts at 0 and rises while the move gains nothing.
	solve func(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32
}

// moves are tried in this order at first, and then by what they gain.
var moves = []move{
	// Small regions cool fast, and each keeps its own luck.
	{700, annealing(50, 0.6, 0.25)},
	// Too cold to melt a regular pattern, while its defects meet and cancel.
	{1000, annealing(20, 0.25, 0.15)},
	{1500, annealing(300, 0.55, 0.25)},
	{250, reoptimise},
	// Where short separators are lacking, only large regions hold many cycles.
	{40000, annealing(60, 0.5, 0.2)},
}

// mostEffort caps the effort of a move.
const mostEffort = 6

type scratch struct {
	chain  anneal.Chain
	tables treewidth.Solver
}

func annealing(sweeps int, hot, cold float64) func(*scratch, region.Problem, int, *rng.Source, *work.Meter) []int32 {
	return func(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32 {
		schedule := anneal.Schedule{Sweeps: sweeps << effort, Hot: hot, Cold: cold}
		return slices.Clone(s.chain.Run(p.Graph, p.Movable, p.Solution, schedule, random, m))
	}
}

// reoptimise frees as many solution vertices as keep the elimination width
// small, and solves that exactly.
func reoptimise(s *scratch, p region.Problem, effort int, _ *rng.Source, m *work.Meter) []int32 {
	n := p.Graph.NumVertices()
	inSolution := forest.Mask(n, p.Solution)
	r, ok := s.tables.Solve(p.Graph, treewidth.Options{
		Width:     7 + effort/2,
		Slack:     2,
		Droppable: func(v int32) bool { return inSolution[v] },
		Locked:    int32(n) - p.Movable,
	}, m)
	// A solution of equal size would throw away the room that annealing made.
	if !ok || len(r.Solution)+len(r.Dropped) >= len(p.Solution) {
		return nil
	}
	return append(r.Solution, r.Dropped...)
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
