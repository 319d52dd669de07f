package branch

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// noVertex marks the absence of a vertex.
const noVertex = -1

// A splitter finds parts of a minor that can be solved on their own.
type splitter struct {
	marks []splitMark
	order []int32 // depth first
	stack []splitFrame
	edges []graph.Edge
}

type splitMark struct {
	number int32 // 1 + the place in splitter.order, or 0
	local  int32 // 1 + the id in the piece being loaded, or 0
}

type splitFrame struct{ vertex, arc, low int32 }

// find returns at most half the vertices, which meet the others only at joint
// if that is a vertex. It returns nil if there is no such piece. The slice is
// valid until the next call. A free vertex is a joint only if all weigh the same.
func (p *splitter) find(g *minor) (piece []int32, joint int32) {
	for _, v := range g.remaining() {
		p.marks[v].number = 0
	}
	g.steps += int64(2*g.present + g.edges)
	p.order, p.stack = p.order[:0], p.stack[:0]
	visit := func(v int32) {
		p.order = append(p.order, v)
		p.marks[v].number = int32(len(p.order))
		p.stack = append(p.stack, splitFrame{v, g.firstArc(v), int32(len(p.order))})
	}
	visit(g.order[0])
	for {
		top := &p.stack[len(p.stack)-1]
		a, low := top.arc, top.low
		for ; a < g.sentinels && p.marks[g.arcs[a].to].number > 0; a = g.arcs[a].next {
			low = min(low, p.marks[g.arcs[a].to].number)
		}
		if a < g.sentinels {
			top.arc, top.low = g.arcs[a].next, low
			visit(g.arcs[a].to)
			continue
		}
		subtree := p.order[p.marks[top.vertex].number-1:]
		p.stack = p.stack[:len(p.stack)-1]
		if len(p.stack) == 0 {
			return p.smallerSide(g, subtree, noVertex), noVertex
		}
		parent := &p.stack[len(p.stack)-1]
		if low >= p.marks[parent.vertex].number && len(subtree)+1 < int(g.present) && (g.unit || !g.isFree(parent.vertex)) {
			return p.smallerSide(g, subtree, parent.vertex), parent.vertex
		}
		parent.low = min(parent.low, low)
	}
}

// smallerSide returns the subtree just finished, or the vertices outside it
// and joint.
func (p *splitter) smallerSide(g *minor, subtree []int32, joint int32) []int32 {
	if len(subtree) == int(g.present) {
		return nil
	}
	if 2*len(subtree) < int(g.present) {
		return subtree
	}
	first := p.marks[subtree[0]].number
	p.order = p.order[:0]
	for _, v := range g.remaining() {
		if p.marks[v].number < first && v != joint {
			p.order = append(p.order, v)
		}
	}
	return p.order
}

// load makes part the subgraph of g on piece, numbered in that order.
func (p *splitter) load(part, g *minor, piece []int32) {
	p.edges, part.weights, part.unit = p.edges[:0], part.weights[:0], g.unit
	for i, v := range piece {
		part.weights = append(part.weights, g.weights[v])
		for _, u := range g.neighbors(v) {
			if local := p.marks[u].local; local > 0 {
				p.edges = append(p.edges, graph.Edge{U: local - 1, V: int32(i)})
			}
		}
		p.marks[v].local = int32(i) + 1
	}
	part.load(p.edges)
	for i, v := range piece {
		part.vertices[i].state, p.marks[v].local = g.vertices[v].state, 0
	}
}

// settle decides the vertices of a piece from splitter.find. It reports false
// if no better solution can afford the piece, or the search is stopped.
//
// A free joint is kept only if the piece needs no more deletions with it than
// without; otherwise deleting it costs no more and helps the rest.
func (s *search) settle(piece []int32, joint int32) bool {
	g, whole := &s.minor, append(piece, joint)
	if joint != noVertex && !g.isFree(joint) {
		piece = whole
	}
	solution, ok := s.solvePiece(piece, 0, s.allowed())
	if !ok {
		return false
	}
	if joint != noVertex && g.isFree(joint) {
		solution = slices.Clone(solution)
		cost := graph.Cost(len(solution))
		if withJoint, ok := s.solvePiece(whole, cost, cost); ok {
			solution = withJoint
		} else {
			g.remove(joint, deleted)
		}
	}
	for _, local := range solution {
		g.remove(whole[local], deleted)
	}
	return !s.stopped
}

// solvePiece returns a cheapest solution of a subgraph in the piece's own ids,
// if it costs at most allowed. It is known to cost at least floor.
func (s *search) solvePiece(piece []int32, floor, allowed graph.Cost) ([]int32, bool) {
	if s.child == nil {
		s.child = new(search)
	}
	child := s.child
	s.splitter.load(&child.minor, &s.minor, piece)
	child.goal = goal{best: child.best[:0], cost: allowed + 1, floor: floor}
	child.minor.meter, child.pause = s.minor.meter, s.pause
	child.program.scale, child.program.mostBytes = s.program.scale, s.program.mostBytes-s.program.held
	child.run(s.relaxed && len(piece) >= minRelaxed)
	s.stopped = child.stopped
	return child.best, child.cost <= allowed && !s.stopped
}
