package process

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"
)

// A CPUPool hands out the logical processors that this process may use.
//
// A claim is a lock on the processor's directory in sysfs, so that several
// runners on one host keep out of each other's way, however they end.
type CPUPool struct {
	mu    sync.Mutex
	dir   string
	cores [][]int // the processors of each physical core
}

// NewCPUPool returns the pool of this process.
func NewCPUPool() *CPUPool {
	var set unix.CPUSet
	_ = unix.SchedGetaffinity(0, &set) // on failure the pool is empty
	var allowed []int
	for cpu := 0; len(allowed) < set.Count(); cpu++ {
		if set.IsSet(cpu) {
			allowed = append(allowed, cpu)
		}
	}
	return newCPUPool("/sys/devices/system/cpu", allowed)
}

func newCPUPool(dir string, allowed []int) *CPUPool {
	p := &CPUPool{dir: dir}
	index := map[string]int{}
	for _, cpu := range allowed {
		siblings := readText(p.path(cpu) + "/topology/thread_siblings_list")
		if _, seen := index[siblings]; !seen || siblings == "" {
			index[siblings], p.cores = len(p.cores), append(p.cores, nil)
		}
		p.cores[index[siblings]] = append(p.cores[index[siblings]], cpu)
	}
	return p
}

func (p *CPUPool) path(cpu int) string { return fmt.Sprintf("%s/cpu%d", p.dir, cpu) }

// Claim returns n free processors, each on an idle physical core as far as
// there are any, or none if fewer than n are free.
func (p *CPUPool) Claim(n int) (cpus []int, release func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	var locks []*os.File
	for _, wantIdle := range []bool{true, false} {
		for _, core := range p.cores {
			for _, cpu := range core {
				if len(cpus) == n || wantIdle && !p.idle(core) {
					break
				}
				if lock := p.lock(cpu); lock != nil {
					cpus, locks = append(cpus, cpu), append(locks, lock)
				}
			}
		}
	}
	if len(cpus) < n {
		unlock(locks...)
		return nil, func() {}
	}
	slices.Sort(cpus)
	return cpus, func() { unlock(locks...) }
}

func (p *CPUPool) idle(core []int) bool {
	for _, cpu := range core {
		lock := p.lock(cpu)
		if lock == nil {
			return false
		}
		unlock(lock)
	}
	return true
}

// lock returns nil if the processor is taken.
func (p *CPUPool) lock(cpu int) *os.File {
	dir, err := os.Open(p.path(cpu))
	if err != nil {
		return nil
	}
	if syscall.Flock(int(dir.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) != nil {
		dir.Close()
		return nil
	}
	return dir
}

func unlock(locks ...*os.File) {
	for _, lock := range locks {
		_ = syscall.Flock(int(lock.Fd()), syscall.LOCK_UN) // closing is not enough while a child is being forked
		lock.Close()
	}
}

// StartOn starts cmd on the given processors, or on any if there are none.
func StartOn(cmd *exec.Cmd, cpus []int) error {
	if len(cpus) == 0 {
		return cmd.Start()
	}
	// A child inherits the affinity of the thread that starts it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var before, wanted unix.CPUSet
	for _, cpu := range cpus {
		wanted.Set(cpu)
	}
	if unix.SchedGetaffinity(0, &before) == nil && unix.SchedSetaffinity(0, &wanted) == nil {
		defer func() { _ = unix.SchedSetaffinity(0, &before) }()
	}
	return cmd.Start()
}
