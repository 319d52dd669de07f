// Package portfolio solves a graph of any size on several cores, and can stop
// at any time. It closes the gap from both sides at once: proofs raise the
// bounds of the open pieces while a search shrinks their solutions.
//
// The two sides exchange results only between rounds of counted work, so the
// outcome depends on neither the clock nor the number of threads, unless
// Options.UseIdle allows it.
package portfolio

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Options configures Solve.
type Options struct {
	Seed    uint64
	Threads int
	Work    int64   // the units to spend after the linear-time start
	Initial []int32 // a feedback vertex set, or nil
	// ProofFirst gives the proofs most of the work, even when they stall.
	ProofFirst bool
	// UseIdle lets the search of a large graph go on while a round waits for the
	// proofs, which use few threads. The outcome then depends on timing.
	UseIdle bool
	// Certify makes the reductions and the relaxations keep what a certificate needs.
	Certify bool
	Report  func(size, lowerBound int)
}

// spreadable is the least number of vertices whose search can use many threads.
const spreadable = 20_000

// A Result is a solution and a bound, with figures on the kernel.
type Result struct {
	problem.Result
	KernelVertices, Pieces, OpenPieces int
	Decomposition                      Decomposition
}

// Solve returns the best solution and bound that it finds before they meet, the
// work is spent or ctx ends.
func Solve(ctx context.Context, g *graph.Graph, opts Options) Result {
	d := decompose(ctx, g, opts)
	report := func() { opts.Report(d.Totals()) }
	open := start(ctx, d.Pieces, opts.Threads)
	report()

	pool := work.NewPool(opts.Threads)
	m := pool.NewMeter(ctx, opts.Work)
	if opts.Certify {
		certifySmall(d.Pieces, m)
	}
	proofs := newProofs(d.Pieces, m)
	search := searcher{kernel: d.Kernel.Graph, random: rng.New(opts.Seed)}
	pace := pacer{proofFirst: opts.ProofFirst}
	for (len(open) > 0 || opts.Certify && proofs.busy()) && m.Left() > 0 && ctx.Err() == nil {
		size, lowerBound := d.Totals()
		proofWork, searchWork := pace.next(m.Left(), proofs.busy())
		if len(open) == 0 {
			m.Spend(proofs.run(pool, proofWork+searchWork))
			continue
		}
		search.load(open)
		proved := make(chan int64, 1)
		go func() { proved <- proofs.run(pool, proofWork) }()
		searchWork = search.run(ctx, pool, searchWork, m.Left())
		for opts.UseIdle && opts.Threads > 1 && search.vertices > spreadable && len(proved) == 0 && ctx.Err() == nil {
			search.run(ctx, pool, 1, m.Left())
		}
		proofWork = <-proved
		m.Spend(proofWork + searchWork)

		provedSize, provedBound := d.Totals()
		search.store()
		foundSize, _ := d.Totals()
		pace.record(proofWork, provedSize < size || provedBound > lowerBound, searchWork, foundSize < provedSize)
		open = slices.DeleteFunc(open, (*piece).Optimal)
		report()
	}
	proofs.stop()

	r := d.Result()
	r.Solution = forest.Minimal(g, r.Solution)
	r.Cost = g.Cost(r.Solution)
	return Result{r, d.Kernel.Graph.NumVertices(), len(d.Pieces), len(slices.DeleteFunc(open, (*piece).Optimal)), d}
}
