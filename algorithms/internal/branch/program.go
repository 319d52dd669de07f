package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/cuts"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/simplex"
)

// A program is the linear program of the current node, with a variable for
// each vertex of the search. Its rows are found in the minor, so they hold
// below that node only, and backtracking restores the earlier program.
type program struct {
	scale   inequality.Scale
	costs   []int64 // by vertex, in the scale's ticks
	typical float64 // the mean cost of a free vertex in the program
	fixed   int64   // the costs of the deleted vertices

	lp     simplex.LP
	centre []float64 // a moving average of the program's solutions
	dual   inequality.Dual

	view   *graph.Graph // of the current node
	kept   []bool
	viewer viewer
	finder cuts.Finder
	order  []int32

	saved     []*checkpoint
	depth     int   // checkpoints in use
	held      int64 // the bytes of all checkpoints
	mostBytes int64
}

type checkpoint struct {
	lp     simplex.LP
	centre []float64
	// The most bytes that it has held, for the basis inverse and for the rest.
	inverse, rest int64
}

func (p *program) reset(g *minor) {
	n := len(g.vertices)
	p.costs = scratch.Resized(p.costs, n)
	sum, count := 0.0, 0.0
	for v, weight := range g.weights {
		p.costs[v] = p.scale.Ticks(weight)
		if g.isFree(int32(v)) {
			sum, count = sum+float64(p.costs[v]), count+1
		}
	}
	p.typical = sum / max(count, 1) / inequality.Unit
	p.lp.Reset(p.costs)
	p.finder.Reset()
	p.kept, p.centre = scratch.Resized(p.kept, n), scratch.Zeroed(p.centre, n)
	p.saved, p.depth, p.held = nil, 0, 0
}

// save makes a checkpoint, or reports false if it does not fit. Once half the memory
// is in use it leaves out the basis inverse, which backtracking must then compute again.
func (p *program) save(m *work.Meter) bool {
	const entryBytes = 8
	if p.depth == len(p.saved) {
		p.saved = append(p.saved, new(checkpoint))
	}
	c, inverse, rest := p.saved[p.depth], entryBytes*int64(p.lp.Entries()), int64(p.lp.Bytes())
	if more := inverse - c.inverse; more > 0 && p.held+more <= p.mostBytes/2 {
		p.held, c.inverse = p.held+more, inverse
	}
	if more := rest - c.rest; more > 0 {
		p.held, c.rest = p.held+more, rest
	}
	if p.held > p.mostBytes {
		return false
	}
	c.lp.CopyFrom(&p.lp, inverse <= c.inverse)
	c.centre = append(c.centre[:0], p.centre...)
	p.depth++
	p.chargeCopy(m)
	return true
}

func (p *program) restore(m *work.Meter) {
	p.depth--
	p.lp.CopyFrom(&p.saved[p.depth].lp, true)
	copy(p.centre, p.saved[p.depth].centre)
	p.chargeCopy(m)
}

func (p *program) chargeCopy(m *work.Meter) { m.Spend(int64(p.lp.Entries()/32 + len(p.kept))) }

// follow moves to the node that the minor is at.
func (p *program) follow(g *minor) {
	p.fixed = 0
	for v, at := range g.vertices {
		p.kept[v] = at.state == tree
		switch at.state {
		case deleted:
			p.lp.Fix(int32(v), 1)
			p.fixed += p.costs[v]
		case tree, spared:
			p.lp.Fix(int32(v), 0)
			p.centre[v] = 0
		}
	}
	g.steps += int64(len(g.vertices))
	p.view = p.viewer.view(g)
}

// separate adds rows that the program's solution violates, and reports whether
// it found any. It looks first at the centre: rows found at the solution itself
// are dodged by the next one, and the bound creeps.
func (p *program) separate(m *work.Meter) bool {
	const inertia, minViolation = 0.8, 0.01
	x := p.lp.X()
	for v := range x {
		p.centre[v] = float64(inertia*p.centre[v]) + float64((1-inertia)*x[v])
	}
	add := func(rows []inequality.Row) (added bool) {
		for _, row := range rows {
			if row.Surplus(x) < -minViolation {
				p.lp.Add(row)
				added = true
			}
		}
		return added
	}
	return add(p.finder.Find(p.view, p.kept, p.centre, m)) || add(p.finder.Find(p.view, p.kept, x, m))
}

// bound returns the least cost of a solution below the node, by the last prices.
func (p *program) bound(g *minor) graph.Cost { return g.cost + p.scale.Bound(p.dual.Bound-p.fixed) }

// target returns the highest objective, in ticks, at which the further deletions
// cost at most allowed.
func (p *program) target(allowed graph.Cost) int64 { return p.fixed + p.scale.Most(max(allowed, 0)) }

// choose returns a vertex of the highest degree, conflicts included, and the
// state that the program leans to. Deciding a hub reshapes the graph, which
// shrinks the search more than deciding the most fractional vertex.
func (p *program) choose(g *minor) decision {
	x := p.lp.X()
	best, bestScore := int32(noVertex), 0.0
	for _, v := range g.remaining() {
		score := float64(p.view.Degree(v)) + min(x[v], 1-x[v])
		if g.isFree(v) && (best == noVertex || score > bestScore) {
			best, bestScore = v, score
		}
	}
	return decision{best, x[best] >= 0.5}
}
