package bench

import (
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

// Results are the planned runs of a directory with their records.
type Results struct {
	Warnings []string // about damaged lines, keys without effect, and patterns that match no log

	studies []study.Study
	dir     string
	plan    *store.Plan
}

// Report returns the results in the form that reports.Write takes.
func (r *Results) Report() sealed.Box[[]study.Study] { return sealed.Seal(r.studies) }

// Read returns the results in dir, also while they are being written. They are
// those of spec or, if that is nil, of the spec last run there.
func Read(dir string, spec *experiments.Spec) (*Results, error) {
	results, err := readWithoutLogs(dir, spec)
	if err != nil {
		return nil, err
	}
	if spec == nil { // whoever has the spec has its warnings
		for _, warning := range results.plan.Warnings {
			results.Warnings = append(results.Warnings, "warning: "+warning)
		}
	}
	return results.withLogs(), nil
}

func readWithoutLogs(dir string, spec *experiments.Spec) (*Results, error) {
	plan, err := readPlanOf(dir)
	if err != nil {
		return nil, err
	}
	_ = store.Collect(dir, plan, lockPatience) // where dir is busy or read-only, the spool is read in place
	if spec != nil {
		p, previous := newPlanner(dir), plan
		p.lenient = true
		if plan, err = p.plan(spec); err != nil {
			return nil, err
		}
		plan.Follow(previous)
	}
	stored, err := store.Read(dir)
	if err != nil {
		return nil, err
	}
	recall(plan, stored)
	return join(dir, plan, stored), nil
}

// withLogs adds to the records what the patterns of their entries find in their logs.
func (r *Results) withLogs() *Results {
	for i, spec := range r.plan.Specs {
		r.Warnings = append(r.Warnings, readLogs(&r.studies[i], spec.Patterns)...)
	}
	return r
}

// readPlanOf refuses a directory that holds no results.
func readPlanOf(dir string) (*store.Plan, error) {
	plan, err := store.ReadPlan(dir)
	if err == nil && plan.Specs == nil && !exists(filepath.Join(dir, store.ResultsFile)) {
		return nil, fmt.Errorf("%s is not a results directory: it has no %s", dir, store.ResultsFile)
	}
	return plan, err
}

// Preview returns what Read would after Run had started, but writes nothing.
// dir need not exist.
func Preview(spec *experiments.Spec, dir string) (*Results, error) {
	results, err := DryRun(spec, dir, Options{})
	if err != nil {
		return nil, err
	}
	return results.withLogs(), nil
}

// DryRun is Preview for a Run with the given options. It gives their Note what
// Run would, shows as pending what Run would execute again, and reads no log.
func DryRun(spec *experiments.Spec, dir string, opts Options) (*Results, error) {
	if err := checkLabels(spec, opts.Rerun); err != nil {
		return nil, err
	}
	p := newPlanner(dir)
	p.unbuilt = true
	plan, err := p.plan(spec)
	if err != nil {
		return nil, err
	}
	previous, err := previousPlan(dir)
	if err != nil {
		return nil, err
	}
	plan.Follow(previous)
	stored, err := store.Read(dir)
	if err != nil {
		return nil, err
	}
	r := review{Options: opts, dir: dir, plan: plan, jobs: p.jobs, stored: stored, where: venue{machine: new(usableMachine())}}
	r.begin()
	for _, j := range distinctJobs(p.missing(plan, stored, nil, r.isDue)) {
		if old := stored.Find(j.Record.Key); old != nil && old.Status != record.Unavailable {
			stored.Forget(old.Key)
		}
	}
	return join(dir, plan, stored), nil
}

// join pairs each planned run with its record.
func join(dir string, plan *store.Plan, stored *store.Contents) *Results {
	results := &Results{Warnings: slices.Clone(stored.Warnings), dir: dir, plan: plan}
	if plan.Specs == nil { // only results.jsonl was copied here
		all := record.Experiment{Name: "results"}
		for r := range stored.Records() {
			all.Records, all.ScaledDown = append(all.Records, *r), all.ScaledDown || r.ScaledDown
		}
		results.studies = []study.Study{{Experiment: all, Dir: dir, Unplanned: true}}
	}
	similar := sync.OnceValue(func() map[string]*record.Record { return byConfiguration(stored) })
	for _, spec := range plan.Specs {
		records, ended := make([]record.Record, len(spec.Runs)), map[int]bool{}
		for i := range spec.Runs {
			run := &spec.Runs[i]
			found := stored.Find(run.Key)
			if run.Key == "" {
				found = similar()[run.Configuration()]
			}
			if found != nil && ended[run.Sweep] && plan.ToRerun(found) {
				found = nil // the rerun of its sweep ended before it
			}
			records[i] = outcome(&run.Record, found)
			if records[i].Status == record.Pending && ended[run.Sweep] {
				records[i].Status = record.Skipped
			}
			if run.Sweep > 0 && records[i].Status.Failed() {
				ended[run.Sweep] = true
			}
		}
		skipWithoutStart(records)
		experiment := record.Experiment{Name: spec.Name, Description: spec.Description, ScaledDown: plan.Quick, Records: records}
		s := study.Study{Experiment: experiment, Dir: dir, Root: plan.Name, RootDescription: plan.Description}
		s.Layout, s.SpecDir = withJoinedFiles(&spec, dir)
		results.studies = append(results.studies, s)
	}
	return results
}

// outcome returns a stored record, if any, as the planned run sees it: under
// its label, and within its limits, which may be tighter than a shared run's.
func outcome(planned, stored *record.Record) record.Record {
	if stored == nil || !sameParams(stored, planned) || stored.Status != record.OK && !stillHolds(stored, planned) {
		return *planned
	}
	r := *stored
	r.Graph, r.Label, r.GraphLabel, r.ScaledDown = planned.Graph, planned.Label, planned.GraphLabel, planned.ScaledDown
	r.Defaulted = planned.Defaulted
	if failure := exceeded(stored, planned); failure != "" {
		r.Status, r.Reason, r.Size, r.Cost, r.Optimal = failure, "finished, but beyond this entry's limit", nil, nil, false
	}
	return r
}

// Runs returns every distinct run, in the order of the specs.
func (r *Results) Runs() []*Record { return study.Runs(r.studies) }

// Quick reports whether the results are of a spec's scaled-down mode.
func (r *Results) Quick() bool { return r.studies[0].Experiment.ScaledDown }
