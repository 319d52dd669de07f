package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func ExampleIsPlanar() {
	var edges []graph.Edge
	for v := range int32(5) {
		for u := range v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	fmt.Println("K5:", algorithms.IsPlanar(graph.New(5, edges)))
	fmt.Println("K5 without an edge:", algorithms.IsPlanar(graph.New(5, edges[1:])))
	// Output:
	// K5: false
	// K5 without an edge: true
}

func TestPTASEpsilonSetsR(t *testing.T) {
	g := graphtest.Grid(6, 6)
	for epsilon, r := range map[string]int{"0.1": 100, "0.2": 25, "0.3": 12, "5": 1, "1e-300": 1<<31 - 1} {
		result, err := algorithms.Solve(t.Context(), g, "ptas", algorithms.Options{Params: map[string]string{"epsilon": epsilon}})
		if err != nil {
			t.Fatal(err)
		}
		if stats := result.Stats; stats["r"] != r || (stats["separator"] == 0) != (r >= 36) || r >= 36 && stats["regions"] != 1 {
			t.Errorf("epsilon = %s: got %v, want r = %d", epsilon, stats, r)
		}
	}
}

func TestPTASErrorsSayWhatToDo(t *testing.T) {
	r := rng.New(1)
	lattice := graphtest.Lattice(&r, 30, 30, 1, 1)
	for _, c := range []struct {
		graph  *graph.Graph
		params map[string]string
		want   []string
	}{
		{graphtest.Multigraph(&r, 20, 150), nil, []string{"not planar", "--coords", "auto", "hybrid"}},
		{lattice, map[string]string{"r": "60", "epsilon": "0.1"}, []string{"give only one"}},
		{lattice, map[string]string{"r": "900", "region_work": "0.0001"}, []string{"could not finish a region", "r = 900", "region_work = 0.0001"}},
	} {
		_, err := algorithms.Solve(t.Context(), c.graph, "ptas", algorithms.Options{Params: c.params})
		for _, want := range c.want {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%v: got %v, want it to mention %q", c.params, err, want)
			}
		}
	}
}

func TestPTASTimeLimitIsNotBlamedOnARegion(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 60, 60, 1, 1)
	opts := algorithms.Options{Params: map[string]string{"r": "3600"}, TimeLimit: 30 * time.Millisecond}
	if _, err := algorithms.Solve(t.Context(), g, "ptas", opts); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
