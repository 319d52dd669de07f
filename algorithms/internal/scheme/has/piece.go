package has

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

// These limits stand for the paper's 15 seconds a round, and are the same on
// every machine.
const (
	exactWidth      = 8                   // of dynamic programming, which takes linear time
	largestBranched = 400                 // vertices; branching on more seldom finishes
	branchingWork   = work.PerSecond / 20 // for one piece
	largestExact    = 1 << 12             // vertices of a piece; a larger one is seldom narrow enough, and is narrowed
	largestRound    = 1 << 15             // vertices of a round's kernel; beyond it all pieces are narrowed
	largestDetached = 1 << 16             // vertices of a component after rules 1-4; a larger one is solved greedily
	mostEdges       = 280_000             // for the solvers in one round, about a quarter of a second; beyond it the round is thinned
	narrowedWidth   = 4                   // on synthroad, wider finds no more and narrower takes more rounds
	narrowedSlack   = 6                   // further width where no vertex of the solution is at hand
)

// A pieceSolver solves connected kernels. It belongs to one goroutine.
type pieceSolver struct {
	frequency int
	cutter    subgraph.Cutter
	dynamic   treewidth.Solver
	exact     portfolio.Solver
}

// solve returns a feedback vertex set of g that is no larger than current.
func (s *pieceSolver) solve(ctx context.Context, g *graph.Graph, current []int32) (solution []int32, optimal bool) {
	if g.Cost(current) == degree.Bound(g) {
		return current, true
	}
	if result, ok := s.dynamic.Solve(g, treewidth.Options{Width: exactWidth}, work.NewMeter(ctx, work.Unlimited)); ok {
		return result.Solution, true
	}
	if ctx.Err() != nil {
		return current, false
	}
	if g.NumVertices() <= largestBranched {
		result := s.exact.Solve(g, current, work.NewMeter(ctx, branchingWork))
		if result.Optimal() {
			return result.Solution, true
		}
		current = result.Solution
	}
	if solution := greedy.HybridContext(ctx, g, s.frequency); len(solution) <= len(current) {
		return solution, false
	}
	return current, false
}

// solveNarrowed is a cheaper solve. Where g is wider than narrowedWidth, vertices
// of current stay in the solution, and the rest is solved exactly.
func (s *pieceSolver) solveNarrowed(ctx context.Context, g *graph.Graph, current []int32) (solution []int32, optimal bool) {
	if g.Cost(current) == degree.Bound(g) {
		return current, true
	}
	in := forest.Mask(g.NumVertices(), current)
	opts := treewidth.Options{Width: narrowedWidth, Slack: narrowedSlack, Droppable: func(v int32) bool { return in[v] }}
	result, ok := s.dynamic.Solve(g, opts, work.NewMeter(ctx, work.Unlimited))
	if !ok {
		p := newPeeler(g)
		p.peel(nil, current)
		p.finish()
		return p.taken, false
	}
	return append(result.Solution, result.Dropped...), len(result.Dropped) == 0
}
