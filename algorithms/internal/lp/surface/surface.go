// Package surface finds the faces of a graph that is planar or nearly so.
//
// A planar graph is embedded. For any other, the faces are chosen directly, as
// independent cycles that use no edge more than twice: first greedily, then by
// local search around the edges left over. docs/faces.md describes the method.
package surface

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// An Edge is an edge of the graph with the two different faces beside it.
type Edge struct{ U, V, Left, Right int32 }

// A Map is a subgraph without loops, drawn on some surface. Two conditions make
// its faces fit for lower bounds, whatever the surface: the edges beside a face
// have even degree at every vertex, and every face can be reached from face 0
// by crossing edges. Face 0 is the root, and holds the outer face of each component.
type Map struct {
	Edges []Edge
	Faces int32
}

// embeddingWork is the cost of the planarity test and the embedding, for each edge.
const embeddingWork = 20

// Find returns a map of g, which has no loops, with as many faces as it can find, or one without
// faces if g is far from planar. If the meter runs out, it returns the faces it has, or none.
func Find(g *graph.Graph, m *work.Meter) Map {
	if tooDense(g) || !m.Spend(embeddingWork*int64(g.NumEdges())) {
		return Map{}
	}
	if embedding, ok := planar.Embed(g); ok {
		return trace(g, embedding)
	}
	return search(g, m)
}

// tooDense reports whether g has a sixth more edges than a planar graph can,
// not counting parallel ones.
func tooDense(g *graph.Graph) bool {
	most := 7 * g.NumVertices() / 2
	if g.NumEdges() <= most {
		return false
	}
	edges, last := 0, graph.Edge{}
	for u, v := range g.Edges() {
		if e := (graph.Edge{U: u, V: v}); e != last {
			edges, last = edges+1, e
		}
	}
	return edges > most
}

// search finds the faces of a graph that need not be planar.
func search(g *graph.Graph, m *work.Meter) Map {
	b := newBuilder(g, m)
	if !b.hasShortCycles() {
		return Map{}
	}
	b.chooseGreedily()
	// With fewer than half of the faces, a bound from the degrees alone is as good.
	if rank := g.NumEdges() - g.NumVertices() + 1; 2*b.attached < rank {
		return Map{}
	}
	b.improve()
	return b.toMap()
}
