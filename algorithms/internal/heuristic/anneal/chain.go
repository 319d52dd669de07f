// Package anneal improves a feedback vertex set by simulated annealing.
//
// Without weights, the main move puts a solution vertex back into the forest and takes out one
// that breaks all new cycles. Such swaps keep the size, so they are steered by
// an energy that also counts the forest's edges: a forest in more pieces has
// more room for another vertex.
package anneal

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Values of node.parent that are not vertices.
const (
	root  = -1
	taken = -2
)

// A node is a vertex of the rooted forest, or of the solution.
type node struct {
	parent int32
	visit  int32 // the clock when a climb last passed here
}

// A Chain is the state of a search. The zero value is ready for Run; it belongs
// to one goroutine.
//
// Trees are plain parent pointers. Callers keep graphs small enough for the
// cache, where climbing beats a link-cut tree.
type Chain struct {
	graph   *graph.Graph
	movable int32 // vertices from here on are undeletable, as some earlier ones may be
	random  *rng.Source
	odds    odds

	nodes  []node
	degree []int32    // edges into the forest
	cost   graph.Cost // of the solution
	edges  int32      // of the forest

	clock int32
	trail []int32 // the vertices climbed in this move, by visit
	steps int64
	best  []int32

	// These are empty unless deletable vertices differ in weight.
	energy   []int32
	subtrees []subtree
}

func (c *Chain) reset(g *graph.Graph, solution []int32) {
	n := g.NumVertices()
	c.graph, c.movable, c.clock = g, int32(n), 1
	for c.movable > 0 && !g.Deletable(c.movable-1) {
		c.movable--
	}
	c.nodes = scratch.Resized(c.nodes, n)
	c.degree = scratch.Resized(c.degree, n)
	c.trail = scratch.Resized(c.trail, n)
	for v := range c.nodes {
		c.nodes[v], c.degree[v] = node{parent: root}, g.Degree(int32(v))
	}
	for _, v := range solution {
		c.nodes[v].parent = taken
		for _, u := range g.Neighbors(v) {
			c.degree[u]--
		}
	}
	c.cost, c.edges = g.Cost(solution), 0
	c.energy = c.energy[:0]
	if !problem.UnitWeights(g) {
		c.energy, c.subtrees = scratch.Resized(c.energy, n), scratch.Resized(c.subtrees, n)
		c.setEnergies(solution)
	}
	for top := range int32(n) {
		if c.nodes[top].parent != root {
			continue
		}
		queue := append(c.trail[:0], top)
		for i := 0; i < len(queue); i++ {
			for _, u := range g.Neighbors(queue[i]) {
				if u != top && c.nodes[u].parent == root {
					c.nodes[u].parent = queue[i]
					queue = append(queue, u)
					c.edges++
				}
			}
		}
	}
}

func (c *Chain) appendSolution(solution []int32) []int32 {
	for v := range c.movable {
		if c.nodes[v].parent == taken {
			solution = append(solution, v)
		}
	}
	return solution
}

// sweep offers every movable vertex a change of side. It reports whether the
// meter has work left.
func (c *Chain) sweep(m *work.Meter) bool {
	const stride = 1 << 10
	for first := int32(0); first < c.movable; first += stride {
		last := min(first+stride, c.movable)
		c.steps = int64(last-first) / 4
		for v := first; v < last; v++ {
			switch inSolution := c.nodes[v].parent == taken; {
			case len(c.energy) > 0:
				if inSolution {
					c.separate(v)
				}
			case inSolution:
				c.putBack(v)
			case c.random.Uint64() < c.odds.leave[min(c.degree[v], topDegree)] && c.graph.Deletable(v):
				c.take(v)
			}
		}
		if !m.Spend(c.steps) {
			return false
		}
	}
	return true
}

// rewindClock leaves the clock room for one more move.
func (c *Chain) rewindClock() {
	if c.clock > math.MaxInt32-int32(len(c.nodes)) {
		for v := range c.nodes {
			c.nodes[v].visit = 0
		}
		c.clock = 1
	}
}

// take moves v from the forest to the solution.
func (c *Chain) take(v int32) {
	for _, u := range c.graph.Neighbors(v) {
		c.degree[u]--
		if c.nodes[u].parent == v {
			c.nodes[u].parent = root
		}
	}
	c.nodes[v].parent = taken
	c.cost += c.graph.Weight(v)
	c.edges -= c.degree[v]
}

// insert moves x into the forest, as the root of its neighbours' trees. Roots
// thus follow the sweep, which keeps the next climbs short.
func (c *Chain) insert(x int32) {
	nodes := c.nodes
	for _, u := range c.graph.Neighbors(x) {
		c.degree[u]++
		if nodes[u].parent == taken {
			continue
		}
		for below := x; u != root; {
			below, u, nodes[u].parent = u, nodes[u].parent, below
		}
	}
	nodes[x].parent = root
	c.cost -= c.graph.Weight(x)
	c.edges += c.degree[x]
}
