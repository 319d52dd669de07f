package planar

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// none stands for a missing vertex or edge.
const none = -1

// A palm is a graph without its loops, oriented by depth-first search: tree
// edges lead away from a root and back edges towards it. Vertices are numbered
// in preorder, which orders a path from a root as height does. So an edge from
// v is a tree edge exactly if its target exceeds v.
type palm struct {
	original []int32 // a vertex's id in the graph
	parent   []int32 // none at a root
	low      []int32 // the lowest of v's parent and all targets of back edges from v's subtree
	start    []int32 // v has the edges start[v] to start[v+1]-1, innermost first
	target   []int32
}

func newPalm(g *graph.Graph) *palm {
	n := g.NumVertices()
	p := &palm{original: make([]int32, n), parent: make([]int32, n), low: make([]int32, n), start: make([]int32, n+1)}
	number, secondLow, cursor := slices.Repeat([]int32{none}, n), make([]int32, n), make([]int32, n)
	p.search(g, number, secondLow, cursor)
	p.sortEdges(g, number, secondLow, cursor)
	return p
}

// search numbers the vertices, finds the two lowest points that each subtree
// returns to, and counts the edges leaving v in start[v].
func (p *palm) search(g *graph.Graph, number, secondLow, cursor []int32) {
	numbered := int32(0)
	enter := func(original, parent int32) int32 {
		v := numbered
		numbered++
		number[original], p.original[v], p.parent[v] = v, original, parent
		p.low[v], secondLow[v] = parent, parent
		if parent != none {
			// Count the tree edge, which v will mistake for a back edge.
			p.start[parent]++
			p.start[v]--
		}
		return v
	}
	returnsTo := func(v, w int32) {
		if w < p.low[v] {
			p.low[v], secondLow[v] = w, p.low[v]
		} else if w > p.low[v] && w < secondLow[v] {
			secondLow[v] = w
		}
	}
	for root := range int32(len(number)) {
		if number[root] != none {
			continue
		}
	walk:
		for v := enter(root, none); v != none; {
			for i, u := range g.Neighbors(p.original[v])[cursor[v]:] {
				if w := number[u]; w == none {
					cursor[v] += int32(i) + 1
					v = enter(u, v)
					continue walk
				} else if w < v {
					p.start[v]++
					returnsTo(v, w)
				}
			}
			child := v
			v = p.parent[child]
			if v != none {
				returnsTo(v, p.low[child])
				returnsTo(v, secondLow[child])
			}
		}
	}
}

// sortEdges lists the edges of each vertex by nesting depth: by the lowest
// point they return to, and among equals those with a second return point last.
// It is one bucket sort for all vertices, and uses up its arguments.
func (p *palm) sortEdges(g *graph.Graph, number, secondLow, bucket []int32) {
	n := int32(len(number))
	for v := range n {
		p.start[v+1] += p.start[v]
		bucket[v] = none
	}
	// bucket[w] heads a list of the tree edges that return to w, outermost first.
	next := make([]int32, n)
	for _, chordal := range []bool{false, true} {
		for v, parent := range p.parent {
			if parent != none && (secondLow[v] < parent) == chordal {
				next[v], bucket[p.low[v]] = bucket[p.low[v]], int32(v)
			}
		}
	}
	// Filling each row from its end leaves start[v] at the row's beginning.
	p.target = make([]int32, p.start[n])
	prepend := func(from, to int32) {
		p.start[from]--
		p.target[p.start[from]] = to
	}
	for w := n - 1; w >= 0; w-- {
		for child := bucket[w]; child != none; child = next[child] {
			prepend(p.parent[child], child)
		}
		previous := int32(none)
		for _, u := range g.Neighbors(p.original[w]) {
			// Of parallel edges to a child, the first is the tree edge.
			if v := number[u]; v > w && (p.parent[v] != w || u == previous) {
				prepend(v, w)
			}
			previous = u
		}
	}
}
