package work

import "context"

// A Task is a metered computation that runs in slices of work, so that long
// computations can take turns without being written to resume. Its methods
// belong to one goroutine at a time.
type Task struct {
	meter   *Meter
	cancel  context.CancelFunc
	pauseAt int64
	stopped bool
	resume  chan struct{}
	paused  chan struct{} // closed when the computation returns
}

// NewTask returns a task that will call compute, which does not start before
// Run or Stop. One of them must see it end. The task shares m's context, and
// the caller decides what to charge for it.
func (m *Meter) NewTask(compute func(*Meter)) *Task {
	ctx, cancel := context.WithCancel(m.ctx)
	t := &Task{meter: NewMeter(ctx, Unlimited), cancel: cancel, resume: make(chan struct{}), paused: make(chan struct{})}
	t.meter.task, t.meter.pool = t, m.pool
	go func() {
		defer close(t.paused)
		defer cancel()
		<-t.resume
		compute(t.meter)
	}()
	return t
}

// Run lets the computation go on for about the given units. It returns the
// units spent and whether the computation ended; if so, the task is used up.
func (t *Task) Run(units int64) (spent int64, ended bool) {
	before := t.meter.spent
	t.pauseAt = before + units
	t.resume <- struct{}{}
	_, paused := <-t.paused
	return t.meter.spent - before, !paused
}

// Limit lets the computation's meter run out after so many more units.
func (t *Task) Limit(units int64) { t.meter.allowance = min(t.meter.spent+units, Unlimited) }

// Stop empties the computation's meter and waits for it to return.
func (t *Task) Stop() {
	t.cancel()
	t.stopped = true
	t.Run(Unlimited)
}

func (t *Task) pause() {
	t.paused <- struct{}{}
	<-t.resume
}
