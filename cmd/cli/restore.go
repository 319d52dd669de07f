package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/study"
)

// load returns the spec that the argument of run names: a file, a shipped spec, or
// the one that a results directory keeps. Call cleanUp when the spec has been used.
func (f *runFlags) load(cmd *cobra.Command, arg string) (spec *experiments.Spec, cleanUp func(), err error) {
	cleanUp = func() {}
	opts := experiments.Options{Quick: f.quick}
	if !isResultsDir(arg) || slices.Contains(experiments.Shipped(), arg) {
		if f.fileDir != "" {
			return nil, cleanUp, usagef("--graphs applies only to a results directory")
		}
		spec, err = loadSpec(cmd, arg, opts)
		return spec, cleanUp, err
	}

	into := f.out
	if f.dryRun {
		if into, err = os.MkdirTemp("", "fvsbench-dry-run-"); err != nil {
			return nil, cleanUp, err
		}
		cleanUp = func() { os.RemoveAll(into) }
		if f.out == "" {
			f.out = arg
		}
	} else if f.out == "" {
		return nil, cleanUp, usagef("%s is a results directory; say with --out where to repeat its experiment", arg)
	}
	f.restored, f.options.OptionalBuild = true, true
	spec, err = bench.Restore(arg, into, f.fileDir, opts)
	return spec, cleanUp, err
}

func isResultsDir(path string) bool {
	return slices.ContainsFunc([]string{study.PlanFile, study.ResultsFile}, func(name string) bool {
		_, err := os.Stat(filepath.Join(path, name))
		return err == nil
	})
}

// showCommands prints what a spec will execute, for a user who has not written it.
func showCommands(cmd *cobra.Command, root *experiments.Spec) {
	shown := map[string]bool{}
	show := func(line string) {
		if !shown[line] {
			shown[line] = true
			cmd.PrintErrln(line)
		}
	}
	for _, spec := range append([]*experiments.Spec{root}, root.Included...) {
		for _, run := range spec.Runs {
			c := run.Command
			if c == nil {
				continue
			}
			show("It executes these commands, with the files in " + spec.Dir + ":")
			if c.Build != nil {
				show("  " + run.Label + ", to build it: " + quoteWords(c.Build))
			}
			// A parameter's value can be a part of the command, such as a script for sh -c.
			words := slices.Concat(c.Env, c.Args)
			for name, value := range run.Params {
				for i := range words {
					words[i] = strings.ReplaceAll(words[i], "{"+name+"}", value)
				}
			}
			show("  " + run.Label + ": " + quoteWords(words))
		}
	}
	if len(shown) == 0 {
		cmd.PrintErrln("It executes no command but fvsbench itself.")
	}
}

func quoteWords(words []string) string {
	quoted := slices.Clone(words)
	for i, word := range words {
		if word == "" || strings.ContainsAny(word, " \t\n\"'\\") {
			quoted[i] = strconv.Quote(word)
		}
	}
	return strings.Join(quoted, " ")
}
