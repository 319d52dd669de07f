package bound

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// An incidence tells which faces of a plane graph meet at which vertices. Each
// component has faces of its own. Both are numbered in breadth-first order, to
// keep neighbours close in memory, and vertices on no cycle are left out.
type incidence struct {
	facesAt    rows    // the distinct faces at each vertex; an index into its items is a corner
	faceSize   []int32 // the number of distinct vertices of each face
	isRoot     []bool  // true for the largest face of each component
	components []int32 // the first vertex of each component that has a cycle
}

// newIncidence embeds g, or reports that it is not planar.
func newIncidence(g *graph.Graph) (*incidence, bool) {
	embedding, ok := planar.Embed(g)
	if !ok {
		return nil, false
	}
	components := subgraph.Components(g, nil)
	faces := g.NumEdges() - g.NumVertices() + 2*len(components) // by Euler's formula
	in := &incidence{
		facesAt:  rows{make([]int32, 1, g.NumVertices()+1), make([]int32, 0, 2*g.NumEdges())},
		faceSize: make([]int32, 0, faces),
		isRoot:   make([]bool, faces),
	}
	faceOf, lastSeenAt := slices.Repeat([]int32{-1}, 2*g.NumEdges()), slices.Repeat([]int32{-1}, faces)
	for _, component := range components {
		firstVertex, firstFace := in.facesAt.count(), len(in.faceSize)
		for _, v := range component {
			around := in.facesAt.items[len(in.facesAt.items):]
			for dart, end := embedding.Darts(v); dart < end; dart++ {
				if faceOf[dart] < 0 {
					for d := dart; faceOf[d] < 0; d = embedding.NextInFace(d) {
						faceOf[d] = int32(len(in.faceSize))
					}
					in.faceSize = append(in.faceSize, 0)
				}
				if face := faceOf[dart]; lastSeenAt[face] != v {
					lastSeenAt[face] = v
					around = append(around, face)
				}
			}
			if len(around) > 1 {
				in.addVertex(around)
			}
		}
		if sizes := in.faceSize[firstFace:]; len(sizes) > 1 {
			in.isRoot[firstFace+slices.Index(sizes, slices.Max(sizes))] = true
			in.components = append(in.components, firstVertex)
		} else {
			in.faceSize = in.faceSize[:firstFace]
		}
	}
	in.isRoot = in.isRoot[:len(in.faceSize)]
	return in, true
}

func (in *incidence) addVertex(faces []int32) {
	for _, face := range faces {
		in.faceSize[face]++
	}
	in.facesAt.items = append(in.facesAt.items, faces...)
	in.facesAt.endRow()
}

// componentOf returns the index in components of the one that holds v.
func (in *incidence) componentOf(v int32) int {
	next, _ := slices.BinarySearch(in.components, v+1)
	return next - 1
}
