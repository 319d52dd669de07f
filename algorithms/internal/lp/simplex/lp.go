// Package simplex solves the linear programs of branch and cut: minimise the
// cost of variables in [0, 1] subject to integer inequalities that arrive over
// time. It is a dual simplex method with steepest-edge pricing (Forrest and
// Goldfarb, Math. Programming 1992). Floating point only proposes prices; the
// bounds that callers rely on are recomputed from them in integers.
//
// Every product is wrapped in float64() so that no platform fuses it with a
// sum, which would change the pivots.
package simplex

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// coef returns the coefficient of a variable.
func (r *constraint) coef(v int32) int32 {
	low, high := 0, len(r.Terms)
	for low < high {
		if mid := (low + high) / 2; r.Terms[mid].Var < v {
			low = mid + 1
		} else {
			high = mid
		}
	}
	if low < len(r.Terms) && r.Terms[low].Var == v {
		return r.Terms[low].Coef
	}
	return 0
}

// none is the place of a variable that is not basic or a row that is not tight.
const none = -1

type variable struct {
	cost, reduced float64
	weight        float64 // squared length of its steepest-edge direction, while basic
	place         int32   // in LP.basic
	lower, upper  int8
}

type constraint struct {
	inequality.Row
	surplus float64 // while loose
	weight  float64 // as for a variable, while loose
	place   int32   // in LP.tight
	idle    int32   // calls of Prune since it was last tight
}

// An LP is a program with a dual feasible basis. The basis is a set of tight
// rows and as many basic variables; the other variables sit at a bound.
type LP struct {
	costs   []int64 // in multiples of 1/inequality.Unit; never changed
	x       []float64
	vars    []variable
	rows    []constraint
	basic   []int32
	tight   []int32
	price   []float64 // of each tight row
	inverse matrix    // of the tight rows on the basic variables: basic × tight
	pivots  int       // since the inverse was built
	stale   bool      // the inverse must be rebuilt before use
	step    step
}

// Reset starts a program without rows on at most MaxVariables variables. It keeps
// their costs, which are from 0 to 16, in multiples of 1/inequality.Unit.
func (p *LP) Reset(costs []int64) {
	// Distinct costs prevent stalling; lower costs keep the prices feasible
	// for the true program.
	const perturbation = 2e-5
	random := rng.New(0)
	n := len(costs)
	p.costs, p.step.flops = costs, 0
	p.x, p.vars, p.rows = scratch.Zeroed(p.x, n), scratch.Zeroed(p.vars, n), p.rows[:0]
	for v := range p.vars {
		cost := float64(costs[v]) / inequality.Unit
		p.vars[v] = variable{cost: float64(cost * (1 - float64(perturbation*random.Float64()))), upper: 1}
	}
	p.clearBasis()
}

// clearBasis moves to the basis without tight rows.
func (p *LP) clearBasis() {
	p.basic, p.tight, p.price = p.basic[:0], p.tight[:0], p.price[:0]
	p.inverse.rows, p.inverse.cols, p.pivots, p.stale = 0, 0, 0, false
	for i := range p.vars {
		v := &p.vars[i]
		v.place, v.reduced, p.x[i] = none, v.cost, float64(v.lower)
	}
	for i := range p.rows {
		p.rows[i].place, p.rows[i].weight = none, 1
	}
}

// X returns the value of each variable after Solve. The caller must not modify it.
func (p *LP) X() []float64 { return p.x }

// Fix sets a variable to 0 or 1 for good.
func (p *LP) Fix(v int32, value int8) {
	p.vars[v].lower, p.vars[v].upper = value, value
	if p.vars[v].place == none {
		p.x[v] = float64(value)
	}
}

// Add adds a row, unless its numbers are too large to certify.
func (p *LP) Add(row inequality.Row) {
	mass := math.Abs(float64(row.Need))
	for _, t := range row.Terms {
		mass += math.Abs(float64(t.Coef))
	}
	if mass <= maxMass {
		p.rows = append(p.rows, constraint{Row: row, place: none})
	}
}

// Prune drops the rows that it has found loose more than patience times running.
func (p *LP) Prune(patience int32) {
	kept := p.rows[:0]
	for _, row := range p.rows {
		row.idle++
		if row.place != none {
			row.idle, p.tight[row.place] = 0, int32(len(kept))
		}
		if row.idle <= patience {
			kept = append(kept, row)
		}
	}
	p.rows = kept
}

// Entries returns the size of the basis inverse, which dominates memory.
func (p *LP) Entries() int { return len(p.basic) * len(p.basic) }

// Bytes returns the memory of a copy without the inverse.
func (p *LP) Bytes() int { return 56*len(p.vars) + 64*len(p.rows) }

// CopyFrom makes p a copy of from. Without the inverse the copy is small, and
// its first Solve slow.
func (p *LP) CopyFrom(from *LP, withInverse bool) {
	p.costs, p.x = from.costs, append(p.x[:0], from.x...)
	p.vars = append(p.vars[:0], from.vars...)
	p.rows = append(p.rows[:0], from.rows...)
	p.basic = append(p.basic[:0], from.basic...)
	p.tight = append(p.tight[:0], from.tight...)
	p.price = append(p.price[:0], from.price...)
	p.pivots, p.stale = from.pivots, from.stale || !withInverse
	if !p.stale {
		p.inverse.copyFrom(&from.inverse)
	}
}
