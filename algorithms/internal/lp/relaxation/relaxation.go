// Package relaxation bounds the feedback vertex sets of a graph of any size from
// below, by prices on the rows of a linear program. It works in rounds: gradient
// steps, prices in integers, and a search for violated rows to add. Every part
// uses the meter's threads, and the bound depends only on the work done.
package relaxation

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/faces"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
)

const (
	stepsPerRound = 50 // at the least care
	patience      = 10 // rounds without progress before the prices count as converged
	// MostEdges keeps the indices of the program within 32 bits.
	MostEdges = 30_000_000
	// A rise of the bound by less than one part in Resolution is no progress.
	Resolution = 30_000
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
	undrawn   []int32 // the vertices that the faces do not account for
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

// New returns prices of zero for a connected graph without loops, of at most
// MostEdges edges. With derive, it keeps what Proof needs. It returns nil if m
// runs out before the faces are found.
func New(g *graph.Graph, derive bool, m *work.Meter) *Relaxation {
	r := &Relaxation{g: g, derive: derive, drawn: surface.Find(g, m)}
	if m.Left() == 0 {
		return nil
	}
	r.parents = needsParents(g, r.drawn)
	if r.parents {
		r.undrawn = undrawnVertices(g, surface.Map{})
	} else {
		r.undrawn = undrawnVertices(g, r.drawn)
	}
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
	m.Spend(20 * int64(g.NumEdges()))
	return r
}

// Bound returns the best lower bound so far.
func (r *Relaxation) Bound() graph.Cost {
	return graph.Cost((r.best + inequality.Unit - 1) / inequality.Unit)
}

// Converged reports whether more work is unlikely to raise the bound.
func (r *Relaxation) Converged() bool { return r.stalled >= patience }

// Finish frees all but the bound and its proof, and makes r count as converged.
func (r *Relaxation) Finish() {
	*r = Relaxation{best: r.best, drawn: r.drawn, proof: r.proof, stalled: patience}
}

// Proof returns the map and the priced rows that give Bound.
func (r *Relaxation) Proof() (surface.Map, []inequality.Priced) { return r.drawn, r.proof }

// Round does one round of work, or less if m runs out, and returns Bound.
func (r *Relaxation) Round(m *work.Meter) graph.Cost {
	p := &r.program
	if r.round > 0 {
		r.separate(m)
	}
	if m.Left() == 0 {
		return r.Bound()
	}
	p.compile()
	for steps := stepsPerRound * (1 + r.care); steps > 0 && p.step(m); {
		steps--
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
	if m.Left() > 0 { // a round cut short says nothing about convergence
		r.stalled++
	}
	if noticeable := inequality.Unit/50 + r.best/Resolution; r.best > r.progress+noticeable {
		r.progress, r.stalled = r.best, 0
	}
	r.care = max(r.care, r.stalled/2)
	m.Spend(2 * p.size())
	return r.Bound()
}
