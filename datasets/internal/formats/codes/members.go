// Package codes reads the compact codes of nauty and plantri, which hold many graphs a file.
package codes

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Members reads the next graph of a file that holds many, or only steps over
// it if skip is set. It returns io.EOF after the last.
type Members func(skip bool) (*labelled.Graph, error)

// Skip steps over at most limit graphs, and returns their number.
func (next Members) Skip(limit int) (count int, err error) {
	for ; count < limit; count++ {
		if _, err := next(true); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return count, err
		}
	}
	return count, nil
}

const Unlimited = 1 << 62

// ReadMember returns the graph that p.Index chooses.
func ReadMember(p *scan.Parser, next Members) (*labelled.Graph, error) {
	before, err := next.Skip(p.Index - 1)
	if err != nil {
		return nil, err
	}
	g, err := next(false)
	switch {
	case errors.Is(err, io.EOF):
		return nil, fmt.Errorf("%s: there is no graph %d; the file holds %s", p.Name, max(p.Index, 1), labelled.Count(before, "graph", "graphs"))
	case err != nil || p.Index > 0:
		return g, err
	}
	after, err := next.Skip(Unlimited)
	if err == nil && after > 0 {
		err = fmt.Errorf("%s: the file holds %d graphs; choose one with --index, from 1, or name the file in a spec to run them all", p.Name, after+1)
	}
	return g, err
}

// lineMembers returns the members of a format with a graph a line.
func lineMembers(p *scan.Parser, read func(line []byte) (*labelled.Graph, error)) Members {
	return func(skip bool) (*labelled.Graph, error) {
		for p.Scan() {
			line := trimNautyHeader(bytes.TrimSpace(p.Line()))
			switch {
			case len(line) == 0 || scan.IsComment(line) || isNautyMessage(line):
			case skip:
				return nil, nil
			default:
				return read(line)
			}
		}
		if p.Err() != nil {
			return nil, p.Err()
		}
		return nil, io.EOF
	}
}

// buildMultigraph is BuildFrom for formats in which an edge that is there twice is meant twice.
func buildMultigraph(p *scan.Parser, first int32, n int) (*labelled.Graph, error) {
	asked := p.Multigraph
	p.Multigraph = true
	g, err := p.BuildFrom(first, n)
	if err == nil && !asked && scan.HasParallelEdges(g.Graph) {
		g.Notef("the graph has parallel edges, which are kept as cycles of length two")
	}
	return g, err
}
