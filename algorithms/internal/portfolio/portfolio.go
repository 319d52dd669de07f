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
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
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
	// UseIdle lets the search of a large graph go on while a round waits for the
	// proofs, which use few threads. The outcome then depends on timing.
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
	d := decompose(ctx, g, opts.Initial, settings, new(subgraph.Cutter))
	accounts := []Account{{
		Method:    kernelName,
		Work:      int64(8 * g.NumEdges()),
		Time:      time.Since(began),
		CostGain:  deletableCost(g) - deletableCost(d.kernel.Graph) - d.kernel.Offset,
		BoundGain: d.kernel.Offset,
	}}

	pool := work.NewPool(opts.Threads)
	s := scheduler{
		meter: pool.NewMeter(ctx, opts.Work), accounts: start(ctx, d.pieces, opts.Threads), seed: opts.Seed,
		pool: pool, proofFirst: opts.ProofFirst, useIdle: opts.UseIdle,
	}
	settled := Progress{len(d.kernel.Taken), d.kernel.Offset, d.kernel.Offset}
	var open []*piece
	for i := range d.pieces {
		if p := &d.pieces[i]; p.settled() {
			settled.add(p)
		} else {
			open = append(open, p)
		}
	}
	s.report = func() {
		total := settled
		for _, p := range open {
			total.add(p)
		}
		opts.Report(total)
	}
	s.report()
	s.run(open)

	for i, account := range s.accounts {
		account.Method = methods[i].name
		if settings.Uses(account.Method) {
			accounts = append(accounts, account)
		}
	}
	r := d.result(g)
	r.Solution = forest.Cheapen(g, r.Solution)
	r.Cost = g.Cost(r.Solution)
	return Result{
		Result: r, KernelVertices: d.kernel.Graph.NumVertices(), Pieces: len(d.pieces), OpenPieces: len(slices.DeleteFunc(open, (*piece).solved)),
		Accounts: accounts, Certificate: func() []byte { return d.certificate(g) },
	}
}

// Small pieces can be too many to take turns, so each gets a short run of the proofs at the start.
// A tiny one that is solved gets a longer one for its certificate.
const (
	smallPiece, smallWorkPerVertex = 2000, 1000
	tinyPiece, tinyWorkPerVertex   = 200, 20_000
)

// start opens every piece and settles the easy ones. This comes on top of the work budget.
func start(ctx context.Context, pieces []piece, threads int) ledger {
	solvers := make([]Solver, threads)
	work.Each(threads, len(pieces), func(worker, i int) {
		s, p := &solvers[worker], &pieces[i]
		n := int64(p.Graph.NumVertices())
		m := work.NewMeter(ctx, smallWorkPerVertex*n)
		s.open(p, m)
		if n <= smallPiece {
			s.prove(p, m)
		}
		if n <= tinyPiece && p.Certify && p.solved() {
			s.prove(p, m.Fork(tinyWorkPerVertex*n))
		}
		p.scratch = nil
	})
	total := newLedger()
	for _, s := range solvers {
		for i, account := range s.accounts {
			total[i].add(account)
		}
	}
	return total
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
	return max(1, left/2)
}
