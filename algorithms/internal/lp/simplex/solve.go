package simplex

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

const (
	primalTolerance = 1e-6
	dualTolerance   = 1e-9
	smallestPivot   = 1e-7
	smallestWeight  = 1e-4
	rebuildAfter    = 4000 // pivots
)

// Solve pivots until the basis is optimal, its objective exceeds cutoff or the
// meter runs out. It returns the objective, an estimate from below of the
// optimum; Certify gives a bound to rely on. The program must be feasible.
func (p *LP) Solve(cutoff float64, m *work.Meter) float64 {
	if p.stale || p.pivots > rebuildAfter {
		p.rebuild(m)
	}
	p.refresh(m)
	// Rounding can defeat the perturbation, so the pivots are counted.
	for left := 20 * (len(p.vars) + len(p.rows)); left > 0 && p.charge(m) && p.objective() <= cutoff; left-- {
		leaving, shortfall := p.mostViolated()
		if shortfall == 0 {
			break
		}
		if !p.pivot(leaving, shortfall) {
			if p.pivots == 0 { // a fresh inverse did not help
				break
			}
			p.rebuild(m)
			p.refresh(m)
		}
	}
	return p.objective()
}

func (p *LP) objective() (sum float64) {
	for v, x := range p.x {
		sum += float64(p.vars[v].cost * x)
	}
	return sum
}

// mostViolated returns the basic quantity that is furthest out of bounds for
// its weight, and the change that repairs it: 0 if the basis is optimal.
func (p *LP) mostViolated() (worst quantity, shortfall float64) {
	score := 0.0
	consider := func(q quantity, change, weight float64) {
		if math.Abs(change) > primalTolerance && change*change > score*weight {
			worst, shortfall, score = q, change, change*change/weight
		}
	}
	for _, i := range p.basic {
		v := &p.vars[i]
		if x := p.x[i]; x < float64(v.lower) {
			consider(quantity{i, false}, float64(v.lower)-x, v.weight)
		} else if x > float64(v.upper) {
			consider(quantity{i, false}, float64(v.upper)-x, v.weight)
		}
	}
	for i := range p.rows {
		if row := &p.rows[i]; row.place == none && row.surplus < 0 {
			consider(quantity{int32(i), true}, -row.surplus, row.weight)
		}
	}
	p.step.flops += 16*len(p.vars) + 8*len(p.rows)
	return worst, shortfall
}

// A choice is a quantity that could enter: moving it off its bound repairs the
// leaving quantity at a rate, and raises the objective at a cost.
type choice struct {
	quantity
	rate, cost float64
}

// ratioTest returns the cheapest repair in the direction sign. Among those
// within tolerance it prefers a high rate, for stability (Harris, Math.
// Programming 1973).
func (p *LP) ratioTest(sign float64) (best choice) {
	s := &p.step
	s.choices = s.choices[:0]
	limit := math.Inf(1)
	offer := func(c choice) {
		if c.rate > smallestPivot && c.cost <= limit*c.rate {
			c.cost = max(c.cost, 0)
			limit = min(limit, (c.cost+dualTolerance)/c.rate)
			s.choices = append(s.choices, c)
		}
	}
	for _, e := range s.byRow {
		offer(choice{quantity{p.tight[e.at], true}, sign * e.value, p.price[e.at]})
	}
	for i, rate := range s.byVar {
		if v := &p.vars[i]; rate != 0 && v.place == none && v.lower < v.upper {
			away := 1 - p.x[i] - p.x[i]
			offer(choice{quantity{int32(i), false}, away * sign * rate, away * v.reduced})
		}
	}
	for _, c := range s.choices {
		if c.rate > best.rate && c.cost <= limit*c.rate {
			best = c
		}
	}
	return best
}

// pivot moves the leaving quantity to its bound. It changes nothing and
// reports false if rounding errors have spoilt the inverse.
func (p *LP) pivot(leaving quantity, shortfall float64) bool {
	s := &p.step
	weight := p.expressByRows(leaving)
	p.expressByVars(leaving)
	sign := math.Copysign(1, shortfall)
	best := p.ratioTest(sign)
	if best.rate == 0 {
		return false
	}
	entering := best.quantity
	p.direction(entering)
	var pivot float64
	if leaving.isRow {
		row := &p.rows[leaving.index]
		pivot = row.Surplus(s.move) + float64(row.Need)
	} else {
		pivot = s.move[leaving.index]
	}
	if !(math.Abs(math.Abs(pivot)-best.rate) <= 1e-5*best.rate) {
		return false
	}

	price := sign * best.cost / best.rate
	for _, e := range s.byRow {
		p.price[e.at] -= float64(price * e.value)
	}
	for v, rate := range s.byVar {
		p.vars[v].reduced -= float64(price * rate)
	}
	p.exchange(leaving, entering, pivot)
	p.advance(shortfall/pivot, pivot, weight)

	if leaving.isRow {
		p.price[p.rows[leaving.index].place] = price
	} else {
		p.vars[leaving.index].reduced, p.x[leaving.index] = price, math.Round(p.x[leaving.index])
	}
	weight = max(weight/(pivot*pivot), smallestWeight)
	if entering.isRow {
		p.rows[entering.index].surplus, p.rows[entering.index].weight = shortfall/pivot, weight
	} else {
		p.vars[entering.index].weight = weight
	}
	return true
}

// advance goes a distance along step.move, and updates the steepest-edge
// weights from that of the leaving quantity.
func (p *LP) advance(distance, pivot, leavingWeight float64) {
	s := &p.step
	reweigh := func(weight, move, overlap float64) float64 {
		ratio := move / pivot
		return weight + float64(ratio*(float64(ratio*leavingWeight)-overlap-overlap))
	}
	for i, move := range s.move {
		if move != 0 {
			p.x[i] += float64(distance * move)
			p.vars[i].weight = max(reweigh(p.vars[i].weight, move, s.overlap[i]), smallestWeight)
		}
	}
	for i := range p.rows {
		row := &p.rows[i]
		if row.place != none {
			continue
		}
		var move, overlap float64
		for _, t := range row.Terms {
			move += float64(float64(t.Coef) * s.move[t.Var])
			overlap += float64(float64(t.Coef) * s.overlap[t.Var])
		}
		row.surplus += float64(distance * move)
		row.weight = max(reweigh(row.weight, move, overlap), 1)
		s.flops += 16 + 2*len(row.Terms)
	}
}
