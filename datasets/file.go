package datasets

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

var errChanged = errors.New("the graph's file changed while it was being read")

// userFile is the recipe of a Source with a Path.
type userFile Source

func (f userFile) paths() []string {
	if f.Coords == "" {
		return []string{f.Path}
	}
	return []string{f.Path, f.Coords}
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

// worthCaching is false for plain text, which parses about as fast as it hashes,
// and for one of many graphs, which would each hash the whole file.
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
	if total <= tiny || f.Index > 0 {
		return false
	}
	return f.Coords != "" || f.Crossings || formats.IsSlow(f.Path, f.Format)
}

func (f userFile) prepare(ctx context.Context, o Options) (*labelled.Graph, error) {
	if f.Index > 0 && f.Coords == "" && !f.Crossings {
		if g := f.nextMember(ctx, o); g != nil {
			return g, nil
		}
	}
	in, err := open(ctx, f.Path, o)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	options := f.readOptions(in)
	if f.Coords == "" && f.Crossings {
		g, drawing, err := formats.ReadDrawn(in, options)
		if err != nil {
			return nil, err
		}
		return insertCrossings(ctx, g, drawing, in.name)
	}
	g, err := formats.Read(in, options)
	if err != nil || f.Coords == "" {
		return g, err
	}

	coords, err := open(ctx, f.Coords, o)
	if err != nil {
		return nil, err
	}
	defer coords.Close()
	drawing, err := table.ReadCoordinates(coords, coords.name, f.CoordColumns, g)
	if err != nil {
		return nil, err
	}
	return insertCrossings(ctx, g, drawing, coords.name)
}

func (f userFile) readOptions(in input) scan.Options {
	return scan.Options{
		Name: in.name, Size: in.size, Rewind: in.rewinder(),
		Format: f.Format, Columns: f.Columns, Index: f.Index, Multigraph: f.Multigraph, DropLoops: f.DropLoops,
		WeightsFrom: f.WeightsFrom, NamesFrom: f.Names, OSMWays: f.OSMWays,
	}
}

func insertCrossings(ctx context.Context, g *labelled.Graph, d *crossing.Drawing, file string) (*labelled.Graph, error) {
	g, err := crossing.Insert(ctx, g, d)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return g, nil
}

// Split returns a source for each graph in the file of s, if its format holds
// many and it has more than one. Otherwise it returns s alone.
func Split(s Source) ([]Source, error) {
	if _, err := regularSize(s.Path); err != nil || s.Index > 0 {
		return []Source{s}, nil //nolint:nilerr // Load reports what is wrong
	}
	f, err := os.Open(s.Path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	count, err := formats.Count(f, scan.Options{Name: s.Path, Format: s.Format, Columns: s.Columns})
	switch {
	case err != nil:
		return nil, err
	case count <= 1:
		return []Source{s}, nil
	case count > maxSplit:
		return nil, fmt.Errorf("%s holds %d graphs, more than the limit of %d", s.Path, count, maxSplit)
	}
	sources := make([]Source, count)
	for i := range sources {
		s.Index = i + 1
		sources[i] = s
	}
	return sources, nil
}

const maxSplit = 1_000_000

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

// rewinder returns the function that starts a regular file again, or nil.
func (in input) rewinder() func() (io.Reader, error) {
	f, ok := in.ReadCloser.(*os.File)
	if !ok || in.size == 0 {
		return nil
	}
	return func() (io.Reader, error) {
		_, err := f.Seek(0, io.SeekStart)
		return in, err
	}
}

func (in input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	return in.ReadCloser.Read(p)
}
