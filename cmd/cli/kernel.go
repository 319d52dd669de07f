package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

type kernelFlags struct {
	graphFlags
	output, to, weightsOut, undo string
	without                      []string
	json                         bool
}

func kernelCommand() *cobra.Command {
	var f kernelFlags
	cmd := &cobra.Command{
		Use:   "kernel GRAPH",
		Short: "Reduce a graph for another solver",
		Long: `Apply the reduction rules, and write what is left as a simple graph. Its optimum
is that of GRAPH less the offset. 'fvsbench lift' needs the undo file to turn a
solution of the kernel into one of GRAPH.`,
		Example: `  fvsbench kernel synthroad:n=2000 -o kernel.txt --undo kernel.undo
  fvsbench kernel synthroad:n=2000 --without rule6,rule7 --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write the kernel to this `file`")
	flags.StringVar(&f.to, "to", "", "the `format` to write (default: by the extension of the output)")
	flags.StringVar(&f.weightsOut, "weights-out", "", "write the kernel's weights to this `file`")
	flags.StringVar(&f.undo, "undo", "", "write what 'fvsbench lift' needs to this `file`")
	flags.StringSliceVar(&f.without, "without", nil, "leave out these `rules`; see 'fvsbench list auto'")
	flags.BoolVar(&f.json, "json", false, "print the summary as JSON in place of the kernel")
	completeFlag(cmd, "to", formatNames(datasets.Formats()...))
	completeFlag(cmd, "without", ruleNames())
	return cmd
}

func ruleNames() (names []string) {
	for _, rule := range algorithms.KernelRules() {
		names = append(names, rule.Name)
	}
	return names
}

func (f *kernelFlags) check(cmd *cobra.Command) error {
	for _, name := range f.without {
		if !slices.Contains(ruleNames(), name) {
			return usagef("--without: unknown rule %q; %s", name, suggest.Hint(name, ruleNames()))
		}
	}
	if err := checkWritableFormat(f.to); err != nil {
		return err
	}
	switch {
	case f.json && f.output == standardStream:
		return usagef("--json takes standard output, so -o needs a file")
	case f.json && f.output == "" && f.weightsOut != "":
		return usagef("--weights-out goes with a written kernel, so with --json it needs -o")
	case f.undo == standardStream || f.weightsOut == standardStream:
		return usagef("--undo and --weights-out need files")
	}
	return checkOutputs(cmd, f.output, f.undo, f.weightsOut)
}

func (f *kernelFlags) run(cmd *cobra.Command, graphArg string) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	data, err := f.load(cmd, graphArg)
	if err != nil {
		return err
	}
	start := time.Now()
	kernel, err := algorithms.Reduce(cmd.Context(), data.Graph, f.without...)
	if err != nil {
		return err
	}
	s := kernelSummary{
		Vertices: kernel.Graph.NumVertices(), Edges: kernel.Graph.NumEdges(), Offset: exactCost(data.Graph, kernel.Offset),
		GraphVertices: data.Graph.NumVertices(), GraphEdges: data.Graph.NumEdges(), Seconds: time.Since(start).Round(time.Microsecond).Seconds(),
	}
	if !f.json {
		f.output = cmp.Or(f.output, standardStream)
	}
	if f.output != "" {
		if err := writeGraph(cmd, datasets.FromGraph(kernel.Graph), f.output, f.to, f.weightsOut); err != nil {
			return err
		}
	}
	if f.undo != "" {
		if err := writeUndo(f.undo, data, kernel, cmp.Or(f.to, datasets.FormatFor(f.output))); err != nil {
			return err
		}
	}
	return printSummary(cmd, s, f.json)
}

// A kernelSummary is what kernel says about its work.
type kernelSummary struct {
	Vertices      int         `json:"vertices"`
	Edges         int         `json:"edges"`
	Offset        json.Number `json:"offset"`
	GraphVertices int         `json:"graph_vertices"`
	GraphEdges    int         `json:"graph_edges"`
	Seconds       float64     `json:"seconds"`
}

func (s kernelSummary) String() string {
	return fmt.Sprintf("kernel: %d vertices, %d edges, offset %s, %.3f s (from %d vertices, %d edges)",
		s.Vertices, s.Edges, s.Offset, s.Seconds, s.GraphVertices, s.GraphEdges)
}
