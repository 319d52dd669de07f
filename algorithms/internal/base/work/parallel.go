package work

import (
	"context"
	"sync"
	"sync/atomic"
)

// Each calls do for every task in [0, tasks) on at most threads goroutines.
// The worker argument, in [0, threads), selects scratch space; results must
// not depend on it.
func Each(threads, tasks int, do func(worker, task int)) {
	if threads <= 1 || tasks <= 1 {
		for task := range tasks {
			do(0, task)
		}
		return
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for worker := range min(threads, tasks) {
		workers.Go(func() {
			for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
				do(worker, task)
			}
		})
	}
	workers.Wait()
}

// A Pool shares a number of threads between callers that run at the same time.
type Pool struct{ busy chan struct{} }

// NewPool returns a pool of the given number of threads.
func NewPool(threads int) *Pool { return &Pool{make(chan struct{}, threads)} }

// Threads returns the size of the pool.
func (p *Pool) Threads() int { return cap(p.busy) }

// Each is the function Each, with every task waiting for a free thread.
func (p *Pool) Each(tasks int, do func(worker, task int)) {
	Each(p.Threads(), tasks, func(worker, task int) {
		p.busy <- struct{}{}
		defer func() { <-p.busy }()
		do(worker, task)
	})
}

// NewMeter returns a meter whose Each may use the pool's free threads. Its work
// must itself run inside p.Each.
func (p *Pool) NewMeter(ctx context.Context, units int64) *Meter {
	return &Meter{ctx: ctx, pool: p, allowance: units}
}

// Threads returns how many workers Each may have. Results must not depend on it.
func (m *Meter) Threads() int {
	if m.pool == nil {
		return 1
	}
	return m.pool.Threads()
}

// Each calls do for every task, on the caller's thread and on any of the pool's
// that is or becomes free. The tasks must not use m; the caller charges for them.
func (m *Meter) Each(tasks int, do func(worker, task int)) {
	var next atomic.Int64
	drain := func(worker int) {
		for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
			do(worker, task)
		}
	}
	if min(m.Threads(), tasks) <= 1 {
		drain(0)
		return
	}
	var helpers sync.WaitGroup
	handedOut := make(chan struct{})
	for worker := 1; worker < min(m.Threads(), tasks); worker++ {
		helpers.Go(func() {
			select {
			case m.pool.busy <- struct{}{}:
				drain(worker)
				<-m.pool.busy
			case <-handedOut:
			}
		})
	}
	drain(0)
	close(handedOut)
	helpers.Wait()
}

// Fork returns a meter of its own for one task of Each. It ends with m's context,
// and the caller charges m for what it has spent.
func (m *Meter) Fork(units int64) *Meter { return NewMeter(m.ctx, units) }
