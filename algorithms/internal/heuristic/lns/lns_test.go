package lns

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEveryMoveShrinksAPoorSolution(t *testing.T) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 30, 30, 0.2, 0.85)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	for i, move := range localMoves {
		regions := region.Split(g, start, 200, &r)
		batch := regions.Batch(0, 1)
		solution := move.improve(new(scratch), batch.Problem(0), 0, &r, graphtest.Unlimited())
		if solution == nil || !batch.Commit(0, solution) || regions.Size() >= len(start) || !graphtest.Feasible(g, regions.Solution()) {
			t.Errorf("move %d: from %d to %d vertices", i, len(start), regions.Size())
		}
	}
}

func TestDecimationWorksOnTheTreelikeComponentsAlone(t *testing.T) {
	const n = 1600
	r := rng.New(3)
	var edges []graph.Edge
	for i, part := range []*graph.Graph{graphtest.Multigraph(&r, n, 4*n), graphtest.Grid(40, 40)} {
		for u, v := range part.Edges() {
			edges = append(edges, graph.Edge{U: int32(i*n) + u, V: int32(i*n) + v})
		}
	}
	g := graph.New(2*n, edges)
	start := slices.Sorted(slices.Values(forest.Minimal(g, graphtest.Shuffled(&r, g))))
	inRandom, _ := slices.BinarySearch(start, n)
	for effort := range mostEffort + 1 {
		got := decimation{}.improve(new(scratch), region.Problem{Graph: g, Movable: 2 * n, Solution: start}, effort, &r, graphtest.Unlimited())
		slices.Sort(got)
		count, _ := slices.BinarySearch(got, n)
		if !graphtest.Feasible(g, got) || count >= inRandom || !slices.Equal(got[count:], start[inRandom:]) {
			t.Errorf("effort %d: from %d+%d to %d+%d vertices", effort, inRandom, len(start)-inRandom, count, len(got)-count)
		}
	}
}

func TestTheQuickestMoveGoesFirst(t *testing.T) {
	g, r := graphtest.Grid(5, 5), rng.New(5)
	for _, treelike := range []float64{0, 0.1, 1} {
		if s := New(g, graphtest.Shuffled(&r, g), treelike, r); s.move != 0 {
			t.Errorf("a treelike share of %v starts with move %d", treelike, s.move)
		}
	}
}

func TestStepsNeverLoseAndIgnoreTheThreadCount(t *testing.T) {
	r := rng.New(2)
	checkSteps(t, graphtest.Lattice(&r, 130, 130, 0.2, 0.85), 0)
	checkSteps(t, graphtest.Multigraph(&r, 1200, 4000), 1)
}

func checkSteps(t *testing.T, g *graph.Graph, treelike float64) {
	t.Helper()
	r := rng.New(4)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	var first []int32
	for _, threads := range []int{1, 3} {
		s, pool := New(g, start, treelike, rng.New(7)), work.NewPool(threads)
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
