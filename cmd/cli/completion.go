package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// addCompletion adds cobra's completion and help commands, with examples.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  fvsbench help solve"
		case "completion":
			cmd.Example = "  source <(fvsbench completion bash)"
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() } // so that a wrong shell is an error
			for _, shell := range cmd.Commands() {
				shell.Example = fmt.Sprintf("  fvsbench completion %[1]s > fvsbench.%[1]s", shell.Name())
			}
		}
	}
}

// orFiles completes an argument to one of names, or to a file if none fits.
func orFiles(names func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, prefix string) (matches []string, _ cobra.ShellCompDirective) {
		for _, name := range names() {
			if len(args) == 0 && prefix != "" && strings.HasPrefix(name, prefix) {
				matches = append(matches, name)
			}
		}
		return matches, cobra.ShellCompDirectiveDefault
	}
}

func completeFlag(cmd *cobra.Command, flag string, values []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// suggestFlag adds the nearest flag to the error about an unknown one.
func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	return fmt.Errorf("%w; %s", err, suggest.Hint("--"+unknown.GetSpecifiedName(), names))
}
