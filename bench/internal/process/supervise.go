package process

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// Reasons for which a program is stopped.
var (
	ErrTime   = errors.New("out of time")
	ErrMemory = errors.New("out of memory")
)

// Limits bound a program together with everything that it starts.
type Limits struct {
	Time   time.Duration
	Grace  time.Duration // from SIGTERM at Time to SIGKILL; 0 kills at once
	Memory int64
	CPUs   []int // to pin it to, if any

	Started func(group int) // is told the program's process group
	Check   func() error    // is polled, and stops the program with its error
}

// An Outcome says how a program ended and what it used.
type Outcome struct {
	Stopped    error // ErrTime, ErrMemory, Check's error or the context's cause; nil if not killed
	Terminated bool  // it was sent SIGTERM
	State      *os.ProcessState
	Wall, CPU  time.Duration
	Peak       int64
	Suspended  time.Duration // of Wall, while a signal held it
	Waited     time.Duration // by its threads for a processor, up to the last look
}

// A member is one process of a supervised program.
type member struct {
	pid, parent, group int
	state              byte // as ps shows it
	resident           int64
}

func totalResident(members []member) (total int64) {
	for _, m := range members {
		total += m.resident
	}
	return total
}

// suspended reports whether a process is stopped and no other is at work, as
// one would be in a portfolio that pauses its own solvers.
func suspended(members []member) bool {
	anyIs := func(state byte) bool {
		return slices.ContainsFunc(members, func(m member) bool { return m.state == state })
	}
	return anyIs('T') && !anyIs('R')
}

// Supervise runs cmd under limits and leaves none of its processes running. The
// caller must have no other children, and cmd's streams must be files.
func Supervise(ctx context.Context, cmd *exec.Cmd, limits Limits) (Outcome, error) {
	runtime.LockOSThread() // the child's death signal follows the thread that started it
	defer runtime.UnlockOSThread()
	cmd.SysProcAttr = adoptOrphans()
	start := time.Now()
	if err := StartOn(cmd, limits.CPUs); err != nil {
		return Outcome{}, err
	}
	s := supervisor{limits: limits, group: cmd.Process.Pid, exited: make(chan struct{}), lastLook: start, waits: threadWaits{}, waitsRead: start}
	s.Peak = peakOf(s.group)
	limits.Started(s.group)
	go func() {
		_ = cmd.Wait() // the caller reads the exit status from State
		close(s.exited)
	}()
	s.Stopped = s.watch(ctx)
	s.Wall, s.Waited = time.Since(start), s.waits.total()

	_ = cmd.Process.Kill() // it may have left its group
	KillGroup(s.group)
	<-s.exited
	const patience = 5 * time.Second // for a process stuck in the kernel
	for giveUp := time.Now().Add(patience); anyLeft(s.group) && time.Now().Before(giveUp); time.Sleep(time.Millisecond) {
		s.signal(syscall.SIGKILL)
	}
	s.State, s.CPU = cmd.ProcessState, cpuTime(syscall.RUSAGE_CHILDREN)
	// A child's ru_maxrss may be inherited from this process, unless it is larger.
	used := usage(syscall.RUSAGE_CHILDREN)
	if peak := used.Maxrss * maxrssUnit; peak > OwnPeak() {
		s.Peak = max(s.Peak, peak)
	} else if !s.measured {
		s.Peak = max(s.Peak, min(peak, used.Minflt*int64(os.Getpagesize()))) // the pages it touched
	}
	if s.Stopped == nil && s.Peak > limits.Memory {
		s.Stopped = ErrMemory // between two polls
	}
	return s.Outcome, nil
}

type supervisor struct {
	Outcome
	limits   Limits
	group    int
	exited   chan struct{} // closed when the first process has ended
	lastLook time.Time
	measured bool // it lasted until the first poll

	waits     threadWaits
	waitsRead time.Time
}

// watch returns nil when the program has ended, or the reason to kill it.
func (s *supervisor) watch(ctx context.Context) error {
	deadline := time.After(s.limits.Time)
	poll := time.After(PollInterval)
	for exited := s.exited; exited != nil || anyLeft(s.group); {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-exited:
			if !s.Terminated {
				return nil
			}
			exited = nil // a wrapper script dies of SIGTERM while its solver is still printing
		case <-deadline:
			if s.Terminated || s.limits.Grace == 0 {
				return ErrTime
			}
			s.Terminated, deadline = true, time.After(s.limits.Grace)
			s.signal(syscall.SIGTERM)
		case <-poll:
			before := OwnCPU()
			if err := s.measure(); err != nil {
				return err
			}
			// Polling takes 2% of a core, and up to 10% where looks are so slow that they would become rare.
			look := OwnCPU() - before
			poll = time.After(max(PollInterval, min(50*look, 10*PollInterval), 10*look))
		}
	}
	return nil
}

func (s *supervisor) measure() error {
	s.measured = true
	members, now := descendants(s.group), time.Now()
	if suspended(members) {
		s.Suspended += now.Sub(s.lastLook)
	}
	s.lastLook = now
	if now.Sub(s.waitsRead) > 4*PollInterval { // it takes a read for every thread
		s.waitsRead = now
		for _, m := range members {
			s.waits.update(m.pid)
		}
	}
	for _, m := range members {
		s.Peak = max(s.Peak, m.resident)
	}
	// Resident sizes are cheap to read and add up to at least the footprint.
	if totalResident(members) > s.Peak {
		if used := footprint(members); used > s.Peak {
			// Shares rise as processes end, so a look that straddles their end counts pages twice.
			s.Peak = max(s.Peak, min(used, footprint(members)))
		}
	}
	s.Peak = max(s.Peak, peakOf(s.group))
	if s.Peak > s.limits.Memory {
		return ErrMemory
	}
	return s.limits.Check()
}

// signal sends sig once to every process of the program that is still there.
func (s *supervisor) signal(sig syscall.Signal) {
	members := descendants(s.group)
	_ = syscall.Kill(-s.group, sig)
	for _, m := range members {
		if m.group != s.group {
			_ = syscall.Kill(m.pid, sig)
		}
	}
}
