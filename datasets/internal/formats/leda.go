package formats

import (
	"bytes"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

const ledaMagic = "LEDA.GRAPH"

func isLEDA(h *head) bool {
	return h.underTitles(func(r row) bool { return string(r.text) == ledaMagic }) >= 0
}

// readLEDA reads LEDA's native format. Vertices are named by their positions,
// since labels need not be distinct.
func readLEDA(p *parser) (*labelled.Graph, error) {
	words := p.nextWords()
	for words != nil && string(words[0]) != ledaMagic && !isNumeric(words[0]) {
		words = p.nextWords()
	}
	if words == nil || string(words[0]) != ledaMagic {
		return nil, p.Errorf("expected %s", ledaMagic)
	}
	// The two types and the direction come before the first count.
	words = p.nextWords()
	for skipped := 0; skipped < 3 && words != nil && !isNatural(words[0]); skipped++ {
		p.directed = string(words[0]) == "-1"
		words = p.nextWords()
	}
	if words == nil {
		return nil, p.Errorf("the file ends before the number of vertices")
	}
	n, err := p.count(words[0], "vertices", graph.MaxVertices)
	if err != nil {
		return nil, err
	}
	countLine, labels, named := p.Number(), 0, false
	for words = p.nextWords(); words != nil && words[0][0] == '|'; words = p.nextWords() {
		labels++
		named = named || string(words[0]) != "|{}|"
	}
	if labels != n {
		return nil, p.ErrorAt(countLine, "%s promised and %d found", labelled.Count(n, "vertex", "vertices"), labels)
	}
	if named {
		p.result.Notef("vertex labels are ignored: vertices are named by their positions, from 1")
	}
	if words == nil {
		return nil, p.Errorf("the file ends before the number of edges")
	}
	m, err := p.count(words[0], "edges", graph.MaxEdges)
	if err != nil {
		return nil, err
	}
	if err := p.ledaEdges(promise{n, m, p.Number()}); err != nil {
		return nil, err
	}
	return p.buildNumbered(n)
}

// ledaEdges reads lines "source target reversal |{label}|". An edge and the one
// it names as its reversal are the two sides of one edge of a map. What
// GraphWin appends only describes the picture.
func (p *parser) ledaEdges(h promise) error {
	var listed []graph.Edge
	for words := p.nextWords(); words != nil && !bytes.HasPrefix(words[0], []byte("GraphWin")); words = p.nextWords() {
		if err := p.addNumbered(words[:min(2, len(words))], h.vertices); err != nil {
			return err
		}
		e := p.edges[len(p.edges)-1]
		if len(words) > 2 {
			reversal, _ := natural(words[2])
			if reversal >= 1 && reversal <= len(listed) && listed[reversal-1] == (graph.Edge{U: e.V, V: e.U}) {
				p.edges = p.edges[:len(p.edges)-1]
			}
			last := words[len(words)-1]
			p.weighted = p.weighted || bytes.HasSuffix(last, []byte("}|")) && string(last) != "|{}|"
		}
		listed = append(listed, e)
	}
	p.directed = p.directed && 2*len(p.edges) > len(listed) && !p.isSymmetric()
	return p.kept(h, len(listed))
}

func writeLEDA(p *printer) {
	p.text(fmt.Sprintf("%s\nvoid\nvoid\n-2\n%d\n", ledaMagic, p.g.NumVertices()))
	for range p.g.NumVertices() {
		p.text("|{}|\n")
	}
	p.text(fmt.Sprintln(p.g.NumEdges()))
	p.edges("", blank, " 0 |{}|")
}
