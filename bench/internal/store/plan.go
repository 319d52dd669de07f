package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

const planVersion = 1

// ErrDamagedPlan reports a plan that is not valid JSON.
var ErrDamagedPlan = errors.New("run the spec again to rewrite it")

// A Plan is what the latest spec run in a directory asked for, so that status
// and reports need no spec.
type Plan struct {
	Version int           `json:"version"`
	Quick   bool          `json:"quick"`
	Specs   []PlannedSpec `json:"specs"`

	// These are of the spec that was run, which is not among Specs if it only includes others.
	Name        string `json:"name,omitempty"`
	Description string `json:"description,omitempty"`
	File        string `json:"file,omitempty"` // without its directory
	// Warnings name the spec's keys that have no effect.
	Warnings []string `json:"warnings,omitempty"`

	// Sources are what repeats the plan: one, or several after a merge.
	Sources []Source `json:"sources,omitempty"`
	// Texts names the files in spec/ that are not the user's own.
	Texts []string `json:"texts,omitempty"`
	// Others has the keys that the specs run here before want, by their IDs.
	Others map[string][]string `json:"others,omitempty"`
	// Rerun has, by key, when the records finished that the user wants replaced.
	Rerun map[string]time.Time `json:"rerun,omitempty"`
}

// ID tells apart the specs that share a directory, and stays when one is edited.
func (p *Plan) ID() string { return fmt.Sprintf("%s, %s, quick=%t", p.Name, p.File, p.Quick) }

// Follow takes over what the directory's previous plan says beyond its own spec.
func (p *Plan) Follow(previous *Plan) {
	p.Others, p.Rerun = map[string][]string{}, map[string]time.Time{}
	p.Texts = slices.Clone(previous.Texts)
	maps.Copy(p.Others, previous.Others)
	maps.Copy(p.Rerun, previous.Rerun)
	if previous.Name != "" { // the first release stored none
		delete(p.Others, previous.ID())
		for run := range previous.AllRuns() {
			p.Others[previous.ID()] = append(p.Others[previous.ID()], run.Key)
		}
	}
	delete(p.Others, p.ID())
}

// wanted returns the keys that a spec run in the directory asks for.
func (p *Plan) wanted() map[string]bool {
	wanted := map[string]bool{}
	for run := range p.AllRuns() {
		wanted[run.Key] = true
	}
	for _, keys := range p.Others {
		for _, key := range keys {
			wanted[key] = true
		}
	}
	return wanted
}

// ToRerun reports whether r is a record that the user wants replaced.
func (p *Plan) ToRerun(r *record.Record) bool {
	finished, marked := p.Rerun[r.Key]
	return marked && finished.Equal(r.Finished)
}

// A PlannedSpec is one of the specs that make up a plan.
type PlannedSpec struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	// Dir is where the spec's file lies, or "" if that is not known here. The
	// stored plan has the way there from the results, if that is Near.
	Dir    string        `json:"dir"`
	File   string        `json:"file,omitempty"` // its name in Dir
	Layout layout.Layout `json:"layout"`
	Runs   []PlannedRun  `json:"runs"`

	Keep     string                        `json:"solutions,omitempty"`
	Patterns map[string]solverlog.Patterns `json:"patterns,omitempty"` // by label
	// Copies gives, for the CSV files that Layout joins, their copies within the results directory.
	Copies map[string]string `json:"copies,omitempty"`
}

// A PlannedRun is a pending record.
type PlannedRun struct {
	record.Record
	// Sweep, unless 0, is shared by the runs of a spec that stop at the first
	// failure among them.
	Sweep int `json:"sweep,omitempty"`
}

// AllRuns yields the runs of every spec. A shared run comes more than once.
func (p *Plan) AllRuns() iter.Seq[*PlannedRun] {
	return func(yield func(*PlannedRun) bool) {
		for _, spec := range p.Specs {
			for i := range spec.Runs {
				if !yield(&spec.Runs[i]) {
					return
				}
			}
		}
	}
}

// WritePlan replaces the directory's plan.
func (s *Store) WritePlan(plan *Plan) error {
	home, err := filepath.Abs(s.dir)
	if err != nil {
		return err
	}
	stored := *plan
	stored.Version, stored.Specs = planVersion, slices.Clone(plan.Specs)
	for i, spec := range stored.Specs {
		stored.Specs[i].Dir, _ = Near(home, spec.Dir)
	}
	text, err := json.Marshal(stored)
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(s.dir, planFile), append(text, '\n'))
}

// ReadPlan returns the plan of dir, which is empty if dir has none.
func ReadPlan(dir string) (*Plan, error) {
	path, plan := filepath.Join(dir, planFile), new(Plan)
	text, err := os.ReadFile(path)
	if err != nil {
		return plan, ignoreMissing(err)
	}
	err = json.Unmarshal(text, plan)
	if plan.Version > planVersion {
		return nil, fmt.Errorf("%s: the plan has format %d, and this build reads format %d; upgrade fvsbench", path, plan.Version, planVersion)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; %w", path, err, ErrDamagedPlan)
	}
	if plan.File != "" {
		plan.File = filepath.Base(plan.File) // a released build stored its path
	}
	for i := range plan.Specs {
		plan.Specs[i].findDir(dir)
	}
	for run := range plan.AllRuns() {
		fillDefaults(&run.Record)
		run.Command = HideDirs(run.Command)
	}
	return plan, nil
}

// findDir makes Dir absolute. If the results have been moved away from the spec,
// the way leads to strangers' files, and Dir becomes "".
func (s *PlannedSpec) findDir(results string) {
	if s.Dir == "" || filepath.IsAbs(s.Dir) {
		return
	}
	s.Dir, _ = filepath.Abs(filepath.Join(results, s.Dir))
	if _, err := os.Stat(filepath.Join(s.Dir, s.File)); err != nil {
		s.Dir = ""
	}
}
