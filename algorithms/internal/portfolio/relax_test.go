package portfolio

import (
	"bytes"
	"context"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestNoRelaxationBeginsForAGapThatItCannotClose(t *testing.T) {
	const size = 40_000 // only its length matters here
	g := graphtest.Grid(5, 5)
	for _, c := range []struct {
		gap             int
		certify, begins bool
	}{{1, false, false}, {2, false, true}, {1, true, true}} {
		p := piece{Piece: *problem.New(g, make([]int32, size))}
		p.LowerBound, p.Certify = graph.Cost(size-c.gap), c.certify
		relax(&p, work.NewMeter(context.Background(), 1<<20))
		if (p.relaxation != nil) != c.begins {
			t.Errorf("%+v: the relaxation is %v", c, p.relaxation)
		}
	}
}

// certified returns a run with a certificate, and what the checker makes of that.
func certified(t *testing.T, g *graph.Graph, opts Options) (Result, graph.Cost) {
	t.Helper()
	opts.Certify, opts.Threads, opts.Report = true, 1, func(Progress) {}
	r := Solve(t.Context(), g, opts)
	bound, err := checker.Check(g, bytes.NewReader(r.Certificate()))
	if err != nil {
		t.Fatal(err)
	}
	return r, bound
}

func TestACertificateNeedsNoRelaxationWhereDegreesProveTheOptimum(t *testing.T) {
	const side = 120
	var edges []graph.Edge
	for i := range int32(side * side) {
		edges = append(edges, graph.Edge{U: i / side, V: side + i%side})
	}
	r, bound := certified(t, graph.New(2*side, edges), Options{Work: work.PerSecond})
	if bound != side-1 {
		t.Errorf("certified %d", bound)
	}
	for _, account := range r.Accounts {
		if account.Method == linearRelaxation.name && account.Work > 0 {
			t.Errorf("the relaxation worked for %d units", account.Work)
		}
	}
}

func TestANetworkGetsACertifiedBoundWithoutRoomForTheRelaxation(t *testing.T) {
	// Cliques of 10 that are joined at random need 8 vertices each; the degrees prove under 5.
	const cliques = 300
	random := rng.New(1)
	var edges []graph.Edge
	for v := range int32(10 * cliques) {
		for u := v - v%10; u < v; u++ {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		edges = append(edges, graph.Edge{U: v, V: (v + 10 + int32(random.IntN(1000))) % (10 * cliques)})
	}
	_, bound := certified(t, graph.New(10*cliques, edges), Options{Work: work.PerSecond / 10, Memory: 1})
	if bound < 8*cliques*99/100 {
		t.Errorf("certified %d", bound)
	}
}
