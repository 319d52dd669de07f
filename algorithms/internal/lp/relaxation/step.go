package relaxation

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

type stepScratch struct {
	totals         []int64
	targets, above []float32
	projected      int64 // the work of lowerToOne
}

// step is one over-relaxed primal-dual gradient step (Chambolle and Pock, 2011).
// Every product is rounded by itself, so that no machine fuses it with a sum.
// It reports whether m allows more work.
func (p *program) step(m *work.Meter) (more bool) {
	p.scratch = scratch.Resized(p.scratch, m.Threads())
	each := func(starts []int32, do func(s *stepScratch, from, to int32)) {
		const perTask = 32 // blocks that are worth waking a thread for
		count := len(starts) - 1
		m.Each((count+perTask-1)/perTask, func(worker, task int) {
			for b := task * perTask; b < min(count, (task+1)*perTask); b++ {
				do(&p.scratch[worker], starts[b], starts[b+1])
			}
		})
	}
	each(p.rowBlocks, p.stepPrices)
	each(p.vertexBlocks, p.stepVariables)
	projected := int64(0)
	for i := range p.scratch {
		projected, p.scratch[i].projected = projected+p.scratch[i].projected, 0
	}
	return m.Spend(int64(len(p.rows.Items))/8 + (int64(len(p.variables)+len(p.duals))+projected)/3)
}

// runningTotals returns the totals of the values over the items of some lists, from
// 0 on. Unlike a loop for each list, this never mispredicts a branch.
func (s *stepScratch) runningTotals(l *lists.Lists, from, to int32, values []int32) []int64 {
	items := l.Items[l.Start[from]:l.Start[to]]
	s.totals = scratch.Resized(s.totals, len(items)+1)
	totals, total := s.totals[1:][:len(items)], int64(0)
	for k, i := range items {
		total += int64(values[i])
		totals[k] = total
	}
	s.totals[0] = 0
	return s.totals
}

func (p *program) stepPrices(s *stepScratch, from, to int32) {
	totals := s.runningTotals(&p.rows.Lists, from, to, p.x)
	duals := p.duals[from:to]
	needs := p.rows.Needs[from:][:len(duals)]
	ends, ahead := p.rows.Start[from+1:][:len(duals)], p.ahead[from:][:len(duals)]
	base, before := p.rows.Start[from], int64(0)
	for i := range duals {
		d, after := &duals[i], totals[ends[i]-base]
		shortfall := float32(needs[i]) - float32(float32(after-before)*(1.0/one))
		change := positive(d.price+float32(d.step*shortfall)) - d.price
		ahead[i] = int32((d.price + change + change) * one)
		d.price = flushed(d.price + float32(overshoot*change))
		d.mean = flushed(d.mean + float32(smoothing*(d.price-d.mean)))
		before = after
	}
}

func (p *program) stepVariables(s *stepScratch, from, to int32) {
	first, end := p.first[from], p.first[to]
	totals := s.runningTotals(&p.columns, first, end, p.ahead)
	variables := p.variables[first:end]
	s.targets = scratch.Resized(s.targets, len(variables))
	ends, x, targets := p.columns.Start[first+1:][:len(variables)], p.x[first:][:len(variables)], s.targets[:len(variables)]
	base, before, total := p.columns.Start[first], int64(0), int32(0)
	const coarser = 256 // meanwhile x holds running totals of the targets, in a larger unit
	for j := range variables {
		v, after := &variables[j], totals[ends[j]-base]
		profit := float32(float32(after-before)*(1.0/one)) - v.cost
		targets[j] = positive(v.x + float32(v.step*profit))
		total += int32(min(targets[j], 2) * (one / coarser))
		x[j], before = total, after
	}
	total = 0
	for v := from; v < to; v++ {
		after := x[p.first[v+1]-first-1]
		if after-total > one/coarser {
			s.lowerToOne(targets[p.first[v]-first : p.first[v+1]-first])
		}
		total = after
	}
	for j := range variables {
		v := &variables[j]
		v.x = flushed(v.x + float32(overshoot*(targets[j]-v.x)))
		v.mean = flushed(v.mean + float32(smoothing*(v.x-v.mean)))
		x[j] = int32(v.x * one)
	}
}

// lowerToOne projects values that sum to more than 1 onto the simplex (Michelot, 1986).
func (s *stepScratch) lowerToOne(values []float32) {
	s.above = append(s.above[:0], values...)
	above, level := s.above, float32(0)
	for previous := 0; ; {
		sum, count := float32(0), 0
		for _, value := range above {
			kept := math.Float32bits(level-value) >> 31
			above[count] = value
			sum, count = sum+float32(float32(kept)*value), count+int(kept)
		}
		s.projected += int64(len(above) + 8)
		if count == previous || count == 0 {
			break
		}
		previous, above, level = count, above[:count], (sum-1)/float32(count)
	}
	for i, value := range values {
		values[i] = positive(value - level)
	}
}

// positive returns max(x, 0) without a branch or the built-in's test for NaN.
func positive(x float32) float32 {
	bits := math.Float32bits(x)
	return math.Float32frombits(bits &^ uint32(int32(bits)>>31))
}

// flushed rounds a tiny x to 0, before it decays into slow subnormal numbers.
func flushed(x float32) float32 {
	const coarse = 1.0 / 1024
	return float32(x+coarse) - coarse
}
