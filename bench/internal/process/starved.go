package process

import (
	"os"
	"time"
)

// Starved reports whether other load took over a fifth of the processor time
// that a run wanted. waited sums how long its threads were ready and did not run.
func Starved(wall, cpu, waited time.Duration, threads int) bool {
	const noticeable = 100 * time.Millisecond
	if waited < noticeable {
		return false
	}
	// While the run's cores are all in its own use, its threads wait for each other.
	cores := time.Duration(min(threads, ThisMachine().Cores))
	lost := min(waited, cores*wall-cpu)
	return lost >= noticeable && lost > max(cpu+lost, wall)/5
}

// OwnWait returns how long the threads of this process have been ready and not run.
func OwnWait() time.Duration {
	waits := threadWaits{}
	waits.update(os.Getpid())
	return waits.total()
}

// threadWaits has the last known wait of each thread, also of those that have ended.
type threadWaits map[string]time.Duration

func (w threadWaits) total() (sum time.Duration) {
	for _, wait := range w {
		sum += wait
	}
	return sum
}
