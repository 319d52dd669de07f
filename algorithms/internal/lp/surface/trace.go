package surface

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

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
