// Package certificate writes the proof of a lower bound in the format of
// docs/certificates.md. Package checker reads it.
package certificate

import (
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
)

// A Part is a component of a kernel with what has bounded it.
type Part struct {
	subgraph.Piece
	Relaxation *relaxation.Relaxation // nil if none was begun
}

// Write returns the certificate of the components of k, a kernel of g by the rules kernel.Certifiable.
// Each contributes the better of its relaxation's bound and the degree bound.
func Write(g *graph.Graph, k *kernel.Kernel, parts []Part) []byte {
	w := writer{}
	w.begin("fvs-certificate", 1, int64(g.NumVertices()), int64(g.NumEdges()))
	for from, into := range k.Contractions() {
		w.begin("merge", int64(from)+1, int64(into)+1)
	}
	for _, v := range k.Lift(nil) {
		w.begin("loop", int64(v)+1)
	}
	total := graph.Cost(len(k.Taken))
	for _, p := range parts {
		w.original = func(v int32) int32 { return k.Original[p.Original[v]] }
		if degree := degree.Bound(p.Graph); p.Relaxation == nil || p.Relaxation.Bound() <= degree {
			w.degreePart(p.Graph, int(degree))
			total += degree
		} else {
			w.pricedPart(p.Relaxation.Proof())
			total += p.Relaxation.Bound()
		}
	}
	w.begin("bound", int64(total))
	return append(w.text[1:], '\n')
}

type writer struct {
	text     []byte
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

// degreePart proves the degree bound of a piece, by the density row of all its edges.
// The price is that at which the last vertex that the bound counts breaks even.
func (w *writer) degreePart(g *graph.Graph, count int) {
	degrees := make([]int32, g.NumVertices())
	for v := range degrees {
		degrees[v] = g.Degree(int32(v))
	}
	slices.Sort(degrees)
	w.begin("part", int64(degrees[len(degrees)-count]-1))
	w.begin("density", 1)
	edges := 0
	for u, v := range g.Edges() {
		w.list(edges, u, v)
		edges++
	}
	w.begin("end")
}

// pricedPart writes a map, the priced rows, and at price 0 the rows they derive from.
func (w *writer) pricedPart(drawn surface.Map, rows []inequality.Priced) {
	w.begin("part", inequality.Unit)
	for _, e := range drawn.Edges {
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
	for _, row := range rows {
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
		if len(d.Sets[1]) > 0 {
			w.list(1, d.Sets[1]...)
		}
	case inequality.Rounding:
		w.begin("round", price, int64(d.Number))
		w.numbers(from...)
	}
}
