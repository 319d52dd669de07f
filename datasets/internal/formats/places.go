package formats

import (
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// places collects the coordinates that a graph's own file gives.
type places struct {
	keys   []int32
	points []labelled.Point
	exact  *decimals // x and y of each key; nil unless they are wanted
}

// add places the vertex with the given key, unless x or y is not a number.
func (l *places) add(key int32, x, y []byte) {
	var point [2]float64
	for i, text := range [2][]byte{x, y} {
		var err error
		if point[i], err = strconv.ParseFloat(string(text), 64); err != nil || math.IsNaN(point[i]) || math.IsInf(point[i], 0) {
			return
		}
		if at := 2*len(l.keys) + i; l.exact != nil && l.exact.grow(at+1).set(at, text) != nil {
			return
		}
	}
	l.keys, l.points = append(l.keys, key), append(l.points, labelled.Point{X: point[0], Y: point[1]})
}

// order returns the index in l.keys of each vertex, or -1.
func (l *places) order(g *labelled.Graph) []int {
	order := slices.Repeat([]int{-1}, g.NumVertices())
	var name []byte
	for i, key := range l.keys {
		if key < 0 {
			order[g.Names.Numbered+^key] = i
			continue
		}
		name = strconv.AppendInt(name[:0], int64(key), 10)
		if v, found := g.Names.Vertex(name); found {
			order[v] = i
		}
	}
	return order
}

// apply gives g its Points, if every vertex has one.
func (l *places) apply(g *labelled.Graph) {
	if len(l.keys) == 0 {
		return
	}
	order := l.order(g)
	if v := slices.Index(order, -1); v >= 0 {
		g.Notef("the coordinates are ignored, since vertex %s has none", quote(g.Names.Append(nil, int32(v))))
		return
	}
	g.Points = make([]labelled.Point, len(order))
	for v, i := range order {
		g.Points[v] = l.points[i]
	}
}

func (l *places) drawing(g *labelled.Graph) *crossing.Drawing {
	byVertex := newDecimals(2 * g.NumVertices())
	byVertex.places = l.exact.places
	for v, i := range l.order(g) {
		byVertex.copy(2*v, l.exact, 2*i)
		byVertex.copy(2*v+1, l.exact, 2*i+1)
	}
	return byVertex.drawing()
}

// coordinateNames are the attributes that place a vertex, the preferred pair first.
var coordinateNames = [...]string{"x", "y", "lon", "lat", "longitude", "latitude", "lng", "lat"}

// A position gathers the attributes of one vertex, by their index in coordinateNames.
type position [len(coordinateNames)]string

func (pos *position) set(attribute, value string) {
	for i, name := range coordinateNames {
		if name == attribute {
			pos[i] = value
		}
	}
}

func (l *places) addPosition(key int32, pos *position) {
	for i := 0; i < len(pos); i += 2 {
		if pos[i] != "" && pos[i+1] != "" {
			l.add(key, []byte(pos[i]), []byte(pos[i+1]))
			return
		}
	}
}
