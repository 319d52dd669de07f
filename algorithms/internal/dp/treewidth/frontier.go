package treewidth

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A frontier is the graph that remains during elimination. Two vertices are
// neighbours if an edge joins them or a table has both in its scope. Stale
// list items are removed when next met, so a hub costs no more than its size.
type frontier struct {
	vertices []frontierVertex
	ends     []int32
	mentions []mention // item 0 ends every list
	stamp    int32
	admitted int32 // only the vertices below are in buckets
	// The remaining vertices by degree, with stale items; the last bucket takes
	// all higher degrees.
	buckets [trackedDegree + 1][]int32
	heads   [trackedDegree + 1]int
}

// trackedDegree is the degree from which all count the same.
const trackedDegree = 2 * maxBag

type frontierVertex struct {
	first, last int32 // its edges in ends
	mention     int32 // the head of its list of tables
	seen        int32
	degree      int8 // the bucket it is in, or gone
}

const (
	gone     = -1
	unqueued = -2
)

// A mention records that a table has a vertex in its scope.
type mention struct {
	table         *table
	version, next int32
}

func (f *frontier) reset(g *graph.Graph) {
	f.vertices = scratch.Resized(f.vertices, g.NumVertices())
	f.ends = scratch.Resized(f.ends, 2*g.NumEdges())[:0]
	for v := range f.vertices {
		first := int32(len(f.ends))
		f.ends = append(f.ends, g.Neighbors(int32(v))...)
		f.vertices[v] = frontierVertex{first: first, last: int32(len(f.ends)), degree: unqueued}
	}
	clear(f.mentions)
	f.mentions = append(f.mentions[:0], mention{})
	f.stamp, f.admitted = 0, 0
	for d := range f.buckets {
		f.buckets[d], f.heads[d] = f.buckets[d][:0], 0
	}
}

func (f *frontier) remains(v int32) bool { return f.vertices[v].degree != gone }

func (f *frontier) remove(v int32) { f.vertices[v].degree = gone }

// add makes the vertices of t's scope neighbours.
func (f *frontier) add(t *table) {
	for _, v := range t.scope {
		m := mention{t, t.version, f.vertices[v].mention}
		// Item 0 also heads the list of unused items.
		if at := f.mentions[0].next; at != 0 {
			f.mentions[0].next = f.mentions[at].next
			f.mentions[at], f.vertices[v].mention = m, at
		} else {
			f.vertices[v].mention = int32(len(f.mentions))
			f.mentions = append(f.mentions, m)
		}
	}
}

// tablesAt yields the live tables that have v in their scope.
func (f *frontier) tablesAt(v int32, yield func(*table) bool) {
	for link := &f.vertices[v].mention; *link != 0; {
		at := *link
		m := &f.mentions[at]
		if m.version != m.table.version {
			*link, m.next, f.mentions[0].next = m.next, f.mentions[0].next, at
			continue
		}
		link = &m.next
		if !yield(m.table) {
			return
		}
	}
}

// neighbors appends v's neighbours to list. It may stop once it has found
// enough, or has looked at that many tables; then whole is false.
func (f *frontier) neighbors(list []int32, v int32, enough int) (_ []int32, whole bool) {
	f.stamp++
	self, full := &f.vertices[v], len(list)+enough
	self.seen = f.stamp
	for i := self.first; i < self.last; {
		u := f.ends[i]
		other := &f.vertices[u]
		if other.degree == gone || other.seen == f.stamp {
			self.last--
			f.ends[i] = f.ends[self.last]
			continue
		}
		other.seen = f.stamp
		list = append(list, u)
		if len(list) >= full {
			return list, false
		}
		i++
	}
	whole = true
	f.tablesAt(v, func(t *table) bool {
		for _, u := range t.scope {
			if other := &f.vertices[u]; other.degree != gone && other.seen != f.stamp {
				other.seen = f.stamp
				list = append(list, u)
			}
		}
		enough--
		whole = len(list) < full && enough > 0
		return whole
	})
	return list, whole
}

// admit queues some more vertices, and reports whether there were any.
func (f *frontier) admit() bool {
	const batch = 1 << 13
	first := f.admitted
	f.admitted = min(first+batch, int32(len(f.vertices)))
	for v := first; v < f.admitted; v++ {
		f.requeue(v)
	}
	return f.admitted > first
}

// requeue files v under its present degree.
func (f *frontier) requeue(v int32) {
	if v >= f.admitted || !f.remains(v) {
		return
	}
	var storage [trackedDegree + maxBag]int32
	list, whole := f.neighbors(storage[:0], v, trackedDegree)
	degree := int8(trackedDegree)
	if whole {
		degree = int8(len(list))
	}
	if f.vertices[v].degree != degree {
		f.vertices[v].degree = degree
		f.buckets[degree] = append(f.buckets[degree], v)
	}
}

// lowest returns the vertex that has had the least degree for longest, which
// spreads elimination evenly over the graph.
func (f *frontier) lowest() (v int32, ok bool) {
	for d := range f.buckets {
		for ; f.heads[d] < len(f.buckets[d]); f.heads[d]++ {
			if v := f.buckets[d][f.heads[d]]; int(f.vertices[v].degree) == d {
				return v, true
			}
		}
		f.buckets[d], f.heads[d] = f.buckets[d][:0], 0
	}
	return 0, false
}
