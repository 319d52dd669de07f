// Package cuts finds inequalities that every feedback vertex set satisfies and
// a fractional point violates. Variable x[v] is 1 if v is deleted.
package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/internal/rng"
)

const (
	tolerance    = 1e-6
	minViolation = 0.02
)

// The names of the families of rows.
const (
	Cliques = "cliques"
	Cycles  = "cycles"
	Density = "density"
)

// A Finder holds scratch space. The zero value is ready.
type Finder struct {
	// Derive gives the rows of Find their derivations, which hold if only undeletable vertices are kept.
	Derive bool
	// Without names the families of rows that Find leaves out.
	Without []string

	g      *graph.Graph
	kept   []bool
	x      []float64
	meter  *work.Meter
	random rng.Source
	live   []int32 // the vertices that have an edge and x < 1, shuffled
	found  []inequality.Row

	terms      []inequality.Term // of the row being built
	derivation *inequality.Derivation

	cycles  cycleSearch
	cliques cliqueSearch
	cover   cover
	growth  growth
}

// Reset makes the finder behave like a new one.
func (f *Finder) Reset() { f.random, f.cover.tiling = rng.Source{}, true }

// Find returns rows that x violates, and that hold for every feedback vertex
// set of g that avoids the kept vertices. g must have no self-loops. The
// slice is valid until the next call; the rows' terms, for good.
func (f *Finder) Find(g *graph.Graph, kept []bool, x []float64, m *work.Meter) []inequality.Row {
	f.g, f.kept, f.x, f.meter = g, kept, x, m
	f.live, f.found = f.live[:0], f.found[:0]
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) > 0 && f.isLive(v) {
			f.live = append(f.live, v)
		}
	}
	rng.Shuffle(&f.random, f.live)
	if !slices.Contains(f.Without, Cliques) {
		f.findCliques()
	}
	if !slices.Contains(f.Without, Cycles) {
		f.findCycles()
	}
	if !slices.Contains(f.Without, Density) {
		f.findDense()
	}
	return f.found
}

func (f *Finder) isLive(v int32) bool { return f.x[v] < 1-tolerance }

// term adds a term to the row being built.
func (f *Finder) term(v, coef int32) {
	if coef != 0 && !f.kept[v] {
		f.terms = append(f.terms, inequality.Term{Var: v, Coef: coef})
	}
}

// emit ends the row being built, whose coefficients must be positive. It
// records the row's most violated rounding, and reports whether there is one.
func (f *Finder) emit(need int32) bool {
	terms, derivation := f.terms, f.derivation
	f.terms, f.derivation = terms[:0], nil
	if need <= 0 {
		return false
	}
	largest := int32(1)
	for _, t := range terms {
		largest = max(largest, t.Coef)
	}
	const maxDivisor = 6
	best, bestDepth := int32(0), 0.0
	for divisor := int32(1); divisor <= min(largest, need, maxDivisor); divisor++ {
		violation, norm := float64(inequality.Rounded(need, need, divisor)), 0.0
		for _, t := range terms {
			coef := float64(inequality.Rounded(t.Coef, need, divisor))
			violation -= float64(coef * f.x[t.Var])
			norm += float64(coef * coef)
		}
		if depth := violation / math.Sqrt(norm); violation > minViolation && depth > bestDepth {
			best, bestDepth = divisor, depth
		}
		f.meter.Spend(int64(len(terms)))
	}
	if best == 0 {
		return false
	}
	if derivation != nil && (best > 1 || largest > need) {
		derivation = &inequality.Derivation{Rule: inequality.Rounding, Number: best, From: []*inequality.Derivation{derivation}}
	}
	row := inequality.Row{Terms: slices.Clone(terms), Need: inequality.Rounded(need, need, best), Derivation: derivation}
	for i, t := range terms {
		row.Terms[i].Coef = inequality.Rounded(t.Coef, need, best)
	}
	slices.SortFunc(row.Terms, func(a, b inequality.Term) int { return cmp.Compare(a.Var, b.Var) })
	f.found = append(f.found, row)
	return true
}

// derive notes the rule behind the row being built, if derivations are wanted.
func (f *Finder) derive(rule inequality.Rule, number int, sets ...[]int32) {
	if !f.Derive {
		return
	}
	f.derivation = &inequality.Derivation{Rule: rule, Number: int32(number)}
	for _, set := range sets {
		f.derivation.Sets = append(f.derivation.Sets, slices.Clone(set))
	}
}
