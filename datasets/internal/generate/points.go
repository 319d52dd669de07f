package generate

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// coordinateBits is LEDA's, and it matters: near a million points many share
// their x, which makes the solutions of Triangulated smaller. The paper's
// figures show that trend.
const coordinateBits = 20

// A packedPoint has x in its high bits and y in its low bits, so it sorts by x, then y.
type packedPoint int64

func (p packedPoint) x() int64 { return int64(p >> coordinateBits) }
func (p packedPoint) y() int64 { return int64(p & (1<<coordinateBits - 1)) }

// area returns twice the area of the triangle abc, negative if it is clockwise.
func area(a, b, c packedPoint) int64 {
	return (b.x()-a.x())*(c.y()-a.y()) - (b.y()-a.y())*(c.x()-a.x())
}

// distinctPoints returns n random points in ascending order.
func distinctPoints(n int, seed uint64) []packedPoint {
	random := rng.New(seed)
	return distinct(n, func() packedPoint { return packedPoint(random.Uint64() >> (64 - 2*coordinateBits)) })
}

// drawn returns the graph with a vertex at each point.
func drawn(points []packedPoint, edges []graph.Edge) *labelled.Graph {
	g := labelled.FromOne(graph.New(len(points), edges))
	g.Points = make([]labelled.Point, len(points))
	for v, p := range points {
		g.Points[v] = labelled.Point{X: float64(p.x()), Y: float64(p.y())}
	}
	return g
}
