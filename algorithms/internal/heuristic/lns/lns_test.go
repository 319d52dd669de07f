package lns

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEveryMoveShrinksAPoorSolutionOnAnyThreads(t *testing.T) {
	r := rng.New(1)
	plain := graphtest.Lattice(&r, 90, 90, 0.2, 0.85)
	for i, move := range []*Move{QuickRecombination, Recombination, WideRecombination, ColdAnnealing, WideAnnealing} {
		for _, g := range []*graph.Graph{plain, graphtest.Weigh(&r, plain)} {
			start := forest.Minimal(g, graphtest.Shuffled(&r, g))
			run := func(threads int) *problem.Piece {
				p, pool, random := problem.New(g, start), work.NewPool(threads), rng.New(7)
				pool.Each(1, func(_, _ int) { new(Search).Run(move, p, &random, pool.NewMeter(t.Context(), 2e6)) })
				return p
			}
			one, three := run(1), run(3)
			if !graphtest.Feasible(g, one.Solution) || one.Cost >= g.Cost(start) || !slices.Equal(one.Solution, three.Solution) {
				t.Errorf("move %d: from %d to %d on one thread and %d on three", i, g.Cost(start), one.Cost, three.Cost)
			}
		}
	}
}
