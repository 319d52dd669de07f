package formats

import (
	"bytes"
	"fmt"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isMatrixMarketBanner(words [][]byte) bool {
	return len(words) > 0 && words[0][0] == '%' && bytes.EqualFold(bytes.TrimLeft(words[0], "%"), []byte("MatrixMarket"))
}

// isMatrixMarket recognises the banner or, without it, a first line "n n entries" that fits the rest.
func isMatrixMarket(h *head) bool {
	for ahead, _ := h.p.Peek(); ahead.Scan() && ahead.Number() <= h.first().line+maxTitles; {
		if isMatrixMarketBanner(bytes.Fields(ahead.Line()[:min(len(ahead.Line()), 100)])) {
			return true
		}
	}
	first := h.first()
	if len(first.cells) != 3 || !bytes.Equal(first.cells[0], first.cells[1]) || !first.allCells(isNatural) {
		return false
	}
	rows, _, whole := sampleTable(h.p.Scanner)
	entries, _ := natural(first.cells[2])
	return h.ext == ".mtx" || len(rows) > 3 && (entries == len(rows)-1 || !whole && entries >= len(rows) && rows.width() == 2)
}

// readMatrixMarket reads a square sparse matrix, in which every entry is an edge.
func readMatrixMarket(p *parser) (*labelled.Graph, error) {
	var words [][]byte
	general := false
	for len(words) == 0 || !isNumeric(words[0]) {
		if !p.Scan() {
			return nil, p.Errorf(`the file has no line "rows columns entries"`)
		}
		words = p.words(p.Line())
		general = general || isMatrixMarketBanner(words) && bytes.EqualFold(words[len(words)-1], []byte("general"))
		if isMatrixMarketBanner(words) && (len(words) < 3 || !bytes.EqualFold(words[2], []byte("coordinate"))) {
			return nil, p.Errorf("only a sparse (coordinate) matrix is read as a graph, found %s", quote(p.Line()))
		}
	}
	if len(words) < 3 {
		return nil, p.Errorf(`expected "rows columns entries", found %s`, quote(p.Line()))
	}
	h, err := p.promise(words[0], words[2])
	if err != nil {
		return nil, err
	}
	if columns, _ := natural(words[1]); columns != h.vertices {
		return nil, p.Errorf("a matrix of %d rows and %.40s columns is not square, so not a graph", h.vertices, words[1])
	}
	for {
		p.takePlain(plainLines{delimiter: blank, least: 1, most: h.vertices})
		if words = p.nextWords(); words == nil {
			break
		}
		if err := p.addNumbered(words, h.vertices); err != nil {
			return nil, err
		}
	}
	if err := p.kept(h, len(p.edges)); err != nil {
		return nil, err
	}
	p.directed = general && !p.isSymmetric()
	diagonal := 0
	for _, e := range p.edges {
		if e.U == e.V {
			diagonal++
		}
	}
	if diagonal > 0 && !p.DropLoops {
		p.result.Notef("the diagonal gives %s; a vertex with one is in every solution, and --drop-loops drops them", labelled.Count(diagonal, "self-loop", "self-loops"))
	}
	return p.buildNumbered(h.vertices)
}

func writeMatrixMarket(p *printer) {
	n := p.g.NumVertices()
	p.text(fmt.Sprintf("%%%%MatrixMarket matrix coordinate pattern symmetric\n%d %d %d\n", n, n, p.g.NumEdges()))
	for u, v := range p.g.Edges() {
		p.edge("", v, blank, u, "") // the lower triangle
	}
}
