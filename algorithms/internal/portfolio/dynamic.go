package portfolio

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/branchwidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A pass is an elimination that drops vertices to stay within a width.
type pass struct {
	width         int
	workPerVertex int64
}

// The first pass is for graphs with hubs, whose states stay few at any width. The
// allowances of the others are several times what a road network needs.
var passes = []pass{
	{width: 12, workPerVertex: 500},
	{width: 5, workPerVertex: 1e4},
	{width: 7, workPerVertex: 1e5},
	{width: 9, workPerVertex: 1e6},
	{width: 11, workPerVertex: 1e6},
	{width: 13, workPerVertex: 1e7},
}

// fewDropped is the share of a pass's solution up to which the dropped vertices
// leave a bound that can match the linear relaxation. Collaboration networks stay
// below it; roads and social networks drop 8 to 20%.
const fewDropped = 0.03

// programDynamically solves a piece of small treewidth, and does what it can for
// any other.
func (s *Solver) programDynamically(p *piece, m *work.Meter) {
	if p.Graph.NumVertices() > treewidth.MaxPlanned {
		s.eliminateEverWider(p, m)
		return
	}
	if plan := s.plan(p.Graph, m); plan.Order != nil && plan.Cost <= mostUnprunedWork {
		if s.eliminateAll(p, treewidth.Options{Width: treewidth.MaxWidth, Order: plan.Order}, m.Share(mostUnprunedWork)) {
			return
		}
	}
	if s.eliminateMost(p, p.Graph, passes[0], m); !p.Optimal() {
		branchwidth.Solve(&p.Piece, m)
	}
}

// mostUnprunedWork is the work from which pruning by bounds repays its overhead.
const mostUnprunedWork = 6e6

// eliminateEverWider solves subgraphs of a large piece, whose optima are lower
// bounds, while that promises a gain.
func (s *Solver) eliminateEverWider(p *piece, m *work.Meter) {
	sample, droppedBefore := sampleOf(p.Graph), math.MaxInt
	for _, pass := range passes {
		r, dropped, ok := s.eliminateMost(p, sample, pass, m)
		if m.Left() == 0 || p.Optimal() {
			return
		}
		if !ok {
			continue
		}
		few := float64(dropped) <= fewDropped*float64(len(r.Solution))
		// beats tells whether a bound on the sample would be a gain for the piece.
		beats := func(bound graph.Cost) bool { return bound*p.Cost >= p.LowerBound*r.Cost }
		if sample != p.Graph && few && beats(r.LowerBound) {
			s.eliminateMost(p, p.Graph, pass, m)
		}
		// Widening wins back a part of what was dropped, seldom more than a third.
		if !beats(r.LowerBound+graph.Cost(dropped/3)) || !few && dropped > droppedBefore/2 {
			return
		}
		if pass != passes[0] {
			droppedBefore = dropped
		}
	}
}

// eliminateMost returns the solution and the bound of one pass over g. If g is the
// whole piece, the piece gets them.
func (s *Solver) eliminateMost(p *piece, g *graph.Graph, pass pass, m *work.Meter) (r problem.Result, dropped int, ok bool) {
	allowance := m.Share(pass.workPerVertex * int64(g.NumVertices()))
	found, ok := s.dynamic.Solve(g, treewidth.Options{Width: pass.width, Droppable: treewidth.Any}, allowance)
	if !ok {
		return problem.Result{}, 0, false
	}
	r = problem.Result{Solution: forest.Minimal(g, slices.Concat(found.Solution, found.Dropped)), LowerBound: g.Cost(found.Solution)}
	r.Cost = g.Cost(r.Solution)
	if g == p.Graph {
		p.Offer(r.Solution)
		p.Raise(r.LowerBound)
	}
	return r, len(found.Dropped), true
}

// eliminateAll reports whether an elimination without drops solved the piece.
func (s *Solver) eliminateAll(p *piece, opts treewidth.Options, m *work.Meter) bool {
	found, ok := s.dynamic.Solve(p.Graph, opts, m)
	if ok {
		p.Offer(found.Solution)
		p.Raise(p.Graph.Cost(found.Solution))
	}
	return ok
}

// sampleOf returns a ball of a large piece, or else the piece itself. A piece
// with hubs has no fair sample: they crowd the ball without the neighbours that
// would force them into the solution.
func sampleOf(g *graph.Graph) *graph.Graph {
	const size, hubDegree = 1 << 13, 32
	if g.NumVertices() <= 4*size {
		return g
	}
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) >= hubDegree {
			return g
		}
	}
	return new(subgraph.Cutter).Ball(g, size)
}

// plan looks for an elimination order for as long as that is cheap beside
// following it.
func (s *Solver) plan(g *graph.Graph, m *work.Meter) treewidth.Plan {
	const mostTrials, mostWork, costPerPlanning = 16, mostUnprunedWork / 8, 8
	var plan treewidth.Plan
	random, planning := rng.New(0), m.Share(mostWork)
	for trials := 1; trials <= mostTrials && (plan.Order == nil || costPerPlanning*planning.Spent() < plan.Cost); trials *= 2 {
		s.planner.Improve(g, &plan, trials, &random, planning)
	}
	return plan
}
