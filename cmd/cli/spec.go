package cli

import (
	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/experiments"
)

// loadSpec reads a spec and prints its warnings.
func loadSpec(cmd *cobra.Command, name string, opts experiments.Options) (*experiments.Spec, error) {
	spec, err := experiments.Load(name, opts)
	if err != nil {
		return nil, err
	}
	for _, warning := range spec.Warnings {
		cmd.PrintErrln("warning:", warning)
	}
	return spec, nil
}
