package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isDIMACSComment(words [][]byte) bool { return string(words[0]) == "c" || string(words[0]) == "C" }

// isProblemLine recognises "p sp 6 20" and its kin, also when damaged.
func isProblemLine(words [][]byte) bool {
	if len(words) < 3 || string(words[0]) != "p" && string(words[0]) != "P" || isNumeric(words[1]) {
		return false
	}
	return slices.Contains([]string{"sp", "edge", "edges", "col", "tw", "aux"}, string(words[1])) ||
		len(words) > 3 && isInteger(words[2]) && isInteger(words[3])
}

// isDIMACS recognises a problem line over numbered edges or, lacking it, lines "e u v".
func isDIMACS(h *head) bool {
	if i := h.problemLine(); i >= 0 {
		// What follows may also be more edges of a vertex named p.
		next := h.lines[min(i+1, len(h.lines)-1)]
		numbered := i+1 == len(h.lines) || isNumeric(next.cell(0)) || len(next.cell(0)) == 1 && isNumeric(next.cell(1))
		return numbered && !isHypergraphLine(h.lines[i].cells)
	}
	body := slices.DeleteFunc(slices.Clone(h.lines), row.isVertexLine)
	if len(body) > 0 && body[0].allCells(isNatural) && len(body[0].cells) <= 2 {
		body = body[1:]
	}
	return len(body) > 1 && isEdgeTag(body[0].cell(0)) &&
		body.all(func(r row) bool {
			return bytes.Equal(r.cell(0), body[0].cell(0)) && isNatural(r.cell(1)) && isNatural(r.cell(2))
		})
}

func (h *head) problemLine() int {
	return h.underTitles(func(r row) bool { return isProblemLine(r.cells) })
}

func (r row) isVertexLine() bool {
	return (string(r.cell(0)) == "v" || string(r.cell(0)) == "n") && isNatural(r.cell(1))
}

func isEdgeTag(word []byte) bool { return len(word) == 1 && strings.Contains("aeAE", string(word)) }

func isHypergraphLine(words [][]byte) bool {
	return string(words[1]) == "hs" || string(words[1]) == "htd"
}

// readDIMACS reads a line "p problem n m" and then m edges, each "a u v", "e u v"
// or, as in PACE, "u v".
func readDIMACS(p *parser) (*labelled.Graph, error) {
	h, words, err := p.problemLine()
	if err != nil {
		return nil, err
	}
	if words != nil {
		return p.readTaggedEdges(h, words)
	}
	plain := plainLines{delimiter: blank, least: 1, most: h.vertices}
	for {
		p.takePlain(plain)
		if words = p.nextWords(); words == nil {
			break
		}
		switch tag := string(words[0]); {
		case isEdgeTag(words[0]):
			plain.tag = tag[0]
			err = p.addNumbered(words[1:], h.vertices)
		case tag == "n" || tag == "v":
			p.weighted = true
		case tag == "d" || tag == "x": // parameters of the generator
		case tag == "p":
			err = p.Errorf("a second p line; the first is line %d", h.line)
		case tag[0] != 'c' && tag != "C":
			plain.tag = 0
			err = p.addNumbered(words, h.vertices)
		}
		if err != nil {
			return nil, err
		}
	}
	p.directed = plain.tag == 'a' && !p.isSymmetric()
	if err := p.keptEitherWay(h, plain.tag == 'e'); err != nil {
		return nil, err
	}
	return p.buildNumbered(h.vertices)
}

// keptEitherWay is kept for files in which just one of the header and the lines
// has each edge in both directions. Only lines "e u v" may be half as many as
// promised, as in several colouring benchmarks: elsewhere the file is cut short.
func (p *parser) keptEitherWay(h promise, mayBeHalf bool) error {
	listed := len(p.edges)
	switch {
	case listed == h.edges:
	case listed == 2*h.edges && p.isSymmetric():
		p.pairArcs()
		p.result.Notef("each edge is listed in both directions, and counted once")
		return nil
	case 2*listed == h.edges && mayBeHalf:
		if p.pairArcs(); len(p.edges) == listed {
			p.result.Notef("line %d promises %d edges and %d are listed: it counts both directions, unless half of the file is missing", h.line, h.edges, listed)
			return nil
		}
	}
	return p.kept(h, listed)
}

// problemLine skips comments and titles, and reads the header. In a file
// without one it stops at the first edge and returns its words, and what a
// bare line "n m" before it promised.
func (p *parser) problemLine() (h promise, firstEdge [][]byte, err error) {
	for words := p.nextWords(); words != nil && err == nil; words = p.nextWords() {
		switch r := (row{cells: words}); {
		case isProblemLine(words) && string(words[1]) == "aux":
			return h, nil, p.Errorf("this file holds coordinates, not a graph; give it to --coords")
		case isProblemLine(words) && string(words[1]) == "cnf":
			return h, nil, p.Errorf("this file holds a formula, not a graph")
		case isProblemLine(words) && isHypergraphLine(words):
			return h, nil, p.Errorf("this is %s", hypergraph)
		case isProblemLine(words) && len(words) > 3:
			h, err = p.promise(words[2], words[3])
			return h, nil, err
		case isEdgeTag(words[0]) && isNatural(r.cell(1)):
			return h, words, nil
		case r.isVertexLine():
		case h.line == 0 && len(words) == 2 && r.allCells(isNatural):
			h, err = p.promise(words[0], words[1])
		case isProblemLine(words), !isDIMACSComment(words) && len(words[0]) == 1 && isInteger(r.cell(1)), r.startsWithIntegers():
			return h, nil, p.Errorf(`expected "p problem vertices edges", found %s`, quote(p.Line()))
		}
	}
	return h, nil, cmp.Or(err, p.Errorf(`the file has no line "p problem vertices edges"`))
}

// readTaggedEdges reads DIMACS without its p line, from the words of the first edge on.
func (p *parser) readTaggedEdges(h promise, words [][]byte) (*labelled.Graph, error) {
	tag, inRange := string(words[0]), h.line > 0
	for ; words != nil; words = p.nextWords() {
		r := row{cells: words}
		u, isU := labelled.Number(r.cell(1))
		v, isV := labelled.Number(r.cell(2))
		if isDIMACSComment(words) {
			continue
		}
		if string(words[0]) != tag || !isU || !isV {
			return nil, p.Errorf(`expected "%s u v" as in the lines before, found %s; if %[1]s is a vertex, give --columns 1,2`, tag, quote(p.Line()))
		}
		p.weighted, inRange = p.weighted || len(words) > 3, inRange && min(u, v) > 0 && int(max(u, v)) <= h.vertices
		if err := p.add(u, v); err != nil {
			return nil, err
		}
	}
	p.result.Notef("read as DIMACS without its p line: the %s that starts each line is not a vertex", tag)
	p.directed = tag == "a" && !p.isSymmetric()
	if h.line > 0 {
		if err := p.keptEitherWay(h, tag == "e"); err != nil {
			return nil, err
		}
	}
	if inRange {
		return p.buildNumbered(h.vertices)
	}
	return p.buildNamed()
}

func writeDIMACS(p *printer) {
	p.text(fmt.Sprintf("p edge %d %d\n", p.g.NumVertices(), p.g.NumEdges()))
	p.edges("e ", blank, "")
}

func writePACE(p *printer) {
	p.text(fmt.Sprintf("p tw %d %d\n", p.g.NumVertices(), p.g.NumEdges()))
	p.edges("", blank, "")
}
