package surface

import (
	"math"
	"slices"
)

// A costModel gives the cost of a cycle as the next face.
type costModel struct {
	open, unused int32 // for each edge of that kind
	// A cycle that completes the ring of faces around a vertex shuts out the
	// vertex's other edges. It pays pinch if they have faces, else strand.
	pinch, strand int32
}

const (
	// noLimit admits cycles of any cost.
	noLimit = math.MaxInt32 / 4

	// A search looks at no more than firstArcs + arcsPerCost × its radius. That lets
	// it go round a face of any length, but not flood a graph with long edges.
	firstArcs, arcsPerCost = 100, 20

	// A search puts off a vertex by one unit of cost for every hubDegree edges,
	// up to maxDelay. Most cycles through a hub are found from their other vertices.
	hubDegree, maxDelay = 8, 16

	// sealEdges bounds the boundaries that seals looks at, beyond the cycle's surroundings.
	sealEdges = 300
)

// A finder finds cycles that can be added to a cover.
type finder struct {
	*cover
	costs costModel
	work  int64 // not yet charged to a meter

	search  int32 // even, and larger for each search
	labels  []label
	buckets [][]int32 // the vertices to expand, by cost plus delay
	waiting [2]int    // how many of them each end has
	best    int32     // the cost of the cheapest cycle so far, without the first edge
	meets   []int32   // up to three edges in which the paths meet at that cost
	cycle   []int32

	faceSeen []int32 // the last search that reached each face
	queue    []int32
}

// A label is a path to a vertex from one end of the edge that the search began with.
type label struct {
	search int32 // the search, plus 0 or 1 for the end
	cost   int32
	via    int32 // the last edge
	bucket int32 // where the vertex waits to be expanded
}

func newFinder(c *cover) *finder { return &finder{cover: c, labels: make([]label, len(c.vertices))} }

func (f *finder) newSearch() {
	if f.search > math.MaxInt32-4 {
		clear(f.labels)
		clear(f.faceSeen)
		f.search = 0
	}
	f.search += 2
}

func (f *finder) edgeCost(e *edge) int32 {
	if e.unused() {
		return f.costs.unused
	}
	return f.costs.open
}

// cornerCost is the price of passing v by the edges a and b.
func (f *finder) cornerCost(v int32, a, b *edge) int32 {
	if a.unused() || b.unused() {
		return 0
	}
	switch at := f.vertices[v]; {
	case at.open > 2 && a.left == b.left:
		return f.costs.pinch
	case at.open == 2 && at.unused > 0:
		return f.costs.strand
	}
	return 0
}

// cheapestCycle returns a cycle through an edge that avoids full edges and costs at most
// limit, or nil; and how many were as cheap, up to three. It is Dijkstra's search from both
// ends with one path to each vertex, so a cheaper cycle may escape it. The cycle lasts
// until the next call.
func (f *finder) cheapestCycle(through, limit int32) (cycle []int32, ties int) {
	f.newSearch()
	first := &f.edges[through]
	f.buckets, f.waiting = f.buckets[:0], [2]int{}
	f.best, f.meets = limit-f.edgeCost(first), f.meets[:0]
	f.reach(first.u, label{search: f.search, via: through})
	f.reach(first.v, label{search: f.search + 1, via: through})
	f.grow()
	f.work += int64(8 + len(f.buckets)/4)
	if len(f.meets) == 0 {
		return nil, 0
	}
	meet := f.meets[0]
	f.cycle = append(f.cycle[:0], through, meet)
	for _, v := range [...]int32{f.edges[meet].u, f.edges[meet].v} {
		for via := f.labels[v].via; via != through; via = f.labels[v].via {
			f.cycle = append(f.cycle, via)
			v = f.edges[via].otherEnd(v)
		}
	}
	return f.cycle, len(f.meets)
}

// reach labels v, and has it wait in path.bucket or a later one.
func (f *finder) reach(v int32, path label) {
	path.bucket = max(path.bucket, path.cost+min((f.start[v+1]-f.start[v])/hubDegree, maxDelay))
	f.labels[v] = path
	key := int(path.bucket)
	if used := len(f.buckets); key >= used {
		f.buckets = slices.Grow(f.buckets, key+1-used)[:key+1]
		for i := used; i <= key; i++ {
			f.buckets[i] = f.buckets[i][:0]
		}
	}
	f.buckets[key] = append(f.buckets[key], v)
	f.waiting[path.search&1]++
}

// grow expands vertices until no cheaper cycle can follow.
func (f *finder) grow() {
	began := f.work
	for key := int32(0); int(key) < len(f.buckets); key++ {
		allowed := firstArcs + arcsPerCost*int64(key/f.costs.open)
		for i := 0; i < len(f.buckets[key]); i++ {
			if 2*key+f.costs.open > f.best || f.waiting[0] == 0 || f.waiting[1] == 0 || f.work-began > allowed {
				return
			}
			v := f.buckets[key][i]
			at := f.labels[v]
			f.waiting[at.search&1]--
			if at.bucket == key && int64(len(f.arcsAt(v))) <= allowed {
				f.expand(v)
			}
		}
	}
}

func (f *finder) expand(v int32) {
	at, arcs := f.labels[v], f.arcsAt(v)
	f.work += int64(2 + len(arcs))
	for _, a := range arcs {
		e := &f.edges[a.edge]
		if e.full() || a.edge == at.via {
			continue
		}
		cost := at.cost + f.cornerCost(v, &f.edges[at.via], e) + f.edgeCost(e)
		switch there := f.labels[a.head]; {
		case there.search == at.search^1:
			f.meet(a.edge, cost+there.cost+f.cornerCost(a.head, e, &f.edges[there.via]))
		case cost > f.best:
		case there.search != at.search, cost < there.cost && there.bucket > at.bucket:
			f.reach(a.head, label{at.search, cost, a.edge, at.bucket + 1})
		}
	}
}

func (f *finder) meet(id, cost int32) {
	if cost < f.best {
		f.best, f.meets = cost, f.meets[:0]
	}
	if cost == f.best && len(f.meets) < 3 && !slices.Contains(f.meets, id) {
		f.meets = append(f.meets, id)
	}
}

// seals reports whether a new face on these edges would close off a few faces from
// the rest. It would then be their sum, and add nothing. A larger set goes
// unnoticed, and loses a face in toMap.
func (f *finder) seals(edges []int32) bool {
	if slices.ContainsFunc(edges, func(id int32) bool { return f.edges[id].unused() }) {
		return false
	}
	f.newSearch()
	f.faceSeen = append(f.faceSeen, make([]int32, len(f.faces)-len(f.faceSeen))...)
	f.queue = f.queue[:0]
	reach := func(face int32) {
		if f.faceSeen[face] != f.search {
			f.faceSeen[face] = f.search
			f.queue = append(f.queue, face)
		}
	}
	for _, id := range edges {
		reach(f.edges[id].left)
	}
	open, seen := 0, 0
	for i := 0; i < len(f.queue); i++ {
		face := f.queue[i]
		seen += len(f.faces[face])
		if seen > sealEdges+4*len(edges) {
			return false
		}
		f.work += int64(len(f.faces[face]))
		for _, id := range f.faces[face] {
			if e := &f.edges[id]; e.full() {
				reach(e.otherFace(face))
			} else {
				open++
			}
			if open > len(edges) {
				return false
			}
		}
	}
	return len(f.queue) < f.attached
}
