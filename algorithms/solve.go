// Package algorithms finds and verifies feedback vertex sets: sets of vertices
// whose removal leaves a graph without cycles.
package algorithms

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
)

// Options configures one call of Solve. The zero value gives the defaults.
type Options struct {
	// Params holds parameter values as they are written on a command line.
	Params map[string]string
	// Seed fixes the random choices. The same seed gives the same solution at any
	// thread count, unless the clock or the context cuts the run. auto and exact
	// repeat only under the parameter work, or when exact ends with a proof.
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
	Optimal    bool           // the solution meets the bound; on a weighted graph, that on the cost
	Elapsed    time.Duration  // solving only, without verification
	Stats      map[string]int // counters of the algorithm, such as "regions"
	Iterations []Iteration    // the rounds of has
	Trace      []Sample       // size and bound over time, of an anytime algorithm

	// Certificate, if asked for, is a proof that CheckCertificate has accepted.
	Certificate []byte
	// CertifiedBound is what it proves. LowerBound is higher where dynamic
	// programming or branching proved more. It is 0 on a weighted graph.
	CertifiedBound int

	// These are the solution's total weight and the two bounds on it. On an
	// unweighted graph they equal the size, LowerBound and CertifiedBound.
	Cost, CostBound, CertifiedCostBound graph.Cost

	// Methods says what each method of auto or exact has cost and earned. Stats has
	// the same figures, as in "bpd_work".
	Methods []MethodStats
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
	memory  int64
	report  func(portfolio.Progress)  // records progress; for one goroutine at a time
	certify func(write func() []byte) // hands in the writer of a certificate; nil if none is wanted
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
	if err := checkWeights(g, algorithm); err != nil {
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

	trace := tracer{graph: g, start: time.Now(), progress: opts.Progress}
	j := job{
		graph: g, params: params, seed: opts.Seed, threads: opts.Threads, memory: opts.Memory,
		initial: slices.Clone(opts.Initial), report: trace.record,
	}
	writeCertificate := func() []byte { return portfolio.DegreeCertificate(g) }
	if opts.Certify {
		j.certify = func(write func() []byte) { writeCertificate = write }
	}
	result, err := algorithm.run(ctx, j)
	if err != nil {
		return nil, err
	}
	result.Elapsed = time.Since(trace.start)
	if opts.Certify {
		result.Certificate = writeCertificate()
	}
	if err := result.judge(g); err != nil {
		return nil, fmt.Errorf("%s gave %w", name, err)
	}
	if algorithm.Anytime {
		result.Trace = trace.finish(&result)
	}
	return &result, nil
}

// checkWeights returns an error if the algorithm cannot take the weights of g, or if
// they leave no solution.
func checkWeights(g *graph.Graph, algorithm Algorithm) error {
	if g.Weighted() && !algorithm.Weighted {
		var able []string
		for _, a := range List() {
			if a.Weighted {
				able = append(able, a.Name)
			}
		}
		return fmt.Errorf("%s does not take vertex weights; these do: %s", algorithm.Name, strings.Join(able, ", "))
	}
	return checkSolvable(g)
}

// checkSolvable returns an error if g has a cycle of undeletable vertices.
func checkSolvable(g *graph.Graph) error {
	if !g.Weighted() {
		return nil
	}
	var deletable []int32
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			deletable = append(deletable, v)
		}
	}
	if cycle := forest.Cycle(g, deletable); cycle != nil {
		return fmt.Errorf("there is no solution, since all of %v are undeletable: %w", cycle, &CycleError{cycle})
	}
	return nil
}

// judge verifies an algorithm's solution and certificate, and derives the cost, the
// bounds and Optimal. An algorithm gives LowerBound or CostBound.
func (r *Result) judge(g *graph.Graph) error {
	if err := Verify(g, r.Solution); err != nil {
		return fmt.Errorf("a wrong answer: %w", err)
	}
	slices.Sort(r.Solution)
	r.Cost = g.Cost(r.Solution)
	if r.Certificate != nil {
		certified, err := checker.Check(g, bytes.NewReader(r.Certificate))
		if err != nil {
			return fmt.Errorf("a wrong certificate: %w", err)
		}
		r.CertifiedCostBound = certified
	}
	r.CostBound = max(r.CostBound, r.CertifiedCostBound)
	if !g.Weighted() {
		r.CostBound = max(r.CostBound, graph.Cost(r.LowerBound))
	}
	switch {
	case r.CostBound == r.Cost:
	case r.Methods != nil: // they have bounded each piece
		r.CostBound = max(r.CostBound, degree.Bound(g))
	default:
		r.CostBound = max(r.CostBound, degree.OfComponents(g))
	}
	if g.Weighted() {
		r.LowerBound = int(degree.OfComponents(g.Unweighted()))
	} else {
		r.LowerBound, r.CertifiedBound = int(r.CostBound), int(r.CertifiedCostBound)
	}
	if r.CostBound > r.Cost {
		return fmt.Errorf("a bound of %s and a solution of %s", g.FormatCost(r.CostBound), g.FormatCost(r.Cost))
	}
	r.Optimal = r.CostBound == r.Cost
	return nil
}
