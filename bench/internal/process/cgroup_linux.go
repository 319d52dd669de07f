package process

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// cgroups are the control groups of a process, in either version of the interface.
type cgroups struct {
	root       string // where they are mounted
	membership string // the text of /proc/self/cgroup
}

var ownCgroups = sync.OnceValue(func() cgroups { return cgroups{"/sys/fs/cgroup", readText("/proc/self/cgroup")} })

// dirs returns the directories that govern a controller, innermost first.
func (c cgroups) dirs(controller string) (dirs []string) {
	for line := range strings.Lines(c.membership) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		root := c.root
		if slices.Contains(strings.Split(fields[1], ","), controller) {
			root = filepath.Join(root, controller)
		} else if fields[1] != "" {
			continue
		}
		for dir := filepath.Join(root, fields[2]); strings.HasPrefix(dir, root); dir = filepath.Dir(dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// limitMemory returns the least of size and the groups' limits.
func (c cgroups) limitMemory(size int64) int64 {
	for _, dir := range c.dirs("memory") {
		if limit, err := strconv.ParseInt(readText(dir+"/memory.max")+readText(dir+"/memory.limit_in_bytes"), 10, 64); err == nil {
			size = min(size, limit)
		}
	}
	return size
}

// limitCores returns the least of cores and the whole cores that the groups'
// quotas pay for. GOMAXPROCS will not do: it rounds up, and to at least 2.
func (c cgroups) limitCores(cores int) int {
	for _, dir := range c.dirs("cpu") {
		quotaText, periodText, found := strings.Cut(readText(dir+"/cpu.max"), " ")
		if !found {
			quotaText, periodText = readText(dir+"/cpu.cfs_quota_us"), readText(dir+"/cpu.cfs_period_us")
		}
		quota, _ := strconv.Atoi(quotaText)
		if period, _ := strconv.Atoi(periodText); quota > 0 && period > 0 {
			cores = min(cores, max(quota/period, 1))
		}
	}
	return cores
}

// oomKills returns how many processes the kernel has killed for lack of memory
// in the innermost group that counts them, or else on the host.
func (c cgroups) oomKills() int {
	var files []string
	for _, dir := range c.dirs("memory") {
		files = append(files, dir+"/memory.events", dir+"/memory.oom_control")
	}
	for _, file := range append(files, "/proc/vmstat") {
		if _, rest, found := strings.Cut(readText(file), "\noom_kill "); found {
			count, _, _ := strings.Cut(rest, "\n")
			kills, _ := strconv.Atoi(count)
			return kills
		}
	}
	return 0
}

// readText returns the trimmed text of a file, or "" if it cannot be read.
func readText(path string) string {
	text, _ := os.ReadFile(path)
	return strings.TrimSpace(string(text))
}
