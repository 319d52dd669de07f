package table

import (
	"bytes"
	"io"
	"unicode"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// WriteSolution writes the names of the vertices, one a line.
func WriteSolution(w io.Writer, g *labelled.Graph, solution []int32) error {
	p := scan.NewPrinter(w, g)
	for _, v := range solution {
		if v >= g.Names.Numbered && needsQuotesAlone(g.Names.Text.At(v-g.Names.Numbered)) {
			p.Quoted(g.Names.Text.At(v - g.Names.Numbered))
		} else {
			p.Name(v)
		}
		p.Text("\n")
	}
	return p.Flush()
}

func needsQuotesAlone(name []byte) bool {
	return scan.StartsOddly(name) || len(bytes.TrimSpace(name)) < len(name) || bytes.ContainsFunc(name, unicode.IsControl)
}

// ReadSolution returns the distinct vertices of g that r names, in ascending
// order. A line is a name, bare or in quotes, a comment, or blank.
func ReadSolution(r io.Reader, name string, g *labelled.Graph) ([]int32, error) {
	s, err := scan.Open(r, name)
	if err != nil {
		return nil, err
	}
	var split scan.Splitter
	chosen := make([]bool, g.NumVertices())
	for s.Scan() {
		text := bytes.TrimSpace(s.Line())
		if len(text) > 0 && text[0] == '"' {
			if cell, rest, closed := split.Unquote(text[1:]); closed && len(rest) == 0 {
				split.Unquoted = split.Unquoted[:0]
				if v, ok := g.Names.Vertex(cell); ok {
					chosen[v] = true
					continue
				}
			}
		}
		switch v, ok := g.Names.Vertex(text); {
		case ok:
			chosen[v] = true
		case len(text) == 0 || scan.IsComment(text):
		case bytes.ContainsAny(text, " \t,;"):
			return nil, s.Errorf("the graph has no vertex %s; a solution has one name a line", scan.Quote(text))
		default:
			return nil, s.Errorf("the graph has no vertex %s", scan.Quote(text))
		}
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	solution := []int32{}
	for v, in := range chosen {
		if in {
			solution = append(solution, int32(v))
		}
	}
	return solution, nil
}
