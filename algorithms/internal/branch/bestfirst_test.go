package branch

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// pieces returns the components of a kernel of g, most of them with random weights.
func pieces(r *rng.Source, g *graph.Graph) (all []*graph.Graph) {
	g = kernel.Reduce(context.Background(), g, kernel.All).Graph
	for _, vertices := range subgraph.Components(g, nil) {
		piece := maybeWeigh(r, new(subgraph.Cutter).Induced(g, vertices).Graph)
		all = append(all, withoutAdjacentUndeletables(piece))
	}
	return all
}

func withoutAdjacentUndeletables(g *graph.Graph) *graph.Graph {
	if !g.Weighted() {
		return g
	}
	weights := make([]graph.Cost, g.NumVertices())
	for v := range int32(len(weights)) {
		weights[v] = max(g.Weight(v), 1)
		if !g.Deletable(v) && slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return weights[u] == graph.Undeletable }) {
			weights[v] = 1
		}
	}
	return subgraph.WithWeights(g, weights)
}

// searchBelowWeakRoot leaves it to the nodes to find and prove the optimum.
func searchBelowWeakRoot(p *problem.Piece, m *work.Meter) {
	root := relaxation.New(p.Graph, p.Settings, graphtest.Unlimited())
	root.Round(graphtest.Unlimited())
	BestFirst(p, root, m)
}

// withLittleEffort makes nodes so weak, until the test ends, that even small graphs branch.
func withLittleEffort(t *testing.T) {
	root, node := rootEffort, nodeEffort
	t.Cleanup(func() { rootEffort, nodeEffort = root, node })
	rootEffort, nodeEffort = effort{steps: 10, mostRounds: 1}, effort{steps: 10, mostRounds: 2, roundsAhead: 100}
}

func TestBestFirstMatchesBruteForce(t *testing.T) {
	r := rng.New(8)
	check := func(trials int) {
		for range trials {
			n := 7 + r.IntN(6)
			for _, g := range pieces(&r, graphtest.Multigraph(&r, n, 2*n+r.IntN(2*n))) {
				optimum := graphtest.LeastCost(g)
				for _, p := range []*problem.Piece{problem.New(g, everyVertex(g)), pieceAbove(g, optimum)} {
					p.Certify = r.IntN(2) == 0
					searchBelowWeakRoot(p, graphtest.Unlimited())
					if !isOptimum(p, optimum) {
						t.Fatalf("got %v, want optimum %d of %v", p.Result, optimum, g)
					}
				}
			}
		}
	}
	check(150)
	withLittleEffort(t)
	check(1000)
}

func TestBestFirstMatchesNaiveTwin(t *testing.T) {
	r := rng.New(9)
	withLittleEffort(t)
	for range 150 {
		for _, g := range pieces(&r, assorted(&r, 18+r.IntN(8))) {
			optimum := naiveOptimum(g)
			p := pieceAbove(g, optimum)
			p.Certify = r.IntN(2) == 0
			searchBelowWeakRoot(p, graphtest.Unlimited())
			if !isOptimum(p, optimum) {
				t.Fatalf("got %v, want optimum %d of %v", p.Result, optimum, g)
			}
		}
	}
}

func TestSomeOptimumHasTheForcedVertices(t *testing.T) {
	r := rng.New(13)
	withLittleEffort(t)
	rootEffort.steps = 100
	forced := 0
	for range 150 {
		for _, g := range pieces(&r, assorted(&r, 24+r.IntN(10))) {
			optimum := solve(new(Solver), (*Solver).DepthFirst, g, graphtest.Unlimited()).Cost
			p, root := pieceAbove(g, optimum), relaxation.New(g, problem.Settings{}, graphtest.Unlimited())
			root.Round(graphtest.Unlimited())
			taken := Forced(p, root, graphtest.Unlimited())
			if p.Cost == optimum {
				continue
			}
			forced += len(taken)
			rest := kernel.Reduce(context.Background(), g, kernel.All, taken...)
			if got := g.Cost(taken) + rest.Offset + solve(new(Solver), (*Solver).DepthFirst, rest.Graph, graphtest.Unlimited()).Cost; got != optimum {
				t.Fatalf("with %v the least cost is %d, but the optimum is %d", taken, got, optimum)
			}
		}
	}
	if forced == 0 {
		t.Error("no vertex was forced")
	}
}

func TestDivesGiveSolutions(t *testing.T) {
	r := rng.New(14)
	withLittleEffort(t)
	dived := 0
	for range 30 {
		for _, g := range pieces(&r, assorted(&r, 30)) {
			optimum := solve(new(Solver), (*Solver).DepthFirst, g, graphtest.Unlimited()).Cost
			p, root := problem.New(g, everyVertex(g)), relaxation.New(g, problem.Settings{}, graphtest.Unlimited())
			root.Round(graphtest.Unlimited())
			rounded := *p
			begin(&rounded, root, rootEffort, graphtest.Unlimited())
			Dive(p, root, meter(1e6))
			if p.LowerBound > optimum || !graphtest.Feasible(g, p.Solution) {
				t.Fatalf("got %v, but the optimum is %d", p.Result, optimum)
			}
			if p.Cost < rounded.Cost {
				dived++
			}
		}
	}
	if dived == 0 {
		t.Error("no dive beat the rounding of the root")
	}
}

func TestBestFirstRepeatsOnAnyThreadsAndCutShort(t *testing.T) {
	r := rng.New(10)
	g := kernel.Reduce(context.Background(), graphtest.Multigraph(&r, 50, 170), kernel.All).Graph
	optimum := solve(new(Solver), (*Solver).DepthFirst, g, graphtest.Unlimited()).Cost
	run := func(threads int, units int64) (problem.Result, int64) {
		pool := work.NewPool(threads)
		p, m := problem.New(g, everyVertex(g)), pool.NewMeter(context.Background(), units)
		pool.Each(1, func(_, _ int) { searchBelowWeakRoot(p, m) })
		return p.Result, m.Spent()
	}
	for _, units := range []int64{0, 1e5, 5e6, 2e7} {
		one, spent := run(1, units)
		if one.LowerBound > optimum || !graphtest.Feasible(g, one.Solution) {
			t.Fatalf("%d units: got %v, but the optimum is %d", units, one, optimum)
		}
		if four, spentByFour := run(4, units); spent != spentByFour || one.LowerBound != four.LowerBound || !slices.Equal(one.Solution, four.Solution) {
			t.Errorf("one thread gives %v for %d units, and four %v for %d", one, spent, four, spentByFour)
		}
	}
}

func TestBestFirstStopsAtItsMemory(t *testing.T) {
	r := rng.New(11)
	withLittleEffort(t)
	g := kernel.Reduce(context.Background(), graphtest.Multigraph(&r, 50, 170), kernel.All).Graph
	optimum := solve(new(Solver), (*Solver).DepthFirst, g, graphtest.Unlimited()).Cost
	p := problem.New(g, everyVertex(g))
	p.Memory = 200 << 10
	m := meter(work.PerSecond)
	searchBelowWeakRoot(p, m)
	if p.Optimal() || p.LowerBound > optimum || m.Left() == 0 {
		t.Errorf("got %v after %d units; the optimum is %d", p.Result, m.Spent(), optimum)
	}
}
