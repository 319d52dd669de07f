package region

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Problems and commits must judge a change as a check of the whole graph does.
func TestRegionsAgreeWithTheWholeGraph(t *testing.T) {
	r := rng.New(1)
	refused := 0
	for trial := range 400 {
		g := graphtest.Lattice(&r, 8, 8, 0.3, 0.8)
		if trial%2 == 0 {
			g = graphtest.Multigraph(&r, 50, 80)
		}
		if trial%3 == 0 {
			g = graphtest.Weigh(&r, g)
		}
		m := Split(g, forest.Minimal(g, graphtest.Shuffled(&r, g)), 10, &r)
		whole := func(region int32, places []int32) []int32 {
			solution := slices.DeleteFunc(m.Solution(), func(v int32) bool { return m.homes[v].region == region })
			for _, place := range places {
				solution = append(solution, m.members[region][place])
			}
			return solution
		}
		end := min(3, m.Len())
		batch := m.Batch(0, end)
		var changes [][]int32
		for region := range end {
			p := batch.Problem(region)
			movable := graphtest.Shuffled(&r, p.Graph)
			if guess := movable[:len(p.Solution)]; graphtest.Feasible(p.Graph, guess) != graphtest.Feasible(g, whole(region, guess)) {
				t.Fatalf("trial %d: region %d and the whole disagree on %v", trial, region, guess)
			}
			changes = append(changes, forest.Minimal(p.Graph, movable))
		}
		for region := range end {
			want := graphtest.Feasible(g, whole(region, changes[region]))
			if got := batch.Commit(region, changes[region]); got != want || !graphtest.Feasible(g, m.Solution()) || m.Cost() != g.Cost(m.Solution()) {
				t.Fatalf("trial %d: the commit of region %d gave %v, want %v", trial, region, got, want)
			}
			if !want {
				refused++
			}
		}
	}
	if refused == 0 {
		t.Error("no two regions were in conflict")
	}
}
