package bound

import (
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/exact/treewidth"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func newPrices(t testing.TB, g *graph.Graph) *FacePrices {
	t.Helper()
	p, ok := NewFacePrices(g)
	if !ok {
		t.Fatal("a planar graph was refused")
	}
	return p
}

func converge(t testing.TB, p *FacePrices) int {
	return p.Improve(work.NewMeter(t.Context(), work.Unlimited))
}

func TestFacePricesNeverPassTheOptimum(t *testing.T) {
	r := rng.New(1)
	trials, met := 0, 0
	for _, shape := range planartest.Shapes {
		for range 100 {
			g := planartest.Roughen(&r, shape.Build(&r, 3+int32(r.IntN(9))), 1-0.3*r.Float64(), 0.2*r.Float64())
			got, optimum := converge(t, newPrices(t, g)), graphtest.Optimum(g)
			if got > optimum {
				t.Fatalf("%s: bound %d, optimum %d", shape.Name, got, optimum)
			}
			if trials++; got == optimum {
				met++
			}
		}
	}
	if met < trials*9/10 {
		t.Errorf("the bound met the optimum on only %d of %d graphs", met, trials)
	}
}

// tableOptimum solves a graph too large for brute force by dynamic programming,
// which uses no bounds.
func tableOptimum(t *testing.T, g *graph.Graph) int {
	result, ok := new(treewidth.Solver).Solve(g, treewidth.Options{Width: 12}, work.NewMeter(t.Context(), work.Unlimited))
	if !ok {
		t.Fatal("the graph is too wide")
	}
	return len(result.Solution)
}

func TestAddedConstraintsAreValidAndHelp(t *testing.T) {
	r := rng.New(2)
	raised, sets, roundings := 0, 0, 0
	for trial := range 30 {
		g := graphtest.Lattice(&r, 5, 30, r.Float64(), 0.7+0.3*r.Float64())
		if trial%3 == 0 {
			g = planartest.Roughen(&r, planartest.Stacked(&r, 100), 0.8, 0.05)
		}
		p, plain := newPrices(t, g), 0
		for p.round == 0 {
			plain = p.Improve(work.NewMeter(t.Context(), 1))
		}
		got, optimum := converge(t, p), tableOptimum(t, g)
		if got > optimum {
			t.Fatalf("trial %d: bound %d, optimum %d", trial, got, optimum)
		}
		raised += min(got-plain, 1)
		for _, c := range p.lp.constraints[len(p.lp.faceSize):] {
			if c.demand == 1 {
				sets++
			} else {
				roundings++
			}
		}
	}
	if raised < 15 || sets == 0 || roundings == 0 {
		t.Errorf("%d sets and %d rounded cuts raised only %d bounds", sets, roundings, raised)
	}
}

func TestAnyPricesCertifyAValidBound(t *testing.T) {
	r := rng.New(3)
	garbage := []float32{-1, 0, 1e-9, 1.0 / 3, 0.5, 1, 1e30, float32(math.Inf(1)), float32(math.NaN())}
	for _, g := range []*graph.Graph{
		planartest.Wheel(&r, 3*hubDegree), planartest.Stacked(&r, 1000), graphtest.Lattice(&r, 5, 20, 0.5, 0.9),
	} {
		p, optimum := newPrices(t, g), tableOptimum(t, g)
		p.Improve(work.NewMeter(t.Context(), work.PerSecond/100))
		for range 30 {
			for i := range p.lp.constraints {
				p.lp.constraints[i].mean = garbage[r.IntN(len(garbage))]
			}
			if p.certify(); p.bound > optimum {
				t.Fatalf("bound %d, optimum %d", p.bound, optimum)
			}
		}
	}
}

func TestFacePricesRefuseWhatIsNotPlanar(t *testing.T) {
	if _, ok := NewFacePrices(graphtest.Multigraph(new(rng.Source), 10, 200)); ok {
		t.Error("a dense graph was accepted")
	}
}

func TestFacePricesRoundUpEachComponent(t *testing.T) {
	const copies = 20
	var edges []graph.Edge
	for c := range int32(copies) {
		for u, v := range planartest.Wheel(nil, 4).Edges() { // K4, whose relaxation is 1.5
			edges = append(edges, graph.Edge{U: 5*c + u, V: 5*c + v})
		}
	}
	if got := converge(t, newPrices(t, graph.New(5*copies, edges))); got != 2*copies {
		t.Errorf("got %d, want %d", got, 2*copies)
	}
	if got := converge(t, newPrices(t, graph.New(0, nil))); got != 0 {
		t.Errorf("the empty graph has bound %d", got)
	}
}

func TestFacePricesMeetLucciosBoundOnGrids(t *testing.T) {
	for _, side := range []int{2, 5, 8, 13, 20} {
		want := ((side-1)*(side-1) + 1 + 2) / 3
		if got := converge(t, newPrices(t, graphtest.Grid(int32(side), int32(side)))); got < want {
			t.Errorf("%d × %d: got %d, want at least %d", side, side, got, want)
		}
	}
}

func TestFacePricesResume(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 25, 25, 0.3, 0.85)
	whole, sliced := newPrices(t, g), newPrices(t, g)
	want, previous := converge(t, whole), 0
	for !sliced.Converged() {
		got := sliced.Improve(work.NewMeter(t.Context(), 5000))
		if got < previous {
			t.Fatalf("the bound fell from %d to %d", previous, got)
		}
		previous = got
	}
	if previous != want || !slices.Equal(sliced.lp.constraints, whole.lp.constraints) {
		t.Errorf("got %d in slices and %d at once, or other prices", previous, want)
	}
}

func TestFacePricesStopAtAKnownSize(t *testing.T) {
	p, m := newPrices(t, graphtest.Grid(30, 30)), work.NewMeter(t.Context(), work.Unlimited)
	p.StopAt(100)
	if got := p.Improve(m); got < 100 || !p.Converged() || p.round > 1 {
		t.Errorf("got %d after %d rounds", got, p.round)
	}
}

func BenchmarkFacePrices(b *testing.B) {
	g := graphtest.Lattice(new(rng.Source), 300, 300, 0.2, 0.8)
	for b.Loop() {
		b.ReportMetric(float64(newPrices(b, g).Improve(work.NewMeter(b.Context(), work.PerSecond))), "bound")
	}
}
