package has

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A search is a solution under improvement.
type search struct {
	peeler   *peeler
	solution []int32
	random   rng.Source
	solvers  []pieceSolver // one a thread
	// overloaded says that a round gave the solvers over mostEdges. Thinning waits
	// for that, since one huge component is solved greedily at little cost.
	overloaded bool
}

// round frees a random 1/t of the solution and solves what that leaves. The
// replacement is kept even if it is no smaller, so that later rounds start
// from somewhere new.
func (s *search) round(ctx context.Context, t int) Round {
	before := len(s.solution)
	kept, freed := s.split(max(1, before/t))
	s.peeler.peel(kept, freed)
	thinned := s.overloaded && s.peeler.thin(mostEdges, &s.random)
	part := s.peeler.detach(largestDetached)
	s.overloaded = s.overloaded || part.Graph.NumEdges() > mostEdges
	replacement, fallbacks := s.solve(ctx, part.Graph, part.Restrict(s.peeler.solution))
	if s.peeler.finish() || thinned {
		fallbacks++
	}
	s.solution = part.AppendOriginal(append(kept, s.peeler.taken...), replacement)
	return Round{T: t, Gain: before - len(s.solution), Size: len(s.solution), Fallbacks: fallbacks}
}

// solve returns a feedback vertex set of g that is no larger than known, and the
// number of pieces in which it may not be optimal.
func (s *search) solve(ctx context.Context, g *graph.Graph, known []int32) (solution []int32, fallbacks int) {
	k := kernel.Reduce(context.Background(), g, kernel.Quick)
	current := forest.Mask(k.Graph.NumVertices(), k.Project(known))

	components := subgraph.Components(k.Graph, nil)
	answers := make([]struct {
		solution []int32
		optimal  bool
	}, len(components))
	work.Each(len(s.solvers), len(components), func(worker, i int) {
		solver := &s.solvers[worker]
		piece := solver.cutter.Induced(k.Graph, components[i])
		solve := solver.solve
		if k.Graph.NumVertices() > largestRound || len(components[i]) > largestExact {
			solve = solver.solveNarrowed
		}
		solution, optimal := solve(ctx, piece.Graph, piece.Restrict(current))
		answers[i].solution, answers[i].optimal = piece.AppendOriginal(nil, solution), optimal
	})

	for _, answer := range answers {
		solution = append(solution, answer.solution...)
		if !answer.optimal {
			fallbacks++
		}
	}
	return k.Lift(solution), fallbacks
}

// split moves a uniformly random subset of the given size to the end of the
// solution, and returns both parts.
func (s *search) split(size int) (rest, subset []int32) {
	first := len(s.solution) - size
	for last := len(s.solution) - 1; last >= first; last-- {
		i := s.random.IntN(last + 1)
		s.solution[i], s.solution[last] = s.solution[last], s.solution[i]
	}
	return s.solution[:first], s.solution[first:]
}
