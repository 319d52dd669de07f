// Package faces gives the inequalities that the faces of a graph impose on its
// feedback vertex sets.
//
// Removing a vertex merges the faces around it, and a feedback vertex set merges
// them all. So it can be listed in such an order that each of its vertices lies
// on the root face or shares a face with an earlier one: it is entered from
// there. This is a Steiner arborescence with the faces as terminals, and the rows
// are those of its directed cut relaxation (Wong, Math. Programming 1984).
package faces

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
)

// The format of certificates fixes both limits.
const (
	// shortFace is the most vertices of a face through which an entry names the
	// earlier vertex, and not merely the face. That gives stronger rows, above all
	// on triangulations, but more variables: on roads 5 is too slow.
	shortFace = 4
	// hubFaces is the most faces at a vertex whose entries are told apart. Beyond
	// it, rows would take quadratic space.
	hubFaces = 64
)

// anywhere is the source of the one entry of a hub, or of a vertex on no face.
const anywhere = -1

// A Network has a variable for each way to enter each vertex. In a solution the
// entries of a vertex sum to 1 if it is deleted, and else to 0. An undeletable
// vertex has one entry, which is in no row, and is the source of none.
//
// Its nodes are the vertices and then the faces.
type Network struct {
	g        *graph.Graph
	vertices int32
	members  lists.Lists // the vertices of each face
	// sources lists the nodes from which each vertex is entered, and after them
	// its short faces. An index into its items is an arc.
	sources lists.Lists
	first   []int32 // the variable of each vertex's first entry
	entries []uint8 // how many it has
}

// New returns the network of a map of g. It numbers the variables by vertex, and
// leaves spare(v) numbers unused after those of v. spare may be nil.
func New(g *graph.Graph, drawn surface.Map, spare func(v int32) int32) *Network {
	n := g.NumVertices()
	net := &Network{g: g, vertices: int32(n), first: make([]int32, n+1), entries: make([]uint8, n)}
	facesAt := facesAtVertices(int32(n), drawn)
	net.members.Invert(&facesAt, drawn.Faces)
	net.sources = lists.Lists{Start: make([]int32, 1, n+1), Items: make([]int32, 0, len(facesAt.Items)+n/2)}
	for v := range net.vertices {
		net.addSources(v, &facesAt)
		net.first[v+1] = net.first[v] + int32(net.entries[v])
		if spare != nil {
			net.first[v+1] += spare(v)
		}
	}
	return net
}

// facesAtVertices returns the distinct faces at each vertex, in ascending order.
func facesAtVertices(n int32, drawn surface.Map) lists.Lists {
	at := lists.Lists{Start: make([]int32, n+1), Items: make([]int32, 4*len(drawn.Edges))}
	for _, e := range drawn.Edges {
		at.Start[e.U] += 2
		at.Start[e.V] += 2
	}
	for v := range n {
		at.Start[v+1] += at.Start[v]
	}
	for _, e := range drawn.Edges {
		for _, v := range [...]int32{e.U, e.V} {
			at.Start[v] -= 2
			at.Items[at.Start[v]], at.Items[at.Start[v]+1] = e.Left, e.Right
		}
	}
	end := int32(0)
	for v := range n {
		around := at.At(v)
		slices.Sort(around)
		at.Start[v] = end
		end += int32(copy(at.Items[end:], slices.Compact(around)))
	}
	at.Start[n], at.Items = end, at.Items[:end]
	return at
}

func (net *Network) isShort(face int32) bool {
	return face != 0 && len(net.members.At(face)) <= shortFace
}

// addSources lists the entries of v: one through each long face, and one from
// each vertex with which it shares a short face but no long one.
func (net *Network) addSources(v int32, facesAt *lists.Lists) {
	s, around := &net.sources, facesAt.At(v)
	defer s.End()
	if len(around) == 0 || len(around) > hubFaces || !net.g.Deletable(v) {
		s.Items, net.entries[v] = append(s.Items, anywhere), 1
		return
	}
	begin := len(s.Items)
	for _, face := range around {
		if !net.isShort(face) {
			s.Items = append(s.Items, net.vertices+face)
		}
	}
	long := s.Items[begin:]
	for _, face := range around {
		if !net.isShort(face) {
			continue
		}
		for _, u := range net.members.At(face) {
			holds := func(node int32) bool {
				_, found := slices.BinarySearch(facesAt.At(u), node-net.vertices)
				return found
			}
			if u != v && net.g.Deletable(u) && !slices.Contains(s.Items[begin:], u) && !slices.ContainsFunc(long, holds) {
				s.Items = append(s.Items, u)
			}
		}
	}
	if len(s.Items) == begin { // a cycle of undeletable vertices surrounds v
		s.Items = append(s.Items, anywhere)
	}
	net.entries[v] = uint8(len(s.Items) - begin)
	for _, face := range around {
		if net.isShort(face) {
			s.Items = append(s.Items, net.vertices+face)
		}
	}
}

// Faces returns the number of faces, with the root.
func (net *Network) Faces() int32 { return net.members.Count() }

// First returns for each vertex its first variable, and last the number of
// variables. The caller must not modify it.
func (net *Network) First() []int32 { return net.first }

// Entries returns the half-open range of the variables that sum to x(v).
func (net *Network) Entries(v int32) (first, end int32) {
	return net.first[v], net.first[v] + int32(net.entries[v])
}

// Entry returns the variable for entering v from the vertex u, if there is one.
func (net *Network) Entry(v, u int32) (variable int32, ok bool) {
	i := slices.Index(net.sources.At(v)[:net.entries[v]], u)
	return net.first[v] + int32(i), i >= 0
}

// FaceRows returns the row of each face but the root: some vertex of the face
// is entered from outside it.
func (net *Network) FaceRows(derive bool) []inequality.Row {
	rows := make([]inequality.Row, 0, max(net.Faces()-1, 0))
	inside := make([]bool, net.vertices+net.Faces())
	var storage, terms []inequality.Term
	for face := int32(1); face < net.Faces(); face++ {
		mark := func(in bool) {
			inside[net.vertices+face] = in
			for _, v := range net.members.At(face) {
				inside[v] = in
			}
		}
		mark(true)
		terms = net.appendEntering(terms[:0], net.members.At(face), inside)
		mark(false)
		if len(storage)+len(terms) > cap(storage) { // few allocations, and no slice that doubles
			storage = make([]inequality.Term, 0, max(len(terms), min(len(net.members.Items), 1<<16)))
		}
		storage = append(storage, terms...)
		row := inequality.Row{Terms: slices.Clip(storage[len(storage)-len(terms):]), Need: 1}
		if derive {
			row.Derivation = &inequality.Derivation{Rule: inequality.Entry, Sets: [][]int32{{face}, nil}}
		}
		rows = append(rows, row)
	}
	return rows
}

// appendEntering appends the entries of the vertices from nodes that are not inside.
func (net *Network) appendEntering(terms []inequality.Term, vertices []int32, inside []bool) []inequality.Term {
	for _, v := range vertices {
		if !net.g.Deletable(v) {
			continue
		}
		for i, source := range net.sources.At(v)[:net.entries[v]] {
			if source == anywhere || !inside[source] {
				terms = append(terms, inequality.Term{Var: net.first[v] + int32(i), Coef: 1})
			}
		}
	}
	return terms
}
