// Package certificate writes the proof of a lower bound in the format of
// docs/certificates.md. Package checker reads it.
package certificate

import (
	"math"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// A Part is a component of a kernel with the best prices found for it.
type Part struct {
	subgraph.Piece
	Proof inequality.Proof
}

// Write returns the certificate of the components of k, a kernel of g by the rules kernel.Certifiable.
// Each contributes the best of its prices' bound, the degree bound and the rim's.
// A part's weights may be those of k.Graph divided by a common factor, or absent if
// they are all the same.
func Write(g *graph.Graph, k *kernel.Kernel, parts []Part) []byte {
	w := writer{weighted: g.Weighted()}
	version := int64(1)
	if w.weighted {
		version = 2
	}
	w.begin("fvs-certificate", version, int64(g.NumVertices()), int64(g.NumEdges()))
	for from, into := range k.Contractions() {
		w.begin("merge", int64(from)+1, int64(into)+1)
	}
	for _, v := range k.Taken {
		if g.Weight(v) > 0 { // one that costs nothing was taken without a loop
			w.begin("loop", int64(v)+1)
		}
	}
	total := k.Offset
	for _, p := range parts {
		w.original = func(v int32) int32 { return k.Original[p.Original[v]] }
		w.factor = commonFactor(k.Graph, p.Piece)
		total += w.factor * w.part(p)
	}
	w.begin("bound", int64(total))
	return append(w.text[1:], '\n')
}

// commonFactor returns by what the weights of a piece were divided.
func commonFactor(whole *graph.Graph, p subgraph.Piece) graph.Cost {
	for v, original := range p.Original {
		if weight := p.Graph.Weight(int32(v)); weight > 0 && weight != graph.Undeletable {
			return whole.Weight(original) / weight
		}
	}
	return 1
}

type writer struct {
	text     []byte
	weighted bool
	factor   graph.Cost          // by which the current piece's weights were divided
	original func(v int32) int32 // of a vertex of the current piece
}

// begin starts the line of a step.
func (w *writer) begin(word string, numbers ...int64) {
	w.text = append(append(w.text, '\n'), word...)
	w.numbers(numbers...)
}

func (w *writer) numbers(numbers ...int64) {
	for _, number := range numbers {
		w.text = strconv.AppendInt(append(w.text, ' '), number, 10)
	}
}

func (w *writer) vertices(vertices ...int32) {
	for _, v := range vertices {
		w.numbers(int64(w.original(v)) + 1)
	}
}

// list adds the i-th list of vertices to a step.
func (w *writer) list(i int, vertices ...int32) {
	if i > 0 {
		w.text = append(w.text, " /"...)
	}
	w.vertices(vertices...)
}

// CountedBound returns what Write proves for a part without prices.
func CountedBound(g *graph.Graph) graph.Cost {
	counted, _, _ := degreeProof(g)
	return max(counted, degree.Rim(g))
}

// part writes the best proof of a piece, and returns its bound.
func (w *writer) part(p Part) graph.Cost {
	counted, rate, grain := degreeProof(p.Graph)
	rim, cycle := degree.RimAndCycle(p.Graph)
	switch {
	case p.Proof.Bound > max(counted, rim):
		w.pricedPart(p.Proof)
		return p.Proof.Bound
	case rim > counted:
		w.beginPart(int64(degree.Largest(p.Graph)-1), 1)
		w.allEdges(p.Graph, 1)
		w.row(&inequality.Derivation{Rule: inequality.Cycle, Sets: [][]int32{cycle}}, 1, nil)
		w.begin("end")
	case counted > 0:
		w.beginPart(int64(rate.Rank), grain)
		w.allEdges(p.Graph, int64(rate.Cost))
		w.begin("end")
	}
	return max(counted, rim)
}

func (w *writer) beginPart(unit int64, grain graph.Cost) {
	w.begin("part", unit)
	if w.weighted {
		w.numbers(int64(grain * w.factor))
	}
}

// degreeProof returns the degree bound, and the price of the density row of all edges
// that proves it. It rounds the weights down to a grain at which the format holds that price.
func degreeProof(g *graph.Graph) (bound graph.Cost, rate degree.Rate, grain graph.Cost) {
	grain = 1
	for bound, rate = degree.BoundAndRate(g); rate.Cost > math.MaxInt32/2; {
		grain *= 2 * (rate.Cost>>30 + 1)
		coarse := make([]graph.Cost, g.NumVertices())
		for v := range int32(len(coarse)) {
			coarse[v] = g.Weight(v)
			if g.Deletable(v) {
				coarse[v] /= grain
			}
		}
		bound, rate = degree.BoundAndRate(subgraph.WithWeights(g, coarse))
	}
	return bound * grain, rate, grain
}

// allEdges writes the density row of a whole piece.
func (w *writer) allEdges(g *graph.Graph, price int64) {
	w.begin("density", price)
	edges := 0
	for u, v := range g.Edges() {
		w.list(edges, u, v)
		edges++
	}
}

// pricedPart writes a map, the priced rows, and at price 0 the rows they derive from.
func (w *writer) pricedPart(proof inequality.Proof) {
	w.beginPart(proof.Scale.PerGrain, proof.Scale.Grain)
	for _, e := range proof.Map.Edges {
		w.begin("edge")
		w.vertices(e.U, e.V)
		w.numbers(int64(e.Left), int64(e.Right))
	}
	// A row is older than those derived from it, so it has its price by then.
	numbers := map[*inequality.Derivation]int64{}
	var write func(d *inequality.Derivation, price int64)
	write = func(d *inequality.Derivation, price int64) {
		from := make([]int64, len(d.From))
		for i, premise := range d.From {
			if numbers[premise] == 0 {
				write(premise, 0)
			}
			from[i] = numbers[premise]
		}
		w.row(d, price, from)
		numbers[d] = int64(len(numbers) + 1)
	}
	for _, row := range proof.Rows {
		write(row.Derivation, row.Price)
	}
	w.begin("end")
}

func (w *writer) row(d *inequality.Derivation, price int64, from []int64) {
	switch d.Rule {
	case inequality.Cycle: // the density row of its edges
		w.begin("density", price)
		for i, v := range d.Sets[0] {
			w.list(i, v, d.Sets[0][(i+1)%len(d.Sets[0])])
		}
	case inequality.Density:
		w.begin("density", price)
		for i, clique := range d.Sets {
			w.list(i, clique...)
		}
	case inequality.Clique:
		w.begin("clique", price, int64(d.Number))
		w.vertices(d.Sets[0]...)
	case inequality.Subtree:
		w.begin("subtree", price)
		w.vertices(d.Sets[0]...)
	case inequality.Entry:
		w.begin("entry", price)
		for _, face := range d.Sets[0] {
			w.numbers(int64(face))
		}
		if len(d.Sets) > 1 && len(d.Sets[1]) > 0 {
			w.list(1, d.Sets[1]...)
		}
	case inequality.Rounding:
		w.begin("round", price, int64(d.Number))
		w.numbers(from...)
	}
}
