package bench

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A review decides which stored records of a plan stand, and which are due to
// be replaced.
type review struct {
	Options
	dir    string
	plan   *store.Plan
	jobs   map[string]*job
	stored *store.Contents
	where  venue
}

// begin recalls what can be reused, marks what the user wants run again, and
// says what the user might not expect of either.
func (r review) begin() {
	recall(r.plan, r.stored)
	maps.DeleteFunc(r.plan.Rerun, func(key string, _ time.Time) bool {
		old := r.stored.Find(key)
		return old == nil || !r.plan.ToRerun(old)
	})
	for run := range r.plan.AllRuns() {
		old := r.stored.Find(run.Key)
		if old != nil && (slices.Contains(r.Rerun, run.Label) || r.RerunOtherBuilds && ofAnotherBuild(old)) {
			r.plan.Rerun[run.Key] = old.Finished
		}
	}

	var labels []string
	foreign, lost, starved := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for run := range r.plan.AllRuns() {
		switch old, j := r.stored.Find(run.Key), r.jobs[run.Key]; {
		case old == nil || j == nil:
		case r.lacksFile(old, j):
			lost[run.Key] = true
		case timedOutUnfairly(old):
			starved[run.Key] = true
		case ofAnotherBuild(old) && !r.isDue(old, j):
			foreign[run.Key] = true
			if !slices.Contains(labels, run.Label) {
				labels = append(labels, run.Label)
			}
		}
	}
	if len(lost) > 0 {
		r.notef("running again %d whose solution, certificate or log is lost", len(lost))
	}
	if len(starved) > 0 {
		r.notef("running again %d that timed out while other load had the processor", len(starved))
	}
	if len(foreign) > 0 {
		r.notef("warning: reusing %d records that another build of fvsbench made (%s). If an algorithm has changed since, "+
			"--rerun LABEL runs its entry again, and --rerun-other-builds all of these", len(foreign), strings.Join(labels, ", "))
	}
}

// isDue reports whether j must execute although it has the record old.
func (r review) isDue(old *record.Record, j *job) bool {
	return !stillHolds(old, &j.Record) || r.where.offersMore(old, j) || old.Status == record.Unavailable ||
		r.RetryFailed && old.Status.Failed() || r.plan.ToRerun(old) || timedOutUnfairly(old) || r.lacksFile(old, j)
}

func (r review) lacksFile(old *record.Record, j *job) bool {
	return j.WantSolution && store.Lost(r.dir, old.Solution) || store.Lost(r.dir, old.Certificate) || j.LongLog && store.Lost(r.dir, old.Log)
}

func timedOutUnfairly(r *record.Record) bool { return r.Starved && r.Status == record.Timeout }

func ofAnotherBuild(r *record.Record) bool {
	return r.Status != record.Unavailable && r.Build != thisProcess().build
}

// checkLabels refuses a label to rerun that spec lacks.
func checkLabels(root *experiments.Spec, wanted []string) error {
	labels := map[string]bool{}
	for _, spec := range withIncluded(root) {
		for _, run := range spec.Runs {
			labels[run.Label] = true
		}
	}
	for _, label := range wanted {
		if !labels[label] {
			hint := suggest.Hint(label, slices.Sorted(maps.Keys(labels)))
			return &experiments.Error{File: root.File, Reason: fmt.Sprintf("no entry to rerun has the label %q; %s", label, hint)}
		}
	}
	return nil
}

// recall brings back the superseded records that are right again, because a file
// or a limit is again as it was.
func recall(plan *store.Plan, stored *store.Contents) {
	wanted := map[string]*record.Record{}
	for run := range plan.AllRuns() {
		if wanted[run.Key] == nil {
			wanted[run.Key] = new(run.Record)
		}
		widenLimits(wanted[run.Key], &run.Record)
	}
	similar := sync.OnceValue(func() map[string]*record.Record { return byConfiguration(stored) })
	for run := range plan.AllRuns() {
		want, current := wanted[run.Key], stored.Find(run.Key)
		switch {
		case current != nil && current.Status != record.Unavailable && stillHolds(current, want):
		case current == nil && similar()[want.Configuration()] == nil: // it is new, or the user has deleted it to have it run
		default:
			if old := rightAgain(stored.Executions(run.Key), want); old != nil {
				stored.Recall(old)
			}
		}
	}
}

// rightAgain returns, of the executions of a run from latest to earliest, the
// first that is its outcome under the wanted limits. It passes over those that
// were replaced for another reason than their limits.
func rightAgain(executions []*record.Record, want *record.Record) *record.Record {
	executions = slices.DeleteFunc(executions, func(r *record.Record) bool { return r.Status == record.Unavailable })
	for i, r := range executions {
		replaced := slices.ContainsFunc(executions[:i], func(later *record.Record) bool {
			return later.Build != r.Build || later.Timeout == r.Timeout && later.MemoryLimit == r.MemoryLimit ||
				r.Status == record.Error || r.Status == record.Invalid
		})
		if !replaced && stillHolds(r, want) {
			return r
		}
	}
	return nil
}

// widenLimits gives a run that is asked for twice the more generous limits.
func widenLimits(shared, other *record.Record) {
	shared.Timeout = max(shared.Timeout, other.Timeout)
	if memoryAllowed(other) > memoryAllowed(shared) {
		shared.MemoryLimit = other.MemoryLimit
	}
}
