package subgraph

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestComponentsHoldEverySurvivingEdgeOnce(t *testing.T) {
	r := rng.New(1)
	var cutter Cutter
	for trial := range 500 {
		g := graphtest.Multigraph(&r, 20, r.IntN(30))
		removed := forest.Mask(20, graphtest.Shuffled(&r, g)[:4])
		sets, components := forest.NewSets(20), 16
		var want, got []int32
		for u, v := range g.Edges() {
			if !removed[u] && !removed[v] {
				want = append(want, 20*u+v)
				if sets.Union(u, v) {
					components--
				}
			}
		}
		parts := Components(g, removed)
		for _, vertices := range parts {
			piece := cutter.Induced(g, vertices)
			for u, v := range piece.Graph.Edges() {
				u, v = piece.Original[u], piece.Original[v]
				got = append(got, 20*min(u, v)+max(u, v))
			}
		}
		slices.Sort(got)
		if len(parts) != components || !slices.Equal(got, want) {
			t.Fatalf("trial %d: %d components with edges %v, want %d with %v", trial, len(parts), got, components, want)
		}
	}
}
