// Package process measures the machine and this process, and runs another
// program under limits.
//
// Memory is limited by watching resident size: RLIMIT_AS kills the Go and Java
// runtimes at start-up, and containers offer no cgroups to write to.
package process

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"
)

// A Machine is the part of a host that this process may use.
type Machine struct {
	Processor string
	Cores     int
	Memory    int64 // bytes
}

// ThisMachine returns the host's resources, within the quota of a container or
// a Slurm task.
func ThisMachine() Machine {
	memory, cores := hostShare()
	return Machine{processorName(), min(cores, runtime.GOMAXPROCS(0)), memory}.withinAllocation()
}

// withinAllocation applies what Slurm has granted, which not every cluster
// enforces through control groups.
func (m Machine) withinAllocation() Machine {
	granted := func(name string) int {
		n, _ := strconv.Atoi(os.Getenv(name))
		return max(n, 0)
	}
	cpus := granted("SLURM_CPUS_ON_NODE")
	if cpus > 0 {
		m.Cores = min(m.Cores, cpus)
	}
	if mebibytes := cmp.Or(granted("SLURM_MEM_PER_NODE"), granted("SLURM_MEM_PER_CPU")*cpus); mebibytes > 0 {
		m.Memory = min(m.Memory, int64(mebibytes)<<20)
	}
	return m
}

func (m Machine) String() string {
	return fmt.Sprintf("%s, %d cores, %s, %s/%s", m.Processor, m.Cores, FormatBytes(m.Memory), runtime.GOOS, runtime.GOARCH)
}

// FormatBytes returns a size in MiB or GiB.
func FormatBytes(n int64) string {
	if n < 1<<30 {
		return fmt.Sprintf("%.0f MiB", float64(n)/(1<<20))
	}
	return fmt.Sprintf("%.1f GiB", float64(n)/(1<<30))
}

// OwnCPU returns the user and system time of this process.
func OwnCPU() time.Duration { return cpuTime(syscall.RUSAGE_SELF) }

func cpuTime(who int) time.Duration {
	used := usage(who)
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

func usage(who int) (used syscall.Rusage) {
	_ = syscall.Getrusage(who, &used) // fails only on an unknown who
	return used
}

// KillGroup kills whatever is left of a process group.
func KillGroup(group int) {
	if group > 1 { // 0 and 1 would address this group and every process
		_ = syscall.Kill(-group, syscall.SIGKILL) // the group is usually gone
	}
}

// EndedBy reports whether a process died of one of the signals.
func EndedBy(state *os.ProcessState, signals ...syscall.Signal) bool {
	status, _ := state.Sys().(syscall.WaitStatus)
	return slices.Contains(signals, status.Signal())
}
