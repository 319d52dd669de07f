package baker

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// everyKthLayer returns at most 1/k of the vertices of g, whose removal leaves
// components that each lie within k consecutive layers. Each component of g has
// its own layers, and the shift that removes the fewest.
//
// A vertex without a neighbour in the next layer separates nothing, and stays.
func everyKthLayer(g *graph.Graph, k int) []int32 {
	var cut []int32
	var cutter subgraph.Cutter
	for _, vertices := range subgraph.Components(g, nil) {
		component := cutter.Induced(g, vertices)
		// The last vertex of one search is peripheral: its layers are many and thin.
		layer := distances(component.Graph, int32(len(vertices)-1))
		depth := int(slices.Max(layer))
		if depth < k {
			continue
		}
		byShift := make([][]int32, k)
		for v, l := range layer {
			if slices.ContainsFunc(component.Graph.Neighbors(int32(v)), func(u int32) bool { return layer[u] > l }) {
				byShift[int(l)%k] = append(byShift[int(l)%k], vertices[v])
			}
		}
		cut = append(cut, slices.MinFunc(byShift, func(a, b []int32) int { return len(a) - len(b) })...)
	}
	return cut
}

// distances returns each vertex's distance from root in the connected graph g.
func distances(g *graph.Graph, root int32) []int32 {
	distance := slices.Repeat([]int32{-1}, g.NumVertices())
	distance[root] = 0
	for _, v := range subgraph.BreadthFirst(g, root) {
		for _, u := range g.Neighbors(v) {
			if distance[u] < 0 {
				distance[u] = distance[v] + 1
			}
		}
	}
	return distance
}
