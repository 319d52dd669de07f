package ptas

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

var variants = []Variant{Vanilla, Minimal, Optimized}

func solve(t testing.TB, g *graph.Graph, variant Variant, r, threads int) Result {
	t.Helper()
	result, err := Solve(t.Context(), g, Options{Variant: variant, RegionSize: r, RegionWork: work.Unlimited, Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestErrorIsAtMostTheSeparators(t *testing.T) {
	r := rng.New(1)
	for _, shape := range planartest.Shapes {
		for range 40 {
			g := shape.Build(&r, 3+int32(r.IntN(10)))
			optimum := graphtest.Optimum(g)
			for _, variant := range variants {
				for _, size := range []int{1, 4, 7, 16} {
					got := solve(t, g, variant, size, 1)
					if !graphtest.Feasible(g, got.Solution) || got.LowerBound > optimum || len(got.Solution) > got.LowerBound+got.Separator {
						t.Fatalf("%s, %s, r = %d: got %+v; the optimum is %d", shape.Name, variant, size, got, optimum)
					}
					if size >= g.NumVertices() && got.Separator > 0 {
						t.Fatalf("%s, %s: a graph that fits one region was split", shape.Name, variant)
					}
				}
			}
		}
	}
}

func TestHeuristicVariantsAreMinimal(t *testing.T) {
	r := rng.New(2)
	for _, shape := range planartest.Shapes {
		g := shape.Build(&r, 400)
		for _, variant := range []Variant{Minimal, Optimized} {
			solution := solve(t, g, variant, 12, 1).Solution
			if !graphtest.Feasible(g, solution) {
				t.Fatalf("%s, %s: a cycle survives", shape.Name, variant)
			}
			for i, v := range solution {
				if graphtest.Feasible(g, slices.Concat(solution[:i], solution[i+1:])) {
					t.Fatalf("%s, %s: vertex %d is not needed", shape.Name, variant, v)
				}
			}
		}
	}
}

// A grid of n vertices is nearly its own kernel, so its regions hold what the
// separators leave, and Lipton and Tarjan bound those by O(n/√r).
func TestRegionsAndSeparatorsFollowR(t *testing.T) {
	g := graphtest.Grid(60, 60)
	n, previous := g.NumVertices()-4, g.NumVertices()
	for _, r := range []int{5, 20, 60} {
		got := solve(t, g, Vanilla, r, 1)
		if got.Regions*r < n-got.Separator || got.Separator*got.Separator*r > 9*n*n || got.Separator >= previous {
			t.Errorf("r = %d: %d regions and %d separator vertices", r, got.Regions, got.Separator)
		}
		previous = got.Separator
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	r := rng.New(3)
	for _, g := range []*graph.Graph{graphtest.Grid(90, 90), graphtest.Lattice(&r, 90, 90, 0.5, 0.9), planartest.Stacked(&r, 10_000)} {
		for _, variant := range variants {
			want := solve(t, g, variant, 30, 1)
			for _, threads := range []int{2, 7} {
				if got := solve(t, g, variant, 30, threads); !reflect.DeepEqual(got, want) {
					t.Errorf("%s: %d threads give a different result from one", variant, threads)
				}
			}
		}
	}
}

func TestTextbookSeparatorsAreLarger(t *testing.T) {
	r := rng.New(5)
	g := graphtest.Lattice(&r, 60, 60, 0.3, 0.8)
	for _, variant := range variants {
		got, err := Solve(t.Context(), g, Options{Variant: variant, Textbook: true, RegionSize: 30, RegionWork: work.Unlimited})
		if err != nil {
			t.Fatal(err)
		}
		if sparse := solve(t, g, variant, 30, 1); !graphtest.Feasible(g, got.Solution) || got.Separator <= sparse.Separator {
			t.Errorf("%s: %d separator vertices against %d", variant, got.Separator, sparse.Separator)
		}
	}
}

func TestFailures(t *testing.T) {
	r := rng.New(4)
	g := graphtest.Lattice(&r, 50, 50, 1, 1)
	var hard *RegionError
	if _, err := Solve(t.Context(), g, Options{Optimized, false, 500, 1000, 3}); !errors.As(err, &hard) || hard.Vertices > 500 {
		t.Errorf("too little work: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, g, Options{Optimized, false, 60, work.Unlimited, 3}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	crossed := planartest.WithEdges(g, graph.Edge{U: 510, V: 1530})
	if _, err := Solve(t.Context(), crossed, Options{Optimized, false, 60, work.Unlimited, 1}); !errors.Is(err, ErrNotPlanar) {
		t.Errorf("not planar: got %v", err)
	}
}

func BenchmarkSolve(b *testing.B) {
	g := graphtest.Lattice(new(rng.Source), 400, 400, 0.2, 0.8)
	for _, variant := range variants {
		for _, r := range []int{60, 125} {
			b.Run(fmt.Sprintf("%s/r=%d", variant, r), func(b *testing.B) {
				for b.Loop() {
					solve(b, g, variant, r, 1)
				}
			})
		}
	}
}
