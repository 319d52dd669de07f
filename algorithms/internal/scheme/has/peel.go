package has

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A peeler applies reduction rules 1-4 to one graph again and again, each time
// without other vertices. That is much of a round's work. It is twice as
// fast as package kernel, because these rules never lengthen a row, so that an
// edge can be found from either end without a search.
type peeler struct {
	whole, left dartGraph
	looped      []int32 // in every solution, and without their edges in whole

	solution []bool // a feedback vertex set of what is left; the rules move it along
	taken    []int32
	pending  []int32
	movable  []int32 // thin's candidates
	edges    int     // of left, while thin runs
	place    []int32 // 1 + a vertex's id in the detached piece

	detached, start, ends []int32 // the storage of that piece, until the next
}

// A dartGraph lists each edge as a dart at both ends.
type dartGraph struct {
	rows  []row
	darts []dart
}

type row struct{ first, degree int32 }

type dart struct{ head, twin int32 }

func newPeeler(g *graph.Graph) *peeler {
	n := int32(g.NumVertices())
	p := &peeler{solution: make([]bool, n), place: make([]int32, n)}
	p.whole = dartGraph{make([]row, n), make([]dart, 2*g.NumEdges())}
	for v := int32(1); v < n; v++ {
		p.whole.rows[v].first = p.whole.rows[v-1].first + g.Degree(v-1)
	}
	rows := p.whole.rows
	for u, v := range g.Edges() {
		if u == v {
			p.looped = append(p.looped, v)
			continue
		}
		out, back := rows[u].first+rows[u].degree, rows[v].first+rows[v].degree
		p.whole.darts[out], p.whole.darts[back] = dart{v, back}, dart{u, out}
		rows[u].degree++
		rows[v].degree++
	}
	p.looped = slices.Compact(p.looped)
	for _, v := range p.looped {
		p.whole.remove(v)
	}
	return p
}

// remove deletes the edges of v, and returns their darts.
func (g dartGraph) remove(v int32) []dart {
	own := g.dartsAt(v)
	for i := range own {
		d := own[i]
		other := &g.rows[d.head]
		other.degree--
		last := g.darts[other.first+other.degree]
		g.darts[d.twin], g.darts[last.twin].twin = last, d.twin
	}
	g.rows[v].degree = 0
	return own
}

// peel reduces the graph without kept, of which freed is a feedback vertex set.
func (p *peeler) peel(kept, freed []int32) {
	p.left.rows = append(p.left.rows[:0], p.whole.rows...)
	p.left.darts = append(p.left.darts[:0], p.whole.darts...)
	// Going through a mask visits the rows in order, which kept would not.
	absent := p.solution
	clear(absent)
	for _, v := range kept {
		absent[v] = true
	}
	p.taken = p.taken[:0]
	for _, v := range p.looped { // rule 1
		if !absent[v] {
			p.taken = append(p.taken, v)
		}
	}
	for v := range absent {
		if absent[v] {
			p.left.remove(int32(v))
		}
	}
	for _, v := range freed {
		p.solution[v] = true
	}
	for swept := range int32(len(p.left.rows)) {
		p.reduce(swept, swept)
		p.settle(swept)
	}
}

func (p *peeler) settle(swept int32) {
	for len(p.pending) > 0 {
		last := len(p.pending) - 1
		v := p.pending[last]
		p.pending = p.pending[:last]
		p.reduce(v, swept)
	}
}

func (p *peeler) take(v, swept int32) {
	p.taken = append(p.taken, v)
	for _, d := range p.left.remove(v) {
		p.edges--
		p.revisit(d.head, swept)
	}
}

// reduce applies rule 2, 3 or 4 at v if one fits. It leaves pending the changed
// vertices that the sweep has passed.
func (p *peeler) reduce(v, swept int32) {
	g := p.left
	r := g.rows[v]
	if r.degree == 0 || r.degree > 3 {
		return
	}
	own := g.dartsAt(v)
	switch a, b := own[0], own[len(own)-1]; {
	case len(own) == 1: // rule 2
		g.remove(v)
		p.edges--
		p.revisit(a.head, swept)
	case a.head == b.head || a.head == own[1].head: // rule 4
		p.take(a.head, swept)
	case len(own) == 2: // rule 3
		g.darts[a.twin], g.darts[b.twin], g.rows[v].degree = b, a, 0
		p.edges--
		if p.solution[v] {
			p.solution[a.head] = true
		}
		p.revisit(a.head, swept)
		p.revisit(b.head, swept)
	case b.head == own[1].head: // rule 4
		p.take(b.head, swept)
	}
}

func (p *peeler) revisit(v, swept int32) {
	if v <= swept && p.left.rows[v].degree <= 3 {
		p.pending = append(p.pending, v)
	}
}

func (g dartGraph) dartsAt(v int32) []dart {
	r := g.rows[v]
	return g.darts[r.first : r.first+r.degree]
}

// thin takes the solution's vertices of high degree, in random order, while more
// than the given number of edges is left. It reports whether it took any.
func (p *peeler) thin(edges int, random *rng.Source) bool {
	const leastDegree = 4 // most gains come from replacing those of degree 3
	darts, movable := 0, p.movable[:0]
	for v, r := range p.left.rows {
		darts += int(r.degree)
		if r.degree >= leastDegree && p.solution[v] {
			movable = append(movable, int32(v))
		}
	}
	p.edges, p.movable = darts/2, movable
	swept := int32(len(p.left.rows))
	for last := len(movable) - 1; last >= 0 && p.edges > edges; last-- {
		i := random.IntN(last + 1)
		if v := movable[i]; p.left.rows[v].degree > 0 {
			p.take(v, swept)
			p.settle(swept)
		}
		movable[i] = movable[last]
	}
	return p.edges < darts/2
}

// detach moves into a piece those components of what is left that have at most
// largest vertices.
func (p *peeler) detach(largest int) subgraph.Piece {
	clear(p.place)
	vertices, start, ends := p.detached[:0], append(p.start[:0], 0), p.ends[:0]
	for root, r := range p.left.rows {
		if r.degree == 0 || p.place[root] > 0 {
			continue
		}
		first := len(vertices)
		vertices, p.place[root] = append(vertices, int32(root)), int32(first)+1
		for next := first; next < len(vertices); next++ {
			for _, d := range p.left.dartsAt(vertices[next]) {
				if p.place[d.head] == 0 {
					vertices = append(vertices, d.head)
					p.place[d.head] = int32(len(vertices))
				}
				ends = append(ends, p.place[d.head]-1)
			}
			start = append(start, int32(len(ends)))
		}
		if len(vertices)-first > largest {
			vertices, start, ends = vertices[:first], start[:first+1], ends[:start[first]]
		}
	}
	for _, v := range vertices {
		p.left.rows[v].degree = 0
	}
	p.detached, p.start, p.ends = vertices, start, ends
	return subgraph.Piece{Graph: subgraph.FromRows(start, ends), Original: vertices}
}

// finish solves what is left as hybrid does, but chooses only among the vertices
// of the solution, which therefore cannot grow. It reports whether anything was left.
func (p *peeler) finish() bool {
	const highDegree = 5 // from here up all count the same
	before, swept := len(p.taken), int32(len(p.left.rows))
	for least := int32(highDegree); ; least = max(least-1, 3) {
		picks := len(p.taken)
		for v, r := range p.left.rows {
			if r.degree >= least && p.solution[v] {
				p.take(int32(v), swept)
				p.settle(swept)
			}
		}
		if least == 3 && picks == len(p.taken) {
			return len(p.taken) > before
		}
	}
}
