package bench

import (
	"cmp"
	"math"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A chain is jobs to execute in order until one fails: a sweep, or a single run.
// A job may be in several chains.
type chain []*job

// missing returns what is left to execute of a plan. Only a record marks a run
// as done, so a run that was cut off leaves nothing to clean up.
func (p *planner) missing(plan *store.Plan, stored *store.Contents, queued map[string]placeInQueue, retryFailed bool) []chain {
	var chains []chain
	for _, spec := range plan.Specs {
		chainOf, ended := map[int]int{}, map[int]bool{} // by sweep
		for i := range spec.Runs {
			key, sweep := spec.Runs[i].Key, spec.Runs[i].Sweep
			j, old := p.jobs[key], stored.Find(key)
			switch {
			case sweep > 0 && ended[sweep]:
			case queued[key] != notQueued:
				ended[sweep] = true // its task carries on with the sweep
			case old != nil && stillHolds(old, &j.Record) && old.Status != record.Unavailable && (!retryFailed || !old.Status.Failed()):
				ended[sweep] = old.Status.Failed()
			default:
				c, begun := chainOf[sweep]
				if sweep == 0 || !begun {
					c, chainOf[sweep], chains = len(chains), len(chains), append(chains, nil)
				}
				chains[c] = append(chains[c], j)
			}
		}
	}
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
		return memoryAllowed(wanted) <= memoryAllowed(stored)
	}
	return exceeded(stored, wanted) == ""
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
func countStale(chains []chain, stored *store.Contents) (count int) {
	earlier := byConfiguration(stored)
	for _, j := range distinctJobs(chains) {
		old := earlier[j.Record.Configuration()]
		if old != nil && old.Status != record.Unavailable && (old.Key != j.Record.Key || !stillHolds(old, &j.Record)) {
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
