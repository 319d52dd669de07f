package formats

import (
	"bytes"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// isLGL tells the format of the Large Graph Layout from an edge list with
// comments: every comment is one name, which recurs as a neighbour, and what
// follows a neighbour can only be a weight.
func isLGL(h *head) bool {
	if len(h.lines) == 0 || !h.lines.all(func(r row) bool { return len(r.cells) == 1 || len(r.cells) == 2 && isNumeric(r.cells[1]) }) {
		return false
	}
	const enough = 2000
	heads, neighbours := map[string]bool{}, map[string]bool{}
	var vertex string
	for ahead, _ := h.p.Peek(); ahead.Scan() && ahead.Number() < enough; {
		switch words := bytes.Fields(ahead.Line()); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			vertex = string(words[1])
			heads[vertex] = true
		case vertex == "" || isComment(words[0]) || string(words[0]) == vertex && h.ext != ".lgl":
			return false
		default:
			neighbours[string(words[0])] = true
		}
	}
	recurring := 0
	for name := range heads {
		if neighbours[name] {
			recurring++
		}
	}
	likeEdges := h.lines.all(row.startsWithIntegers)
	return h.ext == ".lgl" || len(heads) > 1 && (!likeEdges && recurring > 0 || len(heads) > 3 && 2*recurring >= len(heads))
}

// readLGL reads lines "# vertex", each followed by lines "neighbour [weight]".
func readLGL(p *parser) (*labelled.Graph, error) {
	if p.Format == "" && extension(p.Name) != ".lgl" {
		p.result.Notef("read as LGL, where # starts the list of a vertex; --format edgelist takes those lines for comments")
	}
	for p.Scan() {
		switch words := p.words(p.Line()); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			p.lone = append(p.lone, p.key(words[1]))
		case p.lone == nil || words[0][0] == '#' || len(words) > 2 || len(words) == 2 && !isNumeric(words[1]):
			return nil, p.Errorf(`expected "# vertex" or below it "neighbour [weight]", found %s`, quote(p.Line()))
		default:
			p.weighted = p.weighted || len(words) == 2
			if err := p.add(p.lone[len(p.lone)-1], p.key(words[0])); err != nil {
				return nil, err
			}
		}
	}
	return p.buildNamed()
}
