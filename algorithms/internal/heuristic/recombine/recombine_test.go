package recombine

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestBestMatchesBruteForceBetweenIntersectionAndUnion(t *testing.T) {
	r := rng.New(1)
	var s Solver
	gains := 0
	for trial := range 300 {
		const n = 14
		g := graphtest.Multigraph(&r, n, r.IntN(2*n))
		solutions, union, common := make([][]int32, 2+trial%3), uint(0), ^uint(0)
		least := n
		for i := range solutions {
			solutions[i] = forest.Minimal(g, graphtest.Shuffled(&r, g))
			union, common, least = union|setOf(solutions[i]), common&setOf(solutions[i]), min(least, len(solutions[i]))
		}
		want := least
		for disputed, chosen := union&^common, union&^common; ; chosen = (chosen - 1) & disputed {
			if set := common | chosen; bits.OnesCount(set) < want && graphtest.Feasible(g, membersOf(set)) {
				want = bits.OnesCount(set)
			}
			if chosen == 0 {
				break
			}
		}
		got := s.Best(g, solutions, graphtest.Unlimited())
		if len(got) != want || setOf(got)&^union != 0 || !graphtest.Feasible(g, got) {
			t.Fatalf("trial %d: %v gave %v, want %d vertices", trial, solutions, got, want)
		}
		gains += least - want
	}
	if gains == 0 {
		t.Error("no trial had anything to gain")
	}
}

func setOf(vertices []int32) (set uint) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func membersOf(set uint) (vertices []int32) {
	for ; set != 0; set &= set - 1 {
		vertices = append(vertices, int32(bits.TrailingZeros(set)))
	}
	return vertices
}

func TestBestNeverLosesOnAWideGraphOrWithLittleWork(t *testing.T) {
	r := rng.New(2)
	var s Solver
	for trial := range 30 {
		g := graphtest.Multigraph(&r, 300, 400+30*trial)
		solutions := make([][]int32, 3)
		for i := range solutions {
			solutions[i] = forest.Minimal(g, graphtest.Shuffled(&r, g))
		}
		got := s.Best(g, slices.Clone(solutions), work.NewMeter(t.Context(), 1<<r.IntN(22)))
		if !graphtest.Feasible(g, got) || slices.ContainsFunc(solutions, func(other []int32) bool { return len(other) < len(got) }) {
			t.Fatalf("trial %d: got %d vertices, or a cycle", trial, len(got))
		}
	}
}
