package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/progress"
)

const graphHelp = `

GRAPH is a file, - for standard input, an instance (NY, grid1, pace13) or a
generator (grid:rows=30,cols=40). 'fvsbench list' shows them all.`

// standardStream stands for standard input or output in place of a path.
const standardStream = "-"

// graphFlags say how to read the GRAPH argument of a command.
type graphFlags struct {
	format, coords string
	multigraph     bool
	keepDrawing    bool
}

func (f *graphFlags) addTo(cmd *cobra.Command) {
	cmd.Long += graphHelp
	cmd.ValidArgsFunction = orFiles(instanceNames)
	cmd.Flags().StringVar(&f.format, "format", "", "the file's `format` (default: detected from its content)")
	cmd.Flags().BoolVar(&f.multigraph, "multigraph", false, "keep repeated edges, as cycles of length two")
	cmd.Flags().StringVar(&f.coords, "coords", "", "a `file` of coordinates; inserts a vertex at every crossing")
	completeFlag(cmd, "format", formatNames())
}

// load reads the graph and prints what was merged or ignored on the way.
func (f *graphFlags) load(cmd *cobra.Command, arg string) (*datasets.Dataset, error) {
	source, err := datasets.Parse(arg)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err == nil {
		source.Format, source.Multigraph, source.Coords = f.format, f.multigraph, f.coords
		err = source.Check()
	}
	if err != nil {
		return nil, usageError{err}
	}
	display := progress.New(cmd.ErrOrStderr())
	data, err := datasets.Load(cmd.Context(), source, datasets.Options{
		Coordinates: f.keepDrawing, Stdin: cmd.InOrStdin(), Progress: display.Download, Waiting: display.Note,
	})
	display.Close()
	if failure, ok := errors.AsType[*datasets.UnavailableError](err); ok {
		advice := datasets.DownloadAdvice([]*datasets.UnavailableError{failure}, datasets.Options{})
		return nil, fmt.Errorf("%s is unavailable (%w).\n%s", failure.Instance, failure.Err, advice)
	}
	if err != nil {
		return nil, err
	}
	printNotes(cmd, source.Name(), data.Notes)
	return data, nil
}

func printNotes(cmd *cobra.Command, subject string, notes []string) {
	for _, note := range notes {
		cmd.PrintErrf("%s: %s\n", subject, note)
	}
}

// readSolution reads the vertices listed at path, for the graph given as graphArg.
func readSolution(cmd *cobra.Command, data *datasets.Dataset, graphArg, path string) ([]int32, error) {
	if path == standardStream {
		if graphArg == standardStream {
			return nil, usagef("the graph and the solution cannot both come from standard input")
		}
		return data.ReadSolution(cmd.InOrStdin(), "stdin")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return data.ReadSolution(file, path)
}

// checkOutput finds, before the work is done, the mistakes in an output path
// that would lose its result or the input.
func checkOutput(path, input string) error {
	if dir, err := os.Stat(filepath.Dir(path)); err != nil || !dir.IsDir() {
		return fmt.Errorf("cannot write %s: there is no directory %s", path, filepath.Dir(path))
	}
	out, _ := os.Stat(path)
	in, _ := os.Stat(input)
	switch {
	case out != nil && out.IsDir():
		return fmt.Errorf("cannot write %s: it is a directory", path)
	case os.SameFile(in, out) && in.Mode().IsRegular():
		return usagef("the output %s would overwrite the graph", path)
	}
	return nil
}

func instanceNames() (names []string) {
	for _, class := range datasets.Classes() {
		names = append(names, class.Instances...)
	}
	return names
}

func formatNames() (names []string) {
	for _, format := range datasets.Formats() {
		names = append(names, format.Name)
	}
	return names
}
