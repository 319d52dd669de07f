package scan

import (
	"fmt"
	"io"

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

	WeightsFrom string // the attribute that holds the weights of the vertices
	NamesFrom   string // the attribute that holds their names
	OSMWays     string // which ways of OpenStreetMap to read

	// Rewind, if set, returns the file from its start again. Without it, a
	// format that takes two passes makes a temporary copy.
	Rewind func() (io.Reader, error)
}

// StartText readies p to read lines.
func (p *Parser) StartText() { p.Scanner = newScanner(p.Raw, p.Name) }

// Open returns a scanner of the lines of a file that may be compressed.
func Open(r io.Reader, name string) (*textfile.Scanner, error) {
	r, err := textfile.Unpack(r)
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", name, err)
	}
	return newScanner(r, name), nil
}

func newScanner(r io.Reader, name string) *textfile.Scanner {
	s := textfile.NewScanner(r, name)
	s.MaxCrowded = 2 << 20 // each field takes 24 bytes once the line is split
	return s
}
