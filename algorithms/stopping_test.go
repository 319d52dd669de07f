package algorithms_test

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// An awkward graph tempts a method into long work between two looks at its meter.
type awkward struct {
	name  string
	graph *graph.Graph
}

// awkwardGraphs returns graphs of about so many edges.
func awkwardGraphs(edges int) []awkward {
	r, side := rng.New(1), 1
	for side*side < edges {
		side++
	}
	var dense, bipartite, hubs []graph.Edge
	for u := range int32(2 * side) {
		for v := range u {
			if r.IntN(2) == 0 {
				dense = append(dense, graph.Edge{U: u, V: v})
			}
			if int(v) < side && int(u) >= side {
				bipartite = append(bipartite, graph.Edge{U: u, V: v})
			}
		}
	}
	n := edges / 5
	for v := 20; v < n; v++ {
		for _, limit := range []int{4, 20, v, v, v} {
			hubs = append(hubs, graph.Edge{U: int32(v), V: int32(r.IntN(limit))})
		}
	}
	return []awkward{
		{"dense", graph.New(2*side, dense)},
		{"bipartite", graph.New(2*side, bipartite)},
		{"hubs", graph.New(n, hubs)},
		{"components", cliques(edges/10, 5)},
	}
}

func cliques(count, size int) *graph.Graph {
	var edges []graph.Edge
	for u := range int32(count * size) {
		for v := u - u%int32(size); v < u; v++ {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graph.New(count*size, edges)
}

// The run is cancelled after some counted work. BenchmarkStopping shows that the
// count is true to the time.
func TestTheWorkBetweenTwoLooksIsBounded(t *testing.T) {
	const edges, patience = 40_000, 30_000_000
	const mostBetweenLooks = 300 * edges
	for _, c := range awkwardGraphs(edges) {
		for _, a := range algorithms.List() {
			var mutex sync.Mutex
			var total, longest int64
			ctx, cancel := context.WithCancel(t.Context())
			ctx = work.Watch(ctx, func(units int64) {
				mutex.Lock()
				defer mutex.Unlock()
				total, longest = total+units, max(longest, units)
				if total > patience {
					cancel()
				}
			})
			got, err := algorithms.Solve(ctx, c.graph, a.Name, algorithms.Options{TimeLimit: time.Hour})
			cancel()
			if a.Anytime && (err != nil || !graphtest.Feasible(c.graph, got.Solution)) {
				t.Errorf("%s on %s: %v", a.Name, c.name, err)
			}
			if longest > mostBetweenLooks {
				t.Errorf("%s on %s did %d units between two looks", a.Name, c.name, longest)
			}
		}
	}
}

// BenchmarkStopping reports by how long each algorithm overruns a time limit.
func BenchmarkStopping(b *testing.B) {
	for _, c := range awkwardGraphs(1_000_000) {
		for _, a := range algorithms.List() {
			b.Run(c.name+"/"+a.Name, func(b *testing.B) { reportOverrun(b, c.graph, a.Name, 3*time.Second) })
		}
	}
}

func BenchmarkAMillionCliques(b *testing.B) {
	reportOverrun(b, cliques(1_000_000, 5), "auto", time.Second)
}

func reportOverrun(b *testing.B, g *graph.Graph, name string, limit time.Duration) {
	var longest time.Duration
	for b.Loop() {
		runtime.GC()
		began := time.Now()
		_, err := algorithms.Solve(b.Context(), g, name, algorithms.Options{TimeLimit: limit})
		if err != nil && !errors.Is(err, context.DeadlineExceeded) {
			b.Skip(err)
		}
		longest = max(longest, time.Since(began)-limit)
	}
	b.ReportMetric(longest.Seconds(), "overrun-s")
}
