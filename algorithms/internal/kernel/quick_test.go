package kernel

import (
	"context"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestReduceQuicklyKeepsTheOptimum(t *testing.T) {
	r := rng.New(1)
	for range 1000 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		if k := Reduce(context.Background(), g, Quick); len(k.Taken)+graphtest.Optimum(k.Graph) != graphtest.Optimum(g) {
			t.Fatalf("took %d and left %v; the optimum is %d", len(k.Taken), k.Original, graphtest.Optimum(g))
		}
	}
}
