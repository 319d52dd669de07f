package has

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/greedy"
)

// These limits stand for the paper's 15 seconds a round, and are the same on
// every machine.
const (
	tableWidth      = 8                   // of dynamic programming, which takes linear time
	largestBranched = 400                 // vertices; branching on more seldom finishes
	branchingWork   = work.PerSecond / 20 // for one piece
	smallestSampled = 4096                // vertices; see tabulate
	sampleShare     = 8
)

// A pieceSolver solves connected kernels. It belongs to one goroutine.
type pieceSolver struct {
	frequency int
	cutter    subgraph.Cutter
	dynamic   treewidth.Solver
	exact     exact.Solver
}

// solve returns a feedback vertex set of g that is no larger than current.
// The vertices of g must be numbered in breadth-first order.
func (s *pieceSolver) solve(ctx context.Context, g *graph.Graph, current []int32) (solution []int32, optimal bool) {
	if len(current) == bound.Degree(g) {
		return current, true
	}
	if solution, ok := s.tabulate(ctx, g); ok {
		return solution, true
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
	if solution := greedy.Hybrid(g, s.frequency); len(solution) <= len(current) {
		return solution, false
	}
	return current, false
}

// tabulate solves g by dynamic programming if it is narrow enough. That fails
// only near the end, so a large graph is first tried on a ball around its first
// vertex: where the ball is too wide, so is the whole.
func (s *pieceSolver) tabulate(ctx context.Context, g *graph.Graph) (solution []int32, ok bool) {
	if n := g.NumVertices(); n >= smallestSampled {
		if _, ok := s.tabulate(ctx, s.cutter.Ball(g, n/sampleShare)); !ok {
			return nil, false
		}
	}
	result, ok := s.dynamic.Solve(g, treewidth.Options{Width: tableWidth}, work.NewMeter(ctx, work.Unlimited))
	return result.Solution, ok
}
