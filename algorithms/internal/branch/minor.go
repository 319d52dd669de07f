package branch

import (
	"iter"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// States of a vertex. Only free vertices and trees are still in the minor.
const (
	free    int32 = iota // undecided
	tree                 // stands for a connected set of kept vertices
	spared               // kept, and merged into a tree or on no cycle
	deleted              // in the solution
)

type vertex struct {
	state, degree int32
	place         int32 // in minor.order
	queued        bool
}

// An arc is half an edge; arcs a and a^1 are twins. The arcs that leave a
// vertex form a ring through a sentinel.
type arc struct{ next, prev, to int32 }

type change struct {
	cell *int32
	old  int32
}

// A minor is what remains of a graph after some vertices are deleted and the
// kept ones contracted into trees. Every change can be undone.
//
// There are no loops and no edges between trees. A free vertex has at most one
// edge to a tree and at most two to another free vertex.
type minor struct {
	vertices  []vertex
	arcs      []arc   // those of the edges, then each vertex's sentinel
	sentinels int32   // the index of the first
	order     []int32 // the present vertices, then the others, latest to leave first
	present   int32
	edges     int32
	weights   []graph.Cost // by vertex
	unit      bool         // every deletable vertex weighs 1
	cost      graph.Cost   // of the deleted vertices
	trail     []change
	queue     []int32 // vertices to which a reduction may apply
	group     []int32
	touched   []int32
	meter     *work.Meter
	steps     int64 // work not yet charged to the meter
}

// weigh gives the minor the weights of a graph.
func (g *minor) weigh(whole *graph.Graph) {
	g.weights, g.unit = scratch.Resized(g.weights, whole.NumVertices()), problem.UnitWeights(whole)
	for v := range int32(whole.NumVertices()) {
		g.weights[v] = whole.Weight(v)
	}
}

// load starts from a free vertex for each weight, and the given edges. More than two
// copies of an edge must be consecutive. The caller must keep the undeletable
// vertices before it reduces.
func (g *minor) load(edges []graph.Edge) {
	n := len(g.weights)
	g.sentinels = int32(2 * len(edges))
	g.vertices, g.order = scratch.Resized(g.vertices, n), scratch.Resized(g.order, n)
	g.arcs = scratch.Resized(g.arcs, 2*len(edges)+n)
	g.present, g.edges, g.cost, g.queue = int32(n), 0, 0, g.queue[:0]
	for v := range int32(n) {
		g.vertices[v], g.order[v] = vertex{place: v}, v
		g.arcs[g.sentinels+v] = arc{next: g.sentinels + v, prev: g.sentinels + v}
		g.enqueue(v)
	}
	for i, e := range edges {
		if e.U != e.V && (i < 2 || edges[i-2] != e || edges[i-1] != e) {
			g.attach(int32(2*i), e.U)
			g.attach(int32(2*i+1), e.V)
			g.edges++
		}
		g.trail = g.trail[:0]
	}
	for _, e := range edges {
		if e.U == e.V && g.isFree(e.U) {
			g.remove(e.U, deleted)
		}
	}
	g.trail = g.trail[:0]
	g.steps = int64(2*n + 6*len(edges))
}

// remaining returns the present vertices. Changes reorder the slice.
func (g *minor) remaining() []int32 { return g.order[:g.present] }

func (g *minor) isFree(v int32) bool { return g.vertices[v].state == free }

func (g *minor) degree(v int32) int32 { return g.vertices[v].degree }

func (g *minor) firstArc(v int32) int32 { return g.arcs[g.sentinels+v].next }

// neighbors yields each arc that leaves v with its other end. The loop's body
// may move or detach that arc.
func (g *minor) neighbors(v int32) iter.Seq2[int32, int32] {
	return func(yield func(a, u int32) bool) {
		for a := g.firstArc(v); a < g.sentinels; {
			current := g.arcs[a]
			if !yield(a, current.to) {
				return
			}
			a = current.next
		}
	}
}

// multiplicity returns the number of edges between u and v.
func (g *minor) multiplicity(u, v int32) (count int) {
	if g.degree(u) > g.degree(v) {
		u, v = v, u
	}
	for _, w := range g.neighbors(u) {
		if w == v {
			count++
		}
	}
	g.steps += int64(g.degree(u) / 2)
	return count
}

// appendSolution appends the deleted vertices to dst.
func (g *minor) appendSolution(dst []int32) []int32 {
	for _, v := range g.order[g.present:] {
		if g.vertices[v].state == deleted {
			dst = append(dst, v)
		}
	}
	return dst
}

func (g *minor) set(cell *int32, value int32) {
	g.trail = append(g.trail, change{cell, *cell})
	*cell = value
}

// A mark is a state of the minor in which no reduction applies.
type mark struct {
	changes int
	cost    graph.Cost
}

func (g *minor) mark() mark { return mark{len(g.trail), g.cost} }

// undo goes back to a mark.
func (g *minor) undo(to mark) {
	for _, c := range slices.Backward(g.trail[to.changes:]) {
		*c.cell = c.old
	}
	g.steps += int64(len(g.trail)-to.changes) / 2
	g.trail, g.cost = g.trail[:to.changes], to.cost
}

// mayGoOn charges the steps of a long run of changes, and reports whether the meter allows more.
func (g *minor) mayGoOn() bool {
	const longRun = 1 << 20
	if g.steps < longRun {
		return true
	}
	steps := g.steps
	g.steps = 0
	return g.meter.Spend(steps)
}

// sum returns the weight of some vertices.
func (g *minor) sum(vertices []int32) (cost graph.Cost) {
	for _, v := range vertices {
		cost += g.weights[v]
	}
	return cost
}

// attach makes arc a leave v.
func (g *minor) attach(a, v int32) {
	sentinel, first := g.sentinels+v, g.firstArc(v)
	g.set(&g.arcs[a].next, first)
	g.set(&g.arcs[a].prev, sentinel)
	g.set(&g.arcs[first].prev, a)
	g.set(&g.arcs[sentinel].next, a)
	g.set(&g.arcs[a^1].to, v)
	g.set(&g.vertices[v].degree, g.degree(v)+1)
}

// detach takes arc a out of the ring of v.
func (g *minor) detach(a, v int32) {
	old := g.arcs[a]
	g.set(&g.arcs[old.prev].next, old.next)
	g.set(&g.arcs[old.next].prev, old.prev)
	g.set(&g.vertices[v].degree, g.degree(v)-1)
	g.enqueue(v)
}

// retire takes v off the present vertices.
func (g *minor) retire(v, state int32) {
	g.set(&g.vertices[v].state, state)
	g.set(&g.present, g.present-1)
	place, last := g.vertices[v].place, g.order[g.present]
	g.order[place], g.vertices[last].place = last, place
	g.order[g.present], g.vertices[v].place = v, g.present
}

// remove takes out v with its edges.
func (g *minor) remove(v, state int32) {
	for a, u := range g.neighbors(v) {
		g.detach(a^1, u)
	}
	g.set(&g.edges, g.edges-g.degree(v))
	if state == deleted {
		g.cost += g.weights[v]
	}
	g.retire(v, state)
}

// keep contracts the free vertex v and the trees next to it into one tree, and
// deletes the vertices that would close a cycle with it.
func (g *minor) keep(v int32) {
	g.group, g.touched = append(g.group[:0], v), g.touched[:0]
	root := v
	for a, u := range g.neighbors(v) {
		if g.isFree(u) {
			g.touched = append(g.touched, u)
			continue
		}
		g.detach(a, v)
		g.detach(a^1, u)
		g.group = append(g.group, u)
		if g.degree(u) > g.degree(root) {
			root = u
		}
	}
	g.set(&g.edges, g.edges-int32(len(g.group)-1))
	g.set(&g.vertices[root].state, tree)
	g.enqueue(root)
	for _, member := range g.group {
		if member == root {
			continue
		}
		for a, u := range g.neighbors(member) {
			g.attach(a, root)
			if member != v {
				g.touched = append(g.touched, u)
			}
		}
		g.retire(member, spared)
	}
	for _, u := range g.touched {
		if g.isFree(u) && g.multiplicity(u, root) > 1 {
			g.remove(u, deleted)
		}
	}
}

// decide deletes or keeps v, unless other decisions have already forced its state.
func (g *minor) decide(v int32, take bool) {
	switch {
	case !g.isFree(v):
	case take:
		g.remove(v, deleted)
	default:
		g.keep(v)
	}
}
