package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
)

func statusCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "status DIR",
		Short: "Count the runs that are done, running, failed and left",
		Example: `  fvsbench run greedy --quick --out results/greedy
  fvsbench status results/greedy`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			status, err := bench.ReadStatus(cmd.Context(), args[0], bench.Options{Note: func(text string) { cmd.PrintErrln(text) }})
			if err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(status)
			}
			_, err = io.WriteString(cmd.OutOrStdout(), status.String()+"\n"+
				section("Running", status.InProgress, (*bench.Record).String)+
				section("Failed", status.Failures, (*bench.Record).Outcome))
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the counts as one JSON object")
	return cmd
}

// statusOf returns the status, having printed what may make it incomplete.
func statusOf(cmd *cobra.Command, results *bench.Results) bench.Status {
	for _, warning := range results.Warnings {
		cmd.PrintErrln(warning)
	}
	status, err := results.Status(cmd.Context())
	if err != nil {
		cmd.PrintErrln("cannot tell which runs are queued:", err)
	}
	return status
}

func section[T any](heading string, runs []T, describe func(T) string) string {
	const longest = 20
	if len(runs) == 0 {
		return ""
	}
	lines := []string{"\n" + heading}
	for _, run := range runs[:min(len(runs), longest)] {
		lines = append(lines, describe(run))
	}
	if len(runs) > longest {
		lines = append(lines, fmt.Sprintf("and %d more", len(runs)-longest))
	}
	return strings.Join(lines, "\n  ") + "\n"
}
