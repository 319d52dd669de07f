package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Dive looks for cheaper solutions along random paths down from the root of the
// best-first search. It finds the regular patterns of lattices, which annealing and
// rounding find only by luck.
func Dive(p *problem.Piece, root *relaxation.Relaxation, m *work.Meter) {
	s := begin(p, root, rootEffort, m)
	if !s.report() {
		return
	}
	// A child of the root has its decisions, and one more.
	top, random := s.open[0], rng.New(0)
	top.decisions = top.decisions[:len(top.decisions)-1]
	for m.Left() > 0 && !p.Optimal() {
		s.takeOutcome(outcome{solution: s.solvers[0].dive(top, p.Cost-1, &random, m)})
	}
}

// dive deletes one likely vertex after another, with a few gradient steps between
// them, until the bound passes allowed. It returns a solution.
func (s *nodeSolver) dive(from openNode, allowed graph.Cost, random *rng.Source, m *work.Meter) []int32 {
	const steps, separateEvery, noise = 20, 6, 0.2
	g, target := &s.minor, s.scale.Most(allowed)
	s.program.Load(from.program)
	g.load(s.edges)
	s.decide(from.decisions)
	for depth := 1; m.Spend(g.steps); depth++ {
		best, bestScore := int32(noVertex), -1.0
		for _, v := range g.remaining() {
			score := float64(s.program.Deleted(v)) + float64(noise*random.Float64())
			if g.isFree(v) && score > bestScore {
				best, bestScore = v, score
			}
		}
		if best == noVertex {
			return g.appendSolution([]int32{})
		}
		g.steps = int64(g.present)
		s.decide([]decision{{best, true}})
		if depth%separateEvery == 0 {
			s.program.Separate(m)
		}
		bound := s.program.Improve(steps, m)
		if bound > target || !s.decide(s.forced(target-bound)) {
			break
		}
	}
	return s.round()
}
