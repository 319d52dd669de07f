// Package restart shrinks the solution of one piece by repeated runs on the
// whole of it: annealing if it is small, the greedy method if it is a lattice.
package restart

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/anneal"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// LargestAnnealed is the most vertices that are annealed as one region.
const LargestAnnealed = 5000

// Coolings lengthen by half, from firstSweeps up to sweepsPerVertex for each
// vertex or mostSweeps.
const (
	firstSweeps, sweepsPerVertex, mostSweeps = 32, 40, 1 << 13
	hot, cold                                = 0.6, 0.25
)

// A Search holds scratch space. The zero value is ready.
type Search struct{ chain anneal.Chain }

// Anneal cools the solution of a small piece again and again, ever more slowly.
func (s *Search) Anneal(p *problem.Piece, m *work.Meter) {
	n := p.Graph.NumVertices()
	for sweeps := firstSweeps; sweeps <= min(sweepsPerVertex*n, mostSweeps) && m.Left() > 0 && !p.Optimal(); sweeps += sweeps / 2 {
		s.Cool(p, sweeps, m)
	}
}

// Cool anneals the solution of a piece once.
func (s *Search) Cool(p *problem.Piece, sweeps int, m *work.Meter) {
	random := rng.New(uint64(sweeps))
	schedule := anneal.Schedule{Sweeps: sweeps, Hot: hot, Cold: cold, Enough: p.LowerBound}
	p.Offer(s.chain.Run(p.Graph, p.Solution, schedule, &random, m))
}

// Sweep restarts the greedy method from several ends of a piece whose solution
// is already close to the bound. Such a piece is a lattice. Greedy choices
// spread one pattern across it, and whether that fits the far side depends on
// where it began; no local change repairs a misfit.
func Sweep(p *problem.Piece, m *work.Meter) {
	const attempts, closeShare = 12, 50 // close is within 1/50; this suits the paper's grids
	random, edges := rng.New(0), int64(p.Graph.NumEdges())
	var cutter subgraph.Cutter
	var tried []int32
	for range attempts {
		if gap := p.Cost - p.LowerBound; gap == 0 || gap*closeShare > p.LowerBound || !m.Spend(4*edges) {
			return
		}
		reached := subgraph.BreadthFirst(p.Graph, int32(random.IntN(p.Graph.NumVertices())))
		if end := reached[len(reached)-1]; !slices.Contains(tried, end) {
			tried = append(tried, end)
			swept := cutter.Induced(p.Graph, subgraph.BreadthFirst(p.Graph, end))
			if solution, ok := greedy.HybridWithin(swept.Graph, 1, m); ok {
				p.Offer(swept.AppendOriginal(nil, solution))
			}
		}
	}
}
