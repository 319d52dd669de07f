package datasets

import (
	"context"
	"os"
	"sync"

	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// openCollection keeps the last file of many graphs open behind the last graph
// read, so that loading them in rising order takes one pass in all.
var openCollection struct {
	sync.Mutex
	source userFile // without its index
	file   os.FileInfo
	in     *input
	graphs *formats.Collection
}

// nextMember returns the graph of f, or nil if it must be read on its own.
func (f userFile) nextMember(ctx context.Context, o Options) *labelled.Graph {
	file, err := os.Stat(f.Path)
	if err != nil || f.Path == stdinPath || !file.Mode().IsRegular() || !isSettled(file) {
		return nil
	}
	index := f.Index
	f.Index = 0
	c := &openCollection
	c.Lock()
	defer c.Unlock()
	if c.graphs != nil && c.source == f && isUnchanged(c.file, file) {
		c.in.ctx = ctx
		if g := c.graphs.Read(index); g != nil {
			return g
		}
	}
	if c.in != nil {
		c.in.Close()
	}
	c.in, c.graphs = nil, nil
	in, err := open(ctx, f.Path, o)
	if err != nil {
		return nil
	}
	var g *labelled.Graph
	graphs := formats.OpenCollection(&in, f.readOptions(in))
	if graphs != nil {
		g = graphs.Read(index)
	}
	if g == nil {
		in.Close()
		return nil
	}
	c.source, c.file, c.in, c.graphs = f, file, &in, graphs
	return g
}
