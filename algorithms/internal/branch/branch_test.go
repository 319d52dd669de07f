package branch

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func meter(units int64) *work.Meter { return work.NewMeter(context.Background(), units) }

func everyVertex(g *graph.Graph) []int32 {
	all := forest.Members(slices.Repeat([]bool{true}, g.NumVertices()))
	return slices.DeleteFunc(all, func(v int32) bool { return !g.Deletable(v) })
}

// A method is a depth-first search.
type method func(*Solver, *problem.Piece, *work.Meter)

var methods = []method{(*Solver).DepthFirst, (*Solver).BranchAndCut}

func solve(s *Solver, run method, g *graph.Graph, m *work.Meter) problem.Result {
	p := problem.New(g, everyVertex(g))
	run(s, p, m)
	return p.Result
}

// pieceAbove returns a piece whose solution seems to cost one more than the optimum,
// where a bound or a forced decision that is too bold shows.
func pieceAbove(g *graph.Graph, optimum graph.Cost) *problem.Piece {
	p := problem.New(g, everyVertex(g))
	p.Cost = min(p.Cost, optimum+1)
	return p
}

func isOptimum(p *problem.Piece, optimum graph.Cost) bool {
	return p.LowerBound == optimum && p.Graph.Cost(p.Solution) == optimum && graphtest.Feasible(p.Graph, p.Solution)
}

// checkOptimum runs each search from a poor solution and from a nearly optimal one.
func checkOptimum(t *testing.T, s *Solver, g *graph.Graph, optimum graph.Cost) {
	t.Helper()
	for i, run := range methods {
		for _, p := range []*problem.Piece{problem.New(g, everyVertex(g)), pieceAbove(g, optimum)} {
			run(s, p, graphtest.Unlimited())
			if !isOptimum(p, optimum) {
				t.Fatalf("method %d: got %+v, want optimum %d of %v", i, p.Result, optimum, g)
			}
		}
	}
}

// maybeWeigh gives two graphs in three random weights.
func maybeWeigh(r *rng.Source, g *graph.Graph) *graph.Graph {
	if r.IntN(3) == 0 {
		return g
	}
	return graphtest.Weigh(r, g)
}

func TestSearchesMatchBruteForce(t *testing.T) {
	r := rng.New(1)
	var s Solver
	for range 3000 {
		n := 1 + r.IntN(11)
		g := maybeWeigh(&r, graphtest.Multigraph(&r, n, r.IntN(4*n)))
		checkOptimum(t, &s, g, graphtest.LeastCost(g))
	}
}

// naiveOptimum is a twin that shares no idea with the solver: it grows an
// induced forest vertex by vertex and prunes by its cost alone.
func naiveOptimum(g *graph.Graph) graph.Cost {
	n := int32(g.NumVertices())
	best := graph.Undeletable
	var extend func(v int32, taken graph.Cost, label []int32)
	extend = func(v int32, taken graph.Cost, label []int32) { // label: 1 + a kept vertex's tree
		if taken >= best {
			return
		}
		if v == n {
			best = taken
			return
		}
		joined, acyclic := slices.Clone(label), true
		joined[v] = v + 1
		for _, u := range g.Neighbors(v) {
			old := joined[u]
			acyclic = acyclic && old != v+1
			for w := range v {
				if old != 0 && joined[w] == old {
					joined[w] = v + 1
				}
			}
		}
		if acyclic {
			extend(v+1, taken, joined)
		}
		extend(v+1, taken+g.Weight(v), label)
	}
	extend(0, 0, make([]int32, n))
	return best
}

// clusters returns overlapping cliques among nearby vertices, which gives
// parallel edges, cut vertices and several components.
func clusters(r *rng.Source, n, reach int) *graph.Graph {
	var edges []graph.Edge
	for range n/2 + r.IntN(n) {
		first := r.IntN(n - reach + 1)
		var clique []int32
		for range 2 + r.IntN(3) {
			if v := int32(first + r.IntN(reach)); !slices.Contains(clique, v) {
				for _, u := range clique {
					edges = append(edges, graph.Edge{U: u, V: v})
				}
				clique = append(clique, v)
			}
		}
	}
	return graph.New(n, edges)
}

// assorted returns a graph of about n vertices from one of three families.
func assorted(r *rng.Source, n int) *graph.Graph {
	switch r.IntN(3) {
	case 0:
		return graphtest.Multigraph(r, n, 3*n/2+r.IntN(2*n))
	case 1:
		rows := 4 + r.IntN(n/12)
		return graphtest.Lattice(r, int32(rows), int32(n/rows), r.Float64(), 0.9)
	}
	return clusters(r, n, 5+r.IntN(n-5))
}

func TestSearchesMatchNaiveTwin(t *testing.T) {
	r := rng.New(2)
	var s Solver
	for range 200 {
		g := maybeWeigh(&r, assorted(&r, 18+r.IntN(8)))
		checkOptimum(t, &s, g, naiveOptimum(g))
	}
}

func TestSearchesAgreeOnLargerGraphs(t *testing.T) {
	r := rng.New(3)
	var s Solver
	for range 60 {
		g := maybeWeigh(&r, assorted(&r, 30+r.IntN(15)))
		checkOptimum(t, &s, g, solve(&s, (*Solver).BranchAndCut, g, graphtest.Unlimited()).Cost)
	}
}

// glued returns dense blocks that each share one vertex with an earlier block,
// or none, and a few edges that tie them together until the search cuts them.
func glued(r *rng.Source, blocks, blockSize, ties int) *graph.Graph {
	var edges []graph.Edge
	n := blocks * blockSize
	for first := 0; first < n; first += blockSize {
		joint := r.IntN(first + blockSize)
		pick := func() int32 {
			if i := r.IntN(blockSize + 1); i < blockSize {
				return int32(first + i)
			}
			return int32(joint)
		}
		for range 3 * blockSize {
			if u, v := pick(), pick(); u != v {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	for range ties {
		if u, v := int32(r.IntN(n)), int32(r.IntN(n)); u != v {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graph.New(n, edges)
}

func TestPiecesSplitOff(t *testing.T) {
	r := rng.New(4)
	var s Solver
	for range 500 {
		g := maybeWeigh(&r, glued(&r, 3, 5+r.IntN(3), r.IntN(4)))
		checkOptimum(t, &s, g, naiveOptimum(g))
	}
	if s.search.child == nil {
		t.Error("no piece was split off")
	}
}

func TestLoadKeepsParallelEdgesThatAreApart(t *testing.T) {
	g := minor{weights: make([]graph.Cost, 3)}
	g.load([]graph.Edge{{U: 0, V: 2}, {U: 1, V: 2}, {U: 0, V: 2}, {U: 0, V: 1}, {U: 0, V: 1}, {U: 0, V: 1}})
	if apart, triple := g.multiplicity(0, 2), g.multiplicity(0, 1); apart != 2 || triple != 2 {
		t.Errorf("multiplicities %d and %d, want 2 and 2", apart, triple)
	}
}

func TestCutShortIsValidAndRepeatable(t *testing.T) {
	r := rng.New(5)
	var reused Solver
	open := 0
	for i := range 30 {
		g, run := assorted(&r, 45), methods[i%2]
		if i%5 == 0 {
			g = glued(&r, 2, 26, 1)
		}
		g = maybeWeigh(&r, g)
		optimum := solve(&reused, (*Solver).BranchAndCut, g, graphtest.Unlimited()).Cost
		for units := int64(0); units < 1e6; units = 3*units + 500 {
			got := solve(&reused, run, g, meter(units))
			if got.LowerBound > optimum || !graphtest.Feasible(g, got.Solution) {
				t.Fatalf("%d units: got %v, but the optimum is %d", units, got, optimum)
			}
			again := solve(new(Solver), run, g, meter(units))
			if !slices.Equal(again.Solution, got.Solution) || again.LowerBound != got.LowerBound {
				t.Fatalf("%d units: a new solver gives %v, a used one %v", units, again, got)
			}
			if !got.Optimal() {
				open++
			}
		}
	}
	if open == 0 {
		t.Error("no search was cut short")
	}
}

// completeBipartite returns hubs that are each adjacent to all the other vertices.
func completeBipartite(hubs, others int32) *graph.Graph {
	var edges []graph.Edge
	for v := range hubs * others {
		edges = append(edges, graph.Edge{U: v % hubs, V: hubs + v/hubs})
	}
	return graph.New(int(hubs+others), edges)
}

func TestLargeGraphsRespectTheMeter(t *testing.T) {
	const units, overrun = 3_000_000, work.PerSecond / 20
	r := rng.New(6)
	// Once one hub is deleted, every other vertex is reduced at the cost of a hub's degree.
	weights := slices.Repeat([]graph.Cost{graph.Undeletable}, 30_003)
	weights[0], weights[1], weights[2] = 2, 3, 5
	for name, g := range map[string]*graph.Graph{
		"mesh":  graphtest.Lattice(&r, 54, 54, 1, 1),
		"dense": graphtest.Multigraph(&r, 1000, 90_000),
		"grid":  graphtest.Grid(200, 200),
		"hubs":  subgraph.WithWeights(completeBipartite(3, 30_000), weights),
		"parts": glued(&r, 400, 7, 0),
	} {
		for i, run := range methods {
			if i == 1 && g.NumVertices() > MaxRelaxed {
				continue
			}
			m := meter(units)
			got := solve(new(Solver), run, g, m)
			if m.Spent() > units+overrun || got.LowerBound > got.Cost || !graphtest.Feasible(g, got.Solution) {
				t.Errorf("%s, method %d: spent %d for cost %d and bound %d", name, i, m.Spent(), got.Cost, got.LowerBound)
			}
		}
	}
}

func TestBranchAndCutStopsAtItsMemory(t *testing.T) {
	r := rng.New(12)
	g := graphtest.Multigraph(&r, 50, 170)
	optimum := solve(new(Solver), (*Solver).DepthFirst, g, graphtest.Unlimited()).Cost
	p, m := problem.New(g, everyVertex(g)), meter(work.PerSecond)
	p.Memory = 20 << 10
	new(Solver).BranchAndCut(p, m)
	if p.Optimal() || p.LowerBound > optimum || m.Left() == 0 {
		t.Errorf("got %v after %d units; the optimum is %d", p.Result, m.Spent(), optimum)
	}
}

// Any two hubs share many neighbours, so all hubs but one must go, which the
// degree bound of the whole graph shows only deep in the search.
func TestHubsWithCommonNeighbours(t *testing.T) {
	const hubs, others, degree = 20, 1200, 7
	r := rng.New(8)
	order := forest.Members(slices.Repeat([]bool{true}, hubs))
	var edges []graph.Edge
	for v := range int32(others) {
		rng.Shuffle(&r, order)
		for _, hub := range order[:degree] {
			edges = append(edges, graph.Edge{U: hub, V: hubs + v})
		}
	}
	p := problem.New(graph.New(hubs+others, edges), order)
	new(Solver).DepthFirst(p, meter(work.PerSecond))
	if !isOptimum(p, hubs-1) {
		t.Errorf("got %v, want %d", p.Result, hubs-1)
	}
}

func TestCancelledSearchProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, run := range methods {
		if got := solve(new(Solver), run, graphtest.Grid(20, 20), work.NewMeter(ctx, work.Unlimited)); got.Optimal() {
			t.Errorf("got %v", got)
		}
	}
}

func BenchmarkBranchAndCut(b *testing.B) {
	r := rng.New(7)
	for _, c := range []struct {
		name string
		g    *graph.Graph
	}{
		{"grid", graphtest.Grid(8, 9)},
		{"triangulated", graphtest.Lattice(&r, 10, 10, 1, 1)},
		{"random", graphtest.Multigraph(&r, 60, 200)},
		{"clusters", clusters(&r, 200, 30)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var s Solver
			m := meter(work.Unlimited)
			for b.Loop() {
				solve(&s, (*Solver).BranchAndCut, c.g, m)
			}
			b.ReportMetric(float64(m.Spent())/b.Elapsed().Seconds()/work.PerSecond, "metered/elapsed")
		})
	}
}
