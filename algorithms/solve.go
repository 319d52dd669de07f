// Package algorithms finds and verifies feedback vertex sets: sets of vertices
// whose removal leaves a graph without cycles.
package algorithms

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

// Options configures one call of Solve. The zero value gives the defaults.
type Options struct {
	// Params holds parameter values as they are written on a command line.
	Params map[string]string
	// Seed fixes the random choices. The same seed gives the same solution at
	// any thread count, unless the clock or the context cuts the run.
	Seed uint64
	// Threads limits the goroutines at work; 0 means one a core.
	Threads int
	// TimeLimit makes an anytime algorithm return its best so far, and any
	// other fail with context.DeadlineExceeded. 0 means none, except that auto
	// without a work budget stops after 10 seconds.
	TimeLimit time.Duration
	// Initial is a feedback vertex set for an anytime algorithm to start from.
	Initial []int32
	// Progress, if set, is called by one goroutine at a time as the size or
	// the bound improves.
	Progress func(Sample)
	// Certify asks for a certificate of a lower bound. auto and exact then use
	// only the reductions that it can state, and may find another solution.
	// Every other algorithm certifies the degree bound.
	Certify bool
	// Memory is the number of bytes that the process may use; 0 means any. auto
	// and exact leave out the methods that would not fit.
	Memory int64
}

// A Result is a verified solution and what is known about it.
type Result struct {
	Solution   []int32        // ascending
	LowerBound int            // no feedback vertex set is smaller
	Optimal    bool           // the solution meets the bound
	Elapsed    time.Duration  // solving only, without verification
	Stats      map[string]int // counters of the algorithm, such as "regions"
	Iterations []Iteration    // the rounds of has
	Trace      []Sample       // size and bound over time, of an anytime algorithm

	// Certificate, if asked for, is a proof that CheckCertificate has accepted.
	Certificate []byte
	// CertifiedBound is what it proves. LowerBound is higher where dynamic
	// programming or branching proved more.
	CertifiedBound int

	// These are the solution's total weight and the two bounds on it. On an
	// unweighted graph they equal the size, LowerBound and CertifiedBound.
	Cost, CostBound, CertifiedCostBound graph.Cost
}

// An Iteration is one round of local search, which freed 1/T of the solution
// and made it smaller by Gain vertices.
type Iteration struct {
	T    int `json:"t"`
	Gain int `json:"gain"`
}

// A Sample is the best size and bound known after some time.
type Sample struct {
	Seconds    float64 `json:"seconds"`
	Size       int     `json:"size"`
	LowerBound int     `json:"lower_bound"`
	Cost       float64 `json:"cost,omitempty"` // only on a weighted graph
	CostBound  float64 `json:"cost_bound,omitempty"`
}

// A job is what an algorithm gets to work with.
type job struct {
	graph   *graph.Graph
	params  values
	seed    uint64
	threads int
	initial []int32
	report  func(size, lowerBound int)    // records progress; for one goroutine at a time
	certify func(portfolio.Decomposition) // hands in the pieces to certify; nil if no certificate is wanted
}

// Solve runs the named algorithm on g and verifies its answer. When ctx ends,
// an anytime algorithm returns its best solution and any other the context's
// error.
func Solve(ctx context.Context, g *graph.Graph, name string, opts Options) (*Result, error) {
	algorithm, err := Lookup(name)
	if err != nil {
		return nil, err
	}
	params, err := algorithm.Resolve(opts.Params)
	if err != nil {
		return nil, err
	}
	if opts.Initial != nil {
		if !algorithm.Anytime {
			return nil, fmt.Errorf("%s cannot start from a given solution", name)
		}
		if err := Verify(g, opts.Initial); err != nil {
			return nil, fmt.Errorf("initial solution: %w", err)
		}
	}
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	if opts.TimeLimit == 0 && algorithm.defaultLimit != nil {
		opts.TimeLimit = algorithm.defaultLimit(params)
	}
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}

	trace := tracer{start: time.Now(), progress: opts.Progress}
	j := job{graph: g, params: params, seed: opts.Seed, threads: opts.Threads, initial: slices.Clone(opts.Initial), report: trace.record}
	var certifiable portfolio.Decomposition
	if opts.Certify {
		j.certify = func(d portfolio.Decomposition) { certifiable = d }
	}
	result, err := algorithm.run(ctx, j)
	if err != nil {
		return nil, err
	}
	result.Elapsed = time.Since(trace.start)

	if err := Verify(g, result.Solution); err != nil {
		return nil, fmt.Errorf("internal error: %s gave a wrong answer: %w", name, err)
	}
	slices.Sort(result.Solution)
	if opts.Certify {
		if result.Certificate, result.CertifiedBound, err = certify(g, certifiable); err != nil {
			return nil, fmt.Errorf("internal error: %s gave a wrong certificate: %w", name, err)
		}
	}
	result.LowerBound = max(result.LowerBound, result.CertifiedBound, int(degree.Bound(g)))
	if result.LowerBound > len(result.Solution) {
		return nil, fmt.Errorf("internal error: %s gave a bound of %d and a solution of %d", name, result.LowerBound, len(result.Solution))
	}
	result.Optimal = result.LowerBound == len(result.Solution)
	if algorithm.Anytime {
		result.Trace = trace.finish(Sample{Seconds: result.Elapsed.Seconds(), Size: len(result.Solution), LowerBound: result.LowerBound})
	}
	return &result, nil
}
