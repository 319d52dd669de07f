// Package branch finds minimum feedback vertex sets by branch and bound.
//
// A Solver runs two depth-first searches in turns. The plain one has cheap nodes
// and prunes by the degree bound; the relaxed one is a branch and cut by the simplex
// method. BestFirst branches on the stronger program of package relaxation, with
// dearer nodes. See docs/exact.md.
package branch

import (
	"iter"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/simplex"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

const (
	// maxEdges bounds memory, the depth of recursion and the time that one node
	// takes. No search of a larger kernel would end.
	maxEdges = 100_000
	// Linear programming pays from minRelaxed vertices. Above MaxRelaxed its
	// dense basis inverse is too slow.
	minRelaxed = 24
	MaxRelaxed = min(3000, simplex.MaxVariables)
	// maxPlainSize is the largest solution that the plain search alone takes on. A
	// large piece with a smaller one has hubs, whose branches end soon.
	maxPlainSize = 500
	// turn is the work that a search does before the other takes over. Once a
	// bound has beaten the degree bound, the relaxed search gets longTurn.
	turn     = 100_000
	longTurn = 7 * turn
)

// A Solver keeps scratch space between calls. The zero value is ready; it
// belongs to one goroutine.
type Solver struct {
	piece          *problem.Piece
	goal           goal
	plain, relaxed search
	edges          []graph.Edge
}

// Solve improves the solution and the bound of a piece until they meet or the meter
// runs out, unless the piece is too large. It hands both in as it goes, and takes
// up those that others hand in while the meter pauses.
func (s *Solver) Solve(p *problem.Piece, m *work.Meter) {
	g := p.Graph
	n, degreeBound := g.NumVertices(), degree.Bound(g)
	p.Raise(degreeBound)
	if p.Optimal() || max(n, g.NumEdges()) > maxEdges || n > MaxRelaxed && len(p.Solution) > maxPlainSize || !m.Spend(int64(n)) {
		return
	}
	s.piece, s.goal = p, goal{best: s.goal.best, size: int32(len(p.Solution)), floor: int32(p.LowerBound)}
	s.prepare(&s.plain, g, m)
	if n < minRelaxed || n > MaxRelaxed {
		s.plain.pause = s.exchange
		s.plain.run(false)
	} else {
		s.alternate(g, int32(degreeBound), m)
	}
	s.exchange()
}

// exchange shares results with the piece, and reports whether a gap remains.
func (s *Solver) exchange() bool {
	p := s.piece
	if int(s.goal.size) < len(p.Solution) {
		p.Offer(s.goal.best)
	}
	p.Raise(min(graph.Cost(s.goal.floor), p.Cost))
	s.goal.size, s.goal.floor = int32(len(p.Solution)), int32(p.LowerBound)
	return !p.Optimal()
}

// prepare loads g into a search for the solver's goal.
func (s *Solver) prepare(search *search, g *graph.Graph, m *work.Meter) {
	s.edges = appendEdges(s.edges[:0], g)
	search.minor.load(g.NumVertices(), s.edges)
	search.goal, search.meter, search.pause = &s.goal, m, nil
}

func appendEdges(edges []graph.Edge, g *graph.Graph) []graph.Edge {
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return edges
}

// alternate runs the plain search, and the relaxed one as a coroutine in its
// pauses, until either ends.
func (s *Solver) alternate(g *graph.Graph, degreeBound int32, m *work.Meter) {
	turnEnd := m.Spent() + turn
	resume, stop := iter.Pull(func(yield func(struct{}) bool) {
		s.prepare(&s.relaxed, g, m)
		s.relaxed.pause = func() bool { return s.exchange() && (m.Spent() < turnEnd || yield(struct{}{})) }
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
		return s.exchange()
	}
	s.plain.run(false)
}
