package kernel

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// none stands for a missing vertex.
const none int32 = -1

// longRow is the length above which a row is not searched for one neighbour.
const longRow = 32

// A multigraph is a loopless graph, with at most two edges between any pair,
// that can lose vertices and gain edges. Removal is lazy: a row keeps its
// removed neighbours until it is next read, so a hub pays nothing when its
// neighbours go one by one.
type multigraph struct {
	rows  []row
	marks []mark
	ends  []int32 // the storage of all rows; a double edge is listed twice
	hubs  pairTable
}

// A row is ends[start:start+size], of which degree entries are still present.
type row struct {
	start                  uint32
	size, capacity, degree int32
}

type mark uint8

const (
	removed mark = 1 << iota
	indexed      // its edges to other indexed vertices are counted in hubs
	paired       // it has had a double edge
	bridged      // rule 6 gave it a double edge
	inBasic      // it is on the Reducer's stack of that name, as for the next two
	inChanged
	inPending
)

// load copies g without the absent vertices, without loops, and without third
// and later parallel edges (rule 5). It appends the vertices that had a loop
// to looped.
func (m *multigraph) load(g *graph.Graph, absent, looped []int32) []int32 {
	n, ends := g.NumVertices(), 2*g.NumEdges()
	m.rows = scratch.Resized(m.rows, n)
	m.marks = scratch.Resized(m.marks, n)
	m.ends = slices.Grow(m.ends[:0], ends+ends/4)[:ends]
	clear(m.marks)
	m.hubs = pairTable{}
	marks, start := m.marks, 0
	for _, v := range absent {
		marks[v] = removed
	}
	for v := range int32(n) {
		if marks[v] == removed {
			m.rows[v] = row{}
			continue
		}
		neighbors := g.Neighbors(v)
		kept := m.ends[start : start+len(neighbors)]
		size, last, beforeLast := int32(0), none, none
		for _, u := range neighbors {
			if u != v && u != beforeLast {
				kept[size] = u
				size += int32(^marks[u] & removed)
				if u == last {
					marks[v] = paired
				}
			} else if u == v && u != last {
				looped = append(looped, v)
			}
			last, beforeLast = u, last
		}
		m.rows[v] = row{uint32(start), size, int32(len(neighbors)), size}
		start += len(neighbors)
	}
	return looped
}

// Degree returns the number of edges at v, which is 0 once v is removed.
func (m *multigraph) Degree(v int32) int32 { return m.rows[v].degree }

// small reports whether v could be inside a rule's gadget, where a vertex has
// at most four neighbours and at most two double edges.
func (m *multigraph) small(v int32) bool {
	degree := m.rows[v].degree
	return degree <= 4 || degree <= 6 && m.marks[v]&paired != 0
}

// stored returns the row of v as it is, removed neighbours included.
func (m *multigraph) stored(v int32) []int32 {
	r := &m.rows[v]
	return m.ends[r.start : r.start+uint32(r.size)]
}

// neighbors returns the other end of every edge at v. The slice is good until
// the graph changes.
func (m *multigraph) neighbors(v int32) []int32 {
	r := &m.rows[v]
	if r.size != r.degree {
		m.compact(r)
	}
	return m.ends[r.start : r.start+uint32(r.size)]
}

func (m *multigraph) compact(r *row) {
	ends, size := m.ends[r.start:r.start+uint32(r.size)], 0
	for _, u := range ends {
		ends[size] = u
		size += int(^m.marks[u] & removed)
	}
	r.size = int32(size)
}

// shorter orders two vertices by the length of their rows, and reports whether
// the first row is short enough to search.
func (m *multigraph) shorter(u, v int32) (first, second int32, short bool) {
	if m.rows[u].size > m.rows[v].size {
		u, v = v, u
	}
	return u, v, m.rows[u].size <= longRow
}

// edges returns the number of edges between u and v, in amortised constant time.
func (m *multigraph) edges(u, v int32) int {
	u, v, short := m.shorter(u, v)
	if short {
		return count(m.stored(u), v)
	}
	m.index(u)
	m.index(v)
	return int(m.hubs.at(u, v).edges)
}

func (m *multigraph) index(v int32) {
	if m.marks[v]&indexed != 0 {
		return
	}
	m.marks[v] |= indexed
	for _, u := range m.neighbors(v) {
		if m.marks[u]&indexed != 0 {
			m.hubs.at(u, v).edges++
		}
	}
}

// link adds an edge between two different vertices unless they have two
// (rule 5), and reports whether it did.
func (m *multigraph) link(u, v int32) bool {
	switch m.edges(u, v) {
	case 2:
		return false
	case 1:
		m.marks[u] |= paired
		m.marks[v] |= paired
	}
	if m.marks[u]&m.marks[v]&indexed != 0 {
		m.hubs.at(u, v).edges++
	}
	m.push(u, v)
	m.push(v, u)
	return true
}

func (m *multigraph) push(v, neighbor int32) {
	r := &m.rows[v]
	if r.size == r.capacity {
		m.compact(r)
		// A row left nearly full would be compacted again at once.
		if r.size+r.size/8 >= r.capacity {
			m.relocate(r)
		}
	}
	m.ends[r.start+uint32(r.size)] = neighbor
	r.size++
	r.degree++
}

func (m *multigraph) relocate(r *row) {
	start := len(m.ends)
	r.capacity += r.capacity/2 + 2
	m.ends = slices.Grow(m.ends, int(r.capacity))[:start+int(r.capacity)]
	copy(m.ends[start:], m.ends[r.start:r.start+uint32(r.size)])
	r.start = uint32(start)
}

func count(ends []int32, v int32) int {
	n := 0
	for _, u := range ends {
		if u == v {
			n++
		}
	}
	return n
}
