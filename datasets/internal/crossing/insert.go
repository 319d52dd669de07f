// Package crossing makes a drawn graph planar by putting a vertex wherever its
// straight edges meet. All arithmetic is exact.
package crossing

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// MaxCoordinate bounds the coordinates of a Point, so that differences fit 64 bits.
const MaxCoordinate = 1<<62 - 1

// A Point is a position with coordinates of at most MaxCoordinate in magnitude.
type Point struct{ X, Y int64 }

// A WidePoint is a position with any number of digits.
type WidePoint struct{ X, Y big.Int }

// A Drawing gives each vertex a position, in either Points or Wide.
type Drawing struct {
	Points   []Point
	Wide     []WidePoint
	Decimals int // a coordinate c stands for c/10^Decimals
}

// Insert returns the plane graph of a drawing of g. An edge is cut wherever
// another crosses it or a vertex lies inside it. All crossings at one point are
// one vertex, as are vertices at one position, which keep the first one's name.
// Overlapping pieces are one edge, and loops vanish. The vertices of g keep
// their order, and the crossings follow from left to right. Merged vertices
// weigh their sum, and crossings 0.
func Insert(ctx context.Context, g *labelled.Graph, d *Drawing) (*labelled.Graph, error) {
	s := newSweep(g.Graph, d)
	if err := s.run(ctx); err != nil {
		return nil, err
	}

	n, added := int32(g.NumVertices()), len(s.crossings)
	kept := func(v int32) bool { return s.sites[s.first[v]].vertex == v }
	number := make([]int32, n)
	points := make([]labelled.Point, 0, int(n)+added)
	loops := 0
	for v := range n {
		if kept(v) {
			number[v] = int32(len(points))
			points = append(points, d.approximate(v))
		}
		if slices.Contains(g.Neighbors(v), v) {
			loops++
		}
	}
	merged := n - int32(len(points))
	points = append(points, s.crossings...)
	unit := math.Pow10(d.Decimals)
	for i, p := range points {
		points[i] = labelled.Point{X: p.X / unit, Y: p.Y / unit}
	}
	renumber := func(v int32) int32 {
		if v >= n {
			return v - merged
		}
		return number[v]
	}
	for i, e := range s.pieces {
		s.pieces[i] = graph.Edge{U: renumber(e.U), V: renumber(e.V)}
	}

	planar := &labelled.Graph{
		Graph:  graph.New(len(points), s.pieces),
		Names:  g.Names.Edit(kept, added, "crossing"),
		Points: points,
		Notes:  slices.Clone(g.Notes),

		PerDegree: g.PerDegree,
		Inserted:  int32(added),
		Merged:    new(labelled.Table),
	}
	for v := range n {
		if !kept(v) {
			number[v] = number[s.sites[s.first[v]].vertex]
			planar.Merged.Add(g.Names.Append(nil, v))
			planar.MergedInto = append(planar.MergedInto, number[v])
		}
	}
	if g.Weighted() {
		weights := make([]graph.Cost, len(points))
		for v := range n {
			weights[number[v]] = min(weights[number[v]]+g.Weight(v), graph.Undeletable)
		}
		var err error
		if planar.Graph, err = planar.WithWeights(weights, g.Decimals()); err != nil {
			return nil, err
		}
	}
	if added > 0 {
		planar.Notef("inserted %s where edges cross, the first named %s",
			labelled.Count(added, "vertex", "vertices"), planar.Names.Append(nil, n-merged))
	}
	if merged > 0 {
		planar.Notef("merged %s into others at the same position", labelled.Count(int(merged), "vertex", "vertices"))
	}
	if loops > 0 {
		planar.Notef("dropped %s, which a straight drawing cannot have", labelled.Count(loops, "self-loop", "self-loops"))
	}
	return planar, nil
}

func (d *Drawing) approximate(v int32) labelled.Point {
	if d.Wide == nil {
		return labelled.Point{X: float64(d.Points[v].X), Y: float64(d.Points[v].Y)}
	}
	x, _ := d.Wide[v].X.Float64()
	y, _ := d.Wide[v].Y.Float64()
	return labelled.Point{X: x, Y: y}
}
