package lines

import (
	"bytes"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func IsSteinLib(h *scan.Head) bool {
	first := h.First()
	return bytes.EqualFold(first.Cell(0), []byte("33D32945")) || len(first.Cells) == 2 && bytes.EqualFold(first.Cells[0], []byte("section")) &&
		slices.Contains([]string{"graph", "comment", "comments"}, strings.ToLower(string(first.Cells[1])))
}

// ReadSteinLib reads the sections Graph and Coordinates of SteinLib's STP format.
func ReadSteinLib(p *scan.Parser) (*labelled.Graph, error) {
	var h scan.Promise
	var section string
	for words := p.NextWords(); words != nil; words = p.NextWords() {
		var err error
		switch r, keyword := (scan.Row{Cells: words}), strings.ToLower(string(words[0])); {
		case keyword == "section":
			section = strings.ToLower(string(r.Cell(1)))
		case keyword == "end":
			section = ""
		case section == "coordinates" && keyword == "dd":
			var v int32
			if v, err = p.ID(r.Cell(1), h.Vertices); err == nil {
				p.Places.Add(v, r.Cell(2), r.Cell(3))
			}
		case section != "graph":
		case keyword == "nodes":
			h.Vertices, err = p.Count(r.Cell(1), "vertices", graph.MaxVertices)
			if len(p.Edges) > 0 {
				err = p.Errorf("a second graph; keep one in a file")
			}
		case keyword == "edges" || keyword == "arcs":
			h.Line, p.Directed = p.Number(), keyword == "arcs"
			h.Edges, err = p.Count(r.Cell(1), "edges", graph.MaxEdges)
		case keyword == "e" || keyword == "a":
			err = p.AddNumbered(words[1:], h.Vertices)
		default:
			err = p.Errorf(`expected "E u v weight", found %s`, scan.Quote(p.Line()))
		}
		if err != nil {
			return nil, err
		}
	}
	if h.Line == 0 {
		return nil, p.Errorf("the file has no SECTION Graph with the number of its edges")
	}
	if err := p.Kept(h, len(p.Edges)); err != nil {
		return nil, err
	}
	p.Result.Notef("only the graph of the Steiner tree instance is read, not its terminals")
	return p.BuildNumbered(h.Vertices)
}
