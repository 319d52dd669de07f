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
func (p *program) settle(d *inequality.Dual, prices []int32) []int32 {
	const full = 0.98
	prices = scratch.Zeroed(prices, cap(p.duals))[:len(p.duals)]
	d.Bound, d.Reduced = 0, scratch.Resized(d.Reduced, len(p.variables))
	for j, variable := range p.variables {
		d.Reduced[j] = variable.ticks()
	}
	for i := range p.rows.Count() {
		charge(d.Reduced, p.rows.At(i), inequality.Price(float64(p.duals[i].mean)))
	}
	p.excess = scratch.Resized(p.excess, len(p.first)-1)
	for v := range p.excess {
		reduced, variables := d.Reduced[p.first[v]:p.first[v+1]], p.variables[p.first[v]:p.first[v+1]]
		excess, sum := max(-slices.Min(reduced), 0), float32(0)
		for _, variable := range variables {
			sum += variable.mean
		}
		if sum < full && (p.deleted == nil || !p.deleted[v]) {
			excess = 0
		}
		// The variables keep excess above their reduced costs until the end.
		for j, variable := range variables {
			reduced[j] = variable.ticks() + excess
		}
		p.excess[v] = excess
	}
	raise := func(i int32, most int64) {
		rise := largestRise(d.Reduced, p.rows.At(i), most)
		charge(d.Reduced, p.rows.At(i), rise)
		prices[i] += int32(rise)
		d.Bound += rise * int64(p.rows.Needs[i])
	}
	for i := range p.rows.Count() {
		raise(i, inequality.Price(float64(p.duals[i].mean)))
	}
	for i := range p.rows.Count() {
		raise(i, inequality.MostCost*inequality.Unit)
	}
	for v, excess := range p.excess {
		d.Bound += min(slices.Min(d.Reduced[p.first[v]:p.first[v+1]])-excess, 0)
	}
	return prices
}

// charge takes the price of a row from the reduced costs of its variables.
func charge(reduced []int64, row []int32, price int64) {
	if price == 0 {
		return
	}
	for _, j := range row {
		reduced[j] -= price
	}
}

// largestRise returns the highest price of a row, up to most, that leaves no reduced cost negative.
func largestRise(reduced []int64, row []int32, most int64) int64 {
	coef, previous := int64(0), int32(-1)
	for _, j := range row {
		if j != previous {
			coef, previous = 0, j
		}
		coef++
		if reduced[j] < most*coef {
			most = reduced[j] / coef
		}
		if most <= 0 {
			return 0
		}
	}
	return most
}
