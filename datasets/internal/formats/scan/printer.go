package scan

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"unicode"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Printer writes the parts of a graph file. The first error surfaces in flush.
type Printer struct {
	Graph      *labelled.Graph
	QuoteNames bool                     // where they could be misread
	Escape     func(name []byte) []byte // if set, for names that are not numbers
	EdgeLimit  int

	w   io.Writer
	buf []byte
	err error
}

func NewPrinter(w io.Writer, g *labelled.Graph) *Printer {
	return &Printer{Graph: g, EdgeLimit: math.MaxInt, w: w}
}

func (p *Printer) Text(s string) {
	p.buf = append(p.buf, s...)
	if len(p.buf) >= 64<<10 {
		p.err = p.Flush()
	}
}

func (p *Printer) Fail(format string, args ...any) { p.err = fmt.Errorf(format, args...) }

func (p *Printer) Flush() error {
	if p.err == nil {
		_, p.err = p.w.Write(p.buf)
	}
	p.buf = p.buf[:0]
	return p.err
}

func (p *Printer) Name(v int32) {
	names := &p.Graph.Names
	if p.Escape != nil && v >= names.Numbered {
		p.buf = append(p.buf, p.Escape(names.Text.At(v-names.Numbered))...)
		return
	}
	if p.QuoteNames && v >= names.Numbered {
		// Bare, an edge from "source" to "target" would repeat the header.
		if name := names.Text.At(v - names.Numbered); StartsOddly(name) || bytes.ContainsFunc(name, separates) || isSyntax(name) {
			p.Quoted(name)
			return
		}
	}
	p.buf = names.Append(p.buf, v)
}

// StartsOddly reports whether name, at the start of a file, could pass for a
// comment, a quotation, a byte-order mark or compressed data.
func StartsOddly(name []byte) bool {
	return IsComment(name) || name[0] == '"' || name[0] >= 0xfe || bytes.HasPrefix(name, []byte("\ufeff")) || textfile.IsPacked(name)
}

// isSyntax reports whether a bare name could pass for a part of the format.
func isSyntax(name []byte) bool {
	return string(name) == "source" || string(name) == "->" || name[0] == '{' || name[0] == '(' && ClosingBracket(name) < 0
}

func separates(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || r == ',' || r == ';' || r == '|' || r == ':' || r == '"'
}

func (p *Printer) Quoted(name []byte) {
	p.buf = append(p.buf, '"')
	p.buf = append(p.buf, bytes.ReplaceAll(name, []byte(`"`), []byte(`""`))...)
	p.buf = append(p.buf, '"')
}

func (p *Printer) Edge(prefix string, u int32, delimiter byte, v int32, suffix string) {
	p.buf = append(p.buf, prefix...)
	p.Name(u)
	p.buf = append(p.buf, delimiter)
	p.Name(v)
	p.buf = append(p.buf, suffix...)
	p.Text("\n")
}

// Edges writes a line for each edge.
func (p *Printer) Edges(prefix string, delimiter byte, suffix string) {
	written := 0
	for u, v := range p.Graph.Edges() {
		written++
		if written > p.EdgeLimit || p.err != nil {
			return
		}
		p.Edge(prefix, u, delimiter, v, suffix)
	}
}
