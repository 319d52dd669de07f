// Package exact finds minimum feedback vertex sets, on one goroutine.
//
// It reduces a graph to pieces. Which method can finish a piece is hard to tell
// in advance, so they take turns of equal work and share what they find, until
// the best solution meets the best bound.
package exact

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/branch"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/restart"
)

// A Solver holds scratch space between calls, which does not affect their
// results. The zero value is ready; it belongs to one goroutine.
type Solver struct {
	cutter  subgraph.Cutter
	tables  treewidth.Solver
	planner treewidth.Planner
	branch  branch.Solver
	restart restart.Search
	blocks  *Solver // for the blocks of a piece
}

// Solve returns a feedback vertex set of g that is no larger than initial, if
// that is not nil, and is optimal unless the meter runs out.
func (s *Solver) Solve(g *graph.Graph, initial []int32, m *work.Meter) piece.Result {
	d := piece.Decompose(g, initial, &s.cutter)
	m.Spend(int64(8 * g.NumEdges()))
	for i := range d.Pieces {
		if p := &d.Pieces[i]; !s.Dispatch(p, m) {
			s.Prove(p, m)
		}
	}
	return d.Result()
}

// Dispatch gives a piece a solution and a bound by the cheapest means, which
// settle most small pieces, and reports whether they meet.
func (s *Solver) Dispatch(p *piece.Piece, m *work.Meter) bool {
	const tiny, tinyWidth, workPerVertex, sweeps = 70, 7, 300, 10
	n := p.Graph.NumVertices()
	if n <= tiny && s.solveByTables(p, treewidth.Options{Width: tinyWidth}, m.Share(int64(workPerVertex*(n+8)))) {
		return true
	}
	if start(p); !p.Optimal() && n <= restart.LargestAnnealed {
		s.restart.Cool(p, sweeps, m)
	}
	return p.Optimal()
}

// start gives the piece a greedy solution and the degree bound.
func start(p *piece.Piece) {
	const frequency = 41 // the paper's
	p.Raise(bound.Degree(p.Graph))
	if p.Solution == nil || !p.Optimal() {
		p.Offer(greedy.Hybrid(p.Graph, frequency))
	}
}

// A method works on a piece until it has no more to give or the meter runs out.
type method struct {
	run func(*Solver, *piece.Piece, *work.Meter)
	// prunes marks a method that reads the solution's size once, at its start,
	// and so starts again when another has found a smaller one.
	prunes bool

	task *work.Task // nil unless under way
	size int        // of the solution when the task began
}

func (w *method) stop() {
	if w.task != nil {
		w.task.Stop()
		w.task = nil
	}
}

// Prove works on a dispatched piece until it is optimal, the meter runs out or
// no method applies. If m pauses, the caller may Offer solutions meanwhile.
func (s *Solver) Prove(p *piece.Piece, m *work.Meter) {
	methods := []*method{
		{run: (*Solver).tabulate},
		{run: func(s *Solver, p *piece.Piece, m *work.Meter) { s.restart.Shrink(p, m) }},
		{run: (*Solver).priceFaces},
		{run: (*Solver).divideOrBranch, prunes: true},
	}
	over := func() bool { return m.Left() == 0 || p.Optimal() }
	n := int64(p.Graph.NumVertices())
	for turn := 300 * n; len(methods) > 0 && !over(); turn = max(turn, min(2*turn, 1<<20)) {
		methods = slices.DeleteFunc(methods, func(w *method) (ended bool) {
			if w.prunes && len(p.Solution) < w.size {
				w.stop()
			}
			if over() {
				return false
			}
			if w.task == nil {
				w.task, w.size = m.NewTask(func(m *work.Meter) { w.run(s, p, m) }), len(p.Solution)
			}
			return m.Drive(w.task, turn, p.Optimal)
		})
	}
	for _, w := range methods {
		w.stop()
	}
}
