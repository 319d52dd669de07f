package portfolio

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func ignore(Progress) {}

// islands returns the disjoint union of triangulated lattices.
func islands(r *rng.Source, sides ...int32) *graph.Graph {
	var edges []graph.Edge
	first := int32(0)
	for _, side := range sides {
		for u, v := range graphtest.Lattice(r, side, side, 0.8, 1).Edges() {
			edges = append(edges, graph.Edge{U: first + u, V: first + v})
		}
		first += side * side
	}
	return graph.New(int(first), edges)
}

func TestTheOptimumLiesInEveryReportedGap(t *testing.T) {
	r := rng.New(1)
	for trial := range 4 {
		g := islands(&r, 10, 9, 10, 9, 10, 9, 4)
		optimum := len(new(Solver).Solve(g, nil, graphtest.Unlimited()).Solution)
		check := func(p Progress) {
			if size, lowerBound := p.Size, int(p.LowerBound); lowerBound > optimum || size < optimum {
				t.Fatalf("trial %d: size %d and bound %d, but the optimum is %d", trial, size, lowerBound, optimum)
			}
		}
		for _, units := range []int64{0, 1e6, work.Unlimited} {
			got := Solve(context.Background(), g, Options{Threads: 2, Work: units, ProofFirst: trial%2 == 0, Report: check})
			check(Progress{len(got.Solution), got.Cost, got.LowerBound})
			if !graphtest.Feasible(g, got.Solution) || units == work.Unlimited && !got.Optimal() || got.Optimal() != (got.OpenPieces == 0) {
				t.Fatalf("trial %d, %d units: %+v", trial, units, got)
			}
		}
	}
}

func TestAWorkBudgetRepeatsAtAnyThreadCount(t *testing.T) {
	g := islands(new(rng.Source), 80, 20, 20, 15, 15, 12, 12)
	solve := func(seed uint64, threads int) Result {
		return Solve(context.Background(), g, Options{Seed: seed, Threads: threads, Work: 2e7, Report: ignore})
	}
	one, many := solve(1, 1), solve(1, 5)
	if !slices.Equal(one.Solution, many.Solution) || one.LowerBound != many.LowerBound {
		t.Errorf("%d and bound %d with one thread, %d and %d with five", len(one.Solution), one.LowerBound, len(many.Solution), many.LowerBound)
	}
	if slices.Equal(one.Solution, solve(2, 2).Solution) {
		t.Error("the seed has no effect")
	}
	resumed := Solve(context.Background(), g, Options{Threads: 2, Initial: one.Solution, Report: ignore})
	if len(resumed.Solution) > len(one.Solution) {
		t.Errorf("started from %d and ended at %d", len(one.Solution), len(resumed.Solution))
	}
}

func TestCancellingReturnsTheBestAndLeavesNoGoroutine(t *testing.T) {
	g := islands(new(rng.Source), 150, 30, 30, 30, 30, 30)
	before := runtime.NumGoroutine()
	for _, reports := range []int{0, 1, 8} {
		ctx, cancel := context.WithCancel(context.Background())
		best := g.NumVertices()
		if reports == 0 {
			cancel()
		}
		got := Solve(ctx, g, Options{Threads: 4, Work: work.Unlimited, UseIdle: true, Report: func(p Progress) {
			best, reports = p.Size, reports-1
			if reports == 0 {
				cancel()
			}
		}})
		cancel()
		if !graphtest.Feasible(g, got.Solution) || len(got.Solution) > best {
			t.Errorf("returned %d vertices after reporting %d", len(got.Solution), best)
		}
	}
	for wait := 0; runtime.NumGoroutine() > before; wait++ {
		if wait == 1000 {
			t.Fatalf("%d goroutines are left over", runtime.NumGoroutine()-before)
		}
		time.Sleep(10 * time.Millisecond)
	}
}
