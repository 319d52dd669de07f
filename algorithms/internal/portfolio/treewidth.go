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

var tinyProgramme = method{
	name:    "tiny",
	summary: "dynamic programming on a piece of up to 70 vertices and treewidth 7",
	side:    opening,
	// Tuned on the regions of ptas and has at their default sizes.
	applies: func(p *piece) bool { return p.Graph.NumVertices() <= 70 },
	run: func(p *piece, m *work.Meter) {
		const width, workPerVertex = 7, 300
		if m.Left() > 0 {
			allowance := m.Share(int64(workPerVertex * (p.Graph.NumVertices() + 8)))
			solution, ok := eliminateAll(p, treewidth.Options{Width: width}, allowance)
			if ok {
				p.Offer(solution)
			}
		}
	},
}

var treewidthProgramme = method{
	name:    "treewidth",
	summary: "dynamic programming over an elimination order; on a wide piece it drops vertices and gives a bound",
	side:    proof,
	// It shows no gain before it ends. On a small piece that is the quickest proof,
	// unless the degree bound is nearly tight, as on a grid.
	turn: func(p *piece) int64 {
		const nearlyTight = 12 // a gap of one part in so many
		n, gap := int64(p.Graph.NumVertices()), p.Cost-p.LowerBound
		if n <= treewidth.MaxPlanned && gap > 1 && nearlyTight*gap > p.Cost {
			return 2 * mostUnprunedWork
		}
		return (passes[0].workPerVertex + 100) * n
	},
	run: programDynamically,
}

var branchwidthProgramme = method{
	name:    "branchwidth",
	summary: "dynamic programming pruned by Lagrangian bounds, on a piece of up to 3,000 vertices",
	side:    proof,
	after:   treewidthProgramme.name,
	applies: func(p *piece) bool { return p.Graph.NumVertices() <= treewidth.MaxPlanned },
	run:     func(p *piece, m *work.Meter) { branchwidth.Solve(&p.Piece, m) },
}

// programDynamically solves a piece of small treewidth, and does what it can for
// any other.
func programDynamically(p *piece, m *work.Meter) {
	if p.Graph.NumVertices() > treewidth.MaxPlanned {
		eliminateEverWider(p, m)
		return
	}
	if plan := planOrder(p, m); plan.Order != nil && plan.Cost <= mostUnprunedWork {
		solution, ok := eliminateAll(p, treewidth.Options{Width: treewidth.MaxWidth, Order: plan.Order}, m.Share(mostUnprunedWork))
		// An annealed optimum is kept. It leaves fewer edges, so ptas can return more
		// of its separators to the forest.
		if ok && !p.Optimal() {
			p.Offer(solution)
		}
		if ok {
			return
		}
	}
	eliminateMost(p, p.Graph, passes[0], m)
}

// mostUnprunedWork is the work from which pruning by bounds repays its overhead.
const mostUnprunedWork = 6e6

// eliminateEverWider solves subgraphs of a large piece, whose optima are lower
// bounds, while that promises a gain.
func eliminateEverWider(p *piece, m *work.Meter) {
	sample, droppedBefore := sampleOf(p.Graph), math.MaxInt
	for _, pass := range passes {
		r, dropped, ok := eliminateMost(p, sample, pass, m)
		if m.Left() == 0 || p.Optimal() {
			return
		}
		if !ok {
			continue
		}
		few := float64(dropped) <= fewDropped*float64(len(r.Solution))
		// beats tells whether a bound on the sample would be a gain for the piece.
		beats := func(bound graph.Cost) bool {
			return float64(bound)*float64(p.Cost) >= float64(p.LowerBound)*float64(r.Cost)
		}
		if sample != p.Graph && few && beats(r.LowerBound) {
			eliminateMost(p, p.Graph, pass, m)
		}
		// Widening wins back a part of what was dropped, seldom more than a third.
		if !beats(r.LowerBound+graph.Cost(dropped/3)*(r.Cost/graph.Cost(max(len(r.Solution), 1)))) || !few && dropped > droppedBefore/2 {
			return
		}
		if pass != passes[0] {
			droppedBefore = dropped
		}
	}
}

// eliminateMost returns the solution and the bound of one pass over g. If g is the
// whole piece, the piece gets them.
func eliminateMost(p *piece, g *graph.Graph, pass pass, m *work.Meter) (r problem.Result, dropped int, ok bool) {
	allowance := m.Share(pass.workPerVertex * int64(g.NumVertices()))
	found, ok := p.scratch.dynamic.Solve(g, treewidth.Options{Width: pass.width, Droppable: treewidth.Any, Memory: p.Bytes(treewidth.MaxBytes)}, allowance)
	if !ok {
		return problem.Result{}, 0, false
	}
	r = problem.Result{Solution: forest.Cheapen(g, slices.Concat(found.Solution, found.Dropped)), LowerBound: g.Cost(found.Solution)}
	r.Cost = g.Cost(r.Solution)
	if g == p.Graph {
		p.Offer(r.Solution)
		p.Raise(r.LowerBound)
	}
	return r, len(found.Dropped), true
}

// eliminateAll tries an elimination without drops. If that succeeds, it raises the
// piece's bound to the optimum and returns an optimal solution.
func eliminateAll(p *piece, opts treewidth.Options, m *work.Meter) ([]int32, bool) {
	opts.Memory = p.Bytes(treewidth.MaxBytes)
	found, ok := p.scratch.dynamic.Solve(p.Graph, opts, m)
	if ok {
		p.Raise(p.Graph.Cost(found.Solution))
	}
	return found.Solution, ok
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

// planOrder looks for an elimination order for as long as that is cheap beside
// following it.
func planOrder(p *piece, m *work.Meter) treewidth.Plan {
	const mostTrials, mostWork, costPerPlanning = 16, mostUnprunedWork / 8, 8
	var plan treewidth.Plan
	random, planning := rng.New(0), m.Share(mostWork)
	for trials := 1; trials <= mostTrials && (plan.Order == nil || costPerPlanning*planning.Spent() < plan.Cost); trials *= 2 {
		p.scratch.planner.Improve(p.Graph, &plan, trials, &random, planning)
	}
	return plan
}
