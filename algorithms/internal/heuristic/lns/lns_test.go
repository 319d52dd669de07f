package lns

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestAGuideCheapensWhatItDeletes(t *testing.T) {
	r := rng.New(2)
	plain := graphtest.Grid(12, 12)
	weights := make([]graph.Cost, plain.NumVertices())
	for v := range weights {
		weights[v] = graph.Cost(1000 + r.IntN(2))
	}
	g, guide := subgraph.WithWeights(plain, weights), make([]float32, len(weights))
	guide[50] = 1
	original := slices.Sorted(slices.Values(graphtest.Shuffled(&r, g)))
	leaning := guided(region.Problem{Graph: g, Solution: original, Original: original}, guide)
	if ratio := float64(leaning.Weight(50)) / float64(leaning.Weight(51)); ratio < 0.59 || ratio > 0.61 {
		t.Errorf("a deleted vertex costs %.2f of a kept one, want 0.75/1.25", ratio)
	}
}

func TestEveryMoveShrinksAPoorSolutionOnAnyThreads(t *testing.T) {
	r := rng.New(1)
	plain := graphtest.Lattice(&r, 90, 90, 0.2, 0.85)
	for i, move := range []*Move{QuickRecombination, Recombination, WideRecombination, GuidedRecombination, WideAnnealing} {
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
