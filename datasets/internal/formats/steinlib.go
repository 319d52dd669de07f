package formats

import (
	"bytes"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isSteinLib(h *head) bool {
	first := h.first()
	return bytes.EqualFold(first.cell(0), []byte("33D32945")) || len(first.cells) == 2 && bytes.EqualFold(first.cells[0], []byte("section")) &&
		slices.Contains([]string{"graph", "comment", "comments"}, strings.ToLower(string(first.cells[1])))
}

// readSteinLib reads the sections Graph and Coordinates of SteinLib's STP format.
func readSteinLib(p *parser) (*labelled.Graph, error) {
	var h promise
	var section string
	for words := p.nextWords(); words != nil; words = p.nextWords() {
		var err error
		switch r, keyword := (row{cells: words}), strings.ToLower(string(words[0])); {
		case keyword == "section":
			section = strings.ToLower(string(r.cell(1)))
		case keyword == "end":
			section = ""
		case section == "coordinates" && keyword == "dd":
			var v int32
			if v, err = p.id(r.cell(1), h.vertices); err == nil {
				p.places.add(v, r.cell(2), r.cell(3))
			}
		case section != "graph":
		case keyword == "nodes":
			h.vertices, err = p.count(r.cell(1), "vertices", graph.MaxVertices)
			if len(p.edges) > 0 {
				err = p.Errorf("a second graph; keep one in a file")
			}
		case keyword == "edges" || keyword == "arcs":
			h.line, p.directed = p.Number(), keyword == "arcs"
			h.edges, err = p.count(r.cell(1), "edges", graph.MaxEdges)
		case keyword == "e" || keyword == "a":
			err = p.addNumbered(words[1:], h.vertices)
		default:
			err = p.Errorf(`expected "E u v weight", found %s`, quote(p.Line()))
		}
		if err != nil {
			return nil, err
		}
	}
	if h.line == 0 {
		return nil, p.Errorf("the file has no SECTION Graph with the number of its edges")
	}
	if err := p.kept(h, len(p.edges)); err != nil {
		return nil, err
	}
	p.result.Notef("only the graph of the Steiner tree instance is read, not its terminals")
	return p.buildNumbered(h.vertices)
}
