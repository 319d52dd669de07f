// Package branch finds cheapest feedback vertex sets by branch and bound.
//
// There are three searches, from the cheapest nodes to the dearest. DepthFirst
// prunes by the degree bound. BranchAndCut adds a linear program of the contracted
// graph, solved by the simplex method. BestFirst branches on the stronger program of
// package relaxation, from whose root Forced and Dive also start. See docs/exact.md.
//
// Each improves the solution and the bound of a piece until they meet or the meter
// runs out. It hands both in as it goes, and takes up those that others hand in
// while the meter pauses.
package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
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
	// maxPlainSize is the largest solution that DepthFirst takes on above MaxRelaxed
	// vertices. A large piece with a smaller one has hubs, whose branches end soon.
	maxPlainSize = 500
	// maxCutBytes caps the memory of BranchAndCut: half for the basis inverse, and half
	// for the copies of the program along the search path.
	maxCutBytes = 256 << 20
)

// SuitsDepthFirst reports whether a piece is small enough for DepthFirst.
func SuitsDepthFirst(p *problem.Piece) bool {
	n := p.Graph.NumVertices()
	return max(n, p.Graph.NumEdges()) <= maxEdges && (n <= MaxRelaxed || len(p.Solution) <= maxPlainSize)
}

// SuitsBranchAndCut reports whether a piece has the size for BranchAndCut.
func SuitsBranchAndCut(p *problem.Piece) bool {
	n := p.Graph.NumVertices()
	return minRelaxed <= n && n <= MaxRelaxed && p.Graph.NumEdges() <= maxEdges && int64(8*n*n) <= p.Bytes(maxCutBytes)/2
}

// A Solver keeps scratch space between depth-first searches. The zero value is
// ready; it runs one search at a time.
type Solver struct {
	piece  *problem.Piece
	search search
	edges  []graph.Edge
}

// DepthFirst searches with the degree bound alone.
func (s *Solver) DepthFirst(p *problem.Piece, m *work.Meter) { s.solve(p, false, m) }

// BranchAndCut searches with a linear program at each node.
func (s *Solver) BranchAndCut(p *problem.Piece, m *work.Meter) {
	s.search.program.scale = inequality.NewScale(p.Graph)
	s.search.program.mostBytes = p.Bytes(maxCutBytes) / 2
	s.solve(p, true, m)
}

func (s *Solver) solve(p *problem.Piece, relaxed bool, m *work.Meter) {
	if p.Optimal() || !m.Spend(int64(p.Graph.NumVertices())) {
		return
	}
	s.piece, s.edges = p, appendEdges(s.edges[:0], p.Graph)
	g := &s.search.minor
	g.meter = m
	g.weigh(p.Graph)
	g.load(s.edges)
	for _, d := range keepUndeletable(p.Graph) {
		g.keep(d.vertex)
	}
	s.search.cost, s.search.floor, s.search.pause = p.Cost, p.LowerBound, s.exchange
	s.search.run(relaxed)
	s.exchange()
}

// exchange shares results with the piece, and reports whether a gap remains.
func (s *Solver) exchange() bool {
	p, goal := s.piece, &s.search.goal
	if goal.cost < p.Cost {
		p.Offer(goal.best)
	}
	p.Raise(min(goal.floor, p.Cost))
	goal.cost, goal.floor = p.Cost, p.LowerBound
	return !p.Optimal()
}

// keepUndeletable returns the decisions that the weights leave no choice in.
func keepUndeletable(g *graph.Graph) (decisions []decision) {
	for v := range int32(g.NumVertices()) {
		if !g.Deletable(v) {
			decisions = append(decisions, decision{v, false})
		}
	}
	return decisions
}

func appendEdges(edges []graph.Edge, g *graph.Graph) []graph.Edge {
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return edges
}
