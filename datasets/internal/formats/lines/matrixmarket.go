package lines

import (
	"bytes"
	"fmt"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isMatrixMarketBanner(words [][]byte) bool {
	return len(words) > 0 && words[0][0] == '%' && bytes.EqualFold(bytes.TrimLeft(words[0], "%"), []byte("MatrixMarket"))
}

// IsMatrixMarket recognises the banner or, without it, a first line "n n entries" that fits the rest.
func IsMatrixMarket(h *scan.Head) bool {
	for ahead, _ := h.Parser.Peek(); ahead.Scan() && ahead.Number() <= h.First().Line+scan.MaxTitles; {
		if isMatrixMarketBanner(bytes.Fields(ahead.Line()[:min(len(ahead.Line()), 100)])) {
			return true
		}
	}
	first := h.First()
	if len(first.Cells) != 3 || !bytes.Equal(first.Cells[0], first.Cells[1]) || !first.AllCells(scan.IsNatural) {
		return false
	}
	rows, _, whole := table.Sample(h.Parser.Scanner)
	entries, _ := scan.Natural(first.Cells[2])
	return h.Ext == ".mtx" || len(rows) > 3 && (entries == len(rows)-1 || !whole && entries >= len(rows) && rows.Width() == 2)
}

// ReadMatrixMarket reads a square sparse matrix, in which every entry is an edge.
func ReadMatrixMarket(p *scan.Parser) (*labelled.Graph, error) {
	var words [][]byte
	general := false
	for len(words) == 0 || !scan.IsNumeric(words[0]) {
		if !p.Scan() {
			return nil, p.Errorf(`the file has no line "rows columns entries"`)
		}
		words = p.Words(p.Line())
		general = general || isMatrixMarketBanner(words) && bytes.EqualFold(words[len(words)-1], []byte("general"))
		if isMatrixMarketBanner(words) && (len(words) < 3 || !bytes.EqualFold(words[2], []byte("coordinate"))) {
			return nil, p.Errorf("only a sparse (coordinate) matrix is read as a graph, found %s", scan.Quote(p.Line()))
		}
	}
	if len(words) < 3 {
		return nil, p.Errorf(`expected "rows columns entries", found %s`, scan.Quote(p.Line()))
	}
	h, err := p.ParsePromise(words[0], words[2])
	if err != nil {
		return nil, err
	}
	if columns, _ := scan.Natural(words[1]); columns != h.Vertices {
		return nil, p.Errorf("a matrix of %d rows and %.40s columns is not square, so not a graph", h.Vertices, words[1])
	}
	for {
		p.TakePlain(scan.PlainLines{Delimiter: scan.Blank, Least: 1, Most: h.Vertices})
		words = p.NextWords()
		if words == nil {
			break
		}
		if err := p.AddNumbered(words, h.Vertices); err != nil {
			return nil, err
		}
	}
	if err := p.Kept(h, len(p.Edges)); err != nil {
		return nil, err
	}
	p.Directed = general && !p.IsSymmetric()
	diagonal := 0
	for _, e := range p.Edges {
		if e.U == e.V {
			diagonal++
		}
	}
	if diagonal > 0 && !p.DropLoops {
		p.Result.Notef("the diagonal gives %s; a vertex with one is in every solution, and --drop-loops drops them", labelled.Count(diagonal, "self-loop", "self-loops"))
	}
	return p.BuildNumbered(h.Vertices)
}

func WriteMatrixMarket(p *scan.Printer) {
	n := p.Graph.NumVertices()
	p.Text(fmt.Sprintf("%%%%MatrixMarket matrix coordinate pattern symmetric\n%d %d %d\n", n, n, p.Graph.NumEdges()))
	for u, v := range p.Graph.Edges() {
		p.Edge("", v, scan.Blank, u, "") // the lower triangle
	}
}
