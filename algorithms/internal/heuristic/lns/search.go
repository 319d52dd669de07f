// Package lns is an adaptive large neighbourhood search. It shrinks a feedback
// vertex set region by region, on several cores, and spends its work on
// whichever of its moves has lately gained most for it.
package lns

import (
	"context"
	"math"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Search holds a solution that never grows. What it does depends on its seed
// alone, not on the number of threads.
type Search struct {
	graph   *graph.Graph
	random  rng.Source
	moves   []move
	records []record // by move
	scratch []scratch

	// A turn is one move on the regions of one map.
	regions *region.Map
	move    int
	next    int32 // the first region not yet visited
	turn    record
}

// A record is what a move has achieved.
type record struct {
	gain, work float64
	effort     int
}

// The choice of moves, tuned on NY and the paper's grids.
const (
	// Every move is credited with a gain of hope, and starts with untried work.
	hope, untried = 0.5, 1_000_000
	// memory is the weight that a move's record keeps after each turn.
	memory = 0.25
	// A turn may be cut short once it has had fairTrial work, and fairTrialPerEdge,
	// which is worth several new maps.
	fairTrial, fairTrialPerEdge = 2e7, 40
)

// New returns a search that starts from a feedback vertex set of g. treelike is
// the share of the vertices in components that suit decimation.
func New(g *graph.Graph, solution []int32, treelike float64, random rng.Source) *Search {
	s := &Search{graph: g, random: random, moves: localMoves}
	if treelike > 0 {
		s.moves = append([]move{decimationMove(treelike)}, localMoves...)
	}
	s.records = make([]record, len(s.moves))
	for i, m := range s.moves {
		s.records[i].work = untried*(hope+m.extraHope)/hope + float64(i) // equal promise, but for the order
	}
	s.Replace(solution)
	return s
}

// Replace makes the search go on from another feedback vertex set.
func (s *Search) Replace(solution []int32) {
	s.move = 0
	for i, r := range s.records {
		if s.promise(i, r) > s.promise(s.move, s.records[s.move]) {
			s.move = i
		}
	}
	s.regions = region.Split(s.graph, solution, s.moves[s.move].regionSize, &s.random)
	s.next, s.turn = 0, record{work: float64(4 * s.graph.NumEdges())}
}

// promise returns the gain for a unit of work to expect of a move with that record.
func (s *Search) promise(move int, r record) float64 {
	return (r.gain + hope + s.moves[move].extraHope) / r.work
}

// Size returns the size of the solution.
func (s *Search) Size() int { return s.regions.Size() }

// Solution returns the solution, in ascending order.
func (s *Search) Solution() []int32 { return s.regions.Solution() }

// Step improves one batch of regions, spending little more than the allowance,
// and returns the work spent.
func (s *Search) Step(ctx context.Context, pool *work.Pool, allowance int64) int64 {
	// Two regions of a batch rarely close a cycle together if they are a small
	// share of the map. A lone region is solved twice to use a second core,
	// unless one attempt already takes seconds.
	const largestRepeated = 20_000
	total := s.regions.Len()
	width := max(1, min(total/8, 2*int32(math.Sqrt(float64(total)))))
	first, end := s.next, min(s.next+width, total)
	attempts := 1
	if width == 1 && s.graph.NumVertices() <= largestRepeated*int(total) {
		attempts = 2
	}
	batch, effort, seed := s.regions.Batch(first, end), s.records[s.move].effort, s.random.Uint64()

	if len(s.scratch) < pool.Threads() {
		s.scratch = make([]scratch, pool.Threads())
	}
	tasks := int(end-first) * attempts
	solutions, costs := make([][]int32, tasks), make([]int64, tasks)
	pool.Each(tasks, func(worker, task int) {
		p := batch.Problem(first + int32(task/attempts))
		m, random := work.NewMeter(ctx, allowance/int64(tasks)), rng.New(seed, uint64(task))
		if m.Spend(int64(4*p.Graph.NumEdges())+batch.Overhead()) && !perfect(p) {
			solutions[task] = s.moves[s.move].improve(&s.scratch[worker], p, effort, &random, m)
		}
		costs[task] = m.Spent() + 1
	})

	before, spent := s.Size(), int64(0)
	for r := first; r < end; r++ {
		var best []int32
		for task := int(r-first) * attempts; task < int(r-first+1)*attempts; task++ {
			spent += costs[task]
			if solution := solutions[task]; solution != nil && (best == nil || len(solution) < len(best)) {
				best = solution
			}
		}
		if best != nil {
			batch.Commit(r, best)
		}
	}
	s.next = end
	s.turn.gain += float64(before - s.Size())
	s.turn.work += float64(spent)
	if end == total || s.outdone() {
		s.endTurn()
	}
	return spent
}

// outdone reports whether the turn has had a fair trial, and promises less
// than another move.
func (s *Search) outdone() bool {
	if s.turn.work < max(fairTrial, fairTrialPerEdge*float64(s.graph.NumEdges())) {
		return false
	}
	for i, r := range s.records {
		if i != s.move && s.promise(i, r) > 2*s.promise(s.move, s.turn) {
			return true
		}
	}
	return false
}

func (s *Search) endTurn() {
	r := &s.records[s.move]
	r.gain = float64(r.gain * memory)
	// Fruitless work adds up, which shares the time evenly once all moves stall.
	if s.turn.gain > 0 {
		r.work = float64(r.work * memory)
	}
	if s.next == s.regions.Len() && (s.turn.gain == 0 || s.moves[s.move].escalates) {
		r.effort = min(r.effort+1, mostEffort)
	}
	r.gain += s.turn.gain
	r.work += s.turn.work
	s.Replace(s.Solution())
}
