package bench

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A chain is jobs to execute in order until one fails: a sweep, or a single run,
// with the runs that they start from. A job may be in several chains.
type chain []*job

// missing returns what is left to execute of a plan. Only a record marks a run
// as done, so a run that was cut off leaves nothing to clean up.
func (p *planner) missing(plan *store.Plan, stored *store.Contents, queued map[string]placeInQueue, isDue func(old *record.Record, j *job) bool) []chain {
	var chains []chain
	for _, spec := range plan.Specs {
		chainOf, ended := map[int]int{}, map[int]bool{} // by sweep
		for i := range spec.Runs {
			key, sweep := spec.Runs[i].Key, spec.Runs[i].Sweep
			j, old := p.jobs[key], stored.Find(key)
			if j == nil {
				continue // its solver is not built yet
			}
			sources, blocked := p.dueSources(j, stored, queued, isDue)
			switch {
			case sweep > 0 && ended[sweep]:
			case queued[key] != notQueued:
				ended[sweep] = true // its task carries on with the sweep
			case blocked:
			case old != nil && sources == nil && !isDue(old, j) && sameStart(old, j):
				ended[sweep] = old.Status.Failed()
			default:
				c, begun := chainOf[sweep]
				if sweep == 0 || !begun {
					c, chainOf[sweep], chains = len(chains), len(chains), append(chains, nil)
				}
				chains[c] = append(append(chains[c], sources...), j)
			}
		}
	}
	// Repeats are interleaved, so that a slow spell of the machine hits one of each run.
	slices.SortStableFunc(chains, func(a, b chain) int { return a[len(a)-1].Record.Repeat - b[len(b)-1].Record.Repeat })
	return chains
}

// stillHolds reports whether a stored record is also the outcome under the
// limits now wanted: it did not fail at a limit since raised, nor exceed one
// since lowered.
func stillHolds(stored, wanted *record.Record) bool {
	if !sameParams(stored, wanted) {
		return false
	}
	switch stored.Status {
	case record.Timeout:
		return wanted.Timeout <= stored.Timeout
	case record.Memout:
		return memoryAllowed(wanted) <= memoryAllowed(stored) || stored.MemoryOfMachine // see offersMore
	}
	return exceeded(stored, wanted) == ""
}

// A venue is where the missing runs will execute.
type venue struct {
	machine    *process.Machine // nil for a cluster
	taskMemory int64            // on a cluster, if the spec sets it
}

// offersMore reports whether old failed for want of memory or cores that j
// would have here.
func (v venue) offersMore(old *record.Record, j *job) bool {
	if old.Status == record.Timeout && old.Cores > 0 {
		return v.machine == nil || v.machine.Cores > old.Cores
	}
	if old.Status != record.Memout || !old.MemoryOfMachine {
		return false
	}
	available := cmp.Or(usableMemory(v.taskMemory), j.Record.MemoryLimit)
	if v.machine != nil {
		available = v.machine.Memory
	} else if available == 0 {
		return old.SlurmJob == "" // the cluster's default, which is known only by trying
	}
	// A host's memory varies a little between boots, and older records round it.
	return available > old.MemoryLimit+old.MemoryLimit/16
}

// sameParams is false for two records of one key only if a default has changed
// between their builds.
func sameParams(stored, wanted *record.Record) bool {
	for name, value := range wanted.Params {
		if was, ok := stored.Params[name]; ok && was != value {
			return false
		}
	}
	return true
}

// exceeded returns the failure that a stored success would have been under
// tighter limits, or "".
func exceeded(stored, wanted *record.Record) record.Status {
	switch {
	case stored.Status != record.OK:
		return ""
	case wanted.Timeout < stored.Timeout && stored.Seconds > wanted.Timeout:
		return record.Timeout
	case memoryAllowed(wanted) < memoryAllowed(stored) && stored.PeakRSSBytes > memoryAllowed(wanted):
		return record.Memout
	}
	return ""
}

func memoryAllowed(r *record.Record) int64 { return cmp.Or(r.MemoryLimit, math.MaxInt64) }

// countStale counts the jobs that will replace a record which no longer applies.
func countStale(chains []chain, stored *store.Contents, where venue) (count int) {
	earlier := byConfiguration(stored)
	for _, j := range distinctJobs(chains) {
		old := earlier[j.Record.Configuration()]
		if old != nil && old.Status != record.Unavailable && (old.Key != j.Record.Key || !stillHolds(old, &j.Record) || where.offersMore(old, j)) {
			count++
		}
	}
	return count
}

// byConfiguration returns the latest record of each configuration.
func byConfiguration(stored *store.Contents) map[string]*record.Record {
	latest := map[string]*record.Record{}
	for r := range stored.Records() {
		latest[r.Configuration()] = r
	}
	return latest
}

func distinctJobs(chains []chain) (jobs []*job) {
	seen := map[*job]bool{}
	for _, c := range chains {
		for _, j := range c {
			if !seen[j] {
				seen[j], jobs = true, append(jobs, j)
			}
		}
	}
	return jobs
}
