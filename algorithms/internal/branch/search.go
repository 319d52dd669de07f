package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// A goal is what searches of the same graph share.
type goal struct {
	best  []int32
	size  int32 // only smaller solutions are sought; that of best once there is one
	floor int32 // no solution is smaller
}

type decision struct {
	vertex int32
	take   bool
}

// A search is a depth-first branch and bound on one minor.
type search struct {
	*goal
	minor   minor
	meter   *work.Meter
	pause   func() bool // called between nodes; false ends the search
	stopped bool        // before it was complete
	relaxed bool        // it bounds by linear programming too

	degrees, betweenTrees degreeBound
	relaxation            relaxation
	splitter              splitter
	child                 *search // for the pieces that split off
	forced                []decision
}

// run searches the loaded minor. Unless it is stopped, floor ends equal to size.
func (s *search) run(relaxed bool) {
	n := len(s.minor.vertices)
	s.stopped, s.relaxed = false, relaxed
	s.splitter.marks = scratch.Resized(s.splitter.marks, n)
	if relaxed {
		s.relaxation.reset(n)
	}
	if s.explore(0); !s.stopped {
		s.floor = s.size
	}
}

// explore searches every completion of the minor. The caller undoes its changes.
func (s *search) explore(depth int) {
	g := &s.minor
	for s.tighten(depth) {
		next, mark := s.choose(), len(g.trail)
		if s.relaxed {
			s.relaxation.save(s.meter)
		}
		g.decide(next.vertex, next.take)
		s.explore(depth + 1)
		g.undo(mark)
		if s.relaxed {
			s.relaxation.restore(s.meter)
		}
		if s.stopped || s.floor >= s.size {
			return
		}
		g.decide(next.vertex, !next.take)
	}
}

// tighten makes all the decisions that need no branching, and reports whether a
// better solution may remain.
func (s *search) tighten(depth int) bool {
	g := &s.minor
	for {
		if g.reduce(); !s.proceed() || g.taken >= s.size {
			return false
		}
		if g.present == 0 {
			s.best, s.size = g.appendSolution(s.best[:0]), g.taken
			return false
		}
		s.degrees.measure(g)
		if !s.admits(g.taken+s.degrees.needed(), depth) {
			return false
		}
		if s.betweenTrees.measureBetweenTrees(g); s.betweenTrees.needed() > s.allowed() {
			return false
		}
		if s.forced = s.degrees.appendForced(s.forced[:0], g, s.allowed()); len(s.forced) > 0 {
			s.decideForced()
		} else if piece, joint := s.splitter.find(g); piece != nil {
			if !s.settle(piece, joint) {
				return false
			}
		} else if s.relaxed && !s.relax(depth) {
			return false
		} else if len(s.forced) > 0 {
			s.decideForced()
		} else {
			return true
		}
	}
}

func (s *search) decideForced() {
	for _, d := range s.forced {
		s.minor.decide(d.vertex, d.take)
	}
}

// allowed returns how many more deletions a better solution can have.
func (s *search) allowed() int32 { return s.size - 1 - s.minor.taken }

// admits takes a lower bound on the current node and reports whether a better
// solution may remain. At depth 0 the node is all that is left of the search.
func (s *search) admits(bound int32, depth int) bool {
	if depth == 0 {
		s.floor = max(s.floor, min(bound, s.size))
	}
	return max(bound, s.floor) < s.size
}

// proceed charges the minor's work and reports whether the search may go on.
func (s *search) proceed() bool {
	const overhead = 8
	if !s.meter.Spend(s.minor.steps+overhead) || s.pause != nil && !s.pause() {
		s.stopped = true
	}
	s.minor.steps = 0
	return !s.stopped
}

// choose returns the decision to try first. The plain search deletes a vertex
// of the highest degree. Ties go to the one nearest to earlier decisions, so
// that conflicts show early.
func (s *search) choose() decision {
	g := &s.minor
	if s.relaxed {
		return s.relaxation.choose(g)
	}
	highest := int32(len(s.degrees.count)) - 1
	best, bestScore := int32(noVertex), int32(-1)
	for _, v := range g.remaining() {
		if g.degree(v) != highest || !g.isFree(v) {
			continue
		}
		score := int32(0)
		for _, u := range g.neighbors(v) {
			if score += highest; g.isFree(u) {
				score -= g.degree(u)
			}
		}
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	g.steps += int64(g.present+highest*s.degrees.count[highest]) / 2
	return decision{best, true}
}
