package surface_test

import (
	"context"
	"fmt"
	"reflect"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// check fails unless drawn is a subgraph of g that meets the two conditions on a Map.
func check(t *testing.T, g *graph.Graph, drawn surface.Map) {
	t.Helper()
	copies := map[graph.Edge]int{}
	for u, v := range g.Edges() {
		copies[graph.Edge{U: u, V: v}]++
	}
	degree := map[[2]int32]int{}
	reach, parts := forest.NewSets(int(drawn.Faces)), drawn.Faces
	for _, e := range drawn.Edges {
		ends := graph.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}
		if copies[ends]--; copies[ends] < 0 || e.Left == e.Right {
			t.Fatalf("%v is not a further edge of the graph between two faces", e)
		}
		for _, face := range []int32{e.Left, e.Right} {
			degree[[2]int32{face, e.U}]++
			degree[[2]int32{face, e.V}]++
		}
		if reach.Union(e.Left, e.Right) {
			parts--
		}
	}
	for corner, d := range degree {
		if d%2 != 0 {
			t.Fatalf("face %d has degree %d at vertex %d", corner[0], d, corner[1])
		}
	}
	if parts > 1 {
		t.Fatalf("the faces fall into %d parts", parts)
	}
	if loss(g, drawn) < 0 {
		t.Fatalf("%d faces are more than independent cycles can make", drawn.Faces)
	}
}

// loss is the number of faces that drawn has less than a planar map of g's size.
func loss(g *graph.Graph, drawn surface.Map) int {
	return g.NumEdges() - g.NumVertices() + len(subgraph.Components(g, nil)) + 1 - int(drawn.Faces)
}

func withoutLoops(g *graph.Graph) *graph.Graph {
	var edges []graph.Edge
	for u, v := range g.Edges() {
		if u != v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graph.New(g.NumVertices(), edges)
}

// planted returns g with k random further edges, in breadth-first order.
func planted(r *rng.Source, g *graph.Graph, k int) *graph.Graph {
	var extra []graph.Edge
	for u, v := range graphtest.Multigraph(r, g.NumVertices(), k).Edges() {
		extra = append(extra, graph.Edge{U: u, V: v})
	}
	g = withoutLoops(planartest.WithEdges(g, extra...))
	return new(subgraph.Cutter).Induced(g, subgraph.BreadthFirst(g, 0)).Graph
}

func torus(side int32) *graph.Graph {
	var seams []graph.Edge
	for i := range side {
		seams = append(seams, graph.Edge{U: i, V: side*(side-1) + i}, graph.Edge{U: side * i, V: side*i + side - 1})
	}
	return planartest.WithEdges(graphtest.Grid(side, side), seams...)
}

func TestMapsMeetTheConditions(t *testing.T) {
	r := rng.New(1)
	for range 400 {
		n := 1 + r.IntN(25)
		g := withoutLoops(graphtest.Multigraph(&r, n, r.IntN(4*n)))
		check(t, g, surface.Find(g, graphtest.Unlimited()))
	}
	for _, shape := range planartest.Shapes {
		for range 6 {
			g := withoutLoops(shape.Build(&r, int32(3+r.IntN(400))))
			drawn := surface.Find(g, graphtest.Unlimited())
			if check(t, g, drawn); loss(g, drawn) != 0 {
				t.Errorf("a planar %s loses %d faces", shape.Name, loss(g, drawn))
			}
			check(t, g, surface.Search(g, graphtest.Unlimited()))
			g = planted(&r, g, r.IntN(40))
			check(t, g, surface.Find(g, graphtest.Unlimited()))
		}
	}
}

func TestAFurtherEdgeCostsAboutOneFace(t *testing.T) {
	r := rng.New(2)
	for name, g := range map[string]*graph.Graph{
		"grid":         graphtest.Grid(60, 60),
		"triangulated": graphtest.Lattice(&r, 60, 60, 1, 1),
		"streets":      graphtest.Lattice(&r, 60, 60, 0.2, 0.85),
	} {
		for _, k := range []int{1, 30, 300} {
			r := rng.New(uint64(k))
			g := planted(&r, g, k)
			drawn := surface.Find(g, graphtest.Unlimited())
			if check(t, g, drawn); loss(g, drawn) > k+k/10+3 {
				t.Errorf("%s with %d further edges loses %d faces", name, k, loss(g, drawn))
			}
		}
	}
}

func TestAHandleCarriesManyEdges(t *testing.T) {
	g := torus(30)
	drawn := surface.Find(g, graphtest.Unlimited())
	if check(t, g, drawn); loss(g, drawn) != 2 {
		t.Errorf("a torus loses %d faces, want 2", loss(g, drawn))
	}
}

func TestGivesUpCheaplyFarFromPlanar(t *testing.T) {
	r := rng.New(3)
	for _, edges := range []int{30_000, 60_000, 200_000} {
		g, m := withoutLoops(graphtest.Multigraph(&r, 20_000, edges)), graphtest.Unlimited()
		if drawn := surface.Find(g, m); drawn.Faces != 0 || m.Spent() > 30*int64(edges) {
			t.Errorf("%d random edges: %d faces for %d units of work", edges, drawn.Faces, m.Spent())
		}
	}
}

func TestWorkIsLinearWithHubsAndLongFaces(t *testing.T) {
	r := rng.New(4)
	for _, g := range []*graph.Graph{planartest.Wheel(&r, 10_000), graphtest.Grid(3, 4000)} {
		g, m := planted(&r, g, 20), graphtest.Unlimited()
		drawn := surface.Find(g, m)
		if check(t, g, drawn); loss(g, drawn) > 25 || m.Spent() > 1000*int64(g.NumEdges()) {
			t.Errorf("%d edges: %d faces lost, for %d units of work", g.NumEdges(), loss(g, drawn), m.Spent())
		}
	}
}

func TestAnyAllowanceGivesTheSameValidMapTwice(t *testing.T) {
	r := rng.New(5)
	g := planted(&r, graphtest.Lattice(&r, 25, 25, 0.3, 0.9), 30)
	for units := int64(1); units < 1_000_000; units += 1 + units/3 {
		drawn := surface.Find(g, work.NewMeter(context.Background(), units))
		check(t, g, drawn)
		if again := surface.Find(g, work.NewMeter(context.Background(), units)); !reflect.DeepEqual(drawn, again) {
			t.Fatalf("%d units gave two maps", units)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	for _, k := range []int{0, 100, 10_000} {
		b.Run(fmt.Sprintf("further=%d", k), func(b *testing.B) {
			r := rng.New(1)
			g := planted(&r, graphtest.Lattice(&r, 300, 300, 0.2, 0.9), k)
			var drawn surface.Map
			for b.Loop() {
				drawn = surface.Find(g, graphtest.Unlimited())
			}
			b.ReportMetric(float64(loss(g, drawn)), "lost-faces")
		})
	}
}
