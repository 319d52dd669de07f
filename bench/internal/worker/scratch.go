package worker

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
)

// A scratch is the working directory of one run of an outside solver.
type scratch struct {
	dir                     string
	graph, weights, initial string // what the solver reads
	output, certificate     string // what it writes
	outputCap               int64  // how much it may print
}

func newScratch(format string) (*scratch, error) {
	parent, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(parent, "fvsbench-run-")
	file := func(name string) string { return filepath.Join(dir, name) }
	return &scratch{
		dir: dir, graph: file("graph" + extension(format)), weights: file("weights.txt"), initial: file("initial.txt"),
		output: file("solution.txt"), certificate: file("certificate.txt"),
	}, err
}

func extension(format string) string {
	formats := datasets.Formats()
	if i := slices.IndexFunc(formats, func(f datasets.Format) bool { return f.Name == format }); i >= 0 && len(formats[i].Extensions) > 0 {
		return formats[i].Extensions[0]
	}
	return ""
}

// writeInputs writes the graph, and what else the command asks for under the
// names that the graph's file has.
func (s *scratch) writeInputs(command *experiments.Command, data *datasets.Dataset, initial []int32) error {
	size, err := writeFile(s.graph, func(w io.Writer) error {
		_, err := data.Write(w, command.Input)
		return err
	})
	s.outputCap = size + outputSlack
	written := data.AsWritten(command.Input)
	if err == nil && command.Uses("weights") {
		_, err = writeFile(s.weights, written.WriteWeights)
	}
	if err == nil && initial != nil {
		// An isolated vertex breaks no cycle, and may be missing from the file.
		initial = slices.DeleteFunc(initial, func(v int32) bool { return data.Graph.Degree(v) == 0 })
		_, err = writeFile(s.initial, func(w io.Writer) error { return written.WriteSolution(w, initial) })
	}
	return err
}

func writeFile(path string, fill func(io.Writer) error) (size int64, err error) {
	file, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	err = fill(file)
	size, _ = file.Seek(0, io.SeekCurrent)
	return size, errors.Join(err, file.Close())
}
