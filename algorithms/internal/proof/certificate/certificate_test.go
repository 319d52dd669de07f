package certificate

import (
	"bytes"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// certified returns what the checker makes of the certificate of g, after some rounds of the relaxation.
func certified(t *testing.T, g *graph.Graph, rounds int, without ...string) graph.Cost {
	t.Helper()
	k, m := kernel.Reduce(t.Context(), g, kernel.Certifiable), graphtest.Unlimited()
	var parts []Part
	for _, vertices := range subgraph.Components(k.Graph, nil) {
		p := Part{Piece: new(subgraph.Cutter).Induced(k.Graph, vertices)}
		r := relaxation.New(p.Graph, problem.Settings{Certify: true, Without: without}, m)
		for range rounds {
			r.Round(m)
		}
		p.Proof = r.Proof()
		parts = append(parts, p)
	}
	text := Write(g, k, parts)
	bound, err := checker.Check(g, bytes.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return bound
}

func TestWeightedBoundsAreValidAndClose(t *testing.T) {
	const trials = 600
	r, near := rng.New(1), 0
	for trial := range trials {
		n := 4 + r.IntN(8)
		g := graphtest.Multigraph(&r, n, n+r.IntN(3*n))
		if trial%2 == 0 {
			shape := planartest.Shapes[r.IntN(len(planartest.Shapes))]
			g = planartest.Roughen(&r, shape.Build(&r, int32(max(n-1, 5))), 1-0.2*r.Float64(), 0.1*r.Float64())
		}
		g = graphtest.Weigh(&r, g)
		least, counted, relaxed := graphtest.LeastCost(g), certified(t, g, 0), certified(t, g, 10)
		if counted > relaxed || relaxed > least {
			t.Fatalf("trial %d: the degrees prove %d and the relaxation %d, but the least cost is %d", trial, counted, relaxed, least)
		}
		if relaxed >= least-least/50 {
			near++
		}
	}
	if near < trials*9/10 {
		t.Errorf("only %d of %d bounds are within 2%%", near, trials)
	}
}

func TestTheRimOfAGridIsCertified(t *testing.T) {
	for rows := int32(5); rows < 12; rows++ {
		for cols := rows; cols < 12; cols++ {
			if got, want := certified(t, graphtest.Grid(rows, cols), 0), ((rows-1)*(cols-1)+3)/3; got != graph.Cost(want) {
				t.Errorf("%d × %d: got %d, want Luccio's %d", rows, cols, got, want)
			}
		}
	}
}
