// Package baker is Baker's technique (J. ACM 41, 1994) on the linear kernel, as
// Borradaile, Le and Zheng propose in their conclusion (arXiv 1804.07869): remove
// every k-th layer, solve the strips between exactly, and lift.
//
// The layers are the levels of a breadth-first search. They exist in any graph;
// in a planar one a strip has treewidth O(k) and the error is O(1/k).
package baker

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

// Options configures Solve.
type Options struct {
	K         int   // every K-th layer is removed
	StripWork int64 // the work that the exact solver may spend on one strip
	Threads   int
}

// A Result is a minimal solution with the counts that explain its size.
type Result struct {
	Solution   []int32
	LowerBound int // the optima of the strips plus the vertices that reductions took
	Separator  int // vertices in the removed layers
	Strips     int // components that the removal leaves
}

// A StripError reports a strip that was not solved within the work limit.
type StripError struct {
	Vertices, Edges int
}

func (e *StripError) Error() string {
	return fmt.Sprintf("the exact solver could not finish a strip of %d vertices and %d edges", e.Vertices, e.Edges)
}

// Solve returns a feedback vertex set of g that does not depend on the number
// of threads. It fails with a *StripError or the error of ctx.
func Solve(ctx context.Context, g *graph.Graph, opts Options) (Result, error) {
	k := kernel.Reduce(ctx, g, kernel.Paper)
	cut := everyKthLayer(k.Graph, opts.K)
	strips := subgraph.Components(k.Graph, forest.Mask(k.Graph.NumVertices(), cut))
	inStrips, err := solveStrips(ctx, k.Graph, strips, opts)
	if err != nil {
		return Result{}, err
	}
	return Result{
		// Minimal starts from the end, where the needless vertices are.
		Solution:   forest.Minimal(g, k.Lift(slices.Concat(inStrips, cut))),
		LowerBound: len(k.Taken) + len(inStrips),
		Separator:  len(cut),
		Strips:     len(strips),
	}, nil
}

// solveStrips returns the union of a minimum solution of each strip.
func solveStrips(ctx context.Context, g *graph.Graph, strips [][]int32, opts Options) ([]int32, error) {
	running, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	workers := make([]struct {
		cutter subgraph.Cutter
		exact  portfolio.Solver
	}, max(opts.Threads, 1))
	solutions := make([][]int32, len(strips))
	work.Each(len(workers), len(strips), func(worker, i int) {
		if running.Err() != nil {
			return
		}
		w := &workers[worker]
		strip := w.cutter.Induced(g, strips[i])
		result := w.exact.Solve(strip.Graph, nil, work.NewMeter(running, opts.StripWork))
		if !result.Optimal() {
			fail(&StripError{strip.Graph.NumVertices(), strip.Graph.NumEdges()})
		}
		solutions[i] = strip.AppendOriginal(nil, result.Solution)
	})
	return slices.Concat(solutions...), cmp.Or(ctx.Err(), context.Cause(running))
}
