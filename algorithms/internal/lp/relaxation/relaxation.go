// Package relaxation bounds the feedback vertex sets of a graph of any size from
// below, by prices on the rows of a linear program. It works in rounds: gradient
// steps, prices in integers, and a search for violated rows to add. Every part
// uses the meter's threads, and the bound depends only on the work done.
package relaxation

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/faces"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

const (
	stepsPerRound = 50 // at the least effort
	patience      = 10 // rounds without progress before the prices count as converged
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
	settings  problem.Settings
	scale     inequality.Scale
	net       *faces.Network
	parents   bool    // there are parent variables
	undrawn   []int32 // the vertices that the faces do not account for
	mostBytes int64
	program   program
	search    separation

	round  int
	dual   inequality.Dual
	prices []int32
	best   int64 // the bound, in ticks
	proof  inequality.Proof

	progress int64 // best when it last rose noticeably
	stalled  int   // rounds since then
	effort   int   // grows with the longest stall, and makes rounds more thorough
}

// New returns prices of zero for a connected graph without loops, for which Fits holds.
// It leaves out the families of rows that would pass settings.Memory. It returns nil
// if m runs out before the program is built.
func New(g *graph.Graph, settings problem.Settings, m *work.Meter) *Relaxation {
	r := &Relaxation{g: g, settings: settings, scale: inequality.NewScale(g)}
	drawn := r.chooseFamilies(m)
	if m.Left() == 0 {
		return nil
	}
	r.proof.Scale = r.scale
	if settings.Certify {
		r.proof.Map = drawn
	}
	if r.parents {
		r.undrawn = undrawnVertices(g, surface.Map{})
	} else {
		r.undrawn = undrawnVertices(g, drawn)
	}
	p := &r.program
	p.first, p.weighted = r.net.First(), g.Weighted()
	p.variables = make([]variable, p.first[g.NumVertices()])
	for v := range int32(g.NumVertices()) {
		for j, end := r.net.Entries(v); j < end; j++ {
			p.variables[j].cost = r.scale.Cost(g.Weight(v))
		}
	}
	rows, terms := r.firstRows()
	p.rows.Reset()
	p.rows.Items, p.rows.Start, p.rows.Needs = make([]int32, 0, terms), slices.Grow(p.rows.Start, rows), make([]int32, 0, rows)
	r.net.AppendFaceRows(&p.rows, settings.Certify, m)
	p.permanent = p.rows.Count()
	if r.parents {
		r.addEdgeRows(m)
	}
	if m.Left() == 0 {
		return nil
	}
	p.duals = make([]dual, p.rows.Count())
	r.mostBytes = settings.Bytes(r.bytes() + mostAddedBytes)
	return r
}

// chooseFamilies sets the network and decides on parent variables, and returns the map.
func (r *Relaxation) chooseFamilies(m *work.Meter) (drawn surface.Map) {
	g := r.g
	fit := func() bool {
		rows, terms := r.firstRows()
		return fits(g, r.settings, int(r.net.First()[g.NumVertices()]), rows, terms)
	}
	if r.settings.Uses(faceRows) && bytesPerDrawnEdge*int64(g.NumEdges()) <= r.settings.Bytes(math.MaxInt64) {
		drawn = surface.Find(g, m)
	}
	for _, choice := range []struct {
		drawn   surface.Map
		parents bool
	}{{drawn, true}, {drawn, false}, {surface.Map{}, true}, {surface.Map{}, false}} {
		if choice.parents && (!r.settings.Uses(subtreeRows) || !needsParents(g, choice.drawn)) {
			continue
		}
		if !m.Spend(int64(g.NumVertices() + 10*len(choice.drawn.Edges))) {
			break
		}
		drawn, r.parents, r.net = choice.drawn, choice.parents, faces.New(g, choice.drawn, choice.parents)
		if fit() {
			break
		}
	}
	return drawn
}

// firstRows returns at least the numbers of rows and terms that the program starts with.
func (r *Relaxation) firstRows() (rows, terms int) {
	rows, terms = int(r.net.Faces()), r.net.FaceTerms()
	if !r.parents {
		return rows, terms
	}
	for v := range int32(r.g.NumVertices()) {
		first, end := r.net.Entries(v)
		terms += int(r.g.Degree(v)) * int(end-first+1)
	}
	return rows + r.g.NumEdges(), terms
}

// Bound returns the best lower bound so far.
func (r *Relaxation) Bound() graph.Cost { return r.proof.Bound }

// Proof returns Bound with the map and the priced rows that give it. Round may reuse the rows.
func (r *Relaxation) Proof() inequality.Proof { return r.proof }

// Scale returns how the program counts weights.
func (r *Relaxation) Scale() inequality.Scale { return r.proof.Scale }

// Point returns a copy of x(v): how much of each vertex the last round deletes, from 0 to 1.
func (r *Relaxation) Point() []float32 {
	x := make([]float32, r.g.NumVertices())
	for v := range x {
		for j, end := r.net.Entries(int32(v)); j < end; j++ {
			x[v] += r.program.variables[j].mean
		}
		x[v] = min(max(x[v], 0), 1)
	}
	return x
}

// Converged reports whether more work is unlikely to raise the bound.
func (r *Relaxation) Converged() bool { return r.stalled >= patience }

// Finish frees all but the proof, and makes r count as converged.
func (r *Relaxation) Finish() { *r = Relaxation{proof: r.proof, stalled: patience} }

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
	m.Spend(p.size())
	steps := stepsPerRound * (1 + r.effort)
	if r.round == 0 && r.parents {
		steps /= 2 // the rows of edges alone converge sooner
	}
	for steps > 0 && p.step(m) {
		steps--
	}
	r.round++
	r.prices = p.settle(&r.dual, r.prices)
	if r.dual.Bound > r.best {
		r.keepProof()
	}
	if m.Left() > 0 { // a round cut short says nothing about convergence
		r.stalled++
	}
	if noticeable := r.scale.PerGrain/50 + r.best/Resolution; r.best > r.progress+noticeable {
		r.progress, r.stalled = r.best, 0
	}
	r.effort = max(r.effort, r.stalled/2)
	m.Spend(p.size())
	return r.Bound()
}

// keepProof makes the settled prices the best ones.
func (r *Relaxation) keepProof() {
	r.best, r.proof.Bound, r.proof.Rows = r.dual.Bound, r.scale.Bound(r.dual.Bound), r.proof.Rows[:0]
	for i, d := range r.program.rows.Derivations {
		if r.prices[i] > 0 {
			r.proof.Rows = append(r.proof.Rows, inequality.Priced{Derivation: d, Price: int64(r.prices[i])})
		}
	}
}
