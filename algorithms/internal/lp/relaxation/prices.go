package relaxation

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// settle turns the approximate prices into integer ones, and sums them into d.
//
// Any prices give a valid bound, but one that charges a variable more than it
// costs pays for the excess in full. That is right only at a vertex whose variables
// sum to 1. So prices rise from 0, first to their approximate values and then as far
// as they can, but never overcharge any other vertex.
func (p *program) settle(d *inequality.Dual, prices []int64) []int64 {
	const full = 0.98
	prices = scratch.Zeroed(prices, len(p.rows))
	p.resetDual(d)
	for i := range p.rows {
		if price := inequality.Price(float64(p.duals[i].mean)); price > 0 {
			d.Add(&p.rows[i], price)
		}
	}
	for v := range len(p.first) - 1 {
		reduced, variables := d.Reduced[p.first[v]:p.first[v+1]], p.variables[p.first[v]:p.first[v+1]]
		excess, sum := max(-slices.Min(reduced), 0), float32(0)
		for _, variable := range variables {
			sum += variable.mean
		}
		if sum < full && (p.deleted == nil || !p.deleted[v]) {
			excess = 0
		}
		for j, variable := range variables {
			reduced[j] = variable.ticks() + excess
		}
		// The variables keep excess above their reduced costs until the end.
		p.excess = append(p.excess[:v], excess)
	}
	d.Bound = 0
	raise := func(i int, most int64) {
		for _, t := range p.rows[i].Terms {
			if room := d.Reduced[t.Var]; room < most*int64(t.Coef) {
				if most = room / int64(t.Coef); most == 0 {
					return
				}
			}
		}
		prices[i] += most
		d.Add(&p.rows[i], most)
	}
	for i := range p.rows {
		if price := inequality.Price(float64(p.duals[i].mean)); price > 0 {
			raise(i, price)
		}
	}
	most := int64(inequality.Unit)
	if p.weighted {
		most *= 16 // the greatest cost
	}
	for i := range p.rows {
		raise(i, most)
	}
	for v, excess := range p.excess {
		d.Bound += min(slices.Min(d.Reduced[p.first[v]:p.first[v+1]])-excess, 0)
	}
	return prices
}

func (p *program) resetDual(d *inequality.Dual) {
	d.Reset(len(p.variables))
	for j, variable := range p.variables {
		d.Reduced[j] = variable.ticks()
	}
}
