package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A goal is what a search knows of the optimum.
type goal struct {
	best  []int32
	cost  graph.Cost // only cheaper solutions are sought; that of best once there is one
	floor graph.Cost // no solution is cheaper
}

type decision struct {
	vertex int32
	take   bool
}

// A search is a depth-first branch and bound on one minor.
type search struct {
	goal
	minor   minor
	pause   func() bool // called between nodes; false ends the search
	stopped bool        // before it was complete
	relaxed bool        // it bounds by linear programming too

	degrees, betweenTrees degreeBound
	program               program
	splitter              splitter
	child                 *search // for the pieces that split off
	forced                []decision
}

// run searches the loaded minor. Unless it is stopped, floor ends equal to cost.
func (s *search) run(relaxed bool) {
	s.stopped, s.relaxed = false, relaxed
	s.splitter.marks = scratch.Resized(s.splitter.marks, len(s.minor.vertices))
	if relaxed {
		s.program.reset(&s.minor)
	}
	s.explore(0)
	if !s.stopped {
		s.floor = s.cost
	}
}

// explore searches every completion of the minor. The caller undoes its changes.
func (s *search) explore(depth int) {
	g := &s.minor
	for s.tighten(depth) {
		next, mark := s.choose(), g.mark()
		if s.relaxed && !s.program.save(g.meter) {
			s.stopped = true
			return
		}
		g.decide(next.vertex, next.take)
		s.explore(depth + 1)
		g.undo(mark)
		if s.relaxed {
			s.program.restore(g.meter)
		}
		if s.stopped || s.floor >= s.cost {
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
		g.reduce()
		if !s.proceed() || g.cost >= s.cost {
			return false
		}
		if g.present == 0 {
			s.best, s.cost = g.appendSolution(s.best[:0]), g.cost
			return false
		}
		s.degrees.measure(g)
		if !s.admits(g.cost+s.degrees.needed(g), depth) {
			return false
		}
		s.betweenTrees.measureBetweenTrees(g)
		if s.betweenTrees.needed(g) > s.allowed() {
			return false
		}
		s.forced = s.degrees.appendForced(s.forced[:0], g, s.allowed())
		if len(s.forced) > 0 {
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
		if !s.minor.mayGoOn() {
			return
		}
		s.minor.decide(d.vertex, d.take)
	}
}

// allowed returns what the further deletions of a better solution can cost.
func (s *search) allowed() graph.Cost { return s.cost - 1 - s.minor.cost }

// admits takes a lower bound on the current node and reports whether a better
// solution may remain. At depth 0 the node is all that is left of the search.
func (s *search) admits(bound graph.Cost, depth int) bool {
	if depth == 0 {
		s.floor = max(s.floor, min(bound, s.cost))
	}
	return max(bound, s.floor) < s.cost
}

// proceed charges the minor's work and reports whether the search may go on.
func (s *search) proceed() bool {
	const overhead = 8
	if !s.minor.meter.Spend(s.minor.steps+overhead) || s.pause != nil && !s.pause() {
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
		return s.program.choose(g)
	}
	if !g.unit {
		return decision{s.degrees.knapsack.branchVertex(), true}
	}
	highest := int32(len(s.degrees.count)) - 1
	best, bestScore := int32(noVertex), int32(-1)
	for _, v := range g.remaining() {
		if g.degree(v) != highest || !g.isFree(v) {
			continue
		}
		score := int32(0)
		for _, u := range g.neighbors(v) {
			score += highest
			if g.isFree(u) {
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
