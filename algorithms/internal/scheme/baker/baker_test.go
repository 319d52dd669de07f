package baker

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func solve(t *testing.T, g *graph.Graph, k, threads int) Result {
	t.Helper()
	result, err := Solve(t.Context(), g, Options{K: k, StripWork: work.Unlimited, Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestErrorIsAtMostTheRemovedLayers(t *testing.T) {
	r := rng.New(1)
	var graphs []*graph.Graph
	for range 30 {
		for _, shape := range planartest.Shapes {
			graphs = append(graphs, shape.Build(&r, 3+int32(r.IntN(10))))
		}
		graphs = append(graphs, graphtest.Multigraph(&r, 1+r.IntN(12), r.IntN(30)))
	}
	for _, g := range graphs {
		optimum := graphtest.Optimum(g)
		for _, k := range []int{1, 2, 3, 1<<31 - 1} {
			got := solve(t, g, k, 1)
			if !graphtest.Feasible(g, got.Solution) || got.LowerBound > optimum ||
				len(got.Solution) > got.LowerBound+got.Separator || got.Separator > g.NumVertices()/k {
				t.Fatalf("k = %d: got %+v; the optimum is %d", k, got, optimum)
			}
		}
	}
}

// The layers of a grid from a corner are its diagonals.
func TestStripsSpanAtMostKLayers(t *testing.T) {
	const rows, cols = 30, 41
	g := graphtest.Grid(rows, cols)
	for _, k := range []int{1, 2, 5, 16} {
		cut := everyKthLayer(g, k)
		if len(cut) > rows*cols/k {
			t.Errorf("k = %d removes %d vertices", k, len(cut))
		}
		for _, strip := range subgraph.Components(g, forest.Mask(rows*cols, cut)) {
			for i, v := range strip {
				strip[i] = v/cols + v%cols
			}
			if span := slices.Max(strip) - slices.Min(strip) + 1; int(span) > k {
				t.Errorf("k = %d leaves a strip of %d diagonals", k, span)
			}
		}
	}
}

func TestSolutionIsMinimalAtAnyThreadCount(t *testing.T) {
	r := rng.New(2)
	g := graphtest.Lattice(&r, 30, 30, 0.5, 0.9)
	got := solve(t, g, 5, 1)
	for i, v := range got.Solution {
		if graphtest.Feasible(g, slices.Concat(got.Solution[:i], got.Solution[i+1:])) {
			t.Fatalf("vertex %d is not needed", v)
		}
	}
	if !reflect.DeepEqual(solve(t, g, 5, 3), got) {
		t.Error("3 threads give a different result from one")
	}
}

func TestFailures(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 50, 50, 1, 1)
	var hard *StripError
	if _, err := Solve(t.Context(), g, Options{K: 30, StripWork: 1000, Threads: 3}); !errors.As(err, &hard) {
		t.Errorf("too little work: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, g, Options{K: 4, StripWork: work.Unlimited}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}
