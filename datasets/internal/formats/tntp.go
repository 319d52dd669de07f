package formats

import (
	"bytes"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isTNTP(h *head) bool {
	return h.underTitles(func(r row) bool { return bytes.HasPrefix(r.text, []byte("<NUMBER OF ")) }) >= 0
}

// readTNTP reads metadata in angle brackets, and then a link a line. ~ starts a comment.
func readTNTP(p *parser) (*labelled.Graph, error) {
	h := promise{vertices: -1, edges: -1}
	numbered := true
	for words := p.nextWords(); words != nil; words = p.nextWords() {
		var err error
		switch name, value, _ := bytes.Cut(bytes.TrimSpace(p.Line()), []byte(">")); {
		case string(name) == "<NUMBER OF NODES":
			h.vertices, err = p.count(bytes.TrimSpace(value), "nodes", graph.MaxVertices)
		case string(name) == "<NUMBER OF LINKS":
			h.line = p.Number()
			h.edges, err = p.count(bytes.TrimSpace(value), "links", graph.MaxEdges)
		case string(name) == "<TOTAL OD FLOW":
			err = p.Errorf("this file holds trips, not a network; give the file that ends in _net.tntp")
		case words[0][0] == '<' || words[0][0] == '~' || len(p.edges) == 0 && isWord(words[0]):
		default:
			r := row{cells: words}
			u, isU := labelled.Number(r.cell(0))
			v, isV := labelled.Number(bytes.TrimSuffix(r.cell(1), []byte(";")))
			if !isU || !isV {
				return nil, p.Errorf("expected the two nodes of a link, found %s", quote(p.Line()))
			}
			numbered = numbered && min(u, v) > 0 && int(max(u, v)) <= h.vertices
			err = p.add(u, v)
		}
		if err != nil {
			return nil, err
		}
	}
	if h.edges < 0 {
		return nil, p.Errorf("the file has no <NUMBER OF LINKS>")
	}
	if err := p.kept(h, len(p.edges)); err != nil {
		return nil, err
	}
	p.weighted, p.directed = true, !p.isSymmetric()
	if numbered && h.vertices >= 0 {
		return p.buildNumbered(h.vertices)
	}
	return p.buildNamed() // some networks keep the ids of their source
}
