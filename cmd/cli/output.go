package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/safefile"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/internal/terminal"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// checkOutputs finds, before the work is done, the mistakes in the paths that a
// command will write: those that would lose its result, one of its inputs, or a
// stored result. It passes over "" and "-".
//
// The inputs need no list. They are the command's arguments, and its flags
// whose help calls their value a `file`.
func checkOutputs(cmd *cobra.Command, outputs ...string) error {
	named := namedFiles(cmd)
	for _, path := range outputs {
		if path == "" || path == standardStream {
			continue
		}
		if err := checkWritable(path); err != nil {
			return err
		}
		others := slices.Clone(named)
		for i, file := range slices.Backward(others) {
			if file.given == path { // the output itself
				others = slices.Delete(others, i, i+1)
				break
			}
		}
		for _, other := range others {
			if other.is(path, cmd.InOrStdin()) {
				return usagef("the output %s would overwrite %s; it needs a file of its own", path, other.role)
			}
		}
		safefile.RemoveLeftovers(path)
	}
	return nil
}

func checkWritable(path string) error {
	if dir, err := os.Stat(filepath.Dir(path)); err != nil || !dir.IsDir() {
		return fmt.Errorf("cannot write %s: there is no directory %s", path, filepath.Dir(path))
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a directory", path)
	}
	if dir := study.DirKeeping(safefile.RealPath(path)); dir != "" {
		return usagef("the output %s would overwrite a part of the results in %s", path, dir)
	}
	if err := textfile.Pack(io.Discard, path, func(io.Writer) error { return nil }); err != nil {
		return usagef("cannot write %s: %w", path, err)
	}
	return nil
}

// A namedFile is a file on the command line.
type namedFile struct{ given, path, role string }

func namedFiles(cmd *cobra.Command) (files []namedFile) {
	const otherFile = "another file that the command names"
	for i, arg := range cmd.Flags().Args() {
		file := namedFile{arg, arg, otherFile}
		if i == 0 {
			source, _ := datasets.Parse(arg) // loading reports the error
			file.path, file.role = source.Path, "the graph"
		}
		files = append(files, file)
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if kind, _ := pflag.UnquoteUsage(flag); kind == "file" {
			files = append(files, namedFile{flag.Value.String(), flag.Value.String(), otherFile})
		}
	})
	return files
}

// is reports whether writing to path would replace f, which may not exist yet.
// Nothing replaces a device, such as /dev/null.
func (f namedFile) is(path string, stdin io.Reader) bool {
	output, err := os.Stat(path)
	if err != nil {
		return f.path != "" && safefile.RealPath(f.path) == safefile.RealPath(path)
	}
	input, _ := os.Stat(f.path)
	if redirected, ok := stdin.(*os.File); ok && f.path == standardStream {
		input, _ = redirected.Stat()
	}
	return output.Mode().IsRegular() && os.SameFile(input, output)
}

// writeOutput replaces the file at path in one step, compressed if its name ends
// with .gz, .xz or .zst.
func writeOutput(path string, fill func(io.Writer) error) error {
	return safefile.Write(path, func(w io.Writer) error { return textfile.Pack(w, path, fill) })
}

// dataCommands print a graph or a solution, in which names must stay as they are.
var dataCommands = []string{"solve", "convert", "kernel", "lift"}

// keepDataExact lets data reach a file or a pipe with its control characters.
// All other output has them spelled out.
func keepDataExact(cmd *cobra.Command) {
	if out := cmd.OutOrStdout(); slices.Contains(dataCommands, cmd.Name()) && !terminal.Is(out) {
		cmd.SetOut(terminal.Unfiltered(out))
	}
}
