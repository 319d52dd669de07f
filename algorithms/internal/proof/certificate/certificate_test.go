package certificate

import (
	"bytes"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/packing"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// packed, as a number of rounds, asks for the packing of cliques.
const packed = -1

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
		if rounds == packed {
			p.Proof = packing.Bound(p.Graph, true, m)
		}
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
	const trials = 400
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

func TestPackedCliquesAreCertified(t *testing.T) {
	r, raised := rng.New(2), 0
	for trial := range 800 {
		n := 4 + r.IntN(7)
		g := graphtest.Multigraph(&r, n, n+r.IntN(4*n))
		if trial%2 == 0 {
			g = graphtest.Weigh(&r, g)
		}
		bound := certified(t, g, packed)
		if least := graphtest.LeastCost(g); bound > least {
			t.Fatalf("trial %d: the bound is %d, but the least cost is %d", trial, bound, least)
		}
		if bound > certified(t, g, 0) {
			raised++
		}
	}
	if raised < 80 {
		t.Errorf("cliques beat the degree bound only %d times", raised)
	}
}

func TestAnyFamilyOfRowsCanBeLeftOut(t *testing.T) {
	families := relaxation.Families
	r := rng.New(3)
	g := graphtest.Weigh(&r, graphtest.Lattice(&r, 3, 5, 0.7, 1))
	least, counted := graphtest.LeastCost(g), certified(t, g, 0)
	for off := range 1 << len(families) {
		var without []string
		for i, family := range families {
			if off>>i&1 == 1 {
				without = append(without, family.Name)
			}
		}
		bound := certified(t, g, 8, without...)
		if bound > least || len(without) <= 1 && bound <= counted || len(without) == len(families) && bound != counted {
			t.Errorf("without %v: bound %d; the degrees give %d, and the least cost is %d", without, bound, counted, least)
		}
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
