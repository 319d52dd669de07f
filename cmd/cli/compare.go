package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/reports"
)

func compareCommand() *cobra.Command {
	var (
		options     reports.CompareOptions
		percent     float64
		failIfWorse bool
	)
	cmd := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Show what has changed between two results directories",
		Long: `Pair the runs in OLD and NEW by graph, label, parameters and seed, and show
what has changed in size, bound, time, memory and status, and whether by chance.`,
		Example: `  fvsbench run greedy --quick --out results/before
  fvsbench run greedy --quick --out results/after
  fvsbench compare results/before results/after --fail-if-worse`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			options.Tolerance = percent / 100
			if !(percent >= 0) { // NaN too
				return usagef("--tolerance must not be negative")
			}
			var inputs [2]reports.Input
			for i, dir := range args {
				results, err := bench.Read(dir, nil)
				if err != nil {
					return err
				}
				for _, warning := range results.Warnings {
					cmd.PrintErrln(warning)
				}
				inputs[i] = results.Report()
			}
			worse, err := reports.Compare(inputs[0], inputs[1], cmd.OutOrStdout(), options)
			if err != nil {
				return err
			}
			verdict := "Nothing is worse."
			if len(worse) > 0 {
				verdict = "Worse:\n  " + strings.Join(worse, "\n  ")
			}
			if _, err = fmt.Fprintln(cmd.OutOrStdout(), verdict); err == nil && failIfWorse && len(worse) > 0 {
				err = errors.New(args[1] + " is worse than " + args[0])
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&failIfWorse, "fail-if-worse", false, "exit with 1 if anything is worse beyond chance")
	flags.Float64Var(&percent, "tolerance", 25, "time and memory may grow by this many `percent` without counting as worse")
	flags.BoolVar(&options.All, "all", false, "show every row, also those without a change")
	return cmd
}
