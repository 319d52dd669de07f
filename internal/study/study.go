// Package study is what the runner hands to the reports.
package study

import (
	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A Study is the runs of one spec and the tables and plots it asks for.
type Study struct {
	Experiment record.Experiment
	Layout     layout.Layout       // if empty, one is made to suit the runs
	SpecDir    string              // where the paths of joined CSV files start
	Dir        string              // the results directory, where the paths in records start
	Metrics    map[string][]string // the names of each label's metrics
	// Unplanned is set if the directory has only results.jsonl, so that nothing
	// says which runs it should have.
	Unplanned bool

	// These describe the spec that was run, which may only include this one.
	// They are empty for a plan of the first release.
	Root, RootDescription string
}
