package lines

import (
	"bytes"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

const ledaMagic = "LEDA.GRAPH"

func IsLEDA(h *scan.Head) bool {
	return h.UnderTitles(func(r scan.Row) bool { return string(r.Text) == ledaMagic }) >= 0
}

// ReadLEDA reads LEDA's native format. Vertices are named by their positions,
// since labels need not be distinct.
func ReadLEDA(p *scan.Parser) (*labelled.Graph, error) {
	words := p.NextWords()
	for words != nil && string(words[0]) != ledaMagic && !scan.IsNumeric(words[0]) {
		words = p.NextWords()
	}
	if words == nil || string(words[0]) != ledaMagic {
		return nil, p.Errorf("expected %s", ledaMagic)
	}
	// The two types and the direction come before the first count.
	words = p.NextWords()
	for skipped := 0; skipped < 3 && words != nil && !scan.IsNatural(words[0]); skipped++ {
		p.Directed = string(words[0]) == "-1"
		words = p.NextWords()
	}
	if words == nil {
		return nil, p.Errorf("the file ends before the number of vertices")
	}
	n, err := p.Count(words[0], "vertices", graph.MaxVertices)
	if err != nil {
		return nil, err
	}
	countLine, labels, named := p.Number(), 0, false
	for words = p.NextWords(); words != nil && words[0][0] == '|'; words = p.NextWords() {
		labels++
		named = named || string(words[0]) != "|{}|"
	}
	if labels != n {
		return nil, p.ErrorAt(countLine, "%s promised and %d found", labelled.Count(n, "vertex", "vertices"), labels)
	}
	if named {
		p.Result.Notef("vertex labels are ignored: vertices are named by their positions, from 1")
	}
	if words == nil {
		return nil, p.Errorf("the file ends before the number of edges")
	}
	m, err := p.Count(words[0], "edges", graph.MaxEdges)
	if err != nil {
		return nil, err
	}
	if err := readLEDAEdges(p, scan.Promise{Vertices: n, Edges: m, Line: p.Number()}); err != nil {
		return nil, err
	}
	return p.BuildNumbered(n)
}

// readLEDAEdges reads lines "source target reversal |{label}|". An edge and the one
// it names as its reversal are the two sides of one edge of a map. What
// GraphWin appends only describes the picture.
func readLEDAEdges(p *scan.Parser, h scan.Promise) error {
	var listed []graph.Edge
	for words := p.NextWords(); words != nil && !bytes.HasPrefix(words[0], []byte("GraphWin")); words = p.NextWords() {
		if err := p.AddNumbered(words[:min(2, len(words))], h.Vertices); err != nil {
			return err
		}
		e := p.Edges[len(p.Edges)-1]
		if len(words) > 2 {
			reversal, _ := scan.Natural(words[2])
			if reversal >= 1 && reversal <= len(listed) && listed[reversal-1] == (graph.Edge{U: e.V, V: e.U}) {
				p.Edges = p.Edges[:len(p.Edges)-1]
			}
			last := words[len(words)-1]
			p.Weighted = p.Weighted || bytes.HasSuffix(last, []byte("}|")) && string(last) != "|{}|"
		}
		listed = append(listed, e)
	}
	p.Directed = p.Directed && 2*len(p.Edges) > len(listed) && !p.IsSymmetric()
	return p.Kept(h, len(listed))
}

func WriteLEDA(p *scan.Printer) {
	p.Text(fmt.Sprintf("%s\nvoid\nvoid\n-2\n%d\n", ledaMagic, p.Graph.NumVertices()))
	for range p.Graph.NumVertices() {
		p.Text("|{}|\n")
	}
	p.Text(fmt.Sprintln(p.Graph.NumEdges()))
	p.Edges("", scan.Blank, " 0 |{}|")
}
