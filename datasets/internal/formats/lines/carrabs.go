package lines

import (
	"bytes"
	"cmp"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

const carrabsWeights = "NODE_WEIGHT_SECTION"

var carrabsStart = scan.Starts(`(\w+\s*:.*\s+)*(` + carrabsWeights + `|RANGE_WEIGHT)`)

// IsCarrabs recognises the weighted instances of Francesco Carrabs.
func IsCarrabs(h *scan.Head) bool {
	return h.UnderTitles(func(r scan.Row) bool { return string(r.Text) == carrabsWeights }) >= 0 ||
		bytes.Contains(h.First().Text, []byte(":")) && carrabsStart().Match(h.Start)
}

// ReadCarrabs reads lines "KEY: value", a line "vertex weight" for each vertex,
// and the lower triangle of the adjacency matrix with its diagonal.
func ReadCarrabs(p *scan.Parser) (*labelled.Graph, error) {
	h, err := readCarrabsHeader(p)
	if err != nil {
		return nil, err
	}
	if err := readCarrabsWeights(p, h.Vertices); err != nil {
		return nil, err
	}
	for v := 1; v <= h.Vertices; v++ {
		words := p.NextWords()
		if words == nil {
			return nil, p.Errorf("the file ends after %d of the %d rows of its matrix", v-1, h.Vertices)
		}
		if len(words) != v {
			return nil, p.Errorf("row %d of a lower triangular matrix has %[1]d entries, and %d are there", v, len(words))
		}
		for i, entry := range words {
			switch string(entry) {
			case "0":
			case "1":
				err = p.Add(int32(i+1), int32(v))
			default:
				err = p.Errorf("expected 0 or 1 in the matrix, found %s", scan.Quote(entry))
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if words := p.NextWords(); words != nil && string(words[0]) != "EOF" {
		return nil, p.Errorf("more than the %d rows of the matrix: %s", h.Vertices, scan.Quote(p.Line()))
	}
	if h.Edges >= 0 {
		if err := p.Kept(h, len(p.Edges)); err != nil {
			return nil, err
		}
	}
	for v := range int32(h.Vertices) {
		p.Lone = append(p.Lone, v+1)
	}
	return p.BuildNamed()
}

func readCarrabsHeader(p *scan.Parser) (h scan.Promise, err error) {
	h = scan.Promise{Vertices: -1, Edges: -1}
	for err == nil && p.NextWords() != nil {
		key, value, _ := bytes.Cut(p.Line(), []byte(":"))
		switch string(bytes.ToUpper(bytes.TrimSpace(key))) {
		case "NODES":
			h.Vertices, err = p.Count(bytes.TrimSpace(value), "vertices", graph.MaxVertices)
		case "EDGES":
			h.Line = p.Number()
			h.Edges, err = p.Count(bytes.TrimSpace(value), "edges", graph.MaxEdges)
		case carrabsWeights:
			if h.Vertices < 0 {
				return h, p.Errorf("the weights come before a line NODES: with their number")
			}
			return h, nil
		}
	}
	return h, cmp.Or(err, p.Errorf("the file has no %s", carrabsWeights))
}

// readCarrabsWeights reads up to and including the heading of the matrix.
func readCarrabsWeights(p *scan.Parser, n int) error {
	lineOf := map[int32]int{}
	words := p.NextWords()
	for ; words != nil && !bytes.HasSuffix(words[0], []byte("_MATRIX")); words = p.NextWords() {
		if len(words) != 2 {
			return p.Errorf("expected a vertex and its weight, or ADIACENT_LOWER_TRIANGULAR_MATRIX, found %s", scan.Quote(p.Line()))
		}
		v, err := p.ID(words[0], n)
		if err != nil {
			return err
		}
		if lineOf[v] > 0 {
			return p.Errorf("vertex %d has a weight already, on line %d", v, lineOf[v])
		}
		lineOf[v] = p.Number()
		if err := p.Weigh(v, words[1], p.Number()); err != nil {
			return err
		}
	}
	for v := range int32(n) {
		if lineOf[v+1] == 0 {
			return p.Errorf("the weights end without one for vertex %d", v+1)
		}
	}
	return nil
}
