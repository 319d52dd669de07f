package planar

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// An Embedding is a drawing without crossings, given by the circular order of
// the edges around each vertex. An edge is two darts, one leaving each end;
// darts are numbered from 0 to twice the number of edges.
type Embedding struct {
	start []int32 // the darts start[v] to start[v+1]-1 leave v, in circular order
	head  []int32
	twin  []int32
}

// Darts returns the half-open range of the darts that leave v, in circular order.
func (e *Embedding) Darts(v int32) (first, end int32) { return e.start[v], e.start[v+1] }

// Head returns the vertex that dart d points to.
func (e *Embedding) Head(d int32) int32 { return e.head[d] }

// Twin returns the dart that runs against d along the same edge.
func (e *Embedding) Twin(d int32) int32 { return e.twin[d] }

// NextInFace returns the dart that follows d on the boundary of its face: the
// one after d's twin around d's head.
func (e *Embedding) NextInFace(d int32) int32 { return e.NextAround(e.head[d], e.twin[d]) }

// NextAround returns the dart after d around the vertex v that d leaves.
func (e *Embedding) NextAround(v, d int32) int32 {
	if d+1 < e.start[v+1] {
		return d + 1
	}
	return e.start[v]
}

// Embed returns an embedding of g with all its loops and parallel edges, or
// false if g is not planar.
func Embed(g *graph.Graph) (*Embedding, bool) {
	p := newPalm(g)
	s, ok := chooseSides(p)
	if !ok {
		return nil, false
	}
	left := s.resolve()
	orderLeftToRight(p, left)

	n := int32(g.NumVertices())
	e := &Embedding{start: make([]int32, n+1), head: make([]int32, 2*g.NumEdges()), twin: make([]int32, 2*g.NumEdges())}
	for v := range n {
		e.start[v+1] = e.start[v] + g.Degree(v)
	}
	d := drawing{Embedding: e, palm: p, left: left, rows: make([]row, n)}
	for root, parent := range p.parent {
		if parent == none {
			d.drawTree(int32(root))
		}
	}
	return e, true
}

// orderLeftToRight reorders the edges of each vertex: those on the left from
// the innermost out, then those on the right from the outermost in.
func orderLeftToRight(p *palm, left []bool) {
	var right []int32
	for v := range p.parent {
		targets, onLeft := p.target[p.start[v]:p.start[v+1]], left[p.start[v]:p.start[v+1]]
		lefts := 0
		right = right[:0]
		for i, w := range targets {
			if onLeft[i] {
				targets[lefts] = w
				lefts++
			} else {
				right = append(right, w)
			}
		}
		slices.Reverse(targets[:lefts])
		copy(targets[lefts:], right)
		for i := range onLeft {
			onLeft[i] = i < lefts
		}
	}
}

// A drawing fills in an embedding during one more search of the palm.
type drawing struct {
	*Embedding
	palm *palm
	left []bool
	rows []row // by vertex of the palm
}

// A row tracks the darts of a vertex while a subtree of it is drawn. The back
// edges that return from there wait on both sides of the free darts:
//
//	| placed | from the left | free | from the right |
//	         ^placed         ^free  ^right
type row struct{ edge, placed, free, right int32 }

func (d *drawing) drawTree(v int32) {
	p := d.palm
	d.open(v)
	for {
		r := &d.rows[v]
		if r.edge == p.start[v+1] {
			d.drawLoops(v)
			child := v
			v = p.parent[v]
			if v == none {
				return
			}
			d.closeSubtree(v, child)
			continue
		}
		w, onLeft := p.target[r.edge], d.left[r.edge]
		r.edge++
		if w > v {
			v = w
			d.open(v)
			continue
		}
		ancestor := &d.rows[w]
		arrival := ancestor.free
		if onLeft {
			ancestor.free++
		} else {
			ancestor.right--
			arrival = ancestor.right
		}
		d.head[r.free] = p.original[w]
		d.head[arrival], d.twin[arrival] = p.original[v], r.free
		r.free++
		r.placed++
	}
}

// open starts the row of v with the dart to its parent.
func (d *drawing) open(v int32) {
	first, end := d.Darts(d.palm.original[v])
	if parent := d.palm.parent[v]; parent != none {
		d.head[first] = d.palm.original[parent]
		first++
	}
	d.rows[v] = row{edge: d.palm.start[v], placed: first, free: first, right: end}
}

// closeSubtree places the dart from v to child between the back edges from
// child's subtree, each side in the reverse order of arrival.
func (d *drawing) closeSubtree(v, child int32) {
	r := &d.rows[v]
	slices.Reverse(d.head[r.placed:r.free])
	slices.Reverse(d.twin[r.placed:r.free])
	d.head[r.free] = d.palm.original[child]
	d.twin[r.free], _ = d.Darts(d.palm.original[child])
	r.free++
	for _, end := d.Darts(d.palm.original[v]); r.right < end; r.free, r.right = r.free+1, r.right+1 {
		d.head[r.free], d.twin[r.free] = d.head[r.right], d.twin[r.right]
	}
	for ; r.placed < r.free; r.placed++ {
		d.twin[d.twin[r.placed]] = r.placed
	}
}

// drawLoops gives the darts that v has left to its loops, side by side.
func (d *drawing) drawLoops(v int32) {
	for dart := d.rows[v].free; dart < d.rows[v].right; dart += 2 {
		d.head[dart], d.head[dart+1] = d.palm.original[v], d.palm.original[v]
		d.twin[dart], d.twin[dart+1] = dart+1, dart
	}
}
