package branch

// enqueue notes that a reduction may now apply to v.
func (g *minor) enqueue(v int32) {
	if at := &g.vertices[v]; at.degree <= 3 && !at.queued {
		at.queued = true
		g.queue = append(g.queue, v)
	}
}

// reduce makes the decisions that some cheapest solution agrees with, for
// vertices of degree at most 3. It leaves some unmade if the meter runs out.
func (g *minor) reduce() {
	for len(g.queue) > 0 && g.mayGoOn() {
		v := g.queue[len(g.queue)-1]
		g.queue = g.queue[:len(g.queue)-1]
		at := &g.vertices[v]
		at.queued = false
		g.steps++
		switch {
		case at.state > tree:
		case at.degree <= 1:
			g.remove(v, spared)
		case at.degree == 2:
			g.reduceDegreeTwo(v)
		case at.degree == 3 && at.state == free:
			g.reduceDegreeThree(v)
		}
	}
}

// replaces reports whether u can be deleted in place of v at no greater cost.
func (g *minor) replaces(u, v int32) bool { return g.isFree(u) && g.weights[u] <= g.weights[v] }

// reduceDegreeTwo keeps a free vertex that a neighbour replaces, since that lies on
// all its cycles. It turns a tree into an edge.
func (g *minor) reduceDegreeTwo(v int32) {
	first := g.firstArc(v)
	second := g.arcs[first].next
	a, b := g.arcs[first].to, g.arcs[second].to
	switch {
	case g.isFree(v):
		if g.replaces(a, v) || g.replaces(b, v) {
			g.keep(v)
		}
	case g.multiplicity(a, b) == 2:
		g.remove(v, spared)
	default:
		g.detach(first^1, a)
		g.attach(second, a)
		g.set(&g.edges, g.edges-1)
		g.retire(v, spared)
		g.enqueue(b)
	}
}

// reduceDegreeThree deletes a neighbour that has two of the edges of v and replaces
// it: one of the pair must go, and the neighbour lies on every cycle through v.
func (g *minor) reduceDegreeThree(v int32) {
	var ends [3]int32
	a := g.firstArc(v)
	for i := range ends {
		ends[i], a = g.arcs[a].to, g.arcs[a].next
	}
	twice := ends[0]
	if ends[1] == ends[2] {
		twice = ends[1]
	} else if twice != ends[1] && twice != ends[2] {
		return
	}
	if g.replaces(twice, v) {
		g.remove(twice, deleted)
	}
}
