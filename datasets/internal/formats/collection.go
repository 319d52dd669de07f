package formats

import (
	"io"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/codes"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A Collection reads several graphs of one file in a single pass.
type Collection struct {
	parser  *scan.Parser
	options scan.Options
	next    codes.Members
	passed  int
}

// OpenCollection returns nil unless r is in a format that holds many graphs.
func OpenCollection(r io.Reader, o scan.Options) *Collection {
	p, format, err := start(r, o)
	if err != nil || format.members == nil || checkOptions(p, format) != nil {
		return nil
	}
	return &Collection{parser: p, options: o, next: format.members(p)}
}

// Read returns the graph with the given index, from 1. It returns nil if that is
// behind it or faulty, and is then used up; the function Read tells the fault.
func (c *Collection) Read(index int) *labelled.Graph {
	if index <= c.passed {
		return nil
	}
	if _, err := c.next.Skip(index - 1 - c.passed); err != nil {
		return nil
	}
	c.parser.Options, c.parser.Edges, c.parser.Result = c.options, nil, labelled.Graph{}
	g, err := c.next(false)
	if err != nil {
		return nil
	}
	c.passed = index
	return g
}
