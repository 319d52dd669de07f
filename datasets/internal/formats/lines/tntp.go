package lines

import (
	"bytes"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func IsTNTP(h *scan.Head) bool {
	return h.UnderTitles(func(r scan.Row) bool { return bytes.HasPrefix(r.Text, []byte("<NUMBER OF ")) }) >= 0
}

// ReadTNTP reads metadata in angle brackets, and then a link a line. ~ starts a comment.
func ReadTNTP(p *scan.Parser) (*labelled.Graph, error) {
	h := scan.Promise{Vertices: -1, Edges: -1}
	numbered := true
	for words := p.NextWords(); words != nil; words = p.NextWords() {
		var err error
		switch name, value, _ := bytes.Cut(bytes.TrimSpace(p.Line()), []byte(">")); {
		case string(name) == "<NUMBER OF NODES":
			h.Vertices, err = p.Count(bytes.TrimSpace(value), "nodes", graph.MaxVertices)
		case string(name) == "<NUMBER OF LINKS":
			h.Line = p.Number()
			h.Edges, err = p.Count(bytes.TrimSpace(value), "links", graph.MaxEdges)
		case string(name) == "<TOTAL OD FLOW":
			err = p.Errorf("this file holds trips, not a network; give the file that ends in _net.tntp")
		case words[0][0] == '<' || words[0][0] == '~' || len(p.Edges) == 0 && scan.IsWord(words[0]):
		default:
			r := scan.Row{Cells: words}
			u, isU := labelled.Number(r.Cell(0))
			v, isV := labelled.Number(bytes.TrimSuffix(r.Cell(1), []byte(";")))
			if !isU || !isV {
				return nil, p.Errorf("expected the two nodes of a link, found %s", scan.Quote(p.Line()))
			}
			numbered = numbered && min(u, v) > 0 && int(max(u, v)) <= h.Vertices
			err = p.Add(u, v)
		}
		if err != nil {
			return nil, err
		}
	}
	if h.Edges < 0 {
		return nil, p.Errorf("the file has no <NUMBER OF LINKS>")
	}
	if err := p.Kept(h, len(p.Edges)); err != nil {
		return nil, err
	}
	p.Weighted, p.Directed = true, !p.IsSymmetric()
	if numbered && h.Vertices >= 0 {
		return p.BuildNumbered(h.Vertices)
	}
	return p.BuildNamed() // some networks keep the ids of their source
}
