package anneal

import (
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEverySweepKeepsAForestAndItsCounts(t *testing.T) {
	r := rng.New(1)
	c := Chain{random: &r}
	for trial := range 400 {
		n := 2 + r.IntN(40)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		start := forest.Minimal(g, graphtest.Shuffled(&r, g))
		movable := slices.Max(append(start, 0)) + 1
		c.reset(g, movable, start)
		c.odds.set(1)
		if trial%2 == 0 {
			c.clock = math.MaxInt32 - 100
		}
		for range 30 {
			c.sweep(graphtest.Unlimited())
			solution := c.appendSolution(nil)
			inSolution, edges := forest.Mask(n, solution), int32(0)
			for u, v := range g.Edges() {
				if !inSolution[u] && !inSolution[v] {
					edges++
				}
			}
			if !graphtest.Feasible(g, solution) || int(c.size) != len(solution) || c.edges != edges {
				t.Fatalf("trial %d: %v with %d forest edges, counted as %d and %d", trial, solution, edges, c.size, c.edges)
			}
		}
	}
}

// Many tries from one state must find exactly the swaps that brute force finds.
func TestPutBackFindsEverySwap(t *testing.T) {
	r := rng.New(2)
	c := Chain{random: &r}
	for d := range c.odds.weight {
		c.odds.weight[d] = 1
	}
	for trial := range 300 {
		g := graphtest.Lattice(&r, 4, 4, r.Float64(), 0.95)
		start := forest.Minimal(g, graphtest.Shuffled(&r, g))
		for i, x := range start {
			want, got := make([]bool, 16), make([]bool, 16)
			for y := range int32(16) {
				swapped := slices.Clone(start)
				swapped[i] = y
				want[y] = graphtest.Feasible(g, swapped)
			}
			for range 200 {
				c.reset(g, 16, start)
				c.putBack(x)
				for _, y := range c.appendSolution(nil) {
					got[y] = got[y] || y == x || !slices.Contains(start, y)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("trial %d: %d was swapped for %v, want %v", trial, x, forest.Members(got), forest.Members(want))
			}
		}
	}
}

func TestRunReachesTheOptimumOfSmallGraphs(t *testing.T) {
	r := rng.New(3)
	var c Chain
	for trial := range 100 {
		g := graphtest.Multigraph(&r, 13, 30)
		got := c.Run(g, 13, graphtest.Shuffled(&r, g), Schedule{Sweeps: 1000, Hot: 1.5, Cold: 0.3}, &r, graphtest.Unlimited())
		if want := graphtest.Optimum(g); len(got) != want || !graphtest.Feasible(g, got) {
			t.Errorf("trial %d: got %v; the optimum is %d", trial, got, want)
		}
	}
}

func BenchmarkRegion(b *testing.B) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 28, 28, 0.1, 0.9)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	var c Chain
	for b.Loop() {
		c.Run(g, 28*28, start, Schedule{Sweeps: 50, Hot: 0.6, Cold: 0.25}, &r, graphtest.Unlimited())
	}
}
