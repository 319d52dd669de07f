package branch

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	linear "github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// pieces returns the components of the kernel of g.
func pieces(g *graph.Graph) (all []problem.Piece) {
	g = kernel.Reduce(context.Background(), g, kernel.All).Graph
	for _, vertices := range subgraph.Components(g, nil) {
		all = append(all, problem.Piece{Piece: new(subgraph.Cutter).Induced(g, vertices)})
	}
	return all
}

// Below a root of a single round, it is the nodes that must find and prove the optimum.
func TestBestFirstAgreesWithDepthFirst(t *testing.T) {
	r := rng.New(9)
	var s Solver
	for trial := range 150 {
		for _, p := range pieces(assorted(&r, 24+r.IntN(20))) {
			_, optimum := solve(&s, p.Graph, everyVertex(p.Graph), meter(work.Unlimited))
			p.Offer(make([]int32, optimum+1)) // only its size matters
			m := meter(work.Unlimited)
			root := linear.New(p.Graph, problem.Settings{}, m)
			root.Round(m)
			if searchBelow(root, &p, m); !p.Optimal() || int(p.LowerBound) != optimum || !graphtest.Feasible(p.Graph, p.Solution) {
				t.Fatalf("trial %d: got %v, want optimum %d of %v", trial, p.Result, optimum, s.edges)
			}
		}
	}
}

func TestBestFirstRepeatsOnAnyThreadsAndCutShort(t *testing.T) {
	r := rng.New(10)
	var g *graph.Graph
	for _, p := range pieces(graphtest.Multigraph(&r, 50, 170)) {
		g = p.Graph
	}
	known, optimum := solve(new(Solver), g, everyVertex(g), meter(work.Unlimited))
	for i := int32(0); len(known) < optimum+2; i++ {
		if !slices.Contains(known, i) {
			known = append(known, i)
		}
	}
	run := func(threads int, units int64) (problem.Result, int64) {
		pool := work.NewPool(threads)
		p, m := *problem.New(g, known), pool.NewMeter(context.Background(), units)
		pool.Each(1, func(_, _ int) { BestFirst(&p, m) })
		return p.Result, m.Spent()
	}
	for _, units := range []int64{0, 1e5, 5e6, 2e7} {
		one, spent := run(1, units)
		if int(one.LowerBound) > optimum || !graphtest.Feasible(g, one.Solution) {
			t.Fatalf("%d units: got %v, but the optimum is %d", units, one, optimum)
		}
		if four, spentByFour := run(4, units); spent != spentByFour || one.LowerBound != four.LowerBound || !slices.Equal(one.Solution, four.Solution) {
			t.Errorf("one thread gives %v for %d units, and four %v for %d", one, spent, four, spentByFour)
		}
	}
}

func TestResidualOfAMinimumSolution(t *testing.T) {
	r := rng.New(11)
	g := graphtest.Lattice(&r, 8, 8, 0.3, 1)
	minimum, optimum := solve(new(Solver), g, everyVertex(g), meter(work.Unlimited))
	for _, known := range [][]int32{minimum, everyVertex(g)} {
		p := *problem.New(g, known)
		solveResidual(&p, minimum[:optimum/2], meter(work.Unlimited))
		if !p.Optimal() || int(p.LowerBound) != optimum || !graphtest.Feasible(g, p.Solution) {
			t.Errorf("from %d vertices: got %v, want %d", len(known), p.Result, optimum)
		}
	}
}
