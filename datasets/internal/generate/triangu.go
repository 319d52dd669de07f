package generate

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Triangulated returns a graph distributed as LEDA's triangulated_planar_graph(n):
// n random points of a square, from left to right, each joined to every vertex
// that it sees of the convex hull so far. No edge is flipped afterwards.
func Triangulated(n int, seed uint64) *labelled.Graph {
	points := distinctPoints(n, seed)
	return drawn(points, sweepEdges(points))
}

func sweepEdges(points []packedPoint) []graph.Edge {
	edges := make([]graph.Edge, 0, 3*len(points))
	// extend adds v to one side of the hull, joining it to the vertices it sees
	// there. outward is the sign of a turn away from the hull.
	extend := func(side []int32, v int32, outward int64) []int32 {
		for len(side) >= 2 {
			u := side[len(side)-2]
			if outward*area(points[u], points[side[len(side)-1]], points[v]) <= 0 {
				break
			}
			edges = append(edges, graph.Edge{U: u, V: v})
			side = side[:len(side)-1]
		}
		return append(side, v)
	}
	upper, lower := []int32{0}, []int32{0}
	for v := int32(1); int(v) < len(points); v++ {
		edges = append(edges, graph.Edge{U: v - 1, V: v})
		upper = extend(upper, v, +1)
		lower = extend(lower, v, -1)
	}
	return edges
}
