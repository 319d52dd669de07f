package branch

// enqueue notes that a reduction may now apply to v.
func (g *minor) enqueue(v int32) {
	if at := &g.vertices[v]; at.degree <= 3 && !at.queued {
		at.queued = true
		g.queue = append(g.queue, v)
	}
}

// reduce makes the decisions that some minimum solution agrees with, for
// vertices of degree at most 3.
func (g *minor) reduce() {
	for len(g.queue) > 0 {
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

// reduceDegreeTwo keeps a free vertex that has a free neighbour, which lies on
// all its cycles, and replaces a tree by an edge.
func (g *minor) reduceDegreeTwo(v int32) {
	first := g.firstArc(v)
	second := g.arcs[first].next
	a, b := g.arcs[first].to, g.arcs[second].to
	switch {
	case g.isFree(v):
		if g.isFree(a) || g.isFree(b) {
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

// reduceDegreeThree deletes a neighbour that has two of the edges of v: one of
// the pair must go, and the neighbour lies on every cycle through v.
func (g *minor) reduceDegreeThree(v int32) {
	var ends [3]int32
	a := g.firstArc(v)
	for i := range ends {
		ends[i], a = g.arcs[a].to, g.arcs[a].next
	}
	if ends[0] == ends[1] || ends[0] == ends[2] {
		g.remove(ends[0], deleted)
	} else if ends[1] == ends[2] {
		g.remove(ends[1], deleted)
	}
}
