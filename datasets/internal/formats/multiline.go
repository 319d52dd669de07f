package formats

import (
	"bytes"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// multilineHead splits a line "vertex degree" of networkx's multiline adjacency list.
func multilineHead(line []byte) (vertex []byte, degree int, ok bool) {
	line = bytes.TrimSpace(line)
	i := bytes.LastIndexAny(line, " \t")
	degree, ok = natural(line[i+1:])
	return bytes.TrimSpace(line[:i+1]), degree, ok && i > 0
}

// multilineNeighbour splits a line "neighbour {attributes}".
func multilineNeighbour(line []byte) (name, attributes []byte, ok bool) {
	name, attributes, ok = bytes.Cut(bytes.TrimSpace(line), []byte("{"))
	name = bytes.TrimSpace(name)
	return name, attributes, ok && len(name) > 0
}

func (rows sample) areMultilineLists() bool {
	neighbours, left := 0, 0
	for _, r := range rows {
		var ok bool
		if left == 0 {
			_, left, ok = multilineHead(r.text)
		} else {
			_, _, ok = multilineNeighbour(r.text)
			ok = ok && bytes.HasSuffix(bytes.TrimSpace(r.text), []byte("}"))
			neighbours, left = neighbours+1, left-1
		}
		if !ok {
			return false
		}
	}
	return neighbours > 0
}

func readMultiline(p *parser) (*labelled.Graph, error) {
	for p.nextWords() != nil {
		vertex, degree, ok := multilineHead(p.Line())
		if !ok {
			return nil, p.Errorf("expected a vertex and the number of its neighbours, found %s", quote(p.Line()))
		}
		u, line := p.key(vertex), p.Number()
		p.lone = append(p.lone, u)
		for found := range degree {
			if p.nextWords() == nil {
				return nil, p.ErrorAt(line, "%d neighbours promised and %d found", degree, found)
			}
			name, attributes, ok := multilineNeighbour(p.Line())
			if !ok {
				return nil, p.Errorf("expected a neighbour and its attributes in braces, found %s", quote(p.Line()))
			}
			p.weighted = p.weighted || len(attributes) > 1
			if err := p.add(u, p.key(name)); err != nil {
				return nil, err
			}
		}
	}
	return p.buildNamed()
}
