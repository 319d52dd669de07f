package anneal

import (
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEverySweepKeepsAForestAndItsCounts(t *testing.T) {
	r := rng.New(1)
	c := Chain{random: &r}
	for trial := range 400 {
		n := 2 + r.IntN(40)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		if trial%4 < 2 {
			g = graphtest.Weigh(&r, g)
		}
		c.reset(g, forest.Minimal(g, graphtest.Shuffled(&r, g)))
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
			if !graphtest.Feasible(g, solution) || c.cost != g.Cost(solution) || c.edges != edges {
				t.Fatalf("trial %d: %v with %d forest edges, counted as %d and %d", trial, solution, edges, c.cost, c.edges)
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
				c.reset(g, start)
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
		got := c.Run(g, graphtest.Shuffled(&r, g), Schedule{Sweeps: 1000, Hot: 1.5, Cold: 0.3}, &r, graphtest.Unlimited())
		if want := graphtest.Optimum(g); len(got) != want || !graphtest.Feasible(g, got) {
			t.Errorf("trial %d: got %v; the optimum is %d", trial, got, want)
		}
	}
}

// Without noise, the move must find the cheapest vertices that make room for x.
func TestSeparateMatchesBruteForce(t *testing.T) {
	r, moved := rng.New(4), 0
	c := Chain{random: &r}
	for trial := range 1500 {
		g := graphtest.Weigh(&r, graphtest.Multigraph(&r, 10, 12+r.IntN(14)))
		start := forest.Minimal(g, graphtest.Shuffled(&r, g))
		if len(start) == 0 || problem.UnitWeights(g) {
			continue
		}
		c.reset(g, start)
		x, energies := start[0], make([]graph.Cost, g.NumVertices())
		for v := range energies {
			if g.Deletable(int32(v)) && !slices.Contains(start[1:], int32(v)) {
				energies[v] = graph.Cost(c.noisy(int32(v)))
			} else if !g.Deletable(int32(v)) {
				energies[v] = graph.Undeletable
			}
		}
		priced, _ := g.WithWeights(energies, 0)
		c.separate(x)
		got := c.appendSolution(nil)
		if want := graphtest.LeastCost(priced); !graphtest.Feasible(g, got) || priced.Cost(got) != want {
			t.Fatalf("trial %d: %v became %v at %d, want %d", trial, start, got, priced.Cost(got), want)
		}
		if !slices.Contains(got, x) {
			moved++
		}
	}
	if moved < 200 {
		t.Errorf("only %d moves were made", moved)
	}
}

func BenchmarkRegion(b *testing.B) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 28, 28, 0.1, 0.9)
	start := forest.Minimal(g, graphtest.Shuffled(&r, g))
	var c Chain
	for b.Loop() {
		c.Run(g, start, Schedule{Sweeps: 50, Hot: 0.6, Cold: 0.25}, &r, graphtest.Unlimited())
	}
}

// The losses of several trees that cannot be separated must not overflow into a gain.
func TestAVertexInCyclesWithManyUndeletableOnesStays(t *testing.T) {
	r := rng.New(5)
	for trees := range int32(10) {
		edges, weights := []graph.Edge{}, []graph.Cost{2}
		for v := range trees + 1 {
			edges = append(edges, graph.Edge{U: 0, V: v + 1}, graph.Edge{U: 0, V: v + 1})
			weights = append(weights, graph.Undeletable)
		}
		g, _ := graph.New(len(weights), edges).WithWeights(weights, 0)
		got := new(Chain).Sample(g, []int32{0}, Schedule{Sweeps: 1, Hot: 1, Cold: 1}, &r, graphtest.Unlimited())
		if !slices.Equal(got, []int32{0}) {
			t.Errorf("%d trees: got %v", trees+1, got)
		}
	}
}
