// Package branchwidth solves pieces that are too wide for package treewidth, by
// dynamic programming over a branch decomposition that is pruned by Lagrangian bounds.
//
// A table keeps only the entries that can be part of a solution cheaper than the
// best known, and of those at most a beam of the most promising. A run that the
// beam never cuts is a proof. Any other is a beam search, and gives the bound of the
// best entry that it cut. See docs/exact.md.
package branchwidth

import (
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// The constants of this package were tuned on regions of road networks, power
// grids and meshes, of 200 to 1,100 vertices and with bags of 12 to 22.
const (
	// widestGreedy is the width of a greedy order that annealing can still bring
	// within maxBag.
	widestGreedy = 42
	// firstAnnealing is the work for each edge before the first run.
	firstAnnealing = 1500

	firstBeam, beamGrowth, lastBeam = 1 << 10, 4, 1 << 20
	// maxBytes caps the memory of a run.
	maxBytes = 768 << 20
	// joinBytes is about what the join under way takes for each entry of the beam.
	joinBytes = 220
)

// Solve improves the solution and the bound of a piece without loops,
// by runs with ever wider beams. It ends when they meet, the meter or the memory runs
// out, or at once if the piece is too wide or above treewidth.MaxPlanned.
func Solve(p *problem.Piece, m *work.Meter) {
	order := new(treewidth.Planner).Greedy(p.Graph, widestGreedy, m)
	if order == nil {
		return
	}
	leaves := splitIntoLeaves(p.Graph)
	if len(leaves) < 2 || p.Bytes(maxBytes) < decompositionBytes(p.Graph, leaves) {
		return
	}
	tree, annealing := decompose(p.Graph, leaves, order), firstAnnealing*int64(p.Graph.NumEdges())
	for beam := firstBeam; beam <= lastBeam && joinBytes*int64(beam) <= p.Bytes(maxBytes) && m.Left() > 0 && !p.Optimal(); beam *= beamGrowth {
		if other := tree.annealed(annealing, m); other.cost() < tree.cost() {
			tree = other
		}
		before := m.Spent()
		if tree.largestBag() <= maxBag {
			r := newRun(p, tree, beam, m)
			r.solve()
			if r.outOfMemory() {
				return
			}
		}
		annealing = max(2*annealing, (m.Spent()-before)/2)
	}
}
