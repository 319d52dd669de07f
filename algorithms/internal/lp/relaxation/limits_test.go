package relaxation

import (
	"runtime"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// joined returns the graph on n vertices with an edge wherever adjacent holds for u < v.
func joined(n int32, adjacent func(u, v int32) bool) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return graph.New(int(n), edges)
}

func TestARoundStopsWithinAFewPassesOfItsAllowance(t *testing.T) {
	const mostPerEdge = 150
	r := rng.New(5)
	for name, g := range map[string]*graph.Graph{
		"dense": joined(200, func(_, _ int32) bool { return r.IntN(2) == 0 }),
		"hubs":  joined(1000, func(u, v int32) bool { return u < 6 || u+1 == v }),
		"wheel": planartest.Wheel(&r, 4000),
		"mesh":  graphtest.Lattice(&r, 50, 50, 1, 1),
	} {
		lp := New(g, problem.Settings{}, graphtest.Unlimited())
		for allowance := int64(1 << 10); allowance <= 1<<24; allowance *= 4 {
			m := work.NewMeter(t.Context(), allowance)
			lp.Round(m)
			if over := m.Spent() - allowance; over > mostPerEdge*int64(g.NumEdges()) {
				t.Errorf("%s: %d units an edge beyond an allowance of %d", name, over/int64(g.NumEdges()), allowance)
			}
		}
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestKeepsToItsMemory(t *testing.T) {
	r := rng.New(6)
	mesh := graphtest.Lattice(&r, 70, 70, 1, 1)
	for name, g := range map[string]*graph.Graph{"mesh": mesh, "crossed mesh": withChords(&r, mesh, 5000, 150)} {
		if Fits(g, problem.Settings{Memory: 1 << 20}) {
			t.Errorf("%s fits one MiB", name)
		}
		for _, settings := range []problem.Settings{{Memory: 7 << 20}, {Memory: 10 << 20}, {Memory: 14 << 20, Certify: true}} {
			before := liveBytes()
			lp := New(g, settings, graphtest.Unlimited())
			for range 2 {
				lp.Round(graphtest.Unlimited())
			}
			if held := liveBytes() - before; held > settings.Memory || lp.Bound() < 1000 {
				t.Errorf("%s, %+v: it holds %d bytes for a bound of %d", name, settings, held, lp.Bound())
			}
		}
	}
}
