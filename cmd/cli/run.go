package cli

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
)

type runFlags struct {
	options                       bench.Options
	out                           string
	only, fileDir                 string
	quick, dryRun, slurm, verbose bool
	restored                      bool // the spec comes from a results directory
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run {SPEC | DIR}",
		Short: "Run an experiment, then report on it",
		Long: `Execute the runs of SPEC that have no record yet, then write its tables and
plots. SPEC is a TOML file or the name of a shipped spec.

Given a results directory, repeat its experiment in --out, from the spec, graphs
and solvers that it keeps. This executes its solvers; --dry-run shows how.`,
		Example: `  fvsbench run r-sweep --dry-run
  fvsbench run greedy --quick --out results/greedy --jobs 2
  fvsbench run results/greedy --out results/again`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: orFiles(experiments.Shipped),
		RunE: func(cmd *cobra.Command, args []string) error {
			only := cmd.Flags().Changed("only")
			if only && !f.dryRun {
				temporary := f.out == ""
				if err := f.chooseFreshDir(); err != nil {
					return err
				}
				if temporary {
					defer os.Remove(f.out) // if nothing came of it
				}
			}
			spec, cleanUp, err := f.load(cmd, args[0])
			defer cleanUp()
			if err == nil && only {
				spec, err = onlyRun(spec, f.only)
			}
			if err != nil {
				return err
			}
			if f.restored {
				showCommands(cmd, spec)
			}
			return f.run(cmd, spec)
		},
	}
	f.addTo(cmd)
	cmd.Flags().StringVar(&f.only, "only", "", "execute just this `run`, named as by --dry-run, in a new directory")
	cmd.Flags().StringVar(&f.fileDir, "graphs", "", "a `directory` with the files that DIR has no copy of")
	return cmd
}

func (f *runFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.out, "out", "o", "", "the results `directory` (default: results/NAME, or results/NAME-quick)")
	flags.IntVarP(&f.options.Jobs, "jobs", "j", 0, "execute at most `N` runs at once (default: one a core)")
	flags.BoolVar(&f.quick, "quick", false, "use the spec's scaled-down mode")
	flags.BoolVar(&f.dryRun, "dry-run", false, "check the spec and list its runs; execute and write nothing")
	flags.BoolVar(&f.options.RetryFailed, "retry-failed", false, "also execute the runs that failed before")
	flags.StringArrayVar(&f.options.Rerun, "rerun", nil, "execute the entry with this `label` again; may be repeated")
	flags.BoolVar(&f.options.RerunOtherBuilds, "rerun-other-builds", false, "execute again every run whose record another build of fvsbench made")
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs to Slurm and return")
	flags.BoolVar(&f.options.NoPinning, "no-pin", false, "let the system move runs between cores")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "print every run and every table")
}

func (f *runFlags) run(cmd *cobra.Command, spec *experiments.Spec) error {
	if cmd.Flags().Changed("jobs") && f.options.Jobs < 1 {
		return usagef("--jobs must be at least 1")
	}
	if f.out == "" {
		f.out = defaultDir(spec)
	}
	if f.dryRun {
		return f.listRuns(cmd, spec)
	}
	results, err := f.execute(cmd, spec)
	if err != nil {
		return err
	}
	if results == nil {
		cmd.PrintErrf("Follow it with 'fvsbench status %s'. A last job writes the reports.\n", f.out)
		return nil
	}
	return report(cmd, f.out, results, !f.verbose)
}

// execute returns the results, or nil if it has left runs to the cluster.
func (f *runFlags) execute(cmd *cobra.Command, spec *experiments.Spec) (results *bench.Results, err error) {
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	display := progress.New(cmd.ErrOrStderr())
	defer display.Close()
	display.Verbose = f.verbose || f.only != ""
	f.options.Note, f.options.Download, f.options.Remaining = display.Note, display.Download, display.Remaining
	f.options.Progress = func(done, total int, latest *bench.Record) {
		if latest == nil {
			display.Runs(done, total, "", false)
		} else {
			display.Runs(done, total, latest.Outcome(), latest.Status != record.OK)
		}
	}
	if f.slurm {
		var jobs []string
		if jobs, err = bench.Submit(ctx, spec, f.out, []string{"report", "--", f.out}, f.options); err == nil && jobs == nil {
			results, err = bench.Read(f.out, nil)
		}
	} else {
		results, err = bench.Run(ctx, spec, f.out, f.options)
	}
	if ctx.Err() != nil && f.options.Rerun != nil {
		err = fmt.Errorf("%w without --rerun", errInterrupted)
	} else if ctx.Err() != nil {
		err = errInterrupted
	}
	return results, err
}

var notInFileName = regexp.MustCompile(`[^\pL\pN_-]+`)

func defaultDir(spec *experiments.Spec) string {
	name := notInFileName.ReplaceAllString(spec.Name, "-")
	name = strings.Trim(name, "-")
	if name == "" {
		name = "experiment"
	}
	if spec.Quick {
		name += "-quick"
	}
	return filepath.Join("results", name)
}

// listRuns prints a line for each run, with the status of those that have one.
func (f *runFlags) listRuns(cmd *cobra.Command, spec *experiments.Spec) error {
	if err := bench.CanSubmit(); f.slurm && err != nil {
		cmd.PrintErrln("warning: --slurm will fail here:", err)
	}
	f.options.Note = func(text string) { cmd.PrintErrln(text) }
	results, err := bench.DryRun(spec, f.out, f.options)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	runs, left := results.Runs(), 0
	for _, run := range runs {
		if run.Status == record.Pending || run.Status == record.Unavailable {
			left++
			fmt.Fprintln(out, run)
		} else {
			fmt.Fprintf(out, "%s [%s]\n", run, run.Status)
		}
	}
	err = out.Flush()
	cmd.PrintErrf("%d runs, %d of them missing from %s\n", len(runs), left, f.out)
	return err
}
