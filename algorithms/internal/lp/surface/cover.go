package surface

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// none stands for a missing vertex, edge or face.
const none = -1

// A cover is a set of faces that uses no edge more than twice. A face is any set
// of edges with even degrees. An edge is unused, open or full as it lies beside
// zero, one or two faces; the open edges have even degrees too, so they can
// always be closed by one more face.
type cover struct {
	start    []int32 // arcs[start[v]:start[v+1]] leave v
	arcs     []arc
	edges    []edge
	vertices []vertex
	faces    [][]int32 // the edges of each face; an id in spare has none that count
	spare    []int32
	attached int // the number of faces that count
}

type arc struct{ head, edge int32 }

// An edge has its faces in left and right, and fills left first.
type edge struct{ u, v, left, right int32 }

func (e *edge) unused() bool { return e.left == none }
func (e *edge) full() bool   { return e.right != none }
func (e *edge) isOpen() bool { return e.left != none && e.right == none }

// room is the number of faces that the edge can still take.
func (e *edge) room() int {
	switch {
	case e.unused():
		return 2
	case e.full():
		return 0
	}
	return 1
}

func (e *edge) otherEnd(v int32) int32 { return e.u ^ e.v ^ v }

func (e *edge) otherFace(face int32) int32 { return e.left ^ e.right ^ face }

// A vertex counts its edges that have room for a face.
type vertex struct{ unused, open int32 }

// newCover returns the cover of g without faces.
func newCover(g *graph.Graph) *cover {
	n := int32(g.NumVertices())
	c := &cover{
		start: make([]int32, n+1), arcs: make([]arc, 2*g.NumEdges()),
		edges: make([]edge, 0, g.NumEdges()), vertices: make([]vertex, n),
	}
	for v := range n {
		c.start[v+1] = c.start[v] + g.Degree(v)
	}
	for u, v := range g.Edges() {
		for _, end := range [...]int32{u, v} {
			c.arcs[c.start[end]+c.vertices[end].unused] = arc{u ^ v ^ end, int32(len(c.edges))}
			c.vertices[end].unused++
		}
		c.edges = append(c.edges, edge{u, v, none, none})
	}
	return c
}

func (c *cover) arcsAt(v int32) []arc { return c.arcs[c.start[v]:c.start[v+1]] }

// add makes a face of edges that are not full, and returns its id.
func (c *cover) add(edges []int32) int32 {
	face := int32(len(c.faces))
	if last := len(c.spare) - 1; last >= 0 {
		face, c.spare = c.spare[last], c.spare[:last]
	} else {
		c.faces = append(c.faces, nil)
	}
	c.faces[face] = append(c.faces[face][:0], edges...)
	c.attach(face)
	return face
}

// attach puts a face beside its edges.
func (c *cover) attach(face int32) {
	c.attached++
	for _, id := range c.faces[face] {
		if e := &c.edges[id]; e.unused() {
			e.left = face
			c.count(e, -1, 1)
		} else {
			e.right = face
			c.count(e, 0, -1)
		}
	}
}

// detach undoes attach. The face keeps its id until it is put in spare.
func (c *cover) detach(face int32) {
	c.attached--
	for _, id := range c.faces[face] {
		e := &c.edges[id]
		e.left, e.right = e.otherFace(face), none
		if e.unused() {
			c.count(e, 1, -1)
		} else {
			c.count(e, 0, 1)
		}
	}
}

func (c *cover) count(e *edge, unused, open int32) {
	u, v := &c.vertices[e.u], &c.vertices[e.v]
	u.unused, u.open = u.unused+unused, u.open+open
	v.unused, v.open = v.unused+unused, v.open+open
}

// toMap numbers the faces of a cover without open edges. Of each set of faces
// that reach one another, the longest becomes part of the root.
func (c *cover) toMap() Map {
	reach := forest.NewSets(len(c.faces))
	for _, e := range c.edges {
		if e.full() {
			reach.Union(e.left, e.right)
		}
	}
	for _, face := range c.spare {
		c.faces[face] = nil
	}
	longest := slices.Repeat([]int32{none}, len(c.faces))
	for face, edges := range c.faces {
		if best := &longest[reach.Find(int32(face))]; *best == none || len(edges) > len(c.faces[*best]) {
			*best = int32(face)
		}
	}
	number := slices.Repeat([]int32{none}, len(c.faces))
	for _, face := range longest {
		if face != none {
			number[face] = 0
		}
	}
	drawn := Map{Edges: make([]Edge, 0, len(c.edges)), Faces: 1}
	for _, e := range c.edges {
		if !e.full() {
			continue
		}
		for _, face := range [...]int32{e.left, e.right} {
			if number[face] == none {
				number[face] = drawn.Faces
				drawn.Faces++
			}
		}
		drawn.Edges = append(drawn.Edges, Edge{e.u, e.v, number[e.left], number[e.right]})
	}
	return drawn
}
