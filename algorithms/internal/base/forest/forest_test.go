package forest

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestCycleIsARealSurvivingCycle(t *testing.T) {
	r := rng.New(1)
	for trial := range 5000 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(2*n))
		solution := graphtest.Shuffled(&r, g)[:r.IntN(n/2+1)]
		cycle := Cycle(g, solution)
		if (cycle == nil) != graphtest.Feasible(g, solution) {
			t.Fatalf("trial %d: cycle %v disagrees with leaf peeling", trial, cycle)
		}
		for i, v := range cycle {
			next, ends, needed := cycle[(i+1)%len(cycle)], 0, 1
			if len(cycle) <= 2 {
				needed = 2
			}
			for _, u := range g.Neighbors(v) {
				if u == next {
					ends++
				}
			}
			if ends < needed || slices.Contains(solution, v) || slices.Index(cycle, v) != i {
				t.Fatalf("trial %d: %v is no cycle without %v", trial, cycle, solution)
			}
		}
	}
}

func TestMinimalMatchesANaiveTwin(t *testing.T) {
	r := rng.New(2)
	for trial := range 2000 {
		n := 1 + r.IntN(14)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		all := graphtest.Shuffled(&r, g)
		want := slices.Clone(all)
		for i := n - 1; i >= 0; i-- {
			if without := slices.Delete(slices.Clone(want), i, i+1); graphtest.Feasible(g, without) {
				want = without
			}
		}
		if got := Minimal(g, all); !slices.Equal(got, want) {
			t.Fatalf("trial %d: got %v, want %v", trial, got, want)
		}
	}
}
