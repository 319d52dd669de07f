// Package relaxation bounds the feedback vertex sets of a graph of any size from
// below, by prices on the rows of a linear program. It works in rounds: gradient
// steps, prices in integers, and a search for violated rows to add. Every part
// uses the meter's threads, and the bound depends only on the work done.
package relaxation

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/faces"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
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
	scale     inequality.Scale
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
// MostEdges edges. With settings.Certify, it keeps what Proof needs. It returns nil
// if m runs out before the faces are found.
func New(g *graph.Graph, settings problem.Settings, m *work.Meter) *Relaxation {
	derive := settings.Certify
	r := &Relaxation{g: g, scale: inequality.NewScale(g), derive: derive}
	if settings.Uses("faces") {
		r.drawn = surface.Find(g, m)
	}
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
	r.net = faces.New(g, r.drawn, spare)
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
			p.variables[j].cost = r.scale.Cost(g.Weight(v))
		}
	}
	p.weighted = g.Weighted()
	if r.parents {
		r.addEdgeRows()
	}
	m.Spend(20 * int64(g.NumEdges()))
	return r
}

// Bound returns the best lower bound so far.
func (r *Relaxation) Bound() graph.Cost { return r.scale.Bound(r.best) }

// Scale returns how the program counts weights.
func (r *Relaxation) Scale() inequality.Scale { return r.scale }

// A Guide is what the relaxation suggests about each vertex.
type Guide struct {
	// Deleted is x(v): how much of the vertex the current point deletes, from 0 to 1.
	Deleted []float32
	// Reduced is by how much more the bound would rise if the vertex were deleted
	// than if it were kept, in units of weight. It is negative if keeping costs more.
	Reduced []float32
}

// Guide returns a copy of the state after the last round, or false if there has been
// none or r is finished. It must not run at the same time as Round, which may be paused.
func (r *Relaxation) Guide() (Guide, bool) {
	p := &r.program
	if r.round == 0 {
		return Guide{}, false
	}
	n := r.g.NumVertices()
	guide := Guide{make([]float32, n), make([]float32, n)}
	for v := range int32(n) {
		first, end := r.net.Entries(v)
		for _, entry := range p.variables[first:end] {
			guide.Deleted[v] += entry.mean
		}
		guide.Deleted[v] = min(max(guide.Deleted[v], 0), 1)
		kept := p.excess[v]
		for _, parent := range r.dual.Reduced[end:p.first[v+1]] {
			kept = min(kept, parent)
		}
		deleted := slices.Min(r.dual.Reduced[first:end])
		guide.Reduced[v] = float32(r.scale.Weight(float64(deleted-kept) / inequality.Unit))
	}
	return guide, true
}

// Converged reports whether more work is unlikely to raise the bound.
func (r *Relaxation) Converged() bool { return r.stalled >= patience }

// Finish frees all but the bound and its proof, and makes r count as converged.
func (r *Relaxation) Finish() {
	*r = Relaxation{scale: r.scale, best: r.best, drawn: r.drawn, proof: r.proof, stalled: patience}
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
	if noticeable := r.scale.PerGrain/50 + r.best/Resolution; r.best > r.progress+noticeable {
		r.progress, r.stalled = r.best, 0
	}
	r.care = max(r.care, r.stalled/2)
	m.Spend(2 * p.size())
	return r.Bound()
}
