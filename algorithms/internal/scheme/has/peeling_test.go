package has

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// BenchmarkPeeling shows what the peeler saves over package kernel, beside a whole round.
func BenchmarkPeeling(b *testing.B) {
	r := rng.New(1)
	g := kernel.Reduce(b.Context(), graphtest.Lattice(&r, 700, 700, 0.1, 0.7), kernel.Paper).Graph
	solution := greedy.Hybrid(g, 41)
	rng.Shuffle(&r, solution)
	freed, kept := solution[:len(solution)/12], solution[len(solution)/12:]
	s := search{peeler: newPeeler(g), solution: append([]int32{}, solution...), solvers: make([]pieceSolver, 1)}
	b.Run("peeler", func(b *testing.B) {
		for b.Loop() {
			s.peeler.peel(kept, freed)
			s.peeler.detach(largestDetached)
		}
	})
	b.Run("kernel", func(b *testing.B) {
		for b.Loop() {
			kernel.Reduce(b.Context(), g, kernel.Certifiable, kept...).Project(freed)
		}
	})
	b.Run("round", func(b *testing.B) {
		for b.Loop() {
			s.round(b.Context(), 12)
		}
	})
}
