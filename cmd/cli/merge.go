package cli

import (
	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
)

func mergeCommand() *cobra.Command {
	var options bench.MergeOptions
	var out string
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join results directories from several machines or specs",
		Long: `Join results directories, with their records, solutions, certificates, logs and
inputs, and write the report of all. The directories stay as they are. Where two
disagree, the conflict is named and the earlier one counts.`,
		Example: `  fvsbench merge results/laptop results/server --out results/all
  fvsbench merge results/all --out results/review --anonymous`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			if out == "" {
				return usagef("say with --out where the merged results go")
			}
			options.Note = func(text string) { cmd.PrintErrln(text) }
			conflicts, err := bench.Merge(dirs, out, options)
			if err != nil {
				return err
			}
			results, err := bench.Read(out, nil)
			if err == nil {
				err = report(cmd, out, results, true)
			}
			for _, conflict := range conflicts {
				cmd.PrintErrln("conflict:", conflict)
			}
			return err
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the `directory` of the merged results")
	cmd.Flags().BoolVar(&options.Anonymous, "anonymous", false, "drop host names and home directories, for blind review")
	return cmd
}
