package cli

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
)

// runOnly repeats the run that --only names.
func (f *runFlags) runOnly(cmd *cobra.Command, spec *experiments.Spec) (err error) {
	if spec, err = onlyRun(spec, f.only); err == nil && !f.dryRun {
		f.out, err = freshDir(f.out)
	}
	if err != nil {
		return err
	}
	return f.run(cmd, spec)
}

// onlyRun returns spec with nothing but the run of that name, and those it starts from.
func onlyRun(spec *experiments.Spec, name string) (*experiments.Spec, error) {
	for _, s := range append([]*experiments.Spec{spec}, spec.Included...) {
		for _, run := range s.Runs {
			r := record.Record{Graph: run.Graph.Name, Label: run.Label, Params: run.Params, TimeLimit: run.TimeLimit.Seconds(), Seed: run.Seed, Repeat: run.Repeat}
			if r.String() == name {
				only := *s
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

// freshDir returns where a single run goes. It must be new: in an experiment's
// directory the run would be taken as done, and replace the plan of the others.
func freshDir(wish string) (string, error) {
	if wish == "" {
		return os.MkdirTemp("", "fvsbench-only-")
	}
	if entries, _ := os.ReadDir(wish); len(entries) > 0 {
		return "", usagef("--only needs a new directory, and %s is not empty", wish)
	}
	return wish, nil
}
