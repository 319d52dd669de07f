package table

import (
	"bytes"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// multilineHead splits a line "vertex degree" of networkx's multiline adjacency list.
func multilineHead(line []byte) (vertex []byte, degree int, ok bool) {
	line = bytes.TrimSpace(line)
	i := bytes.LastIndexAny(line, " \t")
	degree, ok = scan.Natural(line[i+1:])
	return bytes.TrimSpace(line[:i+1]), degree, ok && i > 0
}

// multilineNeighbour splits a line "neighbour {attributes}".
func multilineNeighbour(line []byte) (name, attributes []byte, ok bool) {
	name, attributes, ok = bytes.Cut(bytes.TrimSpace(line), []byte("{"))
	name = bytes.TrimSpace(name)
	return name, attributes, ok && len(name) > 0
}

func areMultilineLists(rows scan.Rows) bool {
	neighbours, left := 0, 0
	for _, r := range rows {
		var ok bool
		if left == 0 {
			_, left, ok = multilineHead(r.Text)
		} else {
			_, _, ok = multilineNeighbour(r.Text)
			ok = ok && bytes.HasSuffix(bytes.TrimSpace(r.Text), []byte("}"))
			neighbours, left = neighbours+1, left-1
		}
		if !ok {
			return false
		}
	}
	return neighbours > 0
}

func readMultiline(p *scan.Parser) (*labelled.Graph, error) {
	for p.NextWords() != nil {
		vertex, degree, ok := multilineHead(p.Line())
		if !ok {
			return nil, p.Errorf("expected a vertex and the number of its neighbours, found %s", scan.Quote(p.Line()))
		}
		u, line := p.Key(vertex), p.Number()
		p.Lone = append(p.Lone, u)
		for found := range degree {
			if p.NextWords() == nil {
				return nil, p.ErrorAt(line, "%d neighbours promised and %d found", degree, found)
			}
			name, attributes, ok := multilineNeighbour(p.Line())
			if !ok {
				return nil, p.Errorf("expected a neighbour and its attributes in braces, found %s", scan.Quote(p.Line()))
			}
			p.Weighted = p.Weighted || len(attributes) > 1
			if err := p.Add(u, p.Key(name)); err != nil {
				return nil, err
			}
		}
	}
	return p.BuildNamed()
}
