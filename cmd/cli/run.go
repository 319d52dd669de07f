package cli

import (
	"bufio"
	"fmt"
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
	only                          string
	quick, dryRun, slurm, verbose bool
}

func runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run SPEC",
		Short: "Run an experiment, then report on it",
		Long: `Execute the runs of SPEC that have no record yet, then write its tables and
plots. SPEC is a TOML file or the name of a shipped spec.`,
		Example: `  fvsbench run r-sweep --dry-run
  fvsbench run greedy --quick --out results/greedy --jobs 2`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: orFiles(experiments.Shipped),
		RunE: func(cmd *cobra.Command, args []string) error {
			spec, err := loadSpec(cmd, args[0], experiments.Options{Quick: f.quick})
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("only") {
				return f.runOnly(cmd, spec)
			}
			return f.run(cmd, spec)
		},
	}
	f.addTo(cmd)
	cmd.Flags().StringVar(&f.only, "only", "", "execute just this `run`, named as by --dry-run, in a new directory")
	return cmd
}

func (f *runFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.out, "out", "o", "", "the results `directory` (default: results/NAME, or results/NAME-quick)")
	flags.IntVarP(&f.options.Jobs, "jobs", "j", 0, "execute at most `N` runs at once (default: one a core)")
	flags.BoolVar(&f.quick, "quick", false, "use the spec's scaled-down mode")
	flags.BoolVar(&f.dryRun, "dry-run", false, "check the spec and list its runs; execute and write nothing")
	flags.BoolVar(&f.options.RetryFailed, "retry-failed", false, "also execute the runs that failed before")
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
		return listRuns(cmd, spec, f.out)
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
	if ctx.Err() != nil {
		err = errInterrupted
	}
	return results, err
}

var notInFileName = regexp.MustCompile(`[^\pL\pN_-]+`)

func defaultDir(spec *experiments.Spec) string {
	name := notInFileName.ReplaceAllString(spec.Name, "-")
	if name = strings.Trim(name, "-"); name == "" {
		name = "experiment"
	}
	if spec.Quick {
		name += "-quick"
	}
	return filepath.Join("results", name)
}

// listRuns prints a line for each run, with the status of those that have one.
func listRuns(cmd *cobra.Command, spec *experiments.Spec, dir string) error {
	results, err := bench.Preview(spec, dir)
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
	cmd.PrintErrf("%d runs, %d of them missing from %s\n", len(runs), left, dir)
	return err
}
