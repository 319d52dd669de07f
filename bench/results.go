package bench

import (
	"fmt"
	"path/filepath"
	"sync"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

// Results are the planned runs of a directory with their records.
type Results struct {
	Warnings []string // about damaged lines, and patterns that match no log

	studies []study.Study
	dir     string
}

// Report returns the results in the form that reports.Write takes.
func (r *Results) Report() sealed.Box[[]study.Study] { return sealed.Seal(r.studies) }

// Read returns the results in dir, also while they are being written. They are
// those of spec or, if that is nil, of the spec last run there.
func Read(dir string, spec *experiments.Spec) (*Results, error) {
	plan, err := readPlanOf(dir)
	if err != nil {
		return nil, err
	}
	_ = store.Collect(dir, plan, lockPatience) // where dir is busy or read-only, the spool is read in place
	if spec != nil {
		p := newPlanner(dir)
		p.lenient = true
		if plan, err = p.plan(spec); err != nil {
			return nil, err
		}
	}
	return readAndJoin(dir, plan)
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
	p := newPlanner(dir)
	p.unbuilt = true
	plan, err := p.plan(spec)
	if err != nil {
		return nil, err
	}
	return readAndJoin(dir, plan)
}

func readAndJoin(dir string, plan *store.Plan) (*Results, error) {
	stored, err := store.Read(dir)
	if err != nil {
		return nil, err
	}
	return join(dir, plan, stored), nil
}

// join pairs each planned run with its record.
func join(dir string, plan *store.Plan, stored *store.Contents) *Results {
	results := &Results{Warnings: stored.Warnings, dir: dir}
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
			if records[i] = outcome(&run.Record, found); records[i].Status == record.Pending && ended[run.Sweep] {
				records[i].Status = record.Skipped
			}
			if run.Sweep > 0 && records[i].Status.Failed() {
				ended[run.Sweep] = true
			}
		}
		skipWithoutStart(records)
		experiment := record.Experiment{Name: spec.Name, Description: spec.Description, ScaledDown: plan.Quick, Records: records}
		joinCopies(&spec, dir)
		s := study.Study{
			Experiment: experiment, Layout: spec.Layout, SpecDir: spec.Dir, Dir: dir,
			Root: plan.Name, RootDescription: plan.Description, RootFile: plan.File,
		}
		results.Warnings = append(results.Warnings, readLogs(&s, spec.Patterns)...)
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
	r.Label, r.GraphLabel, r.ScaledDown = planned.Label, planned.GraphLabel, planned.ScaledDown
	r.Defaulted = planned.Defaulted
	if failure := exceeded(stored, planned); failure != "" {
		r.Status, r.Reason, r.Size, r.Optimal = failure, "finished, but beyond this entry's limit", nil, false
	}
	return r
}

// Runs returns every distinct run, in the order of the specs.
func (r *Results) Runs() []*Record {
	var runs []*Record
	index := map[string]int{}
	for _, spec := range r.studies {
		for i := range spec.Experiment.Records {
			run := &spec.Experiment.Records[i]
			if first, seen := index[run.Key]; !seen || run.Key == "" {
				index[run.Key], runs = len(runs), append(runs, run)
			} else if was := runs[first].Status; was == record.Skipped || was != record.OK && run.Status == record.OK {
				runs[first] = run
			}
		}
	}
	return runs
}

// Quick reports whether the results are of a spec's scaled-down mode.
func (r *Results) Quick() bool { return r.studies[0].Experiment.ScaledDown }
