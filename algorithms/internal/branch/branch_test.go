package branch

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func meter(units int64) *work.Meter { return work.NewMeter(context.Background(), units) }

func everyVertex(g *graph.Graph) []int32 {
	return forest.Members(slices.Repeat([]bool{true}, g.NumVertices()))
}

func solve(s *Solver, g *graph.Graph, incumbent []int32, m *work.Meter) (solution []int32, bound int) {
	p := *problem.New(g, incumbent)
	s.Solve(&p, m)
	return p.Solution, int(p.LowerBound)
}

// searchAlone runs one of the two searches to its end, seeking solutions below size.
func searchAlone(s *Solver, g *graph.Graph, size int, relaxed bool) goal {
	s.goal = goal{size: int32(size)}
	s.prepare(&s.plain, g, meter(work.Unlimited))
	s.plain.run(relaxed)
	return s.goal
}

// checkOptimum runs each search without an incumbent, and with one that is one
// too large, where a bound or a forced decision that is too bold shows.
func checkOptimum(t *testing.T, s *Solver, g *graph.Graph, optimum int) {
	t.Helper()
	for _, relaxed := range []bool{false, true} {
		for _, size := range []int{g.NumVertices() + 1, optimum + 1} {
			got := searchAlone(s, g, size, relaxed)
			if len(got.best) != optimum || int(got.floor) != optimum || !graphtest.Feasible(g, got.best) {
				t.Fatalf("relaxed=%v, below %d: got %+v, want optimum %d of %v", relaxed, size, got, optimum, s.edges)
			}
		}
	}
}

func TestSearchesMatchBruteForce(t *testing.T) {
	r := rng.New(1)
	var s Solver
	for range 2000 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		checkOptimum(t, &s, g, graphtest.Optimum(g))
	}
}

// naiveOptimum is a twin that shares no idea with the solver: it grows an
// induced forest vertex by vertex and prunes by counting alone.
func naiveOptimum(g *graph.Graph) int {
	n := int32(g.NumVertices())
	best := int(n)
	var extend func(v int32, taken int, label []int32)
	extend = func(v int32, taken int, label []int32) { // label: 1 + a kept vertex's tree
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
		extend(v+1, taken+1, label)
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
		g := assorted(&r, 18+r.IntN(8))
		checkOptimum(t, &s, g, naiveOptimum(g))
	}
}

func TestSearchesAgreeOnLargerGraphs(t *testing.T) {
	r := rng.New(3)
	var s Solver
	for range 100 {
		g := assorted(&r, 40+r.IntN(25))
		solution, bound := solve(&s, g, everyVertex(g), meter(work.Unlimited))
		if bound != len(solution) || !graphtest.Feasible(g, solution) {
			t.Fatalf("got %v with bound %d for %v", solution, bound, s.edges)
		}
		checkOptimum(t, &s, g, bound)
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
		g := glued(&r, 3, 5+r.IntN(3), r.IntN(4))
		checkOptimum(t, &s, g, naiveOptimum(g))
	}
	if s.plain.child == nil {
		t.Error("no piece was split off")
	}
}

func TestLoadKeepsParallelEdgesThatAreApart(t *testing.T) {
	var g minor
	g.load(3, []graph.Edge{{U: 0, V: 2}, {U: 1, V: 2}, {U: 0, V: 2}, {U: 0, V: 1}, {U: 0, V: 1}, {U: 0, V: 1}})
	if apart, triple := g.multiplicity(0, 2), g.multiplicity(0, 1); apart != 2 || triple != 2 {
		t.Errorf("multiplicities %d and %d, want 2 and 2", apart, triple)
	}
}

func TestCutShortIsValidAndRepeatable(t *testing.T) {
	r := rng.New(5)
	var reused Solver
	open := 0
	for i := range 40 {
		g := assorted(&r, 60)
		if i%4 == 0 {
			g = glued(&r, 2, 32, 1)
		}
		_, optimum := solve(&reused, g, everyVertex(g), meter(work.Unlimited))
		for units := int64(0); units < 1e6; units = 3*units + 500 {
			solution, bound := solve(&reused, g, everyVertex(g), meter(units))
			if bound > optimum || !graphtest.Feasible(g, solution) {
				t.Fatalf("%d units: %v with bound %d, optimum %d of %v", units, solution, bound, optimum, reused.edges)
			}
			again, boundAgain := solve(new(Solver), g, everyVertex(g), meter(units))
			if !slices.Equal(again, solution) || boundAgain != bound {
				t.Fatalf("%d units: a new solver gives %v and %d, a used one %v and %d", units, again, boundAgain, solution, bound)
			}
			if bound < len(solution) {
				open++
			}
		}
	}
	if open == 0 {
		t.Error("no search was cut short")
	}
}

func TestLargeGraphsRespectTheMeter(t *testing.T) {
	const units, overrun = 10_000_000, work.PerSecond / 20
	r := rng.New(6)
	for name, g := range map[string]*graph.Graph{
		"relaxed":  graphtest.Lattice(&r, 54, 54, 1, 1),
		"dense":    graphtest.Multigraph(&r, 1000, 90_000),
		"plain":    graphtest.Grid(200, 200),
		"too many": graphtest.Grid(400, 400),
	} {
		m := meter(units)
		solution, bound := solve(new(Solver), g, everyVertex(g), m)
		if m.Spent() > units+overrun || bound < 1 || bound > len(solution) || !graphtest.Feasible(g, solution) {
			t.Errorf("%s: spent %d for size %d and bound %d", name, m.Spent(), len(solution), bound)
		}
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
	solution, bound := solve(new(Solver), graph.New(hubs+others, edges), order, meter(work.PerSecond))
	if len(solution) != hubs-1 || bound != hubs-1 {
		t.Errorf("size %d with bound %d, want %d", len(solution), bound, hubs-1)
	}
}

func TestCancelledSearchProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	g := graphtest.Grid(20, 20)
	if solution, bound := solve(new(Solver), g, everyVertex(g), work.NewMeter(ctx, work.Unlimited)); bound >= len(solution) {
		t.Errorf("size %d with bound %d", len(solution), bound)
	}
}

func BenchmarkSolve(b *testing.B) {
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
				solve(&s, c.g, everyVertex(c.g), m)
			}
			b.ReportMetric(float64(m.Spent())/b.Elapsed().Seconds()/work.PerSecond, "metered/elapsed")
		})
	}
}
