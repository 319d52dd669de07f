package worker

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

var errInterrupted = errors.New("the run was interrupted")

// ErrSuspended reports a run whose clock went on while it could not.
var ErrSuspended = errors.New("the run was suspended")

// The values of Result.Doubt.
const (
	doubtKilled  = "the run was killed"
	doubtStopped = "the solver was suspended"
)

// negligible is the time that a run of the given length may lose to suspension.
func negligible(length time.Duration) time.Duration { return length / 100 }

// A run is a job in progress, in its worker.
type run struct {
	Job
	replies *json.Encoder

	mu     sync.Mutex // guards result while a built-in algorithm runs
	result Result
}

// Serve is the worker's side of Launch. The process must exit when it returns,
// since an algorithm that was given up on may still be running.
func Serve() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	r := run{replies: json.NewEncoder(os.Stdout)}
	lifeline := pollableStdin()
	if err := json.NewDecoder(lifeline).Decode(&r.Job); err != nil {
		stop()
		return err
	}
	ctx, giveUp := context.WithCancelCause(ctx)
	go func() {
		_, _ = io.Copy(io.Discard, lifeline)
		giveUp(errInterrupted) // the runner is gone
	}()

	r.result.Record = r.Record
	err := r.executeUnlessSuspended(ctx, giveUp)
	if errors.Is(err, ErrSuspended) {
		return r.replies.Encode(message{Suspended: true})
	}
	if ctx.Err() != nil {
		err = errInterrupted
	}
	if err != nil {
		return r.replies.Encode(message{Fault: err.Error()})
	}
	r.mu.Lock() // for good
	return r.replies.Encode(message{Result: &r.result})
}

// pollableStdin returns standard input such that waiting on it holds no thread.
// A blocking read keeps a one-thread run off its core for up to 10 ms.
func pollableStdin() *os.File {
	if syscall.SetNonblock(syscall.Stdin, true) != nil {
		return os.Stdin
	}
	return os.NewFile(uintptr(syscall.Stdin), os.Stdin.Name())
}

func (r *run) executeUnlessSuspended(ctx context.Context, giveUp context.CancelCauseFunc) error {
	if r.LoadOnly {
		return r.execute(ctx) // it is not timed
	}
	start := time.Now()
	pulse := process.StartPulse(negligible(seconds(cmp.Or(r.Record.TimeLimit, r.Record.Timeout))), func() { giveUp(ErrSuspended) })
	err := r.execute(ctx)
	if errors.Is(context.Cause(ctx), ErrSuspended) || pulse.Still() > negligible(time.Since(start)) {
		return ErrSuspended
	}
	return err
}

func (r *run) execute(ctx context.Context) error {
	if r.Command == nil || r.LoadOnly {
		return r.solveBuiltin(ctx)
	}
	var in *instance
	var err error
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-inBackground(func() { in, err = r.load(ctx) }):
	}
	if in == nil {
		return err
	}
	return r.solveCommand(ctx, in)
}

// load returns the instance. Without one, either the record has been settled or
// there is an error.
func (r *run) load(ctx context.Context) (*instance, error) {
	data, err := datasets.Load(ctx, r.Source, datasets.Options{})
	if changed := r.checkFiles(); changed != nil {
		return nil, changed
	}
	if _, ok := errors.AsType[*datasets.UnavailableError](err); ok {
		r.settle(record.Unavailable, err.Error())
		return nil, nil
	} else if isShortage(err) {
		return nil, err
	} else if err != nil {
		r.settle(record.Error, err.Error())
		return nil, nil
	}
	hash, weightsHash := data.Hash(), data.WeightsHash()
	r.update(func(rec *record.Record) {
		rec.GraphHash, rec.Vertices, rec.Edges = hash, data.Graph.NumVertices(), data.Graph.NumEdges()
		rec.WeightsHash, r.result.Notes = weightsHash, data.Notes
	})
	return r.newInstance(data)
}

func (r *run) update(change func(*record.Record)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.result.Record)
}

// settle gives the run its status, unless it has one.
func (r *run) settle(status record.Status, reason string) {
	r.update(func(rec *record.Record) {
		if rec.Status == record.Pending {
			rec.Status, rec.Reason = status, reason
		}
	})
}

func (r *run) settleTimeout() {
	r.settle(record.Timeout, "no answer within the timeout of "+seconds(r.Record.Timeout).String())
}

func (r *run) settleMemout() { r.settle(record.Memout, r.memoutReason()) }

// inBackground starts work and returns a channel that closes when it is done.
func inBackground(work func()) <-chan struct{} {
	done := make(chan struct{})
	go func() {
		work()
		close(done) // not deferred: after a panic, the process must crash without answering
	}()
	return done
}
