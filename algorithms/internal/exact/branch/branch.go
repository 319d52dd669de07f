// Package branch finds minimum feedback vertex sets by branch and bound.
//
// Two searches take turns and share their best solution. The plain one has
// cheap nodes and prunes by the degree bound; the relaxed one is a branch and
// cut. See docs/branching.md.
package branch

import (
	"iter"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/simplex"
)

const (
	// maxEdges bounds memory, the depth of recursion and the time that one node
	// takes. No search of a larger kernel would end.
	maxEdges = 100_000
	// Linear programming pays from minRelaxed vertices. Above maxRelaxed its
	// dense basis inverse is too slow.
	minRelaxed = 24
	maxRelaxed = min(3000, simplex.MaxVariables)
	// turn is the work that a search does before the other takes over. Once a
	// bound has beaten the degree bound, the relaxed search gets longTurn.
	turn     = 100_000
	longTurn = 7 * turn
)

// A Solver keeps scratch space between calls. The zero value is ready; it
// belongs to one goroutine.
type Solver struct {
	goal           goal
	plain, relaxed search
	edges          []graph.Edge
}

// Solve returns a feedback vertex set of g that is no larger than the feasible
// incumbent, and a lower bound that is at least the valid lowerBound. The bound
// equals the solution's size exactly when that is proved minimum.
func (s *Solver) Solve(g *graph.Graph, incumbent []int32, lowerBound int, m *work.Meter) ([]int32, int) {
	n, degreeBound := g.NumVertices(), bound.Degree(g)
	lowerBound = max(lowerBound, degreeBound)
	if lowerBound >= len(incumbent) || max(n, g.NumEdges()) > maxEdges || !m.Spend(int64(n)) {
		return incumbent, lowerBound
	}
	s.goal = goal{best: s.goal.best, size: int32(len(incumbent)), floor: int32(lowerBound)}
	s.prepare(&s.plain, g, m)
	if n < minRelaxed || n > maxRelaxed {
		s.plain.run(false)
	} else {
		s.alternate(g, int32(degreeBound), m)
	}
	if int(s.goal.size) < len(incumbent) {
		incumbent = slices.Clone(s.goal.best)
	}
	return incumbent, int(s.goal.floor)
}

// prepare loads g into a search for the solver's goal.
func (s *Solver) prepare(search *search, g *graph.Graph, m *work.Meter) {
	s.edges = s.edges[:0]
	for u, v := range g.Edges() {
		s.edges = append(s.edges, graph.Edge{U: u, V: v})
	}
	search.minor.load(g.NumVertices(), s.edges)
	search.goal, search.meter, search.pause = &s.goal, m, nil
}

// alternate runs the plain search, and the relaxed one as a coroutine in its
// pauses, until either ends.
func (s *Solver) alternate(g *graph.Graph, degreeBound int32, m *work.Meter) {
	turnEnd := m.Spent() + turn
	resume, stop := iter.Pull(func(yield func(struct{}) bool) {
		s.prepare(&s.relaxed, g, m)
		s.relaxed.pause = func() bool { return m.Spent() < turnEnd || yield(struct{}{}) }
		s.relaxed.run(true)
	})
	defer stop()
	s.plain.pause = func() bool {
		if m.Spent() >= turnEnd {
			if turnEnd = m.Spent() + turn; s.goal.floor > degreeBound {
				turnEnd = m.Spent() + longTurn
			}
			resume()
			turnEnd = m.Spent() + turn
		}
		return s.goal.floor < s.goal.size
	}
	s.plain.run(false)
}
