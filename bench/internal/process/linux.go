//go:build linux

package process

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// PollInterval is the time between two looks at a process's memory.
const PollInterval = 20 * time.Millisecond

const maxrssUnit = 1024

// Executable returns a path to this program that stays the same program when
// its file is rebuilt or removed.
func Executable() (string, error) { return "/proc/self/exe", nil }

// OwnPeak returns the peak resident size of this process. It is not ru_maxrss,
// which includes the peak of the parent.
func OwnPeak() int64 { return kilobytes("/proc/self/status", "VmHWM") }

func peakOf(pid int) int64 { return kilobytes("/proc/"+strconv.Itoa(pid)+"/status", "VmHWM") }

// adoptOrphans makes every descendant stay one, even a daemon, and returns the
// attributes of a child that leads a group and dies with this process.
func adoptOrphans() *syscall.SysProcAttr {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // without it the process group still holds most
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// anyLeft reaps the orphans that have ended and reports whether any is alive.
func anyLeft(int) bool {
	for {
		if pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil); pid <= 0 {
			return !errors.Is(err, syscall.ECHILD)
		}
	}
}

// descendants returns every process that descends from this one.
func descendants(int) []member {
	const parentField, groupField, residentField = 1, 2, 21 // counted after the name; see proc_pid_stat(5)
	children := map[int][]member{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) <= residentField {
			continue // it has just ended
		}
		parent, _ := strconv.Atoi(fields[parentField])
		group, _ := strconv.Atoi(fields[groupField])
		pages, _ := strconv.ParseInt(fields[residentField], 10, 64)
		children[parent] = append(children[parent], member{pid, parent, group, fields[0][0], pages * int64(os.Getpagesize())})
	}
	found := children[os.Getpid()]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].pid]...)
	}
	return found
}

// footprint returns the memory that processes hold between them. A page that n
// processes share counts 1/n for each.
func footprint(members []member) (total int64) {
	for _, m := range members {
		const compareMemory = 1 // KCMP_VM
		if order, _, errno := unix.Syscall6(unix.SYS_KCMP, uintptr(m.pid), uintptr(m.parent), compareMemory, 0, 0, 0); order == 0 && errno == 0 {
			continue // between vfork and exec, it lives in its parent's memory
		}
		dir := "/proc/" + strconv.Itoa(m.pid)
		maps, err := os.ReadFile(dir + "/smaps_rollup")
		if errors.Is(err, fs.ErrNotExist) { // before Linux 4.14
			maps, err = os.ReadFile(dir + "/smaps")
		}
		if errors.Is(err, fs.ErrPermission) {
			total += m.resident
		}
		for line := range strings.Lines(string(maps)) {
			if size, ok := strings.CutPrefix(line, "Pss:"); ok {
				total += parseKilobytes(size)
			}
		}
	}
	return total
}

func processorName() string { return cmp.Or(field("/proc/cpuinfo", "model name"), runtime.GOARCH) }

// hostShare returns the memory and cores of the host, within the limits of this
// process's control groups.
func hostShare() (memory int64, cores int) {
	return ownCgroups().limitMemory(kilobytes("/proc/meminfo", "MemTotal")), ownCgroups().limitCores(runtime.NumCPU())
}

// OOMKills returns a count that rises when the kernel kills a process near this
// one for lack of memory.
func OOMKills() int { return ownCgroups().oomKills() }

// field returns the value of a "name: value" line of a file, or "".
func field(path, name string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == name {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

func kilobytes(path, name string) int64 { return parseKilobytes(field(path, name)) }

func parseKilobytes(text string) int64 {
	n, _ := strconv.ParseInt(strings.TrimSuffix(strings.TrimSpace(text), " kB"), 10, 64)
	return n * 1024
}

// update reads the present waits of the threads of a process.
func (w threadWaits) update(pid int) {
	dir := "/proc/" + strconv.Itoa(pid) + "/task/"
	threads, _ := os.ReadDir(dir)
	for _, thread := range threads {
		var ran, waited time.Duration
		if _, err := fmt.Sscan(readText(dir+thread.Name()+"/schedstat"), &ran, &waited); err == nil {
			w[thread.Name()] = waited
		}
	}
}
