package algorithms_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A wheel: vertex 0 is the hub of the rim 1-2-3-4-5.
var wheel = graph.New(6, []graph.Edge{
	{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}, {U: 0, V: 5},
	{U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 5}, {U: 5, V: 1},
})

func ExampleSolve() {
	result, err := algorithms.Solve(context.Background(), wheel, "auto", algorithms.Options{Seed: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("size", len(result.Solution), "bound", result.LowerBound, "optimal", result.Optimal)
	// Output: size 2 bound 2 optimal true
}

func ExampleVerify() {
	var survivor *algorithms.CycleError
	if errors.As(algorithms.Verify(wheel, []int32{0}), &survivor) {
		fmt.Println(survivor.Cycle)
	}
	fmt.Println(algorithms.Verify(wheel, []int32{0, 3}))
	// Output:
	// [4 3 2 1 5]
	// <nil>
}

func TestEveryAlgorithmBracketsTheOptimum(t *testing.T) {
	r := rng.New(1)
	for trial := range 300 {
		n := trial % 13
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		optimum := graphtest.Optimum(g)
		for _, a := range algorithms.List() {
			got, err := algorithms.Solve(context.Background(), g, a.Name, algorithms.Options{Seed: uint64(trial)})
			if a.Name == "ptas" && !algorithms.IsPlanar(g) {
				continue
			}
			if err != nil {
				t.Fatalf("trial %d, %s: %v", trial, a.Name, err)
			}
			size, mustProve := len(got.Solution), a.Name == "exact" || a.Name == "auto"
			if !graphtest.Feasible(g, got.Solution) || got.LowerBound > optimum || got.Optimal && size != optimum || mustProve && !got.Optimal {
				t.Fatalf("trial %d, %s: %+v; the optimum is %d", trial, a.Name, got, optimum)
			}
		}
	}
}

func TestAStoppedRunGivesItsBestOrTheContextsError(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 40, 40, 0.5, 1)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, a := range algorithms.List() {
		got, err := algorithms.Solve(ctx, g, a.Name, algorithms.Options{})
		if !a.Anytime && !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v", a.Name, err)
		}
		if a.Anytime && (err != nil || got.Optimal || !graphtest.Feasible(g, got.Solution)) {
			t.Errorf("%s: got %+v, %v", a.Name, got, err)
		}
	}
}

func TestTheTraceImprovesAndEndsAtTheResult(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 60, 60, 0.3, 0.9)
	calls := 0
	got, err := algorithms.Solve(context.Background(), g, "auto", algorithms.Options{
		Params:   map[string]string{"work": "0.1"},
		Progress: func(algorithms.Sample) { calls++ },
	})
	if err != nil {
		t.Fatal(err)
	}
	first, last := got.Trace[0], got.Trace[len(got.Trace)-1]
	if calls < 2 || last.Size != len(got.Solution) || last.LowerBound != got.LowerBound || last.Size >= first.Size || last.LowerBound <= first.LowerBound {
		t.Errorf("%d calls and the trace %v for size %d and bound %d", calls, got.Trace, len(got.Solution), got.LowerBound)
	}
	for i, s := range got.Trace[1:] {
		if before := got.Trace[i]; s.Seconds < before.Seconds || s.Size > before.Size || s.LowerBound < before.LowerBound {
			t.Errorf("%v follows %v", s, before)
		}
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	params := func(name, value string) algorithms.Options {
		return algorithms.Options{Params: map[string]string{name: value}}
	}
	for _, c := range []struct {
		algorithm string
		opts      algorithms.Options
		want      string
	}{
		{"hybird", algorithms.Options{}, `did you mean "hybrid"?`},
		{"hybrid", params("frequncy", "3"), `did you mean "frequency"?`},
		{"hybrid", params("frequency", "0"), "whole number from 1"},
		{"auto", params("work", "NaN"), "number above 0"},
		{"ptas", params("variant", "optimised"), `did you mean "optimized"?`},
		{"hybrid", algorithms.Options{Initial: []int32{0, 1}}, "cannot start from"},
		{"auto", algorithms.Options{Initial: []int32{0}}, "cycle of 5"},
		{"auto", algorithms.Options{Initial: []int32{0, 1, 1}}, "listed twice"},
		{"auto", algorithms.Options{Initial: []int32{6}}, "not among"},
	} {
		if _, err := algorithms.Solve(context.Background(), wheel, c.algorithm, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %+v: got %v, want %q", c.algorithm, c.opts, err, c.want)
		}
	}
}

func TestDefaultsResolveToThemselves(t *testing.T) {
	for _, a := range algorithms.List() {
		defaults, _ := a.Resolve(nil)
		if again, err := a.Resolve(defaults); err != nil || !maps.Equal(again, defaults) {
			t.Errorf("%s: %v became %v, %v", a.Name, defaults, again, err)
		}
	}
}

func TestSolveLeavesTheInitialSolutionAlone(t *testing.T) {
	for _, a := range algorithms.List() {
		initial := []int32{5, 0, 2}
		if _, _ = algorithms.Solve(context.Background(), wheel, a.Name, algorithms.Options{Initial: initial}); !slices.Equal(initial, []int32{5, 0, 2}) {
			t.Errorf("%s changed it to %v", a.Name, initial)
		}
	}
}
