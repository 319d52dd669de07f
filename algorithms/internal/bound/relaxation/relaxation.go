// Package relaxation bounds the feedback vertex sets of a graph of any size from
// below, by prices on the rows of a linear program. It works in rounds: gradient
// steps, prices in integers, and a search for violated rows to add. Every part
// uses the meter's threads, and the bound depends only on the work done.
package relaxation

import (
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/faces"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/surface"
)

var (
	StepsPerRound = 50 // at the least care
	Patience      = 10 // rounds without progress before the prices count as converged
	ParentShare   = 0.1
	Debug         func(r *Relaxation, primal float64)
)

// A Relaxation is the program of one graph. It belongs to one goroutine.
//
// Each vertex is in at most one of several states, which are its variables: it
// is deleted, with one state for each of its entries (see package faces), or it
// stays in the forest with a certain neighbour as its parent (see parents.go).
type Relaxation struct {
	g         *graph.Graph
	derive    bool
	drawn     surface.Map
	net       *faces.Network
	parents   bool    // there are parent variables
	undrawn   []int32 // the vertices with an edge that the map lacks
	edgeTerms int     // in the rows of addEdgeRows
	program   program
	search    separation

	round  int
	dual   inequality.Dual
	prices []int64
	best   int64               // the bound, in multiples of 1/inequality.Unit
	proof  []inequality.Priced // of best, if derive is set

	progress int64 // best when it last rose noticeably
	stalled  int   // rounds since then
	care     int   // grows with the longest stall, and makes rounds more thorough
}

// New returns prices of zero for a graph without loops. With derive, it keeps
// what Proof needs.
func New(g *graph.Graph, derive bool, m *work.Meter) *Relaxation {
	r := &Relaxation{g: g, derive: derive, drawn: surface.Find(g, m)}
	r.undrawn = undrawnVertices(g, r.drawn)
	r.parents = float64(g.NumEdges()-g.NumVertices()+2-int(r.drawn.Faces)) > ParentShare*float64(g.NumEdges()-g.NumVertices()+1)
	var spare func(int32) int32
	if r.parents {
		spare = g.Degree
	}
	r.net = faces.New(g.NumVertices(), r.drawn, spare)
	if !derive {
		r.drawn = surface.Map{}
	}
	p := &r.program
	p.first, p.rows = r.net.First(), r.net.FaceRows(derive)
	p.variables, p.duals, p.permanent = make([]variable, p.first[g.NumVertices()]), make([]dual, len(p.rows)), len(p.rows)
	for i := range p.duals {
		p.duals[i].need = 1
	}
	for v := range int32(g.NumVertices()) {
		for j, end := r.net.Entries(v); j < end; j++ {
			p.variables[j].cost = 1
		}
	}
	if r.parents {
		r.addEdgeRows()
	}
	p.compile()
	m.Spend(4 * p.size())
	return r
}

func undrawnVertices(g *graph.Graph, drawn surface.Map) (vertices []int32) {
	degree := make([]int32, g.NumVertices())
	for _, e := range drawn.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	for v := range int32(g.NumVertices()) {
		if degree[v] < g.Degree(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// Bound returns the best lower bound so far.
func (r *Relaxation) Bound() int { return int((r.best + inequality.Unit - 1) / inequality.Unit) }

// Converged reports whether more work is unlikely to raise the bound.
func (r *Relaxation) Converged() bool { return r.stalled >= Patience }

// Finish frees all but the bound and its proof, and makes r count as converged.
func (r *Relaxation) Finish() {
	*r = Relaxation{best: r.best, drawn: r.drawn, proof: r.proof, stalled: Patience}
}

// Proof returns the map and the priced rows that give Bound.
func (r *Relaxation) Proof() (surface.Map, []inequality.Priced) { return r.drawn, r.proof }

// Round does one round of work, or less if m runs out, and returns Bound.
func (r *Relaxation) Round(m *work.Meter) int {
	p := &r.program
	if r.round > 0 {
		r.separate(m)
		p.compile()
	}
	for range StepsPerRound * (1 + r.care) {
		if m.Left() == 0 || !p.step(m) {
			break
		}
	}
	r.round++
	r.prices = p.settle(&r.dual, r.prices)
	if r.dual.Bound > r.best {
		r.best, r.proof = r.dual.Bound, r.proof[:0]
		for i, price := range r.prices {
			if r.derive && price > 0 {
				r.proof = append(r.proof, inequality.Priced{Derivation: p.rows[i].Derivation, Price: price})
			}
		}
	}
	r.stalled++
	if noticeable := inequality.Unit/50 + r.best/30_000; r.best > r.progress+noticeable {
		r.progress, r.stalled = r.best, 0
	}
	r.care = max(r.care, r.stalled/2)
	if Debug != nil {
		sum := 0.0
		for _, v := range p.variables {
			sum += float64(v.mean * v.cost)
		}
		Debug(r, sum)
	}
	m.Spend(2 * p.size())
	return r.Bound()
}

func (r *Relaxation) String() string {
	return fmt.Sprintf("round %d now %.1f best %.1f care %d vars %d rows %d terms %d found %v work %v", r.round, float64(r.dual.Bound)/inequality.Unit, float64(r.best)/inequality.Unit, r.care, len(r.program.variables), len(r.program.rows), len(r.program.byRow.Items), r.search.Count, r.search.Work)
}
