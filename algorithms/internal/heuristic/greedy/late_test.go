package greedy

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A countdown is a context that ends after some looks at it.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	if c.looks--; c.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestAContextMayEndAtAnyPoint(t *testing.T) {
	r := rng.New(1)
	for _, g := range []*graph.Graph{graphtest.Lattice(&r, 130, 130, 0.4, 0.9), graphtest.Multigraph(&r, 15_000, 30_000)} {
		calm, calmTwoApprox := Hybrid(g, 41), TwoApprox(g)
		full := kernel.Reduce(context.Background(), g, kernel.All).Graph.NumVertices()
		for looks := 0; ; looks++ {
			ctx := &countdown{t.Context(), looks}
			solution := HybridContext(ctx, g, 41)
			if !graphtest.Feasible(g, solution) || len(forest.Minimal(g, slices.Clone(solution))) < len(solution) {
				t.Fatalf("after %d looks, hybrid gives no minimal solution", looks)
			}
			if 2*len(solution) > 3*len(calm) {
				t.Errorf("after %d looks, hybrid takes %d vertices for %d", looks, len(solution), len(calm))
			}

			k := kernel.Reduce(&countdown{t.Context(), looks}, g, kernel.All)
			if !graphtest.Feasible(g, k.Lift(Hybrid(k.Graph, 41))) || !graphtest.Feasible(k.Graph, k.Project(calm)) {
				t.Fatalf("after %d looks, the kernel does not carry solutions over", looks)
			}
			if looks == 0 && k.Graph.NumVertices() < full {
				t.Errorf("a hurried kernel has %d vertices, the full one %d", k.Graph.NumVertices(), full)
			}

			// An abandoned run must leave nothing behind for the next.
			if got, ok := TwoApproxContext(&countdown{t.Context(), looks}, g); ok && !slices.Equal(got, calmTwoApprox) || ok && looks < 2 {
				t.Fatalf("after %d looks, 2approx gives another solution", looks)
			}
			if ctx.looks >= 0 {
				if looks < 3 || !slices.Equal(solution, calm) || !slices.Equal(TwoApprox(g), calmTwoApprox) {
					t.Errorf("a context that lasts for all %d looks changes the solution", looks)
				}
				break
			}
		}
	}
}
