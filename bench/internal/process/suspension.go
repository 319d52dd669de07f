package process

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

// A Pulse notices when this process stands still: stopped by a signal, frozen
// with its container, or asleep with its machine.
//
// A late beat may also be due to a busy machine. It counts if SIGCONT has
// arrived, or if it is very late and the process did no work meanwhile.
type Pulse struct {
	continued chan os.Signal // keeps the first SIGCONT

	mu           sync.Mutex
	last         time.Time
	cpu          time.Duration // at last
	late, frozen time.Duration
	lastLate     time.Time
}

const (
	beatInterval = 50 * time.Millisecond
	jitter       = 20 * time.Millisecond
	longSilence  = 2 * time.Second
)

// StartPulse watches for as long as this process lives, and calls suspended
// once it has stood still for more than tolerance in all.
func StartPulse(tolerance time.Duration, suspended func()) *Pulse {
	p := &Pulse{continued: make(chan os.Signal, 1), last: time.Now(), cpu: OwnCPU()}
	signal.Notify(p.continued, syscall.SIGCONT)
	go func() {
		for still, _ := p.beat(); still <= tolerance; still, _ = p.beat() {
			time.Sleep(beatInterval)
		}
		suspended()
	}()
	return p
}

// Still returns for how long this process has stood still.
func (p *Pulse) Still() time.Duration {
	still, justLate := p.beat()
	if justLate {
		time.Sleep(jitter) // the signal may be a moment behind
		still, _ = p.beat()
	}
	return still
}

func (p *Pulse) beat() (still time.Duration, justLate bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now, cpu := time.Now(), OwnCPU()
	// The monotonic clock stops while the machine sleeps, and the calendar's does not.
	delay := max(now.Sub(p.last), now.Round(0).Sub(p.last.Round(0))) - beatInterval
	if delay > longSilence && cpu-p.cpu < delay/20 {
		p.frozen += delay
	} else if delay > jitter {
		p.late, p.lastLate = p.late+delay, now
	}
	p.last, p.cpu = now, cpu
	still = p.frozen
	if len(p.continued) > 0 {
		still += p.late
	}
	return still, now.Sub(p.lastLate) < jitter
}
