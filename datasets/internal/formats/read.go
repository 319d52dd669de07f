package formats

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// Options say how to read a graph.
type Options struct {
	Name       string // for errors; its extension decides where the content cannot
	Size       int64  // of the file in bytes, or 0; it only sizes buffers
	Format     string // "" to recognise it
	Columns    string // the two ends in a table, as CheckColumns accepts them; "" to infer them
	Index      int    // which of the graphs in the file, from 1; 0 if it must hold just one
	Multigraph bool   // keep repeated edges
	DropLoops  bool

	// Rewind, if set, returns the file from its start again. Without it, a
	// format that takes two passes makes a temporary copy.
	Rewind func() (io.Reader, error)
}

// Read returns the graph in r, which may be compressed and in any encoding of
// package textfile. It has Points if the file places every vertex.
func Read(r io.Reader, o Options) (*labelled.Graph, error) {
	p, format, err := start(r, o)
	if err != nil {
		return nil, err
	}
	return p.read(format)
}

// ReadDrawn is Read for a file that must place every vertex. It also returns their exact positions.
func ReadDrawn(r io.Reader, o Options) (*labelled.Graph, *crossing.Drawing, error) {
	p, format, err := start(r, o)
	if err != nil {
		return nil, nil, err
	}
	p.places.exact = newDecimals(0)
	g, err := p.read(format)
	if err != nil {
		return nil, nil, err
	}
	if g.Points == nil {
		return nil, nil, fmt.Errorf("%s: the file does not give coordinates for every vertex; name a file of them with --coords", o.Name)
	}
	return g, p.places.drawing(g), nil
}

// start returns a parser at the start of r, and the format to read.
func start(r io.Reader, o Options) (*parser, *Format, error) {
	r, err := textfile.Unpack(r)
	if err != nil {
		return nil, nil, fmt.Errorf("%s:1: %w", o.Name, err)
	}
	p := &parser{raw: bufio.NewReader(r), Options: o}
	format, err := p.recognise()
	return p, format, err
}

func (p *parser) startText() { p.Scanner = textfile.NewScanner(p.raw, p.Name) }

func (p *parser) read(f *Format) (g *labelled.Graph, err error) {
	switch {
	case p.Columns != "" && !f.is(tabular):
		return nil, fmt.Errorf("%s: --columns applies to tables, and this is read as %s; leave it out", p.Name, f.Name)
	case f.members != nil:
		g, err = p.readMember(f.members(p))
	case p.Index > 1:
		return nil, fmt.Errorf("%s: there is no graph %d, since %s holds one graph a file", p.Name, p.Index, f.Name)
	default:
		if !f.is(slow) {
			p.reserve()
		}
		g, err = f.read(p)
	}
	// A failed read explains whatever the format then missed.
	if p.Scanner != nil {
		err = cmp.Or(p.Err(), err)
	}
	if err != nil {
		return nil, err
	}
	p.places.apply(g)
	return g, nil
}

// scan returns a scanner of the lines of a file that may be compressed.
func scan(r io.Reader, name string) (*textfile.Scanner, error) {
	r, err := textfile.Unpack(r)
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", name, err)
	}
	return textfile.NewScanner(r, name), nil
}
