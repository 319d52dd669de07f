package bench

import (
	"cmp"
	"context"
	"errors"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/internal/record"
)

// prepare builds a large graph into the cache in a worker of its own, so that
// building it counts against no run's limits. It returns a failure, or nil.
func (s *scheduler) prepare(ctx context.Context, first *job) *worker.Result {
	const worthAProcess = 50_000
	if first.Graph.Vertices+first.Graph.Edges < worthAProcess {
		return nil
	}
	loader := *first
	loader.LoadOnly, loader.Record.MemoryLimit = true, 0
	result, err := s.launchUndisturbed(ctx, &loader)
	if err != nil || result.Record.Status == record.Pending {
		return nil // after a fault, each run meets it again and reports it
	}
	return result
}

// How often a run is tried. Suspension is never a result. What may be the
// solver's own doing is taken for that once it has happened every time.
const (
	triesIfSuspended = 10
	triesIfDoubtful  = 3
)

// launchUndisturbed runs j until the outcome is the solver's own.
func (s *scheduler) launchUndisturbed(ctx context.Context, j *job) (*worker.Result, error) {
	alone, doubts, wasStarved := false, 0, false
	for try := 1; ; try++ {
		result, killedForMemory, err := s.launch(ctx, j, alone)
		var cause string
		switch {
		case errors.Is(err, worker.ErrSuspended) && try < triesIfSuspended:
			cause = err.Error()
		case err != nil:
			return nil, err
		case killedForMemory && doubts+1 < triesIfDoubtful:
			cause, doubts, alone = "the machine ran out of memory", doubts+1, true
		case killedForMemory:
			blameMachineMemory(&result.Record, s.machine.Memory)
			return result, nil
		case result.Doubt != "" && doubts+1 < triesIfDoubtful:
			cause, doubts = result.Doubt, doubts+1
		case timedOutUnfairly(&result.Record) && !wasStarved: // if the load lasts, the next session tries again
			cause, wasStarved = "it timed out while other load had the processor", true
		default:
			return result, nil
		}
		s.mu.Lock()
		s.notef("%s: %s; starting it again", &j.Record, cause)
		s.mu.Unlock()
	}
}

// launch waits until the machine has room for j, and runs it. killedForMemory
// is set if the run broke while the kernel was killing processes for lack of memory.
func (s *scheduler) launch(ctx context.Context, j *job, alone bool) (result *worker.Result, killedForMemory bool, err error) {
	cores, memory := s.demand(j)
	if alone {
		memory = s.machine.Memory
	}
	for _, need := range []struct {
		pool   *semaphore.Weighted
		amount int64
	}{{s.slots, 1}, {s.cores, int64(cores)}, {s.memory, memory}} {
		if err := need.pool.Acquire(ctx, need.amount); err != nil {
			return nil, false, err
		}
		defer need.pool.Release(need.amount)
	}
	order := j.Job
	order.Memory = min(memoryAllowed(&j.Record), s.machine.Memory)
	if s.cpus != nil && !j.LoadOnly {
		var release func()
		order.CPUs, release = s.cpus.Claim(cores)
		defer release()
	}
	s.enter(j)
	kills := oomKills()
	result, err = worker.Launch(ctx, order)
	overlapped := s.leave(j)
	if err != nil {
		return nil, false, err
	}
	r := &result.Record
	r.Shared, r.CPUs = overlapped, order.CPUs
	if cores < r.Threads {
		r.Cores = cores
	}
	if order.Memory < r.MemoryLimit || r.MemoryLimit == 0 && r.Status == record.Memout {
		r.MemoryLimit, r.MemoryOfMachine = order.Memory, true
	}
	return result, (r.Status == record.Error || r.Status == record.Invalid) && oomKills() > kills, nil
}

// oomKills is a variable for tests, which cannot exhaust the machine.
var oomKills = process.OOMKills

// blameMachineMemory turns the record of a run that the kernel killed into a memout.
func blameMachineMemory(r *record.Record, memory int64) {
	r.Status, r.Cycle, r.MemoryLimit, r.MemoryOfMachine = record.Memout, nil, memory, true
	r.Reason = "killed by the system for lack of memory, with the machine's " + process.FormatBytes(memory)
}

// demand returns what is kept free for j.
func (s *scheduler) demand(j *job) (cores int, memory int64) {
	return min(j.Record.Threads, s.machine.Cores), min(cmp.Or(j.Record.MemoryLimit, j.likelyMemory()), s.machine.Memory)
}

// share returns the part of the machine that j keeps from other runs.
func (s *scheduler) share(j *job) float64 {
	cores, memory := s.demand(j)
	return 1 / float64(min(s.Jobs, s.machine.Cores/cores, int(s.machine.Memory/memory)))
}

// likelyMemory is a generous guess at what a run without a memory limit takes.
func (j *job) likelyMemory() int64 {
	const base, perElement = 128 << 20, 250
	return base + perElement*(j.Graph.Vertices+j.Graph.Edges)
}

func (s *scheduler) enter(j *job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.running[j] = &underway{since: time.Now()}
	for _, run := range s.running {
		run.overlapped = run.overlapped || len(s.running) > 1
	}
	s.publishRunning()
}

func (s *scheduler) leave(j *job) (overlapped bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	overlapped = s.running[j].overlapped
	delete(s.running, j)
	s.publishRunning()
	return overlapped
}

func (s *scheduler) publishRunning() {
	var keys []string
	for j := range s.running {
		keys = append(keys, j.Record.Key)
	}
	s.showRunning(keys)
}
