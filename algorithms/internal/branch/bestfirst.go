package branch

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	linear "github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

const (
	// MaxBestFirstEdges leaves a node of the best-first search time for some hundred steps.
	MaxBestFirstEdges = 25_000
	// widestGap is the gap at the root beyond which branching would not end.
	widestGap = 4
	// lanes is how many nodes are bounded at once, on any number of threads.
	lanes = 4
	// residualPerRoot limits the work on what the root leaves undecided.
	residualPerRoot = 3
	// branchingPerDiving is the work on nodes for each unit spent on dives.
	branchingPerDiving = 3
	// mostNodeWork keeps a batch short, since the meter cannot pause within one.
	mostNodeWork = 1 << 24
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
func BestFirst(p *problem.Piece, m *work.Meter) {
	root := linear.New(p.Graph, problem.Settings{Without: p.Without, Memory: p.Memory}, m)
	for m.Left() > 0 && !p.Optimal() && !root.Converged() {
		p.Raise(root.Round(m))
	}
	if m.Left() > 0 && !p.Optimal() && p.Cost-root.Bound() <= widestGap {
		searchBelow(root, p, m)
	}
}

// A bestFirst is the search below the root of one piece.
type bestFirst struct {
	piece *problem.Piece
	meter *work.Meter
	lanes [lanes]lane
	costs *pseudocosts
	open  []openNode
}

// searchBelow bounds the open nodes of least bound, a batch at a time, and now and
// then dives from one of them.
func searchBelow(root *linear.Relaxation, p *problem.Piece, m *work.Meter) {
	s := bestFirst{piece: p, meter: m, costs: newPseudocosts(p.Graph.NumVertices())}
	edges := appendEdges(nil, p.Graph)
	for i := range s.lanes {
		s.lanes[i] = lane{g: p.Graph, edges: edges, program: root.NewBrancher(), costs: s.costs}
	}
	first, top := &s.lanes[0], openNode{program: root.Root()}
	first.visit(top, s.target(), rootEffort, m)
	if s.takeOutcome(first); !s.report() {
		return
	}
	solveResidual(p, first.minor.appendSolution(nil), m.Share(residualPerRoot*m.Spent()))
	for diveAt := int64(0); s.report(); {
		if before := m.Spent(); before >= diveAt && len(first.children) > 0 {
			s.offer(first.dive(s.target(), m))
			diveAt = m.Spent() + branchingPerDiving*(m.Spent()-before)
			continue
		}
		if len(s.open)*top.program.Bytes() <= maxNodeBytes {
			slices.SortStableFunc(s.open, func(a, b openNode) int { return cmp.Compare(b.bound, a.bound) })
		}
		s.visitLast()
	}
}

// target returns the most that a better solution can cost.
func (s *bestFirst) target() int64 { return int64(s.piece.Cost-1) * inequality.Unit }

// report hands in the least bound of an open node, and reports whether the search should go on.
func (s *bestFirst) report() bool {
	s.open = slices.DeleteFunc(s.open, func(n openNode) bool { return n.bound > s.target() })
	least := s.target() + inequality.Unit
	for _, n := range s.open {
		least = min(least, n.bound)
	}
	s.piece.Raise(graph.Cost((least + inequality.Unit - 1) / inequality.Unit))
	return !s.piece.Optimal() && s.meter.Left() > 0
}

// visitLast replaces the last open nodes by their children.
func (s *bestFirst) visitLast() {
	batch, target := slices.Clone(s.open[max(len(s.open)-lanes, 0):]), s.target()
	s.open = s.open[:len(s.open)-len(batch)]
	var spent [lanes]int64
	s.meter.Each(len(batch), func(_, i int) {
		own := s.meter.Fork(mostNodeWork)
		s.lanes[i].visit(batch[i], target, nodeEffort, own)
		spent[i] = own.Spent()
	})
	for i, n := range batch {
		s.takeOutcome(&s.lanes[i])
		// A pruned node counts as if it had passed the target by a little.
		s.costs.record(n, min(s.lanes[i].bound, target+inequality.Unit/4))
		s.meter.Spend(spent[i] + int64(len(s.open)))
	}
}

func (s *bestFirst) takeOutcome(l *lane) {
	s.offer(l.solution)
	s.open = append(s.open, l.children...)
}

func (s *bestFirst) offer(solution []int32) {
	if solution != nil && len(solution) < len(s.piece.Solution) {
		s.piece.Offer(solution)
	}
}
