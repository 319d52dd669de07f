package scan

import (
	"bytes"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// IsFalse recognises the ways in which programs write false.
func IsFalse(text []byte) bool {
	return bytes.EqualFold(text, []byte("false")) || bytes.EqualFold(text, []byte("no")) || string(text) == "0"
}

// AddTwoWay is Add for an arc of a two-way street, which OSMnx lists in both
// directions. Even in a multigraph, the arc and its opposite are one edge.
func (p *Parser) AddTwoWay(u, v int32) error {
	if !p.Multigraph {
		return p.Add(u, v)
	}
	p.twoWay = append(p.twoWay, graph.Edge{U: u, V: v})
	return nil
}

// pairTwoWay adds the edges for the arcs of AddTwoWay.
func (p *Parser) pairTwoWay() {
	streets := Parser{Edges: p.twoWay}
	streets.PairArcs()
	streets.PairLoops()
	if paired := len(p.twoWay) - len(streets.Edges); paired > 0 {
		p.Result.Notef("the two arcs of a two-way street are one edge: paired those of %s", labelled.Count(paired, "street", "streets"))
	}
	p.Edges, p.twoWay = append(p.Edges, streets.Edges...), nil
}
