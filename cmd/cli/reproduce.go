package cli

import (
	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/experiments"
)

func reproduceCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "reproduce",
		Short: "Regenerate every table and figure of the paper",
		Long: `Regenerate the tables and figures of Borradaile, Le and Zheng, "Designing
Practical PTASes for Minimum Feedback Vertex Set in Planar Graphs" (arXiv
1804.07869). It runs the shipped spec "paper", downloads what is missing, and
resumes where it was stopped.`,
		Example: `  fvsbench reproduce --quick
  fvsbench reproduce --out results/paper --jobs 4`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			spec, err := experiments.Load("paper", experiments.Options{Quick: f.quick, ShippedOnly: true})
			if err != nil {
				return err
			}
			return f.run(cmd, spec)
		},
	}
	f.addTo(cmd)
	return cmd
}
