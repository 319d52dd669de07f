package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list [SPEC]",
		Short: "List algorithms, graph classes, instances, formats and shipped specs",
		Long: `List the algorithms with their parameters, the graph classes with their
instances, the file formats and the shipped specs. Given the name of a shipped
spec, print its text, to copy and change.`,
		Example: `  fvsbench list
  fvsbench list r-sweep > my-sweep.toml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(experiments.Shipped(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				text, err := experiments.ShippedText(args[0])
				if err == nil {
					_, err = cmd.OutOrStdout().Write(text)
				}
				return err
			}
			w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			listAlgorithms(w)
			listClasses(w)
			fmt.Fprintln(w, "\nFile formats")
			for _, format := range datasets.Formats() {
				fmt.Fprintf(w, "  %s\t%s\n", format.Name, format.Summary)
			}
			for _, format := range datasets.ReadOnlyFormats() {
				fmt.Fprintf(w, "  %s\t%s (read only)\n", format.Name, format.Summary)
			}
			return cmp.Or(listSpecs(w), w.Flush())
		},
	}
}

func listAlgorithms(w io.Writer) {
	fmt.Fprintln(w, "Algorithms, with their parameters and defaults")
	for _, a := range algorithms.List() {
		fmt.Fprintf(w, "  %s\t%s\n", a.Name, a.Summary)
		for _, p := range a.Params {
			fmt.Fprintf(w, "    %s\t  %s\n", strings.TrimSuffix(p.Name+"="+p.Default, "="), p.Summary)
		}
	}
}

func listClasses(w io.Writer) {
	const namesPerLine = 10
	fmt.Fprintln(w, "\nGraph classes, with their parameters and instances")
	for _, class := range datasets.Classes() {
		fmt.Fprintf(w, "  %s\t%s\n", class.Name, class.Summary)
		for _, p := range class.Params {
			if !p.Required {
				p.Name += fmt.Sprintf("=%d", p.Default)
			}
			fmt.Fprintf(w, "    %s\t  %s\n", p.Name, p.Summary)
		}
		for names := range slices.Chunk(class.Instances, namesPerLine) {
			fmt.Fprintf(w, "\t  %s\n", strings.Join(names, " "))
		}
	}
}

func listSpecs(w io.Writer) error {
	fmt.Fprintln(w, "\nShipped specs")
	for _, name := range experiments.Shipped() {
		spec, err := experiments.Load(name, experiments.Options{ShippedOnly: true})
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "  %s\t%s\n", name, spec.Description)
	}
	return nil
}
