package algorithms_test

import (
	"bytes"
	"context"
	"fmt"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestEveryAlgorithmCertifiesABound(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 8, 9, 0.4, 0.9)
	for _, a := range algorithms.List() {
		result, err := algorithms.Solve(t.Context(), g, a.Name, algorithms.Options{Certify: true})
		if err != nil {
			t.Fatal(a.Name, err)
		}
		checked, err := algorithms.CheckCertificate(g, bytes.NewReader(result.Certificate))
		if err != nil || checked != result.CertifiedBound || checked < int(degree.Bound(g)) || checked > result.LowerBound {
			t.Errorf("%s: checked %d, %v; certified %d of %d", a.Name, checked, err, result.CertifiedBound, result.LowerBound)
		}
	}
}

func TestCertificatesMatchBruteForce(t *testing.T) {
	const trials = 400
	r, met := rng.New(1), 0
	for trial := range trials {
		n := 1 + r.IntN(12)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		result, err := algorithms.Solve(t.Context(), g, "exact", algorithms.Options{Certify: true, Threads: 1})
		if optimum := graphtest.Optimum(g); err != nil || len(result.Solution) != optimum || result.CertifiedBound > optimum {
			t.Fatalf("trial %d: got %+v, %v; the optimum is %d", trial, result, err, optimum)
		}
		if result.CertifiedBound == result.LowerBound {
			met++
		}
	}
	if met < trials*9/10 {
		t.Errorf("only %d of %d optima were certified", met, trials)
	}
}

func TestAnInterruptedRunStillCertifies(t *testing.T) {
	g := graphtest.Lattice(new(rng.Source), 60, 60, 0.4, 0.9)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := algorithms.Solve(ctx, g, "auto", algorithms.Options{Certify: true})
	if err != nil || result.CertifiedBound < int(degree.Bound(g)) {
		t.Errorf("got %+v, %v", result, err)
	}
}

func ExampleCheckCertificate() {
	k4 := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 3}})
	result, _ := algorithms.Solve(context.Background(), k4, "auto", algorithms.Options{Certify: true})
	fmt.Println(algorithms.CheckCertificate(k4, bytes.NewReader(result.Certificate)))
	// Output: 2 <nil>
}
