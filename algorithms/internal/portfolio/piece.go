package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/lns"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/restart"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A piece is a problem.Piece with what its methods leave for each other.
type piece struct {
	problem.Piece
	scale       graph.Cost // the piece's weights are those of the graph divided by this
	degreeBound graph.Cost
	// relaxation is nil until one is begun. It outlasts an interrupted proof.
	relaxation *relaxation.Relaxation
	packed     *inequality.Proof // of the packing, if a certificate is wanted

	// These belong to the side that is at work.
	spent   int64
	random  rng.Source
	scratch *scratch
}

// scratch is memory that methods keep between pieces. It does not affect their results.
type scratch struct {
	dynamic treewidth.Solver
	planner treewidth.Planner
	plain   branch.Solver
	cut     branch.Solver
	restart restart.Search
	lns     lns.Search
	blocks  *Solver
}

// newPiece divides the weights of a component by their greatest common divisor, so
// that bounds round up as far as they can. Equal weights become none.
func newPiece(component subgraph.Piece, settings problem.Settings) *piece {
	p := &piece{Piece: problem.Piece{Piece: component, Settings: settings}, scale: 1}
	g := component.Graph
	if !g.Weighted() {
		return p
	}
	var divisor graph.Cost
	weights := make([]graph.Cost, g.NumVertices())
	for v := range weights {
		weights[v] = g.Weight(int32(v))
		for rest := weights[v]; rest != 0 && rest != graph.Undeletable; {
			divisor, rest = rest, divisor%rest
		}
	}
	equal := true
	for v, weight := range weights {
		if weight != graph.Undeletable {
			weights[v] /= divisor
		}
		equal = equal && weights[v] == 1
	}
	p.scale, p.Graph = divisor, subgraph.WithWeights(g, weights)
	if equal {
		p.Graph = g.Unweighted()
	}
	return p
}

// solved reports whether the piece has a solution that meets its bound.
func (p *piece) solved() bool { return p.Solution != nil && p.Optimal() }

// settled reports whether the piece is solved and has any certificate it can get.
func (p *piece) settled() bool { return p.solved() && p.relaxed() }

// standing returns the piece's cost and bound. Until it has a solution, that counts
// as all of its deletable vertices.
func (p *piece) standing() (cost, bound graph.Cost) {
	if p.Solution == nil {
		return deletableCost(p.Graph), p.LowerBound
	}
	return p.Cost, p.LowerBound
}

func deletableCost(g *graph.Graph) (total graph.Cost) {
	if !g.Weighted() {
		return graph.Cost(g.NumVertices())
	}
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			total += g.Weight(v)
		}
	}
	return total
}

func unweighted(p *piece) bool { return !p.Graph.Weighted() }
