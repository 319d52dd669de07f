package kernel

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Every solution is carried both ways, under any weights and with any rule switched off.
func TestWeightedKernelsMatchBruteForce(t *testing.T) {
	r, shrunk := rng.New(1), 0
	const trials = 4000
	for trial := range trials {
		n := 1 + r.IntN(9)
		g := graphtest.Weigh(&r, graphtest.Multigraph(&r, n, r.IntN(3*n)))
		set := []Rules{All, Certifiable, All.Without([]string{rules[r.IntN(len(rules))].Name})}[trial%3]
		k := Reduce(t.Context(), g, set)
		if want, rest := graphtest.LeastCost(g), graphtest.LeastCost(k.Graph); want != rest+k.Offset {
			t.Fatalf("trial %d: the optimum %d became %d + %d", trial, want, rest, k.Offset)
		}
		before, _ := solutions(g)
		for _, s := range before {
			if p := k.Project(s); !graphtest.Feasible(k.Graph, p) || k.Graph.Cost(p)+k.Offset > g.Cost(s) {
				t.Fatalf("trial %d: %v projects to %v", trial, s, p)
			}
		}
		after, _ := solutions(k.Graph)
		for _, s := range after {
			if l := k.Lift(s); !graphtest.Feasible(g, l) || g.Cost(l) > k.Graph.Cost(s)+k.Offset {
				t.Fatalf("trial %d: %v lifts to %v", trial, s, l)
			}
		}
		for u, v := range k.Graph.Edges() {
			if !k.Graph.Deletable(u) && !k.Graph.Deletable(v) || k.Graph.Weight(u) == 0 || k.Graph.Weight(v) == 0 {
				t.Fatalf("trial %d: an edge joins the weights %d and %d", trial, k.Graph.Weight(u), k.Graph.Weight(v))
			}
		}
		if k.Graph.NumVertices() < n {
			shrunk++
		}
	}
	if shrunk < trials/2 {
		t.Errorf("only %d graphs shrank", shrunk)
	}
}

func TestARuleThatIsOffDoesNotFire(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 60, 60, 0.3, 0.75)
	size := func(without ...string) int { return Reduce(t.Context(), g, All.Without(without)).Graph.NumVertices() }
	for _, name := range []string{"rule2", "rule3", "rule4", "rule7"} {
		if size(name) <= size() {
			t.Errorf("%d vertices without %s, and %d with it", size(name), name, size())
		}
	}
}
