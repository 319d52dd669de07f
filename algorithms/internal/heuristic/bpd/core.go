package bpd

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A core is the 2-core of the graph without the vertices taken so far.
type core struct {
	vertices []int32 // those that remained at the last compact, ascending
	rows     []row   // by vertex
	degree   []int32 // by vertex; under 2 once it is gone
	arcs     []arc

	stack []int32
	moved []int32 // by arc: its place after a compact
}

// A row is the range of a vertex's arcs.
type row struct{ start, end int32 }

// An arc leads to a neighbour, and holds the message that comes back from it.
type arc struct {
	head, reverse int32
	message
}

// A message holds two probabilities of its sender's state, in the graph without
// the receiver. They are all that the receiver needs.
type message struct {
	parentless float32 // it is in the solution or a root, so the receiver may be in the forest
	present    float32 // it is in the forest, so it can be the receiver's parent
}

func newCore(g *graph.Graph, random *rng.Source) *core {
	n, ends := g.NumVertices(), 2*g.NumEdges()
	c := &core{
		vertices: make([]int32, n), rows: make([]row, n), degree: make([]int32, n),
		arcs: make([]arc, ends), moved: make([]int32, ends),
	}
	start := int32(0)
	for v := range int32(n) {
		c.vertices[v], c.rows[v], c.degree[v] = v, row{start, start}, g.Degree(v)
		start += g.Degree(v)
	}
	place := func(v int32) int32 {
		c.rows[v].end++
		return c.rows[v].end - 1
	}
	// Unequal messages break the symmetry of a regular graph.
	draw := func() message { return message{parentless: float32(1<<10+random.IntN(1<<9)) / (1 << 11), present: 0.5} }
	for u, v := range g.Edges() {
		a, b := place(u), place(v)
		c.arcs[a], c.arcs[b] = arc{v, b, draw()}, arc{u, a, draw()}
	}
	for v := range int32(n) {
		if !c.remains(v) {
			c.stack = append(c.stack, v)
		}
	}
	c.peel()
	return c
}

func (c *core) remains(v int32) bool { return c.degree[v] >= 2 }

// remove takes v out, if it remains, and then every vertex that is left a leaf.
func (c *core) remove(v int32) {
	if c.remains(v) {
		c.degree[v], c.stack = 0, append(c.stack, v)
		c.peel()
	}
}

// peel tells the neighbours of the vertices on the stack that they are gone.
func (c *core) peel() {
	for len(c.stack) > 0 {
		r := c.rows[c.stack[len(c.stack)-1]]
		c.stack = c.stack[:len(c.stack)-1]
		for _, a := range c.arcs[r.start:r.end] {
			c.degree[a.head]--
			if c.degree[a.head] == 1 {
				c.stack = append(c.stack, a.head)
			}
		}
	}
}

// compact deletes the arcs of the vertices that are gone, so that a sweep needs
// no test for them. It reports whether any vertex remains.
func (c *core) compact() bool {
	vertices, arcs := c.vertices[:0], c.arcs[:0]
	for _, v := range c.vertices {
		if !c.remains(v) {
			continue
		}
		start := int32(len(arcs))
		for a := c.rows[v].start; a < c.rows[v].end; a++ {
			if c.remains(c.arcs[a].head) {
				c.moved[a], arcs = int32(len(arcs)), append(arcs, c.arcs[a])
			}
		}
		vertices, c.rows[v] = append(vertices, v), row{start, int32(len(arcs))}
	}
	for a := range arcs {
		arcs[a].reverse = c.moved[arcs[a].reverse]
	}
	c.vertices, c.arcs = vertices, arcs
	return len(vertices) > 0
}

// A belief gives the odds that a vertex is in the forest.
type belief struct {
	odds   float64
	vertex int32
}

// propagate sends every vertex's messages once, and appends its belief.
//
// Against 1 for being in the solution, being a root weighs its factor · ∏ parentless,
// and having a neighbour as parent weighs that times its present / parentless. A
// message leaves out its receiver's factor and term, so a vertex costs its degree.
func (c *core) propagate(factors []float64, beliefs []belief) []belief {
	const damping = 0.9 // the new message's share, as in Zhou's program
	arcs := c.arcs
	for _, v := range c.vertices {
		incoming := arcs[c.rows[v].start:c.rows[v].end]
		root, roles := factors[v], 1.0
		for _, a := range incoming {
			root *= float64(a.parentless)
			roles += float64(a.present / a.parentless)
		}
		beliefs = append(beliefs, belief{root * roles, v})
		for _, a := range incoming {
			asRoot := root / float64(a.parentless)
			inForest := float64(asRoot * max(1, roles-float64(a.present/a.parentless)))
			share := damping / (1 + inForest)
			out := &arcs[a.reverse]
			out.parentless = float32((1-damping)*out.parentless) + float32((1+asRoot)*share)
			out.present = float32((1-damping)*out.present) + float32(inForest*share)
		}
	}
	return beliefs
}
