package relaxation

import (
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// converged returns the relaxation of g after all its rounds, and its bound after the first.
func converged(g *graph.Graph, m *work.Meter) (r *Relaxation, first int) {
	r = New(g, problem.Settings{Certify: true}, m)
	for first = int(r.Round(m)); !r.Converged(); {
		r.Round(m)
	}
	return r, first
}

// optimum solves a graph too large for brute force by dynamic programming, which uses no bounds.
func optimum(t *testing.T, g *graph.Graph) int {
	result, ok := new(treewidth.Solver).Solve(g, treewidth.Options{Width: 13}, graphtest.Unlimited())
	if !ok {
		t.Fatal("the graph is too wide")
	}
	return len(result.Solution)
}

// withChords adds edges between vertices that are at most reach apart in number.
func withChords(r *rng.Source, g *graph.Graph, count, reach int) *graph.Graph {
	var edges []graph.Edge
	for u, v := range g.Edges() {
		if u != v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	for range count {
		u := r.IntN(g.NumVertices() - reach)
		edges = append(edges, graph.Edge{U: int32(u), V: int32(u + 1 + r.IntN(reach))})
	}
	return graph.New(g.NumVertices(), edges)
}

func TestAddedRowsAreValidAndHelp(t *testing.T) {
	r := rng.New(2)
	raised, gap, rules := 0, 0, map[inequality.Rule]int{}
	for trial := range 24 {
		g := graphtest.Lattice(&r, 20, 4, r.Float64(), 0.7+0.3*r.Float64())
		if trial%6 == 0 {
			g = planartest.Roughen(&r, planartest.Stacked(&r, 100), 0.8, 0.05)
		}
		g = withChords(&r, g, []int{0, 3, 120}[trial%3], 7)
		lp, first := converged(g, graphtest.Unlimited())
		if int(lp.Bound()) > optimum(t, g) {
			t.Fatalf("trial %d: bound %d, optimum %d", trial, lp.Bound(), optimum(t, g))
		}
		raised, gap = raised+min(int(lp.Bound())-first, 1), gap+optimum(t, g)-int(lp.Bound())
		for _, row := range lp.proof.Rows {
			rules[row.Derivation.Rule]++
		}
	}
	if raised < 12 || gap > 12 || len(rules) != int(inequality.Rounding)+1 {
		t.Errorf("the rows %v raised %d bounds, and left a gap of %d", rules, raised, gap)
	}
}

func TestAnyPricesGiveAValidBound(t *testing.T) {
	r := rng.New(3)
	garbage := []float32{-1, 0, 1e-9, 1.0 / 3, 0.5, 1, 1e30, float32(math.Inf(1)), float32(math.NaN())}
	for _, g := range []*graph.Graph{
		planartest.Wheel(&r, 200), planartest.Stacked(&r, 300), withChords(&r, graphtest.Grid(20, 4), 100, 7),
	} {
		lp, most := New(g, problem.Settings{}, graphtest.Unlimited()), int32(optimum(t, g))
		for range 4 {
			lp.Round(graphtest.Unlimited())
		}
		for range 30 {
			for i := range lp.program.duals {
				lp.program.duals[i].mean = garbage[r.IntN(len(garbage))]
			}
			if lp.program.settle(&lp.dual, nil); lp.dual.Ceil() > most {
				t.Fatalf("bound %d, optimum %d", lp.dual.Ceil(), most)
			}
		}
	}
}

func TestGridsMeetLucciosBound(t *testing.T) {
	for _, side := range []int{2, 5, 8, 13, 20} {
		want := ((side-1)*(side-1) + 1 + 2) / 3
		if lp, _ := converged(graphtest.Grid(int32(side), int32(side)), graphtest.Unlimited()); int(lp.Bound()) < want {
			t.Errorf("%d × %d: got %d, want at least %d", side, side, lp.Bound(), want)
		}
	}
}

func TestThreadsDoNotChangeThePrices(t *testing.T) {
	r := rng.New(4)
	g := withChords(&r, graphtest.Lattice(&r, 110, 110, 0.6, 0.95), 20, 300)
	prices := func(threads int) (duals []dual) {
		pool := work.NewPool(threads)
		pool.Each(1, func(_, _ int) {
			m := pool.NewMeter(t.Context(), work.Unlimited)
			lp := New(g, problem.Settings{}, m)
			for range 3 {
				lp.Round(m)
			}
			duals = lp.program.duals
		})
		return duals
	}
	if !slices.Equal(prices(1), prices(3)) {
		t.Error("the prices differ")
	}
}

func BenchmarkRelaxation(b *testing.B) {
	g := graphtest.Lattice(new(rng.Source), 300, 300, 0.2, 0.8)
	for b.Loop() {
		m := work.NewMeter(b.Context(), work.PerSecond)
		lp := New(g, problem.Settings{}, m)
		for m.Left() > 0 {
			lp.Round(m)
		}
		b.ReportMetric(float64(lp.Bound()), "bound")
	}
}
