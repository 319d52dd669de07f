//go:build darwin

package process

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// PollInterval is the time between two looks at a process's memory.
const PollInterval = 200 * time.Millisecond

const maxrssUnit = 1

// Executable returns the path of this program.
func Executable() (string, error) { return os.Executable() }

// OwnPeak returns the peak resident size of this process.
func OwnPeak() int64 { return usage(syscall.RUSAGE_SELF).Maxrss }

// peakOf is known only once the process has ended.
func peakOf(int) int64 { return 0 }

// adoptOrphans returns the attributes of a child that leads a group. macOS has
// no subreapers, so a process that leaves the group is lost.
func adoptOrphans() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func anyLeft(group int) bool { return syscall.Kill(-group, 0) == nil }

// descendants returns the members of the group. It asks ps, since the system
// library that knows their sizes needs cgo.
func descendants(group int) (found []member) {
	listing, _ := exec.Command("/bin/ps", "-A", "-o", "pid=,pgid=,rss=,state=").Output()
	for line := range strings.Lines(string(listing)) {
		var m member
		var state string
		if _, err := fmt.Sscan(line, &m.pid, &m.group, &m.resident, &state); err == nil && m.group == group {
			m.resident, m.state = m.resident*1024, state[0]
			found = append(found, m)
		}
	}
	return found
}

func processorName() string {
	name, _ := unix.Sysctl("machdep.cpu.brand_string")
	return name
}

func hostShare() (memory int64, cores int) {
	size, _ := unix.SysctlUint64("hw.memsize")
	return int64(size), runtime.NumCPU()
}

// footprint counts a shared page for each process that has touched it, since ps
// knows no better.
func footprint(members []member) int64 { return totalResident(members) }

// update finds nothing: macOS does not say how long a thread has waited.
func (threadWaits) update(int) {}

// OOMKills is always 0: macOS keeps no such count.
func OOMKills() int { return 0 }

// A CPUPool is empty, since macOS cannot pin a process.
type CPUPool struct{}

// NewCPUPool returns the pool of this process.
func NewCPUPool() *CPUPool { return new(CPUPool) }

// Claim returns no processors.
func (*CPUPool) Claim(int) (cpus []int, release func()) { return nil, func() {} }

// StartOn starts cmd.
func StartOn(cmd *exec.Cmd, _ []int) error { return cmd.Start() }
