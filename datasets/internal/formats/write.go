package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// Write writes g in the named format, and returns notes on what the format
// could not hold. It refuses to change the cycles of g.
func Write(w io.Writer, g *labelled.Graph, format string) (notes []string, err error) {
	f, err := find(format)
	if err != nil {
		return nil, err
	}
	if f.write == nil {
		return nil, fmt.Errorf("%s can be read but not written", f.Name)
	}
	if notes, err = f.losses(g); err != nil {
		return nil, err
	}
	written := *AsWritten(g, format)
	if !f.holdsWeightsOf(g) {
		written.Graph = g.Unweighted()
	}
	p := scan.NewPrinter(w, &written)
	if f.Name == "edgelist" && needsHeader(g) {
		p.Text("source target\n")
	}
	f.write(p)
	return notes, p.Flush()
}

// needsHeader reports whether the first edges could pass for something else.
// That takes names made to look like headings, so other lists stay plain.
func needsHeader(g *labelled.Graph) bool {
	if g.Names.Text.Len() == 0 {
		return false
	}
	var start bytes.Buffer
	p := scan.NewPrinter(&start, g)
	p.QuoteNames, p.EdgeLimit = true, 1000
	p.Edges("", scan.Blank, "")
	_ = p.Flush() // a bytes.Buffer cannot fail
	back, err := Read(&start, scan.Options{Multigraph: true})
	if err != nil {
		return true
	}
	for v := range int32(back.NumVertices()) {
		if _, found := g.Names.Vertex(back.Names.Append(nil, v)); !found {
			return true
		}
	}
	return back.NumEdges() != min(g.NumEdges(), p.EdgeLimit)
}

// WriteAs is Write with the compression that path ends in. If format is "", the
// extension of path selects it.
func WriteAs(w io.Writer, g *labelled.Graph, path, format string) (notes []string, err error) {
	if ext := scan.Extension(path); format == "" {
		format = ForPath(path)
		if ext == ".gr" || ext == ".graph" || format == "" && ext != "" {
			notes = append(notes, fmt.Sprintf("%s does not name one format; wrote %s", ext, cmp.Or(format, "edgelist")))
		}
	}
	err = textfile.Pack(w, path, func(w io.Writer) error {
		losses, err := Write(w, g, format)
		notes = append(notes, losses...)
		return err
	})
	return notes, err
}

// ForPath returns the format that the extension of path selects for writing, or "".
func ForPath(path string) string { return suggested(all, path) }

// HoldsIsolated reports whether Write keeps isolated vertices in a format.
func HoldsIsolated(format string) bool {
	f, err := find(format)
	return err == nil && f.holds&isolated != 0
}

// HoldsWeights reports whether Write keeps the weights of g in a format.
func HoldsWeights(g *labelled.Graph, format string) bool {
	f, err := find(format)
	return err == nil && f.holdsWeightsOf(g)
}

func (f *Format) holdsWeightsOf(g *labelled.Graph) bool {
	return f.holds&weights != 0 && (f.holds&attributes != 0 || g.HasWholeWeights())
}

// AsWritten returns g with the names that it has in a format.
func AsWritten(g *labelled.Graph, format string) *labelled.Graph {
	if f, err := find(format); err == nil && f.renames(g) {
		renamed := *g
		renamed.Names = labelled.Names{First: f.firstNumber(), Numbered: int32(g.NumVertices())}
		return &renamed
	}
	return g
}

func (f *Format) renames(g *labelled.Graph) bool {
	if g.Names.Text.Len() > 0 {
		unprintable := func(name []byte) bool {
			return !utf8.Valid(name) || bytes.ContainsFunc(name, func(r rune) bool { return r != '\t' && unicode.IsControl(r) || r == 0xfffe || r == 0xffff })
		}
		for i := range int32(g.Names.Text.Len()) {
			if f.holds&textNames == 0 || f.is(unicodeOnly) && unprintable(g.Names.Text.At(i)) {
				return true
			}
		}
		return false
	}
	return f.holds&numberNames == 0 && (g.Names.IDs != nil || g.Names.First != f.firstNumber())
}

func (f *Format) firstNumber() int32 {
	if f.is(fromZero) {
		return 0
	}
	return 1
}

func (f *Format) losses(g *labelled.Graph) (notes []string, err error) {
	alone, looped := 0, false
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) == 0 {
			alone++
		}
		looped = looped || slices.Contains(g.Neighbors(v), v)
	}
	parallel := scan.HasParallelEdges(g.Graph)
	switch {
	case g.Chosen != nil && f.holds&attributes == 0:
		return nil, fmt.Errorf("%s cannot hold a solution; choose graphml or gml", f.Name)
	case looped && f.holds&loops == 0:
		return nil, fmt.Errorf("%s cannot hold the graph's self-loops; choose another format", f.Name)
	case parallel && f.holds&(repeats|counts) == 0:
		return nil, fmt.Errorf("%s cannot hold the graph's parallel edges; choose another format", f.Name)
	case parallel && f.holds&counts == 0:
		notes = append(notes, "the graph has parallel edges: read the file with --multigraph")
	}
	switch {
	case !g.Weighted():
	case f.holdsWeightsOf(g):
		notes = append(notes, "the file holds the weights: read it with --weights-from weight")
	default:
		notes = append(notes, f.Name+" cannot hold these weights: they need a table of their own, which convert writes with --weights-out")
	}
	if n := int32(g.NumVertices()); g.Inserted > 0 && f.holds&attributes == 0 {
		names := &AsWritten(g, f.Name).Names
		notes = append(notes, fmt.Sprintf("%s cannot mark the inserted crossings, as graphml and gml do: they are named %s to %s",
			f.Name, names.Append(nil, n-g.Inserted), names.Append(nil, n-1)))
	}
	if alone > 0 && f.holds&isolated == 0 {
		notes = append(notes, fmt.Sprintf("%s cannot hold isolated vertices: left out %d", f.Name, alone))
	}
	if f.renames(g) {
		notes = append(notes, fmt.Sprintf("%s cannot hold the names of the vertices: numbered them from %d to %d",
			f.Name, f.firstNumber(), int(f.firstNumber())+g.NumVertices()-1))
	}
	for i := range int32(g.Names.Text.Len()) {
		switch name := g.Names.Text.At(i); {
		case f.Name == "edgelist" && bytes.ContainsFunc(name, unicode.IsSpace):
			return append(notes, fmt.Sprintf("names with spaces, such as %s, are in quotes, which other programs may not read", scan.Quote(name))), nil
		case (f.Name == "csv" || f.Name == "tsv") && isFormula(name):
			return append(notes, fmt.Sprintf("a spreadsheet would run names such as %s as formulas; they are written unchanged, so import the columns as text", scan.Quote(name))), nil
		}
	}
	return notes, nil
}

func isFormula(name []byte) bool {
	return bytes.IndexAny(bytes.TrimSpace(name), "=+-@") == 0 && !scan.IsNumeric(name)
}
