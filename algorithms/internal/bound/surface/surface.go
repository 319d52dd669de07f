// Package surface finds the faces of a graph that is planar or nearly so.
package surface

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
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

// Find returns a map of g, which has no loops, with as many faces as it can find, or one without
// faces if g is far from planar or the meter runs out.
func Find(g *graph.Graph, m *work.Meter) Map {
	if !m.Spend(20 * int64(g.NumEdges())) {
		return Map{}
	}
	embedding, ok := planar.Embed(g)
	if !ok {
		return Map{}
	}
	return trace(g, embedding)
}

// trace numbers the faces of an embedding, with the longest of each component as the root.
func trace(g *graph.Graph, embedding *planar.Embedding) Map {
	faceOf := slices.Repeat([]int32{-1}, 2*g.NumEdges())
	label := func(first, face int32) (length int) {
		for dart := first; faceOf[dart] != face; dart = embedding.NextInFace(dart) {
			faceOf[dart] = face
			length++
		}
		return length
	}
	const unnumbered = -2
	drawn := Map{Edges: make([]Edge, 0, g.NumEdges()), Faces: 1}
	for _, component := range subgraph.Components(g, nil) {
		root, longest := int32(-1), 0
		for _, v := range component {
			for dart, end := embedding.Darts(v); dart < end; dart++ {
				if faceOf[dart] == -1 {
					if length := label(dart, unnumbered); length > longest {
						root, longest = dart, length
					}
				}
			}
		}
		if root >= 0 {
			label(root, 0)
		}
	}
	for v := range int32(g.NumVertices()) {
		for dart, end := embedding.Darts(v); dart < end; dart++ {
			u, twin := embedding.Head(dart), embedding.Twin(dart)
			if u <= v {
				continue
			}
			for _, side := range [...]int32{dart, twin} {
				if faceOf[side] == unnumbered {
					label(side, drawn.Faces)
					drawn.Faces++
				}
			}
			if faceOf[dart] != faceOf[twin] {
				drawn.Edges = append(drawn.Edges, Edge{v, u, faceOf[dart], faceOf[twin]})
			}
		}
	}
	return drawn
}
