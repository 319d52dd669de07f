package branch

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

const (
	// maxBestFirstEdges leaves a node of the best-first search time for some hundred steps.
	maxBestFirstEdges = 25_000
	// widestGap is the gap at the root, in vertices of the solution's mean weight,
	// beyond which branching would not end.
	widestGap = 4
	// batchSize is how many nodes are bounded at once, on any number of threads.
	batchSize = 4
	// mostNodeWork keeps a batch short, since the meter cannot pause within one.
	mostNodeWork = 1 << 24
	// maxNodeBytes caps the memory of the open nodes. From half of it on, the search
	// goes depth first.
	maxNodeBytes = 512 << 20
)

// An openNode is a branch that waits to be bounded.
type openNode struct {
	program   *relaxation.Node // of its parent
	decisions []decision       // the last is its own
	bound     int64            // of its parent, in the ticks of the relaxation's scale
	moved     float64          // how far its decision moves the parent's point
}

// bytes returns the memory of a node, whose sibling may be gone.
func (n *openNode) bytes() int64 { return int64(n.program.Bytes() + 8*len(n.decisions)) }

// A bestFirst is the search below the root of one piece.
type bestFirst struct {
	piece   *problem.Piece
	meter   *work.Meter
	scale   inequality.Scale
	solvers [batchSize]nodeSolver
	costs   *pseudocosts
	open    []openNode
}

// SuitsBestFirst reports whether BestFirst may close the gap that a relaxation, which
// can be nil, leaves on a piece.
func SuitsBestFirst(p *problem.Piece, root *relaxation.Relaxation) bool {
	if root == nil || !root.Branchable() || p.Optimal() || p.Graph.NumEdges() > maxBestFirstEdges {
		return false
	}
	// Each node of a batch needs several times the memory of a stored one.
	const working = 6 * batchSize
	return int64(working*root.Root().Bytes()) <= p.Bytes(maxNodeBytes) && p.Cost-root.Bound() <= widestGap*meanWeight(p)
}

// meanWeight returns that of the vertices in the piece's solution.
func meanWeight(p *problem.Piece) graph.Cost { return p.Cost / graph.Cost(max(len(p.Solution), 1)) }

// begin returns a search that has solved its root.
func begin(p *problem.Piece, root *relaxation.Relaxation, effort effort, m *work.Meter) *bestFirst {
	s := &bestFirst{piece: p, meter: m, scale: root.Scale()}
	s.costs = newPseudocosts(p.Graph.NumVertices(), max(s.scale.Most(meanWeight(p)), 1))
	edges := appendEdges(nil, p.Graph)
	for i := range s.solvers {
		s.solvers[i] = nodeSolver{g: p.Graph, edges: edges, scale: s.scale, program: root.NewBrancher(), costs: s.costs}
		s.solvers[i].minor.weigh(p.Graph)
	}
	top := openNode{program: root.Root(), decisions: keepUndeletable(p.Graph)}
	s.takeOutcome(s.solvers[0].solve(top, p.Cost-1, effort, m))
	return s
}

// Forced returns the vertices that the reduced costs of a relaxation delete. Unless
// the piece's solution is then optimal, some optimal one contains them all.
func Forced(p *problem.Piece, root *relaxation.Relaxation, m *work.Meter) []int32 {
	thorough := rootEffort
	thorough.whileDeciding = true
	s := begin(p, root, thorough, m)
	if !s.report() {
		return nil
	}
	return s.solvers[0].minor.appendSolution(nil)
}

// BestFirst branches on a relaxation of the piece that has had a round or more. It
// bounds the open nodes of least bound, a batch at a time, and leaves root as it is.
func BestFirst(p *problem.Piece, root *relaxation.Relaxation, m *work.Meter) {
	s := begin(p, root, rootEffort, m)
	for s.report() {
		var bytes int64
		for i := range s.open {
			bytes += s.open[i].bytes()
		}
		if bytes > p.Bytes(maxNodeBytes) {
			return
		}
		if bytes <= p.Bytes(maxNodeBytes)/2 {
			slices.SortStableFunc(s.open, func(a, b openNode) int { return cmp.Compare(b.bound, a.bound) })
		}
		s.solveLast()
	}
}

// report hands in the least bound of an open node, and reports whether the search should go on.
func (s *bestFirst) report() bool {
	p := s.piece
	s.open = slices.DeleteFunc(s.open, func(n openNode) bool { return s.scale.Bound(n.bound) >= p.Cost })
	least := p.Cost
	for _, n := range s.open {
		least = min(least, s.scale.Bound(n.bound))
	}
	p.Raise(least)
	return !p.Optimal() && s.meter.Left() > 0
}

// solveLast replaces the last open nodes by their children.
func (s *bestFirst) solveLast() {
	batch, allowed := slices.Clone(s.open[max(len(s.open)-batchSize, 0):]), s.piece.Cost-1
	s.open = slices.Delete(s.open, len(s.open)-len(batch), len(s.open))
	var outcomes [batchSize]outcome
	var spent [batchSize]int64
	s.meter.Each(len(batch), func(_, i int) {
		own := s.meter.Fork(mostNodeWork)
		outcomes[i] = s.solvers[i].solve(batch[i], allowed, nodeEffort, own)
		spent[i] = own.Spent()
	})
	for i, n := range batch {
		s.takeOutcome(outcomes[i])
		s.costs.record(n, outcomes[i].bound, s.scale.Most(allowed))
		s.meter.Spend(spent[i] + int64(len(s.open)))
	}
}

func (s *bestFirst) takeOutcome(o outcome) {
	if o.solution != nil && s.piece.Graph.Cost(o.solution) < s.piece.Cost {
		s.piece.Offer(o.solution)
	}
	s.open = append(s.open, o.children...)
}
