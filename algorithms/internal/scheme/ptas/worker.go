package ptas

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/scheme/separator"
)

// A run is what the goroutines of one Solve share. Once ctx has ended they
// return early, with results that mean nothing.
type run struct {
	Options
	ctx  context.Context
	fail context.CancelCauseFunc
	idle chan *tools
}

// tools is the scratch space of one thread. Holding it is the right to compute.
type tools struct {
	finder  separator.Finder
	cutter  subgraph.Cutter
	regions regionSolver
}

// A worker is one goroutine of a run.
type worker struct {
	*run
	*tools
}

// newWorker starts a run and returns its first worker.
func newWorker(ctx context.Context, fail context.CancelCauseFunc, opts Options) *worker {
	idle := make(chan *tools, max(opts.Threads, 1))
	for range cap(idle) {
		idle <- new(tools)
	}
	return &worker{&run{opts, ctx, fail, idle}, <-idle}
}

// worthSharing is the number of vertices from which waking a thread pays.
const worthSharing = 1000

// each calls do for the tasks 0 to count-1, which cover the given number of
// vertices, and recruits threads as they fall idle. Unlike work.Each it can be
// nested, so the recursion stays depth-first and holds few pieces in memory.
func (w *worker) each(count, vertices int, do func(w *worker, task int)) {
	var next atomic.Int64
	var recruits sync.WaitGroup
	var recruited atomic.Bool
	var drain func(w *worker)
	drain = func(w *worker) {
		for task := int(next.Add(1)) - 1; task < count && w.ctx.Err() == nil; task = int(next.Add(1)) - 1 {
			if vertices >= worthSharing && task+1 < count {
				select {
				case free := <-w.idle:
					recruited.Store(true)
					recruit := &worker{w.run, free}
					recruits.Go(func() {
						drain(recruit)
						recruit.idle <- recruit.tools
					})
				default:
				}
			}
			do(w, task)
		}
	}
	drain(w)
	if recruited.Load() {
		// While this goroutine waits, its thread can help the recruits.
		w.idle <- w.tools
		recruits.Wait()
		w.tools = <-w.idle
	}
}
