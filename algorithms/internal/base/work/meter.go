// Package work limits and spreads computation. Limits count units of work, not
// time, so that a seed gives the same answer on every machine.
package work

import (
	"context"
	"math"
)

// Unlimited is an allowance that never runs out.
const Unlimited = math.MaxInt64 / 4

// PerSecond is roughly how many units one core spends in a second: a unit is
// about one visit to an edge or a table entry.
const PerSecond = 100_000_000

// pollEvery is the work between two looks at the context.
const pollEvery = 1 << 16

// A Meter is an allowance of work that also ends when its context does.
// It belongs to one goroutine.
type Meter struct {
	ctx       context.Context
	pool      *Pool // nil for one thread
	parent    *Meter
	task      *Task // if the work can be paused
	allowance int64
	spent     int64
	nextPoll  int64
}

// NewMeter returns an allowance of the given number of units.
func NewMeter(ctx context.Context, units int64) *Meter {
	return &Meter{ctx: ctx, allowance: units}
}

// Share returns a meter for at most units of what m has left. What it spends
// is spent from m too.
func (m *Meter) Share(units int64) *Meter {
	return &Meter{ctx: m.ctx, pool: m.pool, parent: m, task: m.task, allowance: min(units, m.Left())}
}

// Spend records units of work and reports whether work may go on.
func (m *Meter) Spend(units int64) bool {
	for payer := m; payer != nil; payer = payer.parent {
		payer.spent += units
	}
	if m.task != nil && m.task.meter.spent >= m.task.pauseAt {
		m.task.pause()
	}
	if m.spent >= m.nextPoll || m.task != nil && m.task.stopped {
		m.look()
	}
	return m.spent < m.allowance
}

// Left returns the units that remain.
func (m *Meter) Left() int64 { return max(m.allowance-m.spent, 0) }

// Spent returns the units used so far.
func (m *Meter) Spent() int64 { return m.spent }
