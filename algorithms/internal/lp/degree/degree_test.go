package degree

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestCountingBoundsNeverPassTheOptimum(t *testing.T) {
	r := rng.New(1)
	for trial := range 6000 {
		n := 1 + r.IntN(9)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		if optimum := graphtest.Optimum(g); int(max(Bound(g), Rim(g))) > optimum {
			t.Fatalf("trial %d: bounds %d and %d, but the optimum is %d", trial, Bound(g), Rim(g), optimum)
		}
	}
}

func TestWeightedBoundsNeverPassTheLeastCost(t *testing.T) {
	r, met := rng.New(2), 0
	for trial := range 4000 {
		n := 1 + r.IntN(8)
		g := graphtest.Weigh(&r, graphtest.Multigraph(&r, n, r.IntN(3*n)))
		bound, least := max(Bound(g), Rim(g)), graphtest.LeastCost(g)
		if bound > least {
			t.Fatalf("trial %d: bound %d, but the least cost is %d", trial, bound, least)
		}
		if bound > least/2 {
			met++
		}
	}
	if met < 1000 {
		t.Errorf("only %d bounds reached half the least cost", met)
	}
}

func TestRimIsLucciosBound(t *testing.T) {
	for rows := 5; rows < 12; rows++ {
		for cols := rows; cols < 12; cols++ {
			if got, want := Rim(graphtest.Grid(int32(rows), int32(cols))), ((rows-1)*(cols-1)+3)/3; int(got) != want {
				t.Errorf("%d × %d: got %d, want %d", rows, cols, got, want)
			}
		}
	}
}
