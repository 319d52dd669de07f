package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
)

var bestFirst = method{
	name:    "best-first",
	summary: "branch and cut on the relaxation, if that leaves a small gap; for meshes and lattices",
	side:    proof,
	after:   linearRelaxation.name,
	applies: (*piece).needsRoot,
	run:     func(p *piece, m *work.Meter) { branch.BestFirst(&p.Piece, p.relaxation, m) },
}

var dives = method{
	name:    "dives",
	summary: "deletes what the relaxation suggests, one vertex after another; finds the patterns of lattices",
	side:    proof,
	after:   linearRelaxation.name,
	applies: (*piece).needsRoot,
	prior:   func(*piece) float64 { return 0.25 },
	run:     func(p *piece, m *work.Meter) { branch.Dive(&p.Piece, p.relaxation, m) },
}

// needsRoot reports whether a method can branch on the piece's relaxation.
// One that is no better than the degree bound hardly rises by branching.
func (p *piece) needsRoot() bool {
	return (p.Uses("best-first") || p.Uses("residual") || p.Uses("dives")) &&
		branch.SuitsBestFirst(&p.Piece, p.relaxation) && p.relaxation.Bound() > p.degreeBound
}

// fairTrial is the work on a piece after which the proofs can be told apart.
const fairTrial = work.PerSecond

var depthFirst = method{
	name:    "depth-first",
	summary: "branch and bound by the degree bound, for small pieces with few short cycles and those with hubs",
	side:    proof,
	after:   blockByBlock.name,
	applies: func(p *piece) bool { return branch.SuitsDepthFirst(&p.Piece) },
	prior: func(p *piece) float64 {
		// If no method has beaten the degree bound in a fair trial, the dearer bounds are of little use.
		switch {
		case p.Graph.NumVertices() > branch.MaxRelaxed:
			return 1
		case p.LowerBound > p.degreeBound:
			return 0.0625
		case p.spent > fairTrial:
			return 3
		}
		return 0.5
	},
	run: func(p *piece, m *work.Meter) { p.scratch.plain.DepthFirst(&p.Piece, m) },
}

var branchAndCut = method{
	name:    "branch-and-cut",
	summary: "depth-first search with the simplex method at each node, for clustered pieces of up to 3,000 vertices",
	side:    proof,
	after:   blockByBlock.name,
	applies: func(p *piece) bool { return branch.SuitsBranchAndCut(&p.Piece) },
	// The cost of its nodes grows with the vertices, and that of the other proofs with
	// the edges. On a sparse piece it wins soon or not at all.
	prior: func(p *piece) float64 {
		const evenDensity = 7 // edges for each vertex
		if p.spent <= fairTrial {
			return 1
		}
		density := float64(p.Graph.NumEdges()) / float64(evenDensity*p.Graph.NumVertices())
		return min(max(density*density*density, 0.125), 2)
	},
	run: func(p *piece, m *work.Meter) { p.scratch.cut.BranchAndCut(&p.Piece, m) },
}
