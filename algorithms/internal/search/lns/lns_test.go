package lns

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEveryMoveShrinksAPoorSolution(t *testing.T) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 30, 30, 0.2, 0.85)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	for i, move := range moves {
		regions := region.Split(g, start, 200, &r)
		batch := regions.Batch(0, 1)
		solution := move.solve(new(scratch), batch.Problem(0), 0, &r, graphtest.Unlimited())
		if solution == nil || !batch.Commit(0, solution) || regions.Size() >= len(start) || !graphtest.Feasible(g, regions.Solution()) {
			t.Errorf("move %d: from %d to %d vertices", i, len(start), regions.Size())
		}
	}
}

func TestStepsNeverLoseAndIgnoreTheThreadCount(t *testing.T) {
	r := rng.New(2)
	g := graphtest.Lattice(&r, 130, 130, 0.2, 0.85)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	var first []int32
	for _, threads := range []int{1, 3} {
		s, pool := New(g, start, rng.New(7)), work.NewPool(threads)
		for range 20 {
			before := s.Size()
			if s.Step(context.Background(), pool, work.Unlimited); s.Size() > before || !graphtest.Feasible(g, s.Solution()) {
				t.Fatalf("a step led from %d to %d vertices, or left a cycle", before, s.Size())
			}
		}
		if first == nil {
			first = s.Solution()
		}
		if !slices.Equal(s.Solution(), first) || s.Size() >= len(start) {
			t.Errorf("%d threads: %d vertices from %d, but %d with one thread", threads, s.Size(), len(start), len(first))
		}
	}
}
