package branchwidth

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/dp/treewidth"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// connected returns g without loops, and with a path through all its vertices.
func connected(g *graph.Graph) *graph.Graph {
	var edges []graph.Edge
	for u, v := range g.Edges() {
		if u != v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	for v := int32(1); int(v) < g.NumVertices(); v++ {
		if row := g.Neighbors(v); len(row) == 0 || row[0] >= v {
			edges = append(edges, graph.Edge{U: v - 1, V: v})
		}
	}
	return graph.New(g.NumVertices(), edges)
}

// pieceBelow returns a piece in which solutions below a cost are sought.
func pieceBelow(g *graph.Graph, cost graph.Cost) *problem.Piece {
	p := problem.New(g, nil)
	p.Cost = cost
	return p
}

func treeOf(g *graph.Graph, order []int32) *decomposition {
	return decompose(g, splitIntoLeaves(g), order)
}

// checkRun makes a run that has no slack to spare for the optimum, where a bound
// that is too bold shows. It reports whether the beam cut anything.
func checkRun(t *testing.T, g *graph.Graph, tree *decomposition, beam int, optimum graph.Cost) (cut bool) {
	t.Helper()
	p := pieceBelow(g, optimum+1)
	r := newRun(p, tree, beam, graphtest.Unlimited())
	r.solve()
	found, cut := p.Cost <= optimum, r.cutOff <= int64(r.scale.value(optimum))
	if p.LowerBound > optimum || found && !graphtest.Feasible(g, p.Solution) || !cut && (!found || !p.Optimal()) {
		t.Fatalf("beam %d: got %v, but the optimum is %d", beam, p.Result, optimum)
	}
	return cut
}

func TestMatchesBruteForceOnAnyTree(t *testing.T) {
	r := rng.New(1)
	cuts := 0
	for trial := range 1200 {
		n := 4 + r.IntN(9)
		g := connected(graphtest.Multigraph(&r, n, r.IntN(3*n+1)))
		if trial%3 > 0 {
			g = graphtest.Weigh(&r, g)
		}
		tree, optimum := treeOf(g, graphtest.Shuffled(&r, g)), graphtest.LeastCost(g)
		if checkRun(t, g, tree, lastBeam, optimum) {
			t.Fatal("the widest beam cut a tiny graph")
		}
		if checkRun(t, g, tree.annealed(500, graphtest.Unlimited()), 1+r.IntN(8), optimum) {
			cuts++
		}
	}
	if cuts == 0 {
		t.Error("no narrow beam cut anything")
	}
}

func TestMatchesUnprunedProgramming(t *testing.T) {
	r := rng.New(2)
	for trial := range 60 {
		g := connected(graphtest.Lattice(&r, 7, int32(5+r.IntN(6)), r.Float64()*r.Float64(), 0.95))
		if trial%2 == 1 {
			g = connected(graphtest.Multigraph(&r, 40, 70+r.IntN(15)))
		}
		if trial%4 > 1 {
			g = graphtest.Weigh(&r, g)
		}
		order := new(treewidth.Planner).Greedy(g, widestGreedy, graphtest.Unlimited())
		want, ok := new(treewidth.Solver).Solve(g, treewidth.Options{Width: treewidth.MaxWidth, Order: order}, graphtest.Unlimited())
		if !ok {
			t.Fatal("the graph is too wide")
		}
		for _, beam := range []int{30, 300, lastBeam} {
			checkRun(t, g, treeOf(g, order), beam, g.Cost(want.Solution))
		}
	}
}

func TestSeveralComponents(t *testing.T) {
	r := rng.New(6)
	for range 200 {
		var edges []graph.Edge
		for first := int32(0); first < 12; first += 4 {
			for u, v := range connected(graphtest.Multigraph(&r, 3+r.IntN(2), r.IntN(8))).Edges() {
				edges = append(edges, graph.Edge{U: first + u, V: first + v})
			}
		}
		g := graph.New(12, edges)
		checkRun(t, g, treeOf(g, graphtest.Shuffled(&r, g)), lastBeam, graphtest.LeastCost(g))
	}
}

// Dominance looks a group up by the shard that its deleted positions hash to.
func TestCandidatesLandInTheirShards(t *testing.T) {
	r := rng.New(5)
	j := join{result: &table{scope: make([]int32, 4)}, shared: 0b110010}
	for i, places := range [][]uint8{{0, 1, 2, 4, 5}, {1, 3, 4, 5}} {
		o := []*operand{&j.left, &j.right}[i]
		o.table = new(table)
		copy(o.place[:], places)
		for deleted := range uint32(1) << len(places) {
			o.entries = append(o.entries, entry{deleted: deleted, cost: graph.Cost(r.IntN(3))})
		}
	}
	runs := j.split(j.match(0), 64, 1)
	for i := range j.shards {
		j.pair(new(pairer), i, runs, 0, math.MaxInt32, 64)
	}
	for deleted := range j.scope() + 1 {
		if found := len(j.group(deleted, 64)); len(j.shards) == 1 || found != 1 {
			t.Errorf("%d candidates delete %04b, in %d shards", found, deleted, len(j.shards))
		}
	}
}

// The optimum is from Bau and Beineke, Australas. J. Combin. 25, 2002.
func TestThreadsDoNotChangeTheSolution(t *testing.T) {
	g := graphtest.Grid(11, 11)
	solve := func(threads int) (p *problem.Piece, spent int64) {
		r, pool := rng.New(3), work.NewPool(threads)
		p = problem.New(g, forest.Minimal(g, graphtest.Shuffled(&r, g)))
		m := pool.NewMeter(context.Background(), work.Unlimited)
		pool.Each(1, func(_, _ int) { Solve(p, m) })
		return p, m.Spent()
	}
	one, spent := solve(1)
	if !one.Optimal() || len(one.Solution) != 34 || !graphtest.Feasible(g, one.Solution) {
		t.Fatalf("got %v, want 34 vertices", one.Result)
	}
	if four, spentByFour := solve(4); !slices.Equal(one.Solution, four.Solution) || spent != spentByFour {
		t.Errorf("one thread gives %v for %d units, and four %v for %d", one.Solution, spent, four.Solution, spentByFour)
	}
}

func TestOutOfWorkTheBoundHolds(t *testing.T) {
	const optimum = 18
	g := graphtest.Grid(8, 8)
	for units := int64(0); units < 3e6; units += 1 + units/3 {
		p := pieceBelow(g, optimum+1)
		Solve(p, work.NewMeter(context.Background(), units))
		if p.LowerBound > optimum {
			t.Fatalf("%d units: bound %d", units, p.LowerBound)
		}
	}
}

func TestLittleMemoryEndsTheRunsEarly(t *testing.T) {
	const optimum = 34
	p := pieceBelow(graphtest.Grid(11, 11), optimum+3)
	p.Memory = 240 << 10
	Solve(p, graphtest.Unlimited())
	if p.Cost < optimum+3 || p.LowerBound > optimum {
		t.Errorf("got %v in the memory of one small join", p.Result)
	}
}

func TestAnnealingNarrowsAPoorTree(t *testing.T) {
	r, g := rng.New(4), graphtest.Grid(8, 8)
	tree := treeOf(g, graphtest.Shuffled(&r, g))
	if before, after := tree.largestBag(), tree.annealed(1e6, graphtest.Unlimited()).largestBag(); after > 12 || after >= before {
		t.Errorf("the largest bag went from %d to %d", before, after)
	}
}
