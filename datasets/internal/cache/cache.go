// Package cache stores prepared graphs in a binary form that loads at the speed of the disk.
package cache

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/fvsbench/fvsbench/datasets/internal/filelock"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// Path returns where in dir the graph with the given identity is stored.
func Path(dir, identity string, v Version) string {
	return filepath.Join(dir, identity+v.suffix())
}

// Has reports whether path holds an entry, which may yet prove damaged.
func Has(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Get returns the graph stored at path, with its points if drawn is set. If the
// entry is missing or damaged, one of the processes that want it calls build
// and stores the result. A cache that cannot be written only earns a note.
func Get(ctx context.Context, path string, drawn bool, build func() (*labelled.Graph, error)) (*labelled.Graph, error) {
	if g, err := read(path, drawn); err == nil {
		return g, nil
	}
	unlock, storeErr := filelock.Lock(ctx, path)
	if storeErr == nil {
		defer unlock()
		if g, err := read(path, drawn); err == nil {
			return g, nil
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, err := build()
	if err != nil {
		return nil, err
	}
	if storeErr == nil {
		storeErr = safefile.Write(path, func(w io.Writer) error { return write(w, filepath.Base(path), g) })
	}
	if storeErr != nil {
		g.Notef("the graph is not cached (%v); set FVSBENCH_CACHE to a writable directory", storeErr)
	}
	return g, nil
}
