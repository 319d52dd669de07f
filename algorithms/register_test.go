package algorithms

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
)

// solveRegistered registers solve for one call on the 5 × 5 grid, whose optimum is 6.
func solveRegistered(t *testing.T, opts Options, solve func(context.Context, *graph.Graph, Options) (*Result, error)) (*Result, error) {
	shipped := slices.Clip(table)
	defer func() { table = shipped }()
	Register(Algorithm{Name: "mine", Anytime: true, Params: []Param{{Name: "alpha", Default: "0.5"}}}, solve)
	return Solve(t.Context(), graphtest.Grid(5, 5), "mine", opts)
}

func everyVertex(g *graph.Graph) (all []int32) {
	for v := range int32(g.NumVertices()) {
		all = append(all, v)
	}
	return all
}

func TestRegisteredAlgorithmCannotClaimOptimality(t *testing.T) {
	result, err := solveRegistered(t, Options{Seed: 7}, func(_ context.Context, g *graph.Graph, opts Options) (*Result, error) {
		if opts.Params["alpha"] != "0.5" || opts.Seed != 7 {
			t.Errorf("it got %+v", opts)
		}
		opts.Progress(Sample{Size: 25, LowerBound: 25})
		return &Result{Solution: everyVertex(g), LowerBound: 25, CostBound: 25, CertifiedBound: 25, Optimal: true}, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if result.Optimal || max(result.LowerBound, result.CertifiedBound, result.Trace[0].LowerBound, int(result.CostBound)) > 6 || result.Stats["claimed_bound"] != 25 {
		t.Errorf("%+v", result)
	}
}

func TestRegisteredAlgorithmProvesBoundsByCertificate(t *testing.T) {
	var own []byte
	result, err := solveRegistered(t, Options{Certify: true}, func(ctx context.Context, g *graph.Graph, _ Options) (*Result, error) {
		inner, err := Solve(ctx, g, "exact", Options{Certify: true})
		inner.Certificate = append(inner.Certificate, '\n')
		own = inner.Certificate
		return inner, err
	})
	if err != nil || !result.Optimal || result.CertifiedBound != 6 || !slices.Equal(result.Certificate, own) {
		t.Errorf("%+v, %v", result, err)
	}
}

func TestFaultsOfRegisteredAlgorithmsAreErrors(t *testing.T) {
	for reason, solve := range map[string]func(*graph.Graph, Options) (*Result, error){
		"survives":     func(*graph.Graph, Options) (*Result, error) { return &Result{Solution: []int32{0}}, nil },
		"not among":    func(*graph.Graph, Options) (*Result, error) { return &Result{Solution: []int32{25}}, nil },
		"neither":      func(*graph.Graph, Options) (*Result, error) { return nil, nil },
		"mine: no way": func(*graph.Graph, Options) (*Result, error) { return nil, errors.New("no way") },
		"wrong certificate": func(g *graph.Graph, _ Options) (*Result, error) {
			return &Result{Solution: everyVertex(g), Certificate: []byte("trust me")}, nil
		},
		"as progress": func(g *graph.Graph, opts Options) (*Result, error) {
			opts.Progress(Sample{Size: 3})
			return &Result{Solution: everyVertex(g)}, nil
		},
		"modified the graph": func(g *graph.Graph, _ Options) (*Result, error) {
			_ = slices.Delete(g.Neighbors(12), 0, 1)
			return &Result{Solution: everyVertex(g)}, nil
		},
	} {
		_, err := solveRegistered(t, Options{}, func(_ context.Context, g *graph.Graph, opts Options) (*Result, error) { return solve(g, opts) })
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %s", err, reason)
		}
	}
}

func TestRegisterRefusesNames(t *testing.T) {
	for _, name := range []string{"", "auto", "command", "two words"} {
		func() {
			defer func() { _ = recover() }()
			Register(Algorithm{Name: name}, nil)
			t.Errorf("%q was registered", name)
		}()
	}
}
