// Package lines has a file for each format that goes by lines and fixes their meaning.
package lines

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// isProblemLine recognises "p sp 6 20" and its kin, also when damaged.
func isProblemLine(words [][]byte) bool {
	if len(words) < 3 || string(words[0]) != "p" && string(words[0]) != "P" || scan.IsNumeric(words[1]) {
		return false
	}
	return slices.Contains([]string{"sp", "edge", "edges", "col", "tw", "aux"}, string(words[1])) ||
		len(words) > 3 && scan.IsInteger(words[2]) && scan.IsInteger(words[3])
}

// IsDIMACS recognises a problem line over numbered edges or, lacking it, lines "e u v".
func IsDIMACS(h *scan.Head) bool {
	if i := FindProblemLine(h); i >= 0 {
		// What follows may also be more edges of a vertex named p.
		next := h.Lines[min(i+1, len(h.Lines)-1)]
		numbered := i+1 == len(h.Lines) || scan.IsNumeric(next.Cell(0)) || len(next.Cell(0)) == 1 && scan.IsNumeric(next.Cell(1))
		return numbered && !isHypergraphLine(h.Lines[i].Cells)
	}
	body := slices.DeleteFunc(slices.Clone(h.Lines), scan.Row.IsVertexLine)
	if len(body) > 0 && body[0].AllCells(scan.IsNatural) && len(body[0].Cells) <= 2 {
		body = body[1:]
	}
	return len(body) > 1 && isEdgeTag(body[0].Cell(0)) &&
		body.All(func(r scan.Row) bool {
			return bytes.Equal(r.Cell(0), body[0].Cell(0)) && scan.IsNatural(r.Cell(1)) && scan.IsNatural(r.Cell(2))
		})
}

func FindProblemLine(h *scan.Head) int {
	return h.UnderTitles(func(r scan.Row) bool { return isProblemLine(r.Cells) })
}

func isEdgeTag(word []byte) bool { return len(word) == 1 && strings.Contains("aeAE", string(word)) }

func isHypergraphLine(words [][]byte) bool {
	return string(words[1]) == "hs" || string(words[1]) == "htd"
}

// ReadDIMACS reads a line "p problem n m" and then m edges, each "a u v", "e u v"
// or, as in PACE, "u v".
func ReadDIMACS(p *scan.Parser) (*labelled.Graph, error) {
	h, words, err := readProblemLine(p)
	if err != nil {
		return nil, err
	}
	if words != nil {
		return readTaggedEdges(p, h, words)
	}
	plain := scan.PlainLines{Delimiter: scan.Blank, Least: 1, Most: h.Vertices}
	for {
		p.TakePlain(plain)
		words = p.NextWords()
		if words == nil {
			break
		}
		switch tag := string(words[0]); {
		case isEdgeTag(words[0]):
			plain.Tag = tag[0]
			err = p.AddNumbered(words[1:], h.Vertices)
		case tag == "n" || tag == "v":
			p.Weighted = true
		case tag == "d" || tag == "x": // parameters of the generator
		case tag == "p":
			err = p.Errorf("a second p line; the first is line %d", h.Line)
		case tag[0] != 'c' && tag != "C":
			plain.Tag = 0
			err = p.AddNumbered(words, h.Vertices)
		}
		if err != nil {
			return nil, err
		}
	}
	p.Directed = plain.Tag == 'a' && !p.IsSymmetric()
	if err := keptEitherWay(p, h, plain.Tag == 'e'); err != nil {
		return nil, err
	}
	return p.BuildNumbered(h.Vertices)
}

// keptEitherWay is Kept for files in which just one of the header and the lines
// has each edge in both directions. Only lines "e u v" may be half as many as
// promised, as in several colouring benchmarks: elsewhere the file is cut short.
func keptEitherWay(p *scan.Parser, h scan.Promise, mayBeHalf bool) error {
	listed := len(p.Edges)
	switch {
	case listed == h.Edges:
	case listed == 2*h.Edges && p.IsSymmetric():
		p.PairArcs()
		p.Result.Notef("each edge is listed in both directions, and counted once")
		return nil
	case 2*listed == h.Edges && mayBeHalf:
		if p.PairArcs(); len(p.Edges) == listed {
			p.Result.Notef("line %d promises %d edges and %d are listed: it counts both directions, unless half of the file is missing", h.Line, h.Edges, listed)
			return nil
		}
	}
	return p.Kept(h, listed)
}

// readProblemLine skips comments and titles, and reads the header. In a file
// without one it stops at the first edge and returns its words, and what a
// bare line "n m" before it promised.
func readProblemLine(p *scan.Parser) (h scan.Promise, firstEdge [][]byte, err error) {
	for words := p.NextWords(); words != nil && err == nil; words = p.NextWords() {
		switch r := (scan.Row{Cells: words}); {
		case isProblemLine(words) && string(words[1]) == "aux":
			return h, nil, p.Errorf("this file holds coordinates, not a graph; give it to --coords")
		case isProblemLine(words) && string(words[1]) == "cnf":
			return h, nil, p.Errorf("this file holds a formula, not a graph")
		case isProblemLine(words) && isHypergraphLine(words):
			return h, nil, p.Errorf("this is %s", scan.Hypergraph)
		case isProblemLine(words) && len(words) > 3:
			h, err = p.ParsePromise(words[2], words[3])
			return h, nil, err
		case isEdgeTag(words[0]) && scan.IsNatural(r.Cell(1)):
			return h, words, nil
		case r.IsVertexLine():
		case h.Line == 0 && len(words) == 2 && r.AllCells(scan.IsNatural):
			h, err = p.ParsePromise(words[0], words[1])
		case isProblemLine(words), !scan.IsDIMACSComment(words) && len(words[0]) == 1 && scan.IsInteger(r.Cell(1)), r.StartsWithIntegers():
			return h, nil, p.Errorf(`expected "p problem vertices edges", found %s`, scan.Quote(p.Line()))
		}
	}
	return h, nil, cmp.Or(err, p.Errorf(`the file has no line "p problem vertices edges"`))
}

// readTaggedEdges reads DIMACS without its p line, from the words of the first edge on.
func readTaggedEdges(p *scan.Parser, h scan.Promise, words [][]byte) (*labelled.Graph, error) {
	tag, inRange := string(words[0]), h.Line > 0
	for ; words != nil; words = p.NextWords() {
		r := scan.Row{Cells: words}
		u, isU := labelled.Number(r.Cell(1))
		v, isV := labelled.Number(r.Cell(2))
		if scan.IsDIMACSComment(words) {
			continue
		}
		if string(words[0]) != tag || !isU || !isV {
			return nil, p.Errorf(`expected "%s u v" as in the lines before, found %s; if %[1]s is a vertex, give --columns 1,2`, tag, scan.Quote(p.Line()))
		}
		p.Weighted, inRange = p.Weighted || len(words) > 3, inRange && min(u, v) > 0 && int(max(u, v)) <= h.Vertices
		if err := p.Add(u, v); err != nil {
			return nil, err
		}
	}
	p.Result.Notef("read as DIMACS without its p line: the %s that starts each line is not a vertex", tag)
	p.Directed = tag == "a" && !p.IsSymmetric()
	if h.Line > 0 {
		if err := keptEitherWay(p, h, tag == "e"); err != nil {
			return nil, err
		}
	}
	if inRange {
		return p.BuildNumbered(h.Vertices)
	}
	return p.BuildNamed()
}

func WriteDIMACS(p *scan.Printer) {
	p.Text(fmt.Sprintf("p edge %d %d\n", p.Graph.NumVertices(), p.Graph.NumEdges()))
	p.Edges("e ", scan.Blank, "")
}

func WritePACE(p *scan.Printer) {
	p.Text(fmt.Sprintf("p tw %d %d\n", p.Graph.NumVertices(), p.Graph.NumEdges()))
	p.Edges("", scan.Blank, "")
}
