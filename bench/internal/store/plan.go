package store

import (
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"path/filepath"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

const planVersion = 1

// A Plan is what the latest spec run in a directory asked for, so that status
// and reports need no spec.
type Plan struct {
	Version int           `json:"version"`
	Quick   bool          `json:"quick"`
	Specs   []PlannedSpec `json:"specs"`

	// These are of the spec that was run, which is not among Specs if it only includes others.
	Name        string `json:"name,omitempty"`
	Description string `json:"description,omitempty"`
	File        string `json:"file,omitempty"`
}

// A PlannedSpec is one of the specs that make up a plan.
type PlannedSpec struct {
	Name        string        `json:"name"`
	Description string        `json:"description"`
	Dir         string        `json:"dir"`
	Layout      layout.Layout `json:"layout"`
	Runs        []PlannedRun  `json:"runs"`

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
	plan.Version = planVersion
	text, err := json.Marshal(plan)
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
		return nil, fmt.Errorf("%s: %w; run the spec again to rewrite it", path, err)
	}
	for run := range plan.AllRuns() {
		fillDefaults(&run.Record)
	}
	return plan, nil
}
