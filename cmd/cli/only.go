package cli

import (
	"os"

	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
)

// onlyRun returns spec with nothing but the run of that name, and those it starts from.
func onlyRun(spec *experiments.Spec, name string) (*experiments.Spec, error) {
	for _, s := range append([]*experiments.Spec{spec}, spec.Included...) {
		for _, run := range s.Runs {
			r := record.Record{Graph: run.Graph.Name, Label: run.Label, Params: run.Params, TimeLimit: run.TimeLimit.Seconds(), Seed: run.Seed, Repeat: run.Repeat}
			if r.String() == name {
				only := *s
				only.Text, only.Files = "", nil // they are of the whole spec
				only.Runs, only.Included, only.Layout, only.Solutions = []experiments.Run{run}, nil, sealed.Seal(layout.Layout{}), "all"
				for source := run.Initial; source != nil; source = source.Initial {
					only.Runs = append(only.Runs, *source)
				}
				return &only, nil
			}
		}
	}
	return nil, usagef("--only: the spec has no run %q; --dry-run lists them", name)
}

// chooseFreshDir settles where a single run goes. That must be new: in an experiment's
// directory the run would be taken as done, and replace the plan of the others.
func (f *runFlags) chooseFreshDir() (err error) {
	if f.out == "" {
		f.out, err = os.MkdirTemp("", "fvsbench-only-")
	} else if entries, _ := os.ReadDir(f.out); len(entries) > 0 {
		err = usagef("--only needs a new directory, and %s is not empty", f.out)
	}
	return err
}
