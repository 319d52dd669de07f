package process

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A CPUPool hands out the logical processors that this process may use.
//
// A claim is a lock on the processor's directory in sysfs, so that several
// runners on one host keep out of each other's way, however they end. A
// runner in another container has another sysfs, and shows only as load. So
// among the unlocked processors, the pool follows the kernel's load balancer.
type CPUPool struct {
	mu    sync.Mutex
	dir   string
	cores [][]int // the processors of each physical core

	choose func(free []int, n int) []int // nil to take the first
	chosen map[int]time.Time             // when choose last named each processor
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
	p := newCPUPool("/sys/devices/system/cpu", allowed)
	p.choose = leastLoaded
	return p
}

func newCPUPool(dir string, allowed []int) *CPUPool {
	p := &CPUPool{dir: dir, chosen: map[int]time.Time{}}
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
	for _, cpu := range p.preferred(n) {
		if lock := p.lock(cpu); lock != nil {
			cpus, locks = append(cpus, cpu), append(locks, lock)
		}
	}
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

// preferred returns up to n free processors that have had no other load lately.
func (p *CPUPool) preferred(n int) []int {
	const trust = time.Second // so that tiny runs do not each pay for a choice
	if p.choose == nil {
		return nil
	}
	var free, onIdleCores []int
	for _, core := range p.cores {
		unlocked := slices.DeleteFunc(slices.Clone(core), func(cpu int) bool { return !p.idle([]int{cpu}) })
		free = append(free, unlocked...)
		if len(unlocked) == len(core) {
			onIdleCores = append(onIdleCores, core[0])
		}
	}
	if len(onIdleCores) >= n {
		free = onIdleCores
	} else if n > 1 {
		return nil // Claim spreads the run over what there is
	}
	if len(free) <= n {
		return nil
	}
	recent := slices.DeleteFunc(slices.Clone(free), func(cpu int) bool { return time.Since(p.chosen[cpu]) > trust })
	if len(recent) >= n {
		return recent[:n]
	}
	choice := p.choose(free, n)
	for _, cpu := range choice {
		p.chosen[cpu] = time.Now()
	}
	return choice
}

// leastLoaded keeps n threads busy for a moment on any of the free processors,
// and returns where the kernel has put them. Two runners that do this at the
// same time so get different ones.
func leastLoaded(free []int, n int) []int {
	const balancing = 20 * time.Millisecond // a few ticks of the scheduler
	cpus := make([]int, n)
	var threads sync.WaitGroup
	for i := range cpus {
		threads.Go(func() {
			onCPUs(free, func() {
				var cpu uint32
				for start := time.Now(); ; {
					_, _, _ = unix.RawSyscall(unix.SYS_GETCPU, uintptr(unsafe.Pointer(&cpu)), 0, 0)
					if time.Since(start) > balancing {
						break
					}
				}
				cpus[i] = int(cpu)
			})
		})
	}
	threads.Wait()
	slices.Sort(cpus)
	return slices.DeleteFunc(slices.Compact(cpus), func(cpu int) bool { return !slices.Contains(free, cpu) })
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
func StartOn(cmd *exec.Cmd, cpus []int) (err error) {
	if len(cpus) == 0 {
		return cmd.Start()
	}
	onCPUs(cpus, func() { err = cmd.Start() }) // a child inherits the affinity of the thread that starts it
	return err
}

// onCPUs calls work on a thread that is confined to the given processors.
func onCPUs(cpus []int, work func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var before, wanted unix.CPUSet
	for _, cpu := range cpus {
		wanted.Set(cpu)
	}
	if unix.SchedGetaffinity(0, &before) == nil && unix.SchedSetaffinity(0, &wanted) == nil {
		defer func() { _ = unix.SchedSetaffinity(0, &before) }()
	}
	work()
}
