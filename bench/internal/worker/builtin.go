package worker

import (
	"bytes"
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/internal/memory"
	"github.com/fvsbench/fvsbench/internal/record"
)

// The time that an algorithm gets after its timeout to hand in and verify an
// answer. Only an anytime algorithm has one worth waiting for.
const (
	windDown        = 100 * time.Millisecond
	anytimeWindDown = 5 * time.Second
	certifyWindDown = time.Minute // to write and check a certificate as well
)

// A moment is a reading of the wall and processor clocks, and of the time spent
// waiting for a processor.
type moment struct {
	wall        time.Time
	cpu, waited time.Duration
}

// solveBuiltin loads and solves on another goroutine while this one watches the
// limits, so that they hold even if the algorithm never looks at its context.
func (r *run) solveBuiltin(ctx context.Context) error {
	runtime.GOMAXPROCS(min(r.Record.Threads, runtime.GOMAXPROCS(0))) // the collector too stays on the run's cores
	memory.LimitHeap(r.Memory)

	var fault error
	var in *instance
	var found *algorithms.Result
	starting := make(chan moment)
	done := inBackground(func() {
		in, fault = r.load(ctx)
		if in != nil && !r.LoadOnly {
			start := moment{waited: process.OwnWait(), cpu: process.OwnCPU(), wall: time.Now()}
			starting <- start
			found = r.solve(ctx, in, start)
		}
	})
	var start moment
	var overdue <-chan time.Time
	for poll := time.Tick(process.PollInterval); ; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-done:
			r.account(start)
			if found == nil {
				return fault
			}
			// This is outside the limits, which are the solver's.
			return errors.Join(r.keepSolution(in.original, found.Solution), r.keepCertificate(bytes.NewReader(found.Certificate)))
		case start = <-starting:
			overdue = time.After(seconds(r.Record.Timeout) + r.windDown())
			continue
		case <-overdue:
			r.settleTimeout()
		case <-poll:
			if process.OwnPeak() <= r.Memory {
				continue
			}
			r.settleMemout()
		}
		r.account(start)
		return nil
	}
}

func (r *run) windDown() time.Duration {
	if r.Certify {
		return certifyWindDown
	}
	if algorithm, _ := algorithms.Lookup(r.Record.Algorithm); algorithm.Anytime {
		return anytimeWindDown
	}
	return windDown
}

// account records the memory used, whether other load was in the way, and the time of a run that gave no answer.
func (r *run) account(start moment) {
	r.update(func(rec *record.Record) {
		rec.PeakRSSBytes = process.OwnPeak()
		if start.wall.IsZero() {
			return
		}
		wall, cpu := time.Since(start.wall), process.OwnCPU()-start.cpu
		rec.Starved = process.Starved(wall, cpu, process.OwnWait()-start.waited, rec.Threads)
		if rec.Size == nil {
			rec.Seconds, rec.CPUSeconds = wall.Seconds(), cpu.Seconds()
		}
	})
}

// solve settles the record, and returns the answer if there is one.
func (r *run) solve(ctx context.Context, in *instance, start moment) *algorithms.Result {
	timeout := seconds(r.Record.Timeout)
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	found, err := r.solveInstance(ctx, in)
	cpu := process.OwnCPU() - start.cpu
	switch {
	case process.OwnPeak() > r.Memory:
		r.settleMemout()
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		r.settleTimeout()
		return nil
	case err != nil:
		r.settle(record.Error, err.Error())
		return nil
	}
	r.update(func(rec *record.Record) {
		r.enterResult(rec, in, found)
		rec.CPUSeconds = cpu.Seconds()
	})
	lateByCertifying := r.Certify && found.Elapsed < timeout-timeout/10
	if time.Since(start.wall) >= timeout && !lateByCertifying {
		r.settleTimeout()
	} else {
		r.settle(record.OK, "")
	}
	return found
}

// solveInstance returns a result whose solution and time are those of the run's
// graph. All else in it is the instance's.
func (r *run) solveInstance(ctx context.Context, in *instance) (*algorithms.Result, error) {
	if err := r.reduce(ctx, in); err != nil {
		return nil, err
	}
	found, err := algorithms.Solve(ctx, in.Graph, r.Record.Algorithm, algorithms.Options{
		Params: r.Record.Params, Seed: r.Record.Seed, Threads: r.Record.Threads, TimeLimit: in.left(r.Record.TimeLimit),
		Initial: in.initial, Certify: r.Certify, Memory: r.Memory,
	})
	if err != nil {
		return nil, err
	}
	found.Elapsed += in.spent
	found.Solution, err = in.lift(found.Solution)
	return found, err
}

func (r *run) enterResult(rec *record.Record, in *instance, found *algorithms.Result) {
	if in.kernel == nil {
		rec.LowerBound = found.LowerBound // under weights, no kernel preserves the least size
	}
	in.enterAnswer(rec, found.Solution, found.CostBound)
	if r.Certify {
		in.enterCertified(rec, found.CertifiedCostBound)
	}
	rec.Seconds, rec.Stats = found.Elapsed.Seconds(), found.Stats
	for _, iteration := range found.Iterations {
		rec.Iterations = append(rec.Iterations, record.Iteration(iteration))
	}
	for _, sample := range found.Trace {
		rec.Trace = append(rec.Trace, record.Sample(sample))
	}
	if in.kernel != nil && rec.Trace != nil {
		LiftTrace(rec)
		rec.Trace[len(rec.Trace)-1] = FinalSample(rec)
	}
}
