// Package graph provides the immutable undirected multigraph that data sets
// produce and algorithms consume.
package graph

import (
	"errors"
	"fmt"
	"iter"
	"slices"
)

// Limits on a graph's size. Both ends of every edge must fit an int32 index.
const (
	MaxVertices = 500_000_000
	MaxEdges    = 1_000_000_000
)

// An Edge joins two vertices. U == V is a self-loop.
type Edge struct{ U, V int32 }

// A Graph is an undirected multigraph on the vertices 0 to NumVertices()-1,
// stored as sorted adjacency rows. Every vertex weighs 1 unless WithWeights made
// the graph. It is safe for concurrent use.
type Graph struct {
	start []int32 // row v is ends[start[v]:start[v+1]]
	ends  []int32

	weights  []Cost // nil if the graph is unweighted
	decimals int
}

// New returns the graph with n vertices and the given edges, keeping parallel
// edges and self-loops. It panics if an endpoint is out of range or the graph
// exceeds the limits: readers of untrusted input check both first.
func New(n int, edges []Edge) *Graph {
	if n < 0 || n > MaxVertices || len(edges) > MaxEdges {
		panic(fmt.Sprintf("graph: %d vertices and %d edges exceed the size limit", n, len(edges)))
	}
	buf := make([]int32, n+1+2*len(edges))
	start, ends := buf[:n+1:n+1], buf[n+1:]
	degree := start[:n]
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	for v := 1; v <= n; v++ {
		start[v] += start[v-1]
	}
	// Filling each row from its end leaves start[v] at the row's beginning.
	for _, e := range slices.Backward(edges) {
		start[e.U]--
		ends[start[e.U]] = e.V
		start[e.V]--
		ends[start[e.V]] = e.U
	}
	g := &Graph{start: start, ends: ends}
	g.sortRows()
	return g
}

// FromRows returns the graph in which v has the neighbours
// ends[start[v]:start[v+1]], taking ownership of both slices. It checks their
// shape and range. The caller guarantees that every edge is listed from both
// ends, so a self-loop twice.
func FromRows(start, ends []int32) (*Graph, error) {
	n := len(start) - 1
	if n < 0 || start[0] != 0 || int(start[n]) != len(ends) || len(ends)%2 != 0 || !slices.IsSorted(start) {
		return nil, errors.New("graph: row offsets do not match the neighbour list")
	}
	for _, u := range ends {
		if u < 0 || int(u) >= n {
			return nil, fmt.Errorf("graph: neighbour %d is not among the %d vertices", u, n)
		}
	}
	g := &Graph{start: start, ends: ends}
	g.sortRows()
	return g, nil
}

func (g *Graph) sortRows() {
	const shortRow = 12 // up to here a call into the general sort costs more than it saves
	for v := range int32(g.NumVertices()) {
		row := g.Neighbors(v)
		if len(row) > shortRow {
			slices.Sort(row)
			continue
		}
		for i := 1; i < len(row); i++ {
			for j := i; j > 0 && row[j] < row[j-1]; j-- {
				row[j], row[j-1] = row[j-1], row[j]
			}
		}
	}
}

// NumVertices returns the number of vertices.
func (g *Graph) NumVertices() int { return len(g.start) - 1 }

// NumEdges returns the number of edges, counting each parallel edge and loop.
func (g *Graph) NumEdges() int { return len(g.ends) / 2 }

// Degree returns the number of edge ends at v; a self-loop has two.
func (g *Graph) Degree(v int32) int32 { return g.start[v+1] - g.start[v] }

// Neighbors returns the other end of every edge at v in ascending order, with
// v itself twice for each self-loop. The caller must not modify the slice.
func (g *Graph) Neighbors(v int32) []int32 { return g.ends[g.start[v]:g.start[v+1]] }

// Edges yields every edge once as (u, v) with u <= v, in ascending order.
func (g *Graph) Edges() iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		for u := range int32(g.NumVertices()) {
			secondEnd := false
			for _, v := range g.Neighbors(u) {
				if v == u {
					secondEnd = !secondEnd
				}
				if (v > u || v == u && !secondEnd) && !yield(u, v) {
					return
				}
			}
		}
	}
}
