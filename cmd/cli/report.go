package cli

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/terminal"
	"github.com/fvsbench/fvsbench/reports"
)

func reportCommand() *cobra.Command {
	var specName string
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Write tables and plots from stored records",
		Long: `Write DIR/tables, DIR/plots and DIR/report.html from the records in DIR, and
print the tables. It runs nothing, and works while an experiment is under way.`,
		Example: `  fvsbench run greedy --quick --out results/greedy
  fvsbench report results/greedy --spec greedy`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			results, err := bench.Read(args[0], nil)
			if err != nil {
				return err
			}
			if specName != "" {
				spec, err := loadSpec(cmd, specName, experiments.Options{Quick: results.Quick()})
				if err != nil {
					return err
				}
				if results, err = bench.Read(args[0], spec); err != nil {
					return err
				}
			}
			return report(cmd, args[0], results, false)
		},
	}
	cmd.Flags().StringVar(&specName, "spec", "", "take the runs, tables and plots from this `spec` (default: the one last run in DIR)")
	return cmd
}

func report(cmd *cobra.Command, dir string, results *bench.Results, brief bool) error {
	write := reports.Write
	if brief {
		write = reports.WriteBrief
	}
	out := cmd.OutOrStdout()
	if terminal.Is(out) {
		out = terminal.Unfiltered(out) // tables have bold type, and escape their own text
	}
	if err := write(dir, results.Report(), out); err != nil {
		return err
	}
	cmd.PrintErrf("%s\nThe report is %s\n", statusOf(cmd, results), filepath.Join(dir, "report.html"))
	return nil
}
