package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/restart"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// A Solver holds scratch space between calls, which does not affect their
// results. The zero value is ready; it belongs to one goroutine.
type Solver struct {
	cutter  subgraph.Cutter
	dynamic treewidth.Solver
	planner treewidth.Planner
	branch  branch.Solver
	restart restart.Search
	blocks  *Solver // for the blocks of a piece
}

// Solve returns a feedback vertex set of g that is no larger than initial, if
// that is not nil, and is optimal unless the meter runs out.
func (s *Solver) Solve(g *graph.Graph, initial []int32, m *work.Meter) problem.Result {
	d := DecomposeContext(m.Context(), g, initial, &s.cutter)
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
func (s *Solver) Dispatch(p *piece, m *work.Meter) bool {
	// Tuned on the regions of ptas and has at their default sizes.
	const tiny, tinyWidth, workPerVertex, sweeps = 70, 7, 300, 10
	n := p.Graph.NumVertices()
	if n <= tiny && s.eliminateAll(p, treewidth.Options{Width: tinyWidth}, m.Share(int64(workPerVertex*(n+8)))) {
		return true
	}
	if startGreedily(p, m); !p.Optimal() && n <= restart.LargestAnnealed {
		s.restart.Cool(&p.Piece, sweeps, m)
	}
	return p.Optimal()
}

// startGreedily gives the piece a greedy solution and the degree bound.
func startGreedily(p *piece, m *work.Meter) {
	const frequency = 41 // the paper's
	p.Raise(degree.Bound(p.Graph))
	if p.Solution == nil || !p.Optimal() {
		p.Offer(greedy.HybridContext(m.Context(), p.Graph, frequency))
	}
}

// The methods' turns double from the first to the longest.
const (
	firstTurnPerVertex = 300
	longestTurn        = 1 << 20
)

// If no method has beaten the degree bound in a fair trial, the dearer bounds are
// of little use, and the depth-first search with its cheap nodes gets extra turns.
const (
	fairTrial  = work.PerSecond / 2
	extraTurns = 5
)

// A contender is a method under way. Its credit is negative if it overran its
// turns, and it then waits for the others to catch up.
type contender struct {
	task   *work.Task
	credit int64
}

// Prove works on a dispatched piece until it is optimal, the meter runs out or
// no method has more to give. If m pauses, the caller may Offer solutions meanwhile.
func (s *Solver) Prove(p *piece, m *work.Meter) {
	var all []*contender
	for _, method := range []func(*piece, *work.Meter){s.programDynamically, func(p *piece, m *work.Meter) { s.restart.Shrink(&p.Piece, m) }, relax, s.divideOrBranch} {
		all = append(all, &contender{task: m.NewTask(func(m *work.Meter) {
			if m.Spend(0) { // else the task is stopped before its first turn
				method(p, m)
			}
		})})
	}
	depthFirst, degreeBound := all[len(all)-1], degree.Bound(p.Graph)
	turn := firstTurnPerVertex * int64(p.Graph.NumVertices())
	for given := int64(0); len(all) > 0 && m.Left() > 0 && !p.Optimal(); turn = max(turn, min(2*turn, longestTurn)) {
		if given += turn; given > fairTrial && p.LowerBound <= degreeBound {
			depthFirst.credit += extraTurns * turn
		}
		all = slices.DeleteFunc(all, func(c *contender) (ended bool) {
			before := m.Spent()
			ended = m.Drive(c.task, c.credit+turn, p.Optimal)
			c.credit += turn - (m.Spent() - before)
			return ended
		})
	}
	for _, c := range all {
		c.task.Stop()
	}
}
