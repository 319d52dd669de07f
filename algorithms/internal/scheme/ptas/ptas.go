// Package ptas is the approximation scheme of Borradaile, Le and Zheng
// (Designing Practical PTASes for Minimum Feedback Vertex Set in Planar Graphs,
// arXiv 1804.07869): kernelise, remove separators until the regions are small,
// solve those exactly, and lift their solutions together with the separators.
package ptas

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
)

// A Variant selects the paper's heuristics.
type Variant string

const (
	Vanilla   Variant = "vanilla"   // none
	Minimal   Variant = "minimal"   // drop the vertices that the solution does not need
	Optimized Variant = "optimized" // also kernelise each piece before splitting it
)

// Options configures Solve.
type Options struct {
	Variant    Variant
	Textbook   bool  // separators without any choice, as in the paper
	RegionSize int   // the paper's r: the most vertices in a region
	RegionWork int64 // the work that the exact solver may spend on one region
	Threads    int
}

// A Result is a solution with the counts that explain its size.
type Result struct {
	Solution   []int32
	LowerBound int // the optima of the regions plus the vertices that reductions took
	Separator  int // vertices in all separators
	Regions    int
}

func (r *Result) add(part Result) {
	r.Solution = append(r.Solution, part.Solution...)
	r.LowerBound += part.LowerBound
	r.Separator += part.Separator
	r.Regions += part.Regions
}

// ErrNotPlanar is the error for a graph that has no planar embedding.
var ErrNotPlanar = errors.New("the graph is not planar")

// Solve returns a feedback vertex set of g that does not depend on the number
// of threads. It fails with ErrNotPlanar, a *RegionError or the error of ctx.
func Solve(ctx context.Context, g *graph.Graph, opts Options) (Result, error) {
	if !planar.Is(g) {
		return Result{}, ErrNotPlanar
	}
	running, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	result := newWorker(running, fail, opts).reduceAndSplit(g)
	if err := cmp.Or(ctx.Err(), context.Cause(running)); err != nil {
		return Result{}, err
	}
	if opts.Variant != Vanilla {
		result.Solution = forest.Minimal(g, result.Solution)
	}
	return result, nil
}

// reduceAndSplit solves g through its kernel.
func (w *worker) reduceAndSplit(g *graph.Graph) Result {
	k := kernel.Reduce(w.ctx, g, kernel.Paper)
	result := w.split(k.Graph)
	if w.ctx.Err() == nil {
		result.Solution = k.Lift(result.Solution)
		result.LowerBound += len(k.Taken)
	}
	return result
}

// split takes a separator of g and solves the components that it leaves. None
// has more than two thirds of g, so the recursion has logarithmic depth.
func (w *worker) split(g *graph.Graph) Result {
	find := w.finder.Find
	if w.Textbook {
		find = w.finder.Textbook
	}
	cut, _ := find(g, w.RegionSize)
	components := subgraph.Components(g, forest.Mask(g.NumVertices(), cut))
	parts := make([]Result, len(components))
	w.each(len(components), g.NumVertices(), func(w *worker, i int) {
		if w.Textbook {
			slices.Sort(components[i]) // so that the input's order picks every root
		}
		piece := w.cutter.Induced(g, components[i])
		part := w.solveConnected(piece.Graph)
		part.Solution = piece.AppendOriginal(part.Solution[:0], part.Solution)
		parts[i] = part
	})
	result := Result{Solution: cut, Separator: len(cut)}
	for _, part := range parts {
		result.add(part)
	}
	return result
}

func (w *worker) solveConnected(g *graph.Graph) Result {
	switch {
	case g.NumEdges() < g.NumVertices(): // a tree
		return Result{Regions: 1}
	case g.NumVertices() <= w.RegionSize:
		solution, err := w.regions.solve(g, work.NewMeter(w.ctx, w.RegionWork))
		if err != nil {
			w.fail(err)
		}
		return Result{Solution: solution, LowerBound: len(solution), Regions: 1}
	case w.Variant == Optimized:
		return w.reduceAndSplit(g)
	default:
		return w.split(g)
	}
}
