package exact

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// tabulate solves a narrow piece by dynamic programming. Of a wide one it
// solves ever wider subgraphs, whose optima are lower bounds.
func (s *Solver) tabulate(p *piece.Piece, m *work.Meter) {
	if plan := s.plan(p.Graph, m); plan.Order != nil && s.solveByTables(p, treewidth.Options{Width: treewidth.MaxWidth, Order: plan.Order}, m) {
		return
	}
	sample := sampleOf(p.Graph)
	for _, pass := range passes {
		r, dropped, ok := s.relax(p, sample, pass, m)
		if m.Left() == 0 || p.Optimal() {
			return
		}
		if !ok {
			continue
		}
		// beats tells whether a bound on the sample would be a gain for the piece.
		beats := func(bound int) bool { return bound*len(p.Solution) >= p.LowerBound*len(r.Solution) }
		if sample != p.Graph && beats(r.LowerBound) {
			s.relax(p, p.Graph, pass, m)
		}
		// Widening wins back a part of what was dropped, seldom more than a third.
		// On a small piece branching gives better bounds, so only a proof counts.
		small, gap := p.Graph.NumVertices() <= treewidth.MaxPlanned, len(p.Solution)-r.LowerBound
		if !beats(r.LowerBound+dropped/3) || small && gap > treewidth.MaxWidth-pass.width {
			return
		}
	}
}

// A pass is an elimination that drops vertices to stay within a width.
type pass struct {
	width         int
	workPerVertex int64
}

// The first pass is for graphs with hubs, whose tables stay small at any width.
var passes = []pass{{12, 500}, {5, 1e4}, {7, 1e5}, {9, 1e6}, {11, 1e6}, {13, 1e7}}

// relax returns the solution and the bound of one pass over g. If g is the whole
// piece, the piece gets them.
func (s *Solver) relax(p *piece.Piece, g *graph.Graph, pass pass, m *work.Meter) (r piece.Result, dropped int, ok bool) {
	allowance := m.Share(pass.workPerVertex * int64(g.NumVertices()))
	found, ok := s.tables.Solve(g, treewidth.Options{Width: pass.width, Droppable: treewidth.Any}, allowance)
	if !ok {
		return piece.Result{}, 0, false
	}
	r = piece.Result{Solution: forest.Minimal(g, slices.Concat(found.Solution, found.Dropped)), LowerBound: len(found.Solution)}
	if g == p.Graph {
		p.Offer(r.Solution)
		p.Raise(r.LowerBound)
	}
	return r, len(found.Dropped), true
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
	const mostTrials, mostWork = 256, 3e7
	var plan treewidth.Plan
	random, planning := rng.New(0), m.Share(mostWork)
	for trials := 1; trials <= mostTrials && (plan.Order == nil || 8*planning.Spent() < plan.Cost); trials *= 2 {
		s.planner.Improve(g, &plan, trials, &random, planning)
	}
	return plan
}

// solveByTables reports whether an elimination without drops solved the piece.
func (s *Solver) solveByTables(p *piece.Piece, opts treewidth.Options, m *work.Meter) bool {
	found, ok := s.tables.Solve(p.Graph, opts, m)
	if ok {
		p.Offer(found.Solution)
		p.Raise(len(found.Solution))
	}
	return ok
}
