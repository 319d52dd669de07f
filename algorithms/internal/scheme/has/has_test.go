package has

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func options(schedule Schedule, observe func(Round)) Options {
	return Options{Schedule: schedule, Frequency: 41, Seed: 1, Threads: 1, Observe: observe}
}

func fixed(t, rounds int) Schedule {
	return Schedule{Start: t, End: t, Step: 1, Patience: 1, Iterations: rounds}
}

func TestSchedule(t *testing.T) {
	for _, c := range []struct {
		schedule Schedule
		gains    []int // the rounds that gain
		want     []int
	}{
		{Schedule{Start: 3, End: 10, Step: 3, Patience: 2, Loops: 1}, nil, []int{3, 3, 6, 6, 9, 9}},
		{Schedule{Start: 3, End: 6, Step: 3, Patience: 2, Loops: 1}, []int{1, 4}, []int{3, 3, 3, 3, 6, 6, 6}},
		{Schedule{Start: 1, End: 2, Step: 1, Patience: 1, Loops: 2}, nil, []int{1, 2, 1, 2}},
		{Schedule{Start: 1, End: 2, Step: 1, Patience: 1, Iterations: 5}, nil, []int{1, 2, 1, 2, 1}},
		{Schedule{Start: 3, End: 30, Step: 3, Patience: 6, Iterations: 2}, []int{0, 1}, []int{3, 3}},
	} {
		var got []int
		c.schedule.follow(func(t int) (gained, more bool) {
			got = append(got, t)
			return slices.Contains(c.gains, len(got)-1), true
		})
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v with gains in %v: got %v, want %v", c.schedule, c.gains, got, c.want)
		}
	}
}

func everyVertex(g *graph.Graph) []int32 {
	return forest.Members(slices.Repeat([]bool{true}, g.NumVertices()))
}

func TestFreeingEverythingFindsTheOptimum(t *testing.T) {
	r := rng.New(1)
	for range 500 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(6*n))
		solution := Improve(t.Context(), g, everyVertex(g), options(fixed(1, 1), func(Round) {}))
		if !graphtest.Feasible(g, solution) || len(solution) != graphtest.Optimum(g) {
			t.Fatalf("got %v, optimum %d", solution, graphtest.Optimum(g))
		}
	}
}

func TestRoundsNeverLoseAtAnyThreadCount(t *testing.T) {
	r := rng.New(2)
	for name, c := range map[string]struct {
		graph     *graph.Graph
		schedule  Schedule
		fallsBack bool
	}{
		"narrow": {graphtest.Lattice(&r, 60, 60, 0.6, 0.9), fixed(10, 20), false},
		"wide":   {graphtest.Multigraph(&r, 12_000, 30_000), fixed(2, 3), true},
	} {
		start := greedy.TwoApprox(c.graph)
		var results [][]int32
		for _, threads := range []int{1, 4} {
			size, fallbacks := len(start), 0
			opts := options(c.schedule, func(round Round) {
				if size -= round.Gain; round.Gain < 0 || round.Size != size {
					t.Errorf("%s: %+v, want size %d", name, round, size)
				}
				fallbacks += round.Fallbacks
			})
			opts.Threads = threads
			solution := Improve(t.Context(), c.graph, start, opts)
			if !graphtest.Feasible(c.graph, solution) || len(solution) != size || size >= len(start) || (fallbacks > 0) != c.fallsBack {
				t.Errorf("%s: from %d to %d with %d fallbacks", name, len(start), len(solution), fallbacks)
			}
			results = append(results, solution)
		}
		if !slices.Equal(results[0], results[1]) {
			t.Errorf("%s: the solution depends on the thread count", name)
		}
	}
}

// The rules alone keep the optimum, and the greedy finish never loses.
func TestPeeler(t *testing.T) {
	r := rng.New(3)
	for range 1000 {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		p := newPeeler(g)
		p.peel(nil, everyVertex(g))
		if rest := p.detach(n); len(p.taken)+graphtest.Optimum(rest.Graph) != graphtest.Optimum(g) || p.finish() {
			t.Fatalf("took %v and left %v; the optimum is %d", p.taken, rest.Original, graphtest.Optimum(g))
		}

		start := greedy.TwoApprox(g)
		kept := start[:r.IntN(len(start)+1)]
		p.peel(kept, start[len(kept):])
		if p.detach(0).Graph.NumVertices() > 0 {
			t.Fatal("a component above the limit was detached")
		}
		p.finish()
		if got := slices.Concat(kept, p.taken); !graphtest.Feasible(g, got) || len(got) > len(start) {
			t.Fatalf("from %v to %v", start, got)
		}
	}
}

func TestThinningStopsAtItsLimitAndNeverLoses(t *testing.T) {
	r := rng.New(5)
	for range 50 {
		g := graphtest.Lattice(&r, 20, 20, 0.5+r.Float64()/2, 0.9)
		start := greedy.TwoApprox(g)
		p := newPeeler(g)
		p.peel(nil, start)
		all := p.detach(g.NumVertices()).Graph.NumEdges()
		if p.peel(nil, start); p.thin(all, &r) {
			t.Fatal("a graph within the limit was thinned")
		}
		p.thin(all/2, &r)
		rest := p.detach(g.NumVertices())
		if edges := rest.Graph.NumEdges(); edges != p.edges || edges > all/2 || edges < all/4 {
			t.Fatalf("%d of %d edges are left, and %d were counted", edges, all, p.edges)
		}
		if got := rest.AppendOriginal(p.taken, rest.Restrict(p.solution)); !graphtest.Feasible(g, got) || len(got) > len(start) {
			t.Fatalf("from %v to %v", start, got)
		}
	}
}

func TestNarrowingNeverLoses(t *testing.T) {
	r := rng.New(4)
	var s pieceSolver
	narrowed := 0
	for range 300 {
		n := 8 + r.IntN(5)
		g := graphtest.Multigraph(&r, n, n*(2+r.IntN(3)))
		current := greedy.TwoApprox(g)
		got, optimal := s.solveNarrowed(t.Context(), g, current)
		if !graphtest.Feasible(g, got) || len(got) > len(current) || optimal && len(got) != graphtest.Optimum(g) {
			t.Fatalf("from %v to %v, optimal %v", current, got, optimal)
		}
		if !optimal {
			narrowed++
		}
	}
	if narrowed == 0 {
		t.Error("no graph was too wide")
	}
}

func TestStopsWithItsContext(t *testing.T) {
	g := graphtest.Grid(20, 20)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rounds := 0
	solution := Improve(ctx, g, everyVertex(g), options(fixed(3, 100), func(Round) {
		if rounds++; rounds == 2 {
			cancel()
		}
	}))
	if rounds != 2 || !graphtest.Feasible(g, solution) || len(solution) == g.NumVertices() {
		t.Errorf("%d rounds gave %d vertices", rounds, len(solution))
	}
}

func BenchmarkRound(b *testing.B) {
	r := rng.New(1)
	g := graphtest.Lattice(&r, 300, 300, 0.6, 0.9)
	start := greedy.Hybrid(g, 41)
	b.ResetTimer()
	Improve(b.Context(), g, start, options(fixed(3, b.N), func(Round) {}))
}
