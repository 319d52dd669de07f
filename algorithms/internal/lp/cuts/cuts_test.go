package cuts

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/simplex"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// cutRounds returns the rows of some rounds of cutting, and the bound they reach.
func cutRounds(g *graph.Graph, kept []bool) (rows []inequality.Row, bound int32) {
	var f Finder
	var p simplex.LP
	m := work.NewMeter(context.Background(), work.Unlimited)
	p.Reset(slices.Repeat([]int64{inequality.Unit}, len(kept)))
	for _, v := range forest.Members(kept) {
		p.Fix(v, 0)
	}
	for range 12 {
		first := len(rows)
		rows = append(rows, f.Find(g, kept, p.X(), m)...)
		for _, row := range rows[first:] {
			p.Add(row)
		}
		p.Solve(math.Inf(1), m)
	}
	var c inequality.Dual
	p.Certify(&c)
	return rows, c.Ceil()
}

// withEdges returns the graph that has copies(u, v) edges for each u < v.
func withEdges(n int32, copies func(u, v int32) int) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			edges = append(edges, slices.Repeat([]graph.Edge{{U: u, V: v}}, copies(u, v))...)
		}
	}
	return graph.New(int(n), edges)
}

func TestEveryRowHoldsForEverySolution(t *testing.T) {
	const n = 10
	r := rng.New(1)
	checked := 0
	for range 400 {
		single, parallel := 0.2+0.6*r.Float64(), 0.3*r.Float64()*r.Float64()
		g := withEdges(n, func(_, _ int32) int {
			if r.Float64() < parallel {
				return 2
			}
			return int(r.Float64() + single)
		})
		kept := make([]bool, n)
		kept[0] = r.IntN(2) == 0
		rows, _ := cutRounds(g, kept)
		checked += len(rows)
		x, removed := make([]float64, n), make([]bool, n)
		for point := range 1 << n {
			for v := range x {
				x[v], removed[v] = float64(point>>v&1), point>>v&1 == 1
			}
			if kept[0] && removed[0] || !graphtest.Feasible(g, forest.Members(removed)) {
				continue
			}
			for _, row := range rows {
				if row.Surplus(x) < 0 {
					t.Fatalf("%v cuts off the solution %v", row, x)
				}
			}
		}
	}
	if checked < 2000 {
		t.Errorf("only %d rows were found", checked)
	}
}

func TestRowsReachKnownOptima(t *testing.T) {
	for name, c := range map[string]struct {
		g       *graph.Graph
		optimum int32
	}{
		"clique": {withEdges(9, func(_, _ int32) int { return 1 }), 7},
		"grid":   {graphtest.Grid(4, 4), 4},
	} {
		if _, bound := cutRounds(c.g, make([]bool, c.g.NumVertices())); bound != c.optimum {
			t.Errorf("%s: bound %d, want %d", name, bound, c.optimum)
		}
	}
}
