// Package portfolio solves a graph of any size on several cores, and can stop at
// any time. It reduces the graph to pieces, and closes the gap of each from both
// sides at once: proofs raise its bound while a search improves its solution.
//
// methods.go lists the methods, and scheduler.go and track.go decide what runs when.
package portfolio

import (
	"context"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// Options configures Solve.
type Options struct {
	Seed    uint64
	Threads int
	Work    int64    // the units to spend after the linear-time start
	Memory  int64    // the bytes that the process may use; 0 for any
	Initial []int32  // a feedback vertex set, or nil
	Without []string // names from Switches
	// ProofFirst gives the proofs most of the work, even when they stall.
	ProofFirst bool
	// UseIdle lets each side of a large graph go on while a round waits for the
	// other. The outcome then depends on timing.
	UseIdle bool
	// Certify makes the reductions and the relaxations keep what a certificate needs.
	Certify bool
	Report  func(Progress)
}

// A Result is a solution and a bound, with figures on how they were found.
type Result struct {
	problem.Result
	KernelVertices, Pieces, OpenPieces int
	// Accounts has the kernel, and then every method that is switched on.
	Accounts []Account
	// Certificate writes the proof of the bound, if Options.Certify is set.
	Certificate func() []byte
}

// Solve returns the best solution and bound that it finds before they meet, the
// work is spent or ctx ends. Every cycle of g must have a deletable vertex.
func Solve(ctx context.Context, g *graph.Graph, opts Options) Result {
	began := time.Now()
	settings := problem.Settings{Without: opts.Without, Certify: opts.Certify, Memory: methodMemory(g, opts.Memory)}
	d := decompose(ctx, g, opts.Initial, settings)
	accounts := []Account{{
		Method:    kernelName,
		Work:      int64(8 * g.NumEdges()),
		Time:      time.Since(began),
		CostGain:  deletableCost(g) - deletableCost(d.kernel.Graph) - d.kernel.Offset,
		BoundGain: d.kernel.Offset,
	}}

	begun := start(ctx, d, opts.Threads)
	report := func() {
		total := begun.finished
		for _, p := range begun.pieces {
			total.add(p.progress())
		}
		opts.Report(total)
	}
	pool := work.NewPool(opts.Threads)
	s := scheduler{
		pool: pool, meter: pool.NewMeter(ctx, opts.Work), accounts: begun.accounts, seed: opts.Seed,
		proofFirst: opts.ProofFirst, useIdle: opts.UseIdle, report: report,
	}
	report()
	s.run(slices.DeleteFunc(slices.Clone(begun.pieces), (*piece).settled))

	for i, account := range s.accounts {
		account.Method = methods[i].name
		if settings.Uses(account.Method) {
			accounts = append(accounts, account)
		}
	}
	for _, p := range begun.pieces {
		begun.finish(p, &begun.tally)
	}
	solution := forest.Cheapen(g, d.kernel.Lift(forest.Members(begun.inSolution)))
	return Result{
		Result:         problem.Result{Solution: solution, Cost: g.Cost(solution), LowerBound: begun.finished.LowerBound},
		KernelVertices: d.kernel.Graph.NumVertices(), Pieces: len(d.components), OpenPieces: begun.unsolved,
		Accounts: accounts, Certificate: func() []byte { return d.certificate(g, begun.pieces) },
	}
}

// methodMemory returns what a limit on the process leaves for one method.
func methodMemory(g *graph.Graph, limit int64) int64 {
	// The graph, its kernel, the pieces and the search take this much in any case.
	const fixed, perVertex, perEdge = 24 << 20, 80, 48
	if limit == 0 {
		return 0
	}
	left := limit - fixed - perVertex*int64(g.NumVertices()) - perEdge*int64(g.NumEdges())
	// The rest is for garbage and for other methods.
	return max(1, left/3*2)
}
