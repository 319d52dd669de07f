package formats

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/codes"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// Read returns the graph in r, which may be compressed and in any encoding of
// package textfile. It has Points if the file places every vertex.
func Read(r io.Reader, o scan.Options) (*labelled.Graph, error) {
	p, format, err := start(r, o)
	if err != nil {
		return nil, err
	}
	return readAs(p, format)
}

// ReadDrawn is Read for a file that must place every vertex. It also returns their exact positions.
func ReadDrawn(r io.Reader, o scan.Options) (*labelled.Graph, *crossing.Drawing, error) {
	p, format, err := start(r, o)
	if err != nil {
		return nil, nil, err
	}
	p.Places.Exact = scan.NewDecimals(0)
	g, err := readAs(p, format)
	if err != nil {
		return nil, nil, err
	}
	if g.Points == nil {
		return nil, nil, fmt.Errorf("%s: the file does not give coordinates for every vertex; name a file of them with --coords", o.Name)
	}
	return g, p.Places.Drawing(g), nil
}

// start returns a parser at the start of r, and the format to read.
func start(r io.Reader, o scan.Options) (*scan.Parser, *Format, error) {
	r, err := textfile.Unpack(r)
	if err != nil {
		return nil, nil, fmt.Errorf("%s:1: %w", o.Name, err)
	}
	p := &scan.Parser{Raw: bufio.NewReader(r), Options: o}
	format, err := recognise(p)
	return p, format, err
}

func readAs(p *scan.Parser, f *Format) (g *labelled.Graph, err error) {
	if err := checkOptions(p, f); err != nil {
		return nil, err
	}
	switch {
	case f.members != nil:
		g, err = codes.ReadMember(p, f.members(p))
	case p.Index > 1:
		return nil, fmt.Errorf("%s: there is no graph %d, since %s holds one graph a file", p.Name, p.Index, f.Name)
	default:
		if !f.is(slow) {
			p.Reserve()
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
	p.Places.Apply(g)
	return g, p.ApplyWeights(g)
}

// checkOptions refuses an option that f would ignore.
func checkOptions(p *scan.Parser, f *Format) error {
	switch {
	case p.Columns != "" && !f.is(tabular):
		return fmt.Errorf("%s: --columns applies to tables, and this is read as %s; leave it out", p.Name, f.Name)
	case p.WeightsFrom != "" && f.holds&weights == 0:
		return fmt.Errorf("%s: --weights-from applies to GraphML, GML and METIS, and this is read as %s; give a table of weights with --weights", p.Name, f.Name)
	case p.NamesFrom != "" && f.holds&attributes == 0:
		return fmt.Errorf("%s: --names applies to GraphML and GML, and this is read as %s; leave it out", p.Name, f.Name)
	case p.OSMWays != "" && !f.is(mapped):
		return fmt.Errorf("%s: --osm-ways applies to OpenStreetMap, and this is read as %s; leave it out", p.Name, f.Name)
	}
	return nil
}
