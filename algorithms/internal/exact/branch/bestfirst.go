package branch

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/inequality"
	linear "github.com/fvsbench/fvsbench/algorithms/internal/bound/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
)

const (
	// MaxBestFirstEdges keeps a node of the best-first search to a fraction of a second.
	MaxBestFirstEdges = 25_000
	// widestGap is the gap at the root beyond which branching would not end.
	widestGap = 6
	// lanes is how many nodes are bounded at once, on any number of threads.
	lanes = 4
	// maxNodeBytes is the memory of open nodes from which the search goes depth first.
	maxNodeBytes = 256 << 20
)

// An openNode is a branch that waits to be bounded.
type openNode struct {
	program   *linear.Node // of its parent
	decisions []decision   // the last is its own
	bound     int64        // of its parent, in multiples of 1/inequality.Unit
	moved     float64      // how far its decision moves the parent's point
}

// BestFirst improves the solution and the bound of a connected piece without loops
// by branch and cut on its linear relaxation, unless the gap is too wide.
func BestFirst(p *piece.Piece, m *work.Meter) {
	root := linear.New(p.Graph, false, m)
	near := func() bool { return len(p.Solution)-root.Bound() <= widestGap }
	// The nodes go on separating, so the root need not converge.
	for m.Left() > 0 && !p.Optimal() && !root.Converged() && (!root.Slowed() || !near()) {
		p.Raise(root.Round(m))
	}
	if m.Left() > 0 && !p.Optimal() && near() {
		searchBelow(root, p, m)
	}
}

// searchBelow bounds the open nodes of least bound, a batch at a time.
func searchBelow(root *linear.Relaxation, p *piece.Piece, m *work.Meter) {
	all, costs := make([]lane, lanes), newPseudocosts(p.Graph.NumVertices())
	edges := appendEdges(nil, p.Graph)
	for i := range all {
		all[i] = lane{g: p.Graph, edges: edges, program: root.NewBrancher(), costs: costs}
	}
	open := []openNode{{program: root.Root()}}
	mostOpen := maxNodeBytes / open[0].program.Bytes()
	for {
		target := int64(len(p.Solution)-1) * inequality.Unit
		open = slices.DeleteFunc(open, func(n openNode) bool { return n.bound > target })
		least := target + inequality.Unit
		for _, n := range open {
			least = min(least, n.bound)
		}
		if p.Raise(int((least + inequality.Unit - 1) / inequality.Unit)); p.Optimal() || m.Left() == 0 {
			return
		}
		if len(open) < mostOpen {
			slices.SortStableFunc(open, func(a, b openNode) int { return cmp.Compare(b.bound, a.bound) })
		}
		batch := slices.Clone(open[max(len(open)-lanes, 0):])
		open = open[:len(open)-len(batch)]
		m.Each(len(batch), func(_, i int) {
			own := m.Fork(work.Unlimited)
			all[i].visit(batch[i], target, own)
			all[i].spent = own.Spent()
		})
		for i, n := range batch {
			l := &all[i]
			if l.solution != nil && len(l.solution) < len(p.Solution) {
				p.Offer(l.solution)
			}
			// A pruned node counts as if it had passed the target by a little.
			costs.record(n, min(l.bound, target+inequality.Unit/4))
			open = append(open, l.children...)
			m.Spend(l.spent + int64(len(open)))
		}
	}
}
