package datasets

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/download"
	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// readerVersion enters the identity of every graph that comes from a file.
// Raise it whenever the same file gives another graph.
const readerVersion = "1"

var errChanged = errors.New("the graph's file changed while it was being read")

// userFile is the recipe of a Source with a Path.
type userFile Source

func (f userFile) paths() []string {
	if f.Coords == "" {
		return []string{f.Path}
	}
	return []string{f.Path, f.Coords}
}

func (f userFile) stat() (Info, error) {
	facts := []string{"file", readerVersion, f.Format, formats.Suggested(f.Path), strconv.FormatBool(f.Multigraph)}
	for _, path := range f.paths() {
		if _, err := regularSize(path); err != nil {
			return Info{}, err
		}
		sum, err := download.Sum(path)
		if err != nil {
			return Info{}, err
		}
		facts = append(facts, sum)
	}
	vertices, edges, err := formats.Estimate(f.Path)
	return Info{Identity: identity(facts...), Vertices: vertices, Edges: edges}, err
}

// regularSize returns the size of a file that can be read more than once.
func regularSize(path string) (int64, error) {
	if path == stdinPath {
		return 0, errors.New("standard input can be read only once; save it to a file")
	}
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	if !info.Mode().IsRegular() {
		return 0, fmt.Errorf("%s is not a regular file", path)
	}
	return info.Size(), nil
}

// worthCaching is false for plain text, which parses about as fast as it hashes.
func (f userFile) worthCaching() bool {
	const tiny = 64 << 10
	var total int64
	for _, path := range f.paths() {
		size, err := regularSize(path)
		if err != nil {
			return false
		}
		total += size
	}
	return total > tiny && (f.Coords != "" || isPacked(f.Path))
}

func isPacked(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	head := make([]byte, 16)
	n, _ := io.ReadFull(f, head)
	return textfile.IsPacked(head[:n])
}

func (f userFile) prepare(ctx context.Context, o Options) (*labelled.Graph, error) {
	in, err := open(ctx, f.Path, o)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	g, err := formats.Read(in, formats.Options{Name: in.name, Size: in.size, Format: f.Format, Multigraph: f.Multigraph})
	if err != nil || f.Coords == "" {
		return g, err
	}

	coords, err := open(ctx, f.Coords, o)
	if err != nil {
		return nil, err
	}
	defer coords.Close()
	drawing, err := formats.ReadCoordinates(coords, coords.name, g)
	if err != nil {
		return nil, err
	}
	if g, err = crossing.Insert(ctx, g, drawing); err != nil {
		return nil, fmt.Errorf("%s: %w", coords.name, err)
	}
	return g, nil
}

// An input is an open file whose reads fail once ctx is done.
type input struct {
	io.ReadCloser
	ctx  context.Context
	name string
	size int64 // 0 if unknown
}

func open(ctx context.Context, path string, o Options) (input, error) {
	if path == stdinPath {
		return input{io.NopCloser(o.Stdin), ctx, "stdin", 0}, nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return input{}, fmt.Errorf("%s is a directory, not a file", path)
	}
	size, _ := regularSize(path)
	f, err := os.Open(path)
	return input{f, ctx, path, size}, err
}

func (in input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	return in.ReadCloser.Read(p)
}
