package bound

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestCountingBoundsNeverPassTheOptimum(t *testing.T) {
	r := rng.New(1)
	sharper := 0
	for trial := range 6000 {
		n := 1 + r.IntN(9)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		if trial%10 == 0 {
			g = plainTriangulation(&r, 4+r.IntN(10))
		}
		optimum, short := graphtest.Optimum(g), 0
		if len(subgraph.Components(g, nil)) == 1 {
			short = ShortFaces(g)
		}
		if max(Degree(g), Rim(g), short) > optimum {
			t.Fatalf("trial %d: bounds %d, %d and %d, but the optimum is %d", trial, Degree(g), Rim(g), short, optimum)
		}
		if short > Degree(g) {
			sharper++
		}
	}
	if sharper == 0 {
		t.Error("short faces never beat the degree bound")
	}
}

func TestRimIsLucciosBound(t *testing.T) {
	for rows := 5; rows < 12; rows++ {
		for cols := rows; cols < 12; cols++ {
			if got, want := Rim(graphtest.Grid(int32(rows), int32(cols))), ((rows-1)*(cols-1)+3)/3; got != want {
				t.Errorf("%d × %d: got %d, want %d", rows, cols, got, want)
			}
		}
	}
}

// plainTriangulation returns a cycle with a random triangulation on each side,
// which may double some edges.
func plainTriangulation(r *rng.Source, n int) *graph.Graph {
	var edges []graph.Edge
	for side := range 2 {
		var ring []int32
		for v := range int32(n) {
			if ring = append(ring, v); side == 0 {
				edges = append(edges, graph.Edge{U: v, V: (v + 1) % int32(n)})
			}
		}
		for len(ring) > 3 {
			ear := 1 + r.IntN(len(ring)-2)
			edges = append(edges, graph.Edge{U: ring[ear-1], V: ring[ear+1]})
			ring = append(ring[:ear], ring[ear+1:]...)
		}
	}
	return graph.New(n, edges)
}
