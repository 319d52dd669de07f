package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/cuts"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/simplex"
)

// maxSavedEntries bounds the memory for basis inverses along the search path.
// Beyond it, backtracking recomputes them.
const maxSavedEntries = 8 << 20

// A relaxation is the linear program of the current node, with a variable for
// each vertex of the search. Its rows are found in the minor, so they hold
// below that node only, and backtracking restores the earlier program.
type relaxation struct {
	program simplex.LP
	centre  []float64 // a moving average of the program's solutions
	dual    inequality.Dual

	view   *graph.Graph // of the current node
	kept   []bool
	viewer viewer
	finder cuts.Finder
	order  []int32

	saved    []*checkpoint
	depth    int // checkpoints in use
	reserved int // the sum of their room
}

type checkpoint struct {
	program simplex.LP
	centre  []float64
	room    int // the entries of the largest inverse it has held
}

func (r *relaxation) reset(n int) {
	r.program.Reset(n)
	r.finder.Reset()
	r.kept, r.centre = scratch.Resized(r.kept, n), scratch.Zeroed(r.centre, n)
	r.saved, r.depth, r.reserved = nil, 0, 0
}

func (r *relaxation) save(m *work.Meter) {
	if r.depth == len(r.saved) {
		r.saved = append(r.saved, new(checkpoint))
	}
	c, entries := r.saved[r.depth], r.program.Entries()
	if more := entries - c.room; more > 0 && r.reserved+more <= maxSavedEntries {
		r.reserved, c.room = r.reserved+more, entries
	}
	c.program.CopyFrom(&r.program, entries <= c.room)
	c.centre = append(c.centre[:0], r.centre...)
	r.depth++
	r.chargeCopy(m)
}

func (r *relaxation) restore(m *work.Meter) {
	r.depth--
	r.program.CopyFrom(&r.saved[r.depth].program, true)
	copy(r.centre, r.saved[r.depth].centre)
	r.chargeCopy(m)
}

func (r *relaxation) chargeCopy(m *work.Meter) { m.Spend(int64(r.program.Entries()/32 + len(r.kept))) }

// follow moves to the node that the minor is at.
func (r *relaxation) follow(g *minor) {
	for v, at := range g.vertices {
		r.kept[v] = at.state == tree
		switch at.state {
		case deleted:
			r.program.Fix(int32(v), 1)
		case tree, spared:
			r.program.Fix(int32(v), 0)
			r.centre[v] = 0
		}
	}
	g.steps += int64(len(g.vertices))
	r.view = r.viewer.view(g)
}

// separate adds rows that the program's solution violates, and reports whether
// it found any. It looks first at the centre: rows found at the solution itself
// are dodged by the next one, and the bound creeps.
func (r *relaxation) separate(m *work.Meter) bool {
	const inertia, minViolation = 0.8, 0.01
	x := r.program.X()
	for v := range x {
		r.centre[v] = float64(inertia*r.centre[v]) + float64((1-inertia)*x[v])
	}
	add := func(rows []inequality.Row) (added bool) {
		for _, row := range rows {
			if row.Surplus(x) < -minViolation {
				r.program.Add(row)
				added = true
			}
		}
		return added
	}
	found := add(r.finder.Find(r.view, r.kept, r.centre, m)) || add(r.finder.Find(r.view, r.kept, x, m))
	return add(r.finder.FindParity(&r.program)) || found
}

// choose returns a vertex of the highest degree, conflicts included, and the
// state that the program leans to. Deciding a hub reshapes the graph, which
// shrinks the search more than deciding the most fractional vertex.
func (r *relaxation) choose(g *minor) decision {
	x := r.program.X()
	best, bestScore := int32(noVertex), 0.0
	for _, v := range g.remaining() {
		score := float64(r.view.Degree(v)) + min(x[v], 1-x[v])
		if g.isFree(v) && (best == noVertex || score > bestScore) {
			best, bestScore = v, score
		}
	}
	return decision{best, x[best] >= 0.5}
}
