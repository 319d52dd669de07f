package generate

import (
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Delaunay returns the Delaunay triangulation of n random points of a square,
// numbered from left to right. They are the points of Triangulated(n, seed).
func Delaunay(n int, seed uint64) *labelled.Graph {
	points := distinctPoints(n, seed)
	return drawn(points, delaunayEdges(points))
}

// delaunayEdges triangulates distinct points, given in ascending order, by
// divide and conquer in O(n log n) time (Guibas and Stolfi, ACM Transactions
// on Graphics 4, 1985). Points may be collinear or cocircular.
func delaunayEdges(points []packedPoint) []graph.Edge {
	if len(points) < 2 {
		return nil
	}
	m := mesh{points: points, arcs: make([]arc, 0, 6*len(points))}
	m.triangulate(0, int32(len(points)))
	edges := make([]graph.Edge, 0, len(m.arcs)/2)
	for a := 0; a < len(m.arcs); a += 2 {
		if m.arcs[a].tail != none {
			edges = append(edges, graph.Edge{U: m.arcs[a].tail, V: m.arcs[a+1].tail})
		}
	}
	return edges
}

const none = -1

// An arc is one direction of an edge. Arc a^1 is the reverse of arc a.
type arc struct {
	tail       int32 // none if the edge is removed
	next, prev int32 // counterclockwise and clockwise around the tail
}

// A mesh is a plane graph with straight edges.
type mesh struct {
	points []packedPoint
	arcs   []arc
	free   []int32 // an arc of each removed edge
}

func (m *mesh) tail(a int32) packedPoint { return m.points[m.arcs[a].tail] }
func (m *mesh) head(a int32) packedPoint { return m.tail(a ^ 1) }

// leftNext returns the arc after a around the face on its left.
func (m *mesh) leftNext(a int32) int32 { return m.arcs[a^1].prev }

// triangulate handles the points lo to hi-1, at least two. It returns the hull's
// counterclockwise arc out of the first and its clockwise arc out of the last.
func (m *mesh) triangulate(lo, hi int32) (first, last int32) {
	switch hi - lo {
	case 2:
		a := m.add(lo, lo+1)
		return a, a ^ 1
	case 3:
		a, b := m.add(lo, lo+1), m.add(lo+1, lo+2)
		m.insertAfter(a^1, b)
		switch turn := area(m.points[lo], m.points[lo+1], m.points[lo+2]); {
		case turn > 0:
			m.connect(b, a)
		case turn < 0:
			c := m.connect(b, a)
			return c ^ 1, c
		}
		return a, b ^ 1
	}
	middle := lo + (hi-lo)/2
	first, left := m.triangulate(lo, middle)
	right, last := m.triangulate(middle, hi)
	base := m.addLowerTangent(left, right)
	if m.head(base) == m.tail(first) {
		first = base ^ 1
	}
	if m.tail(base) == m.tail(last) {
		last = base
	}
	m.merge(base)
	return first, last
}

// addLowerTangent joins two hulls, given by the arcs out of their facing ends,
// and returns the new arc from right to left.
func (m *mesh) addLowerTangent(left, right int32) int32 {
	for {
		switch {
		case area(m.tail(right), m.tail(left), m.head(left)) > 0:
			left = m.leftNext(left)
		case area(m.tail(left), m.tail(right), m.head(right)) < 0:
			right = m.arcs[right^1].next
		default:
			return m.connect(right^1, left)
		}
	}
}

// merge adds the edges between two halves from base upwards, and removes those
// within a half whose circles are no longer empty.
func (m *mesh) merge(base int32) {
	for {
		p, q := m.head(base), m.tail(base)
		above := func(a int32) bool { return area(p, q, m.head(a)) > 0 }
		left, right := m.arcs[base^1].next, m.arcs[base].prev
		for above(left) && inCircle(p, q, m.head(left), m.head(m.arcs[left].next)) {
			left = m.remove(left).next
		}
		for above(right) && inCircle(p, q, m.head(right), m.head(m.arcs[right].prev)) {
			right = m.remove(right).prev
		}
		switch {
		case above(right) && (!above(left) || inCircle(m.head(left), p, q, m.head(right))):
			base = m.connect(right, base^1)
		case above(left):
			base = m.connect(base^1, left^1)
		default:
			return
		}
	}
}

// add returns the arc from u to v of a new edge, linked to no other.
func (m *mesh) add(u, v int32) int32 {
	a := int32(len(m.arcs))
	if last := len(m.free) - 1; last >= 0 {
		a, m.free = m.free[last], m.free[:last]
	} else {
		m.arcs = append(m.arcs, arc{}, arc{})
	}
	m.arcs[a], m.arcs[a^1] = arc{u, a, a}, arc{v, a ^ 1, a ^ 1}
	return a
}

// insertAfter makes the unlinked arc b follow a around their tail.
func (m *mesh) insertAfter(a, b int32) {
	next := m.arcs[a].next
	m.arcs[b].prev, m.arcs[b].next = a, next
	m.arcs[a].next, m.arcs[next].prev = b, b
}

// connect adds an arc from the head of a to the tail of b, through the face on their left.
func (m *mesh) connect(a, b int32) int32 {
	c := m.add(m.arcs[a^1].tail, m.arcs[b].tail)
	m.insertAfter(m.leftNext(a), c)
	m.insertAfter(b, c^1)
	return c
}

// remove takes out the edge of a, and returns what a was.
func (m *mesh) remove(a int32) arc {
	was := m.arcs[a]
	for _, end := range [2]*arc{&m.arcs[a], &m.arcs[a^1]} {
		m.arcs[end.prev].next, m.arcs[end.next].prev = end.next, end.prev
		end.tail = none
	}
	m.free = append(m.free, a)
	return was
}

// inCircle reports whether d is strictly inside the circle through a, b and c,
// which are in counterclockwise order. The determinant needs up to 84 bits.
func inCircle(a, b, c, d packedPoint) bool {
	var high int64
	var low uint64
	addTerm := func(p packedPoint, minor int64) {
		x, y := p.x()-d.x(), p.y()-d.y()
		lifted := x*x + y*y
		hi, lo := bits.Mul64(uint64(lifted), uint64(minor))
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		high += int64(hi+carry) - minor>>63&lifted // the product is signed
	}
	addTerm(a, area(d, b, c))
	addTerm(b, area(d, c, a))
	addTerm(c, area(d, a, b))
	return high > 0 || high == 0 && low > 0
}
