package portfolio

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// narrowGraph returns a lattice, weighted half the time, with an optimal solution.
func narrowGraph(t *testing.T, r *rng.Source) (*graph.Graph, []int32) {
	t.Helper()
	g := graphtest.Lattice(r, 6, 7, r.Float64(), 1)
	if r.IntN(2) == 0 {
		g = graphtest.Weigh(r, g)
	}
	found, ok := new(treewidth.Solver).Solve(g, treewidth.Options{Width: treewidth.MaxWidth}, graphtest.Unlimited())
	if !ok {
		t.Fatal("the graph is too wide")
	}
	return g, found.Solution
}

func TestTheResidualOfAnOptimumGivesAnOptimum(t *testing.T) {
	r := rng.New(11)
	proved := 0
	for trial := range 100 {
		g, best := narrowGraph(t, &r)
		p := crudePiece(&r, g)
		solveResidual(p, best[:r.IntN(len(best)+1)], graphtest.Unlimited())
		if p.LowerBound > g.Cost(best) || !graphtest.Feasible(g, p.Solution) {
			t.Fatalf("trial %d: got %v, want cost %d", trial, p.Result, g.Cost(best))
		}
		if p.Optimal() {
			proved++
		}
	}
	if proved < 90 { // a rest of one triangle or double edge has no decomposition
		t.Errorf("only %d were proved", proved)
	}
}
