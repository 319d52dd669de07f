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
	"github.com/fvsbench/fvsbench/internal/suggest"
)

func listCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list [SPEC | ALGORITHM]",
		Short: "List algorithms, graph classes, instances, formats and shipped specs",
		Long: `List the algorithms with their parameters, the graph classes with their
instances, the file formats and the shipped specs. Given the name of a shipped
spec, print its text, to copy and change. Given that of an algorithm, print its
parameters and the methods that can be switched off, as comments of a spec.`,
		Example: `  fvsbench list
  fvsbench list r-sweep > my-sweep.toml
  fvsbench list exact`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(listable(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return listOne(cmd.OutOrStdout(), args[0])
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

func listable() []string {
	names := experiments.Shipped()
	for _, a := range algorithms.List() {
		if !slices.Contains(names, a.Name) {
			names = append(names, a.Name)
		}
	}
	return names
}

// listOne prints the algorithm and the shipped spec of that name. Where there are
// both, the whole is still a valid spec.
func listOne(out io.Writer, name string) error {
	if !slices.Contains(listable(), name) {
		return usagef("%s: no such shipped spec or algorithm; %s", name, suggest.Hint(name, listable()))
	}
	spec, _ := experiments.ShippedText(name) // it may be only an algorithm
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if a, err := algorithms.Lookup(name); err == nil && (spec == nil || a.Methods != nil) {
		describeAlgorithm(w, a)
		if spec != nil {
			fmt.Fprintf(w, "#\n# The shipped spec %s follows.\n\n", name)
		}
	}
	if err := w.Flush(); err != nil {
		return err
	}
	_, err := out.Write(spec)
	return err
}

func describeAlgorithm(w io.Writer, a algorithms.Algorithm) {
	fmt.Fprintf(w, "# The algorithm %s: %s\n", a.Name, a.Summary)
	if a.Params != nil {
		fmt.Fprintln(w, "#\n# Parameters, with their defaults")
	}
	for _, p := range a.Params {
		fmt.Fprintf(w, "#   %s\t%s\n", withDefault(p), p.Summary)
	}
	if a.Methods != nil {
		fmt.Fprintln(w, "#\n# Methods and kernel rules, with their stage. -p without=NAME,NAME switches them off.")
	}
	for _, m := range a.Methods {
		fmt.Fprintf(w, "#   %s\t%s\t%s\n", m.Name, m.Stage, m.Summary)
	}
}

func withDefault(p algorithms.Param) string { return strings.TrimSuffix(p.Name+"="+p.Default, "=") }

func listAlgorithms(w io.Writer) {
	fmt.Fprintln(w, "Algorithms, with their parameters and defaults")
	for _, a := range algorithms.List() {
		fmt.Fprintf(w, "  %s\t%s\n", a.Name, a.Summary)
		for _, p := range a.Params {
			fmt.Fprintf(w, "    %s\t  %s\n", withDefault(p), p.Summary)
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
