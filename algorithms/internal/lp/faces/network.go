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
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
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

// New returns the network of a map of g. It numbers the variables by vertex. With
// spare, it leaves a number unused for each edge at v after those of v.
func New(g *graph.Graph, drawn surface.Map, spare bool) *Network {
	n := g.NumVertices()
	net := &Network{g: g, vertices: int32(n), first: make([]int32, n+1), entries: make([]uint8, n)}
	facesAt := facesAtVertices(int32(n), drawn)
	net.members.Invert(&facesAt, drawn.Faces)
	net.sources = lists.Lists{Start: make([]int32, 1, n+1), Items: make([]int32, 0, net.likelySources(&facesAt))}
	for v := range net.vertices {
		net.addSources(v, &facesAt)
		net.first[v+1] = net.first[v] + int32(net.entries[v])
		if spare {
			net.first[v+1] += g.Degree(v)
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

// likelySources estimates how many sources the vertices have in all.
func (net *Network) likelySources(facesAt *lists.Lists) int {
	count := len(facesAt.Items) + int(net.vertices)
	for face := range net.Faces() {
		if size := len(net.members.At(face)); net.isShort(face) {
			count += size * (size - 2)
		}
	}
	return count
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

// FaceTerms returns the number of terms in the rows of AppendFaceRows, or a little more.
func (net *Network) FaceTerms() (terms int) {
	for face := int32(1); face < net.Faces(); face++ {
		members := net.members.At(face)
		for _, v := range members {
			terms += int(net.entries[v])
			if net.sources.At(v)[0] == anywhere {
				continue
			}
			for _, source := range net.sources.At(v)[:net.entries[v]] {
				if source == net.vertices+face || net.isShort(face) && slices.Contains(members, source) {
					terms--
				}
			}
		}
	}
	return terms
}

// AppendFaceRows appends the row of each face but the root, unless m runs out: some
// vertex of the face is entered from outside it.
func (net *Network) AppendFaceRows(rows *inequality.Rows, derive bool, m *work.Meter) {
	inside := make([]bool, net.vertices+net.Faces())
	for face := int32(1); face < net.Faces() && m.Spend(4*int64(len(net.members.At(face)))); face++ {
		mark := func(in bool) {
			inside[net.vertices+face] = in
			for _, v := range net.members.At(face) {
				inside[v] = in
			}
		}
		mark(true)
		rows.Items = net.appendEntering(rows.Items, net.members.At(face), inside)
		mark(false)
		var d *inequality.Derivation
		if derive {
			d = &inequality.Derivation{Rule: inequality.Entry, Sets: [][]int32{{face}}}
		}
		rows.End(1, d)
	}
}

// appendEntering appends the entries of the vertices from nodes that are not inside.
func (net *Network) appendEntering(row, vertices []int32, inside []bool) []int32 {
	for _, v := range vertices {
		if !net.g.Deletable(v) {
			continue
		}
		for i, source := range net.sources.At(v)[:net.entries[v]] {
			if source == anywhere || !inside[source] {
				row = append(row, net.first[v]+int32(i))
			}
		}
	}
	return row
}
