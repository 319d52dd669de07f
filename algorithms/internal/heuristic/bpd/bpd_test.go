package bpd

import (
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

var usual = Options{X: 12, Fraction: 0.005, Sweeps: 3}

func TestAnyMultigraphGetsAFeedbackVertexSet(t *testing.T) {
	r := rng.New(1)
	for trial := range 600 {
		n := 1 + r.IntN(60)
		g := graphtest.Multigraph(&r, n, r.IntN(n*[]int{2, 5, 200}[trial%3]))
		if trial%2 == 0 {
			g = graphtest.Weigh(&r, g)
		}
		opts := Options{X: MaxX * r.Float64(), Fraction: 1 - r.Float64(), Sweeps: 1 + r.IntN(9), Taken: graphtest.Shuffled(&r, g)[:r.IntN(n)/4]}
		solution, ok := Solve(g, opts, &r, graphtest.Unlimited())
		slices.Sort(solution)
		if !ok || !graphtest.Feasible(g, solution) || len(slices.Compact(slices.Clone(solution))) < len(solution) {
			t.Fatalf("trial %d: got %v, %v", trial, solution, ok)
		}
	}
}

// configuration returns a random multigraph in which every degree is d.
func configuration(r *rng.Source, n, d int) *graph.Graph {
	ends := make([]int32, n*d)
	for i := range ends {
		ends[i] = int32(i / d)
	}
	rng.Shuffle(r, ends)
	var edges []graph.Edge
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, graph.Edge{U: pair[0], V: pair[1]})
	}
	return graph.New(n, edges)
}

// On a regular graph all messages are equal, which leaves the paper's equations
// for the three states with one unknown each.
func TestBeliefsSolveThePapersEquations(t *testing.T) {
	const d, weight = 5, 20.0
	var empty, root, odds float64 = 0.5, 0.25, 0
	for range 1000 {
		inForest := func(k float64) float64 {
			return weight * (math.Pow(empty+root, k) + k*(1-empty)*math.Pow(empty+root, k-1))
		}
		z := 1 + inForest(d-1)
		odds, empty, root = inForest(d), (empty+1/z)/2, (root+weight*math.Pow(empty+root, d-1)/z)/2
	}
	r := rng.New(2)
	c := newCore(configuration(&r, 100, d), &r)
	for range 200 {
		c.propagate(slices.Repeat([]float64{weight}, 100), nil)
	}
	for _, b := range c.propagate(slices.Repeat([]float64{weight}, 100), nil) {
		if math.Abs(b.odds/odds-1) > 1e-4 {
			t.Fatalf("vertex %d has the odds %v, want %v", b.vertex, b.odds, odds)
		}
	}
}

// Zhou's program takes 42.6% of a random 6-regular graph.
func TestSizeOnARandomRegularGraph(t *testing.T) {
	const n = 10_000
	r := rng.New(3)
	if solution, _ := Solve(configuration(&r, n, 6), usual, &r, graphtest.Unlimited()); len(solution) > n*429/1000 {
		t.Errorf("took %d of %d vertices", len(solution), n)
	}
}

func TestSuitsRandomGraphsButNotLattices(t *testing.T) {
	r := rng.New(5)
	if !Suits(configuration(&r, 5000, 3)) || !Suits(configuration(&r, 1000, 30)) {
		t.Error("a random graph does not suit")
	}
	if Suits(graphtest.Grid(70, 70)) || Suits(graphtest.Grid(9, 9)) || Suits(graphtest.Lattice(&r, 70, 70, 0.2, 0.85)) {
		t.Error("a lattice suits")
	}
}

func TestStopsWhenTheMeterRunsOut(t *testing.T) {
	r := rng.New(4)
	m := work.NewMeter(t.Context(), 100_000)
	if _, ok := Solve(configuration(&r, 1000, 6), usual, &r, m); ok || m.Spent() > 120_000 {
		t.Errorf("got %v after %d units", ok, m.Spent())
	}
}

func BenchmarkRegular(b *testing.B) {
	r := rng.New(1)
	g := configuration(&r, 50_000, 6)
	for b.Loop() {
		Solve(g, usual, &r, graphtest.Unlimited())
	}
}
