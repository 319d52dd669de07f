package lines

import (
	"bytes"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// IsLGL tells the format of the Large Graph Layout from an edge list with
// comments: every comment is one name, which recurs as a neighbour, and what
// follows a neighbour can only be a weight.
func IsLGL(h *scan.Head) bool {
	if len(h.Lines) == 0 || !h.Lines.All(func(r scan.Row) bool { return len(r.Cells) == 1 || len(r.Cells) == 2 && scan.IsNumeric(r.Cells[1]) }) {
		return false
	}
	const enough = 2000
	heads, neighbours := map[string]bool{}, map[string]bool{}
	var vertex string
	for ahead, _ := h.Parser.Peek(); ahead.Scan() && ahead.Number() < enough; {
		switch words := bytes.Fields(ahead.Line()); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			vertex = string(words[1])
			heads[vertex] = true
		case vertex == "" || scan.IsComment(words[0]) || string(words[0]) == vertex && h.Ext != ".lgl":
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
	likeEdges := h.Lines.All(scan.Row.StartsWithIntegers)
	return h.Ext == ".lgl" || len(heads) > 1 && (!likeEdges && recurring > 0 || len(heads) > 3 && 2*recurring >= len(heads))
}

// ReadLGL reads lines "# vertex", each followed by lines "neighbour [weight]".
func ReadLGL(p *scan.Parser) (*labelled.Graph, error) {
	if p.Format == "" && scan.Extension(p.Name) != ".lgl" {
		p.Result.Notef("read as LGL, where # starts the list of a vertex; --format edgelist takes those lines for comments")
	}
	for p.Scan() {
		switch words := p.Words(p.Line()); {
		case len(words) == 0:
		case len(words) == 2 && string(words[0]) == "#":
			p.Lone = append(p.Lone, p.Key(words[1]))
		case p.Lone == nil || words[0][0] == '#' || len(words) > 2 || len(words) == 2 && !scan.IsNumeric(words[1]):
			return nil, p.Errorf(`expected "# vertex" or below it "neighbour [weight]", found %s`, scan.Quote(p.Line()))
		default:
			p.Weighted = p.Weighted || len(words) == 2
			if err := p.Add(p.Lone[len(p.Lone)-1], p.Key(words[0])); err != nil {
				return nil, err
			}
		}
	}
	return p.BuildNamed()
}
