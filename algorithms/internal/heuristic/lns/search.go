// Package lns is a large neighbourhood search. It cuts a piece into random
// regions, anew for every pass, and improves batches of them in parallel.
package lns

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Search is what the moves on one piece share, of which only one runs at a
// time. What they do depends on the seed alone, not on the number of threads. The
// zero value is ready.
type Search struct {
	scratch []scratch // by thread

	// A pass is one move on the regions of one map.
	move    *Move
	regions *region.Map
	next    int32 // the first region not yet visited
}

// Run improves the piece's solution by a move until the meter runs out. It goes on
// from any better solution that the piece gets while the meter pauses.
func (s *Search) Run(move *Move, p *problem.Piece, random *rng.Source, m *work.Meter) {
	effort, fruitless := 0, int32(0)
	for spent := int64(0); m.Spend(spent); {
		spent = 0
		if s.move != move || s.next == s.regions.Len() || p.Cost < s.regions.Cost() {
			s.startPass(move, p, random)
			spent = int64(4 * p.Graph.NumEdges())
		}
		first, before := s.next, s.regions.Cost()
		spent += s.improveBatch(p.Guide, effort, random.Uint64(), m)
		if s.regions.Cost() < before {
			p.Offer(s.regions.Solution())
			fruitless = 0
			continue
		}
		fruitless += s.next - first
		if fruitless >= s.regions.Len() {
			effort, fruitless = min(effort+1, mostEffort), 0
		}
	}
}

func (s *Search) startPass(move *Move, p *problem.Piece, random *rng.Source) {
	// Changes that gained nothing are kept, so that the search drifts across plateaus.
	if s.regions != nil && s.regions.Cost() == p.Cost {
		p.Offer(s.regions.Solution())
	}
	s.move, s.regions, s.next = move, region.Split(p.Graph, p.Solution, move.regionSize, random), 0
}

// improveBatch applies the move to the next regions, and returns the work spent.
func (s *Search) improveBatch(guide []float32, effort int, seed uint64, m *work.Meter) (spent int64) {
	// Two regions of a batch rarely close a cycle together if they are a small
	// share of the map. A lone region is solved twice to use a second core,
	// unless one attempt already takes seconds.
	const largestRepeated = 20_000
	total := s.regions.Len()
	width := max(1, min(total/8, 2*int32(math.Sqrt(float64(total)))))
	first, end := s.next, min(s.next+width, total)
	attempts := 1
	if width == 1 && s.regions.Vertices() <= largestRepeated*int(total) {
		attempts = 2
	}
	if len(s.scratch) < m.Threads() {
		s.scratch = make([]scratch, m.Threads())
	}
	batch := s.regions.Batch(first, end)
	outcomes := make([]outcome, int(end-first)*attempts)
	allowance := m.Left() / int64(len(outcomes))
	m.Each(len(outcomes), func(worker, task int) {
		p, o := batch.Problem(first+int32(task/attempts)), &outcomes[task]
		own, random := m.Fork(allowance), rng.New(seed, uint64(task))
		if own.Spend(int64(4*p.Graph.NumEdges())+batch.Overhead()) && !perfect(p) {
			o.Solution = s.move.improve(&s.scratch[worker], p, guide, effort, &random, own)
			o.Cost = p.Graph.Cost(o.Solution)
		}
		o.spent = own.Spent() + 1
	})

	for r := first; r < end; r++ {
		var best outcome
		for _, o := range outcomes[int(r-first)*attempts:][:attempts] {
			spent += o.spent
			if o.Solution != nil && (best.Solution == nil || o.Cost < best.Cost) {
				best = o
			}
		}
		if best.Solution != nil {
			batch.Commit(r, best.Solution)
		}
	}
	s.next = end
	return spent
}

// An outcome is one attempt at a region. Its solution is nil if it changes nothing.
type outcome struct {
	problem.Result
	spent int64
}
