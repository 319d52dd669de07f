package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

func convertCommand() *cobra.Command {
	f := graphFlags{keepDrawing: true}
	var to, solution, weightsOut string
	cmd := &cobra.Command{
		Use:   "convert GRAPH OUT",
		Short: "Write a graph in another format",
		Long: `Write a graph to the file OUT, or to standard output if OUT is -. The extension
selects the format (.txt is a plain edge list); a further .gz, .xz or .zst
compresses it. GraphML and GML keep coordinates, and can hold a solution.
They and METIS keep weights; for other formats, --weights-out writes a table.`,
		Example: `  fvsbench convert grid:rows=30,cols=40 grid.txt
  fvsbench convert grid.txt grid.graph.gz --to metis
  fvsbench solve grid.txt -a hybrid -o solution.txt
  fvsbench convert grid.txt grid.graphml --solution solution.txt`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkWritableFormat(to); err != nil {
				return err
			}
			out := args[1]
			if err := checkOutputs(cmd, out, weightsOut); err != nil {
				return err
			}
			if out == standardStream && weightsOut == standardStream {
				return usagef("the graph and its weights cannot both go to standard output")
			}
			data, err := f.load(cmd, args[0])
			if err != nil {
				return err
			}
			if solution != "" {
				vertices, err := readSolution(cmd, data, args[0], solution)
				if err != nil {
					return err
				}
				if err := verify(data, vertices); err != nil {
					cmd.PrintErrf("%s: %v\n", solution, err)
				}
				data = data.WithSolution(vertices)
			}
			return writeGraph(cmd, data, out, to, weightsOut)
		},
	}
	f.addTo(cmd)
	cmd.Flags().StringVar(&to, "to", "", "the `format` to write (default: by the extension of OUT)")
	cmd.Flags().StringVar(&solution, "solution", "", "a `file` of vertices, to write as the node attribute \"solution\"")
	cmd.Flags().StringVar(&weightsOut, "weights-out", "", "also write the weights to this `file`, under the names that OUT has")
	completeFlag(cmd, "to", formatNames(datasets.Formats()...))
	return cmd
}

func checkWritableFormat(to string) error {
	writable := formatNames(datasets.Formats()...)
	if to != "" && !slices.Contains(writable, to) {
		return usagef("--to: cannot write the unknown or read-only format %q; %s", to, suggest.Hint(to, writable))
	}
	return nil
}

// writeGraph writes data to out in the format to, and its weights to any weightsOut.
func writeGraph(cmd *cobra.Command, data *datasets.Dataset, out, to, weightsOut string) (err error) {
	if weightsOut != "" && !data.Graph.Weighted() {
		return usagef("--weights-out: the graph has no weights")
	}
	var notes []string
	if out == standardStream {
		notes, err = data.Write(cmd.OutOrStdout(), to)
	} else {
		notes, err = data.WriteFile(out, to)
	}
	if weightsOut != "" {
		notes = slices.DeleteFunc(notes, func(note string) bool { return strings.Contains(note, "--weights-out") })
	}
	printNotes(cmd, out, notes)
	if err != nil || weightsOut == "" {
		return err
	}
	written := data.AsWritten(cmp.Or(to, datasets.FormatFor(out)))
	if weightsOut == standardStream {
		return written.WriteWeights(cmd.OutOrStdout())
	}
	return writeOutput(weightsOut, written.WriteWeights)
}
