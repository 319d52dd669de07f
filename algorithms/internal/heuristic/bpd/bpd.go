// Package bpd is belief-propagation-guided decimation (Zhou, "Spin glass
// approach to the feedback vertex set problem", Eur. Phys. J. B 86, 2013).
//
// In Zhou's model a vertex is in the solution, or is a root, or has a neighbour
// as its parent, and every edge outside the solution joins a parent and its
// child. That leaves at most one cycle in a component. Belief propagation
// estimates how likely each vertex is to be in a small solution; the likeliest
// are taken, and the rest is estimated again. The estimates are good where
// short cycles are rare.
//
// Unlike the paper, it drops needless vertices at the end.
package bpd

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/portable"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// MaxX keeps the messages within the range of a float32 at any degree.
const MaxX = 50

// Options configures Solve.
type Options struct {
	X        float64 // the inverse temperature, up to MaxX: a vertex of mean weight outside the solution counts eˣ
	Fraction float64 // of the remaining vertices, taken in each round
	Sweeps   int     // of belief propagation in each round
	Taken    []int32 // distinct vertices that are taken before the first round
}

// firstSweeps are added to the first round, which starts from random messages.
const firstSweeps = 15

// Solve returns a minimal feedback vertex set of g, or false if the meter runs out.
func Solve(g *graph.Graph, opts Options, random *rng.Source, m *work.Meter) ([]int32, bool) {
	c, solution := newCore(g, random), slices.Clone(opts.Taken)
	m.Spend(int64(12 * g.NumEdges()))
	for _, v := range solution {
		c.remove(v)
	}
	for v := range int32(g.NumVertices()) {
		if c.remains(v) && (g.Weight(v) == 0 || slices.Contains(g.Neighbors(v), v)) {
			solution = append(solution, v)
			c.remove(v)
		}
	}
	factors := forestFactors(g, opts.X)
	var beliefs []belief
	for sweeps := firstSweeps + opts.Sweeps; c.compact(); sweeps = opts.Sweeps {
		m.Spend(int64(len(c.arcs)))
		for range sweeps {
			beliefs = c.propagate(factors, beliefs[:0])
			if !m.Spend(int64(len(c.arcs))) {
				return nil, false
			}
		}
		if g.Weighted() {
			beliefs = slices.DeleteFunc(beliefs, func(b belief) bool { return !g.Deletable(b.vertex) })
		}
		for _, b := range leastOdds(beliefs, int(math.Ceil(opts.Fraction*float64(len(beliefs))))) {
			if c.remains(b.vertex) {
				solution = append(solution, b.vertex)
				c.remove(b.vertex)
			}
		}
	}
	return forest.Cheapen(g, solution), true
}

// forestFactors returns, by vertex, what being outside the solution counts for
// against 1 for being in it: e to the x times its weight over the mean weight.
func forestFactors(g *graph.Graph, x float64) []float64 {
	if !g.Weighted() {
		return slices.Repeat([]float64{portable.Exp(x)}, g.NumVertices())
	}
	total, count := graph.Cost(0), 0
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			total += g.Weight(v)
			count++
		}
	}
	perUnit := x * float64(max(count, 1)) / float64(max(total, 1))
	factors := make([]float64, g.NumVertices())
	for v := range factors {
		factors[v] = portable.Exp(min(perUnit*float64(g.Weight(int32(v))), MaxX))
	}
	return factors
}

// leastOdds returns the count beliefs of least odds, in order. It overwrites all.
func leastOdds(all []belief, count int) []belief {
	kept, limit := all[:0], math.Inf(1)
	trim := func() {
		slices.SortFunc(kept, func(a, b belief) int { return cmp.Or(cmp.Compare(a.odds, b.odds), cmp.Compare(a.vertex, b.vertex)) })
		kept = kept[:count]
		limit = kept[count-1].odds
	}
	for _, b := range all {
		if b.odds < limit {
			kept = append(kept, b)
			if len(kept) == 2*count {
				trim()
			}
		}
	}
	trim()
	return kept
}
