package scan

import (
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Places collects the coordinates that a graph's own file gives.
type Places struct {
	keys   []int32
	points []labelled.Point
	Exact  *Decimals // x and y of each key; nil unless they are wanted
}

// Add places the vertex with the given key, unless x or y is not a number.
func (l *Places) Add(key int32, x, y []byte) {
	var point [2]float64
	for i, text := range [2][]byte{x, y} {
		var err error
		if point[i], err = strconv.ParseFloat(string(text), 64); err != nil || math.IsNaN(point[i]) || math.IsInf(point[i], 0) {
			return
		}
		if at := 2*len(l.keys) + i; l.Exact != nil && l.Exact.grow(at+1).Set(at, text) != nil {
			return
		}
	}
	l.keys, l.points = append(l.keys, key), append(l.points, labelled.Point{X: point[0], Y: point[1]})
}

// order returns the index in l.keys of each vertex, or -1.
func (l *Places) order(g *labelled.Graph) []int {
	order := slices.Repeat([]int{-1}, g.NumVertices())
	for i, key := range l.keys {
		if v, found := vertexOf(g, key); found {
			order[v] = i
		}
	}
	return order
}

// Apply gives g its Points, if every vertex has one.
func (l *Places) Apply(g *labelled.Graph) {
	if len(l.keys) == 0 {
		return
	}
	order := l.order(g)
	if v := slices.Index(order, -1); v >= 0 {
		g.Notef("the coordinates are ignored, since vertex %s has none", Quote(g.Names.Append(nil, int32(v))))
		return
	}
	g.Points = make([]labelled.Point, len(order))
	for v, i := range order {
		g.Points[v] = l.points[i]
		if math.Abs(l.points[i].Y) > 90 {
			g.PerDegree = 0 // the attributes are misnamed
		}
	}
}

func (l *Places) Drawing(g *labelled.Graph) *crossing.Drawing {
	byVertex := NewDecimals(2 * g.NumVertices())
	byVertex.places = l.Exact.places
	for v, i := range l.order(g) {
		byVertex.copy(2*v, l.Exact, 2*i)
		byVertex.copy(2*v+1, l.Exact, 2*i+1)
	}
	return byVertex.Drawing()
}

// coordinateNames are the attributes that place a vertex, the preferred pair first.
var coordinateNames = [...]string{"x", "y", "lon", "lat", "longitude", "latitude", "lng", "lat"}

// A Position gathers the attributes of one vertex, by their index in coordinateNames.
type Position [len(coordinateNames)]string

// Set takes an attribute, whose name is in lower case, if it is a coordinate.
func (pos *Position) Set(attribute, value string) {
	for i, name := range coordinateNames {
		if name == attribute && IsNumeric([]byte(value)) {
			pos[i] = value
		}
	}
}

// Pair returns the preferred coordinates that are both set, and whether they are longitude and latitude.
func (pos *Position) Pair() (x, y string, degrees bool) {
	for i := 0; i < len(pos); i += 2 {
		if pos[i] != "" && pos[i+1] != "" {
			return pos[i], pos[i+1], i > 0
		}
	}
	return "", "", false
}
