// Package subgraph cuts a graph into induced pieces.
package subgraph

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A Piece is an induced subgraph. Its vertex v is Original[v] in the whole.
type Piece struct {
	Graph    *graph.Graph
	Original []int32
}

// AppendOriginal appends the whole graph's ids of the piece's vertices to dst.
func (p Piece) AppendOriginal(dst, vertices []int32) []int32 {
	for _, v := range vertices {
		dst = append(dst, p.Original[v])
	}
	return dst
}

// Restrict returns the piece's vertices that are set in a mask over the whole.
func (p Piece) Restrict(mask []bool) []int32 {
	vertices := []int32{}
	for v, original := range p.Original {
		if mask[original] {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

// A Cutter extracts pieces in time proportional to their degrees. The zero
// value is ready; it belongs to one goroutine.
type Cutter struct {
	place []int32 // 1 + a vertex's id in the piece being cut, else 0
}

// ForComponents returns a cutter that many goroutines can use at once, provided that
// they cut out different components of g.
func ForComponents(g *graph.Graph) *Cutter { return &Cutter{make([]int32, g.NumVertices())} }

// Induced returns the subgraph of g on vertices, numbered in that order. The
// piece keeps the slice.
func (c *Cutter) Induced(g *graph.Graph, vertices []int32) Piece {
	if len(c.place) < g.NumVertices() {
		c.place = make([]int32, g.NumVertices())
	}
	degrees := 0
	for i, v := range vertices {
		c.place[v] = int32(i) + 1
		degrees += int(g.Degree(v))
	}
	buf := make([]int32, len(vertices)+1+degrees)
	start, ends := buf[:len(vertices)+1], buf[len(vertices)+1:][:0]
	for i, v := range vertices {
		for _, u := range g.Neighbors(v) {
			if place := c.place[u]; place > 0 {
				ends = append(ends, place-1)
			}
		}
		start[i+1] = int32(len(ends))
	}
	for _, v := range vertices {
		c.place[v] = 0
	}
	return Piece{WithWeightsOf(FromRows(start, ends), g, vertices), vertices}
}

// WithWeightsOf returns part, whose vertex v is original[v] in whole, with the
// weights that its vertices have there. If whole has none, it returns part.
func WithWeightsOf(part, whole *graph.Graph, original []int32) *graph.Graph {
	if !whole.Weighted() {
		return part
	}
	weights := make([]graph.Cost, len(original))
	for v, u := range original {
		weights[v] = whole.Weight(u)
	}
	return withWeights(part, weights, whole.Decimals())
}

// WithWeights is Graph.WithWeights for weights that an algorithm derived from valid ones.
func WithWeights(g *graph.Graph, weights []graph.Cost) *graph.Graph {
	return withWeights(g, weights, 0)
}

func withWeights(g *graph.Graph, weights []graph.Cost, decimals int) *graph.Graph {
	weighted, err := g.WithWeights(weights, decimals)
	if err != nil {
		panic(err)
	}
	return weighted
}

// Ball returns the subgraph on the first size vertices of a graph that is
// numbered in breadth-first order.
func (c *Cutter) Ball(g *graph.Graph, size int) *graph.Graph {
	vertices := make([]int32, size)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return c.Induced(g, vertices).Graph
}

// FromRows is graph.FromRows for rows that an algorithm built itself.
func FromRows(start, ends []int32) *graph.Graph {
	g, err := graph.FromRows(start, ends)
	if err != nil {
		panic(err)
	}
	return g
}

// Components returns the vertex sets of the connected components of g without
// the removed vertices, each in breadth-first order. removed may be nil.
func Components(g *graph.Graph, removed []bool) [][]int32 {
	seen := make([]bool, g.NumVertices())
	copy(seen, removed)
	order := make([]int32, 0, g.NumVertices())
	var ends []int32
	for root := range int32(g.NumVertices()) {
		if seen[root] {
			continue
		}
		order = appendReached(order, g, root, seen)
		ends = append(ends, int32(len(order)))
	}
	components, first := make([][]int32, len(ends)), int32(0)
	for i, end := range ends {
		components[i], first = order[first:end:end], end
	}
	return components
}

// BreadthFirst returns the component of root in breadth-first order.
func BreadthFirst(g *graph.Graph, root int32) []int32 {
	return appendReached(make([]int32, 0, g.NumVertices()), g, root, make([]bool, g.NumVertices()))
}

func appendReached(order []int32, g *graph.Graph, root int32, seen []bool) []int32 {
	seen[root] = true
	order = append(order, root)
	for next := len(order) - 1; next < len(order); next++ {
		for _, u := range g.Neighbors(order[next]) {
			if !seen[u] {
				seen[u] = true
				order = append(order, u)
			}
		}
	}
	return order
}
