package relaxation

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/inequality"
)

var (
	Balance   = float32(3)    // multiplies the steps of x and divides those of the prices
	overshoot = float32(1.8)  // a step is stretched by this factor, which must be below 2
	Smoothing = float32(0.2)  // the weight of the latest iterate in the means
	IdlePrice = float32(0.01) // a row priced below this may be dropped
)

// one is 1 in the fixed-point numbers that a step sums. Integer sums are the same
// in any order, and can be taken as differences of one running total.
const one = 1 << 20

// A program is a covering program with an approximate solution and approximate
// prices. The variables of each vertex sum to at most 1. Those that delete it
// cost 1, and the others nothing.
type program struct {
	first     []int32 // the first variable of each vertex
	variables []variable
	rows      []inequality.Row
	duals     []dual
	permanent int // this many rows at the start are never dropped

	// The matrix by rows and by columns, with an index repeated by its coefficient.
	byRow, byColumn lists.Lists
	x, ahead        []int32 // in fixed point: the variables, and the extrapolated prices
	rowBlocks       []int32 // where each task of a step starts
	vertexBlocks    []int32
	scratch         []stepScratch // by worker
	excess          []int64       // by vertex, while prices are settled
}

type variable struct{ x, mean, step, cost float32 }

type dual struct{ price, mean, step, need float32 }

type stepScratch struct {
	totals         []int64
	targets, above []float32
	projected      int64 // the work of lowerToOne
}

// size returns the work of one pass over the program.
func (p *program) size() int64 { return int64(len(p.variables) + len(p.rows) + len(p.byRow.Items)) }

// add appends a row at price 0. compile must run before the next step.
func (p *program) add(row inequality.Row) {
	p.rows, p.duals = append(p.rows, row), append(p.duals, dual{need: float32(row.Need)})
}

// dropIdle removes the rows that x meets and that have no price.
func (p *program) dropIdle(x []float64) {
	kept := p.permanent
	for i := kept; i < len(p.rows); i++ {
		if p.duals[i].mean*p.duals[i].need > IdlePrice || p.rows[i].Surplus(x) < 0 {
			p.rows[kept], p.duals[kept] = p.rows[i], p.duals[i]
			kept++
		}
	}
	clear(p.rows[kept:])
	p.rows, p.duals = p.rows[:kept], p.duals[:kept]
}

// compile lays out the matrix for the steps. It makes each step size inverse to
// the sum of the coefficients in its row or column (Pock and Chambolle, ICCV 2011),
// which ensures convergence.
func (p *program) compile() {
	size := 0
	for _, row := range p.rows {
		for _, t := range row.Terms {
			size += int(t.Coef)
		}
	}
	p.byRow.Reset()
	p.byRow.Items = slices.Grow(p.byRow.Items, size)
	for i, row := range p.rows {
		for _, t := range row.Terms {
			for range t.Coef {
				p.byRow.Items = append(p.byRow.Items, t.Var)
			}
		}
		p.byRow.End()
		p.duals[i].step = 1 / (Balance * float32(max(len(p.byRow.At(int32(i))), 1)))
	}
	p.byColumn.Invert(&p.byRow, int32(len(p.variables)))
	p.x, p.ahead = scratch.Resized(p.x, len(p.variables)), scratch.Resized(p.ahead, len(p.rows))
	vertices := int32(len(p.first) - 1)
	for v := range vertices {
		most := 1 // one size for a vertex keeps the projection Euclidean
		for j := p.first[v]; j < p.first[v+1]; j++ {
			most = max(most, len(p.byColumn.At(j)))
		}
		for j := p.first[v]; j < p.first[v+1]; j++ {
			p.variables[j].step = Balance / float32(most)
		}
	}
	p.rowBlocks = blocks(p.rowBlocks, int32(len(p.rows)), func(i int32) int32 { return p.byRow.Start[i] })
	p.vertexBlocks = blocks(p.vertexBlocks, vertices, func(v int32) int32 { return p.byColumn.Start[p.first[v]] + p.first[v] })
}

// blocks cuts [0, n) into ranges of about equal weight that fit the first cache.
func blocks(starts []int32, n int32, weightBefore func(int32) int32) []int32 {
	const weight = 1 << 11
	starts = append(starts[:0], 0)
	for i := int32(1); i <= n; i++ {
		if i == n || weightBefore(i)-weightBefore(starts[len(starts)-1]) >= weight {
			starts = append(starts, i)
		}
	}
	return starts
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
	return m.Spend(int64(len(p.byRow.Items))/8 + (int64(len(p.variables)+len(p.rows))+projected)/3)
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
	totals := s.runningTotals(&p.byRow, from, to, p.x)
	duals := p.duals[from:to]
	ends, ahead := p.byRow.Start[from+1:][:len(duals)], p.ahead[from:][:len(duals)]
	base, before := p.byRow.Start[from], int64(0)
	for i := range duals {
		d, after := &duals[i], totals[ends[i]-base]
		shortfall := d.need - float32(float32(after-before)*(1.0/one))
		change := positive(d.price+float32(d.step*shortfall)) - d.price
		ahead[i] = int32((d.price + change + change) * one)
		d.price = flushed(d.price + float32(overshoot*change))
		d.mean = flushed(d.mean + float32(Smoothing*(d.price-d.mean)))
		before = after
	}
}

func (p *program) stepVariables(s *stepScratch, from, to int32) {
	first, end := p.first[from], p.first[to]
	totals := s.runningTotals(&p.byColumn, first, end, p.ahead)
	variables := p.variables[first:end]
	s.targets = scratch.Resized(s.targets, len(variables))
	ends, x, targets := p.byColumn.Start[first+1:][:len(variables)], p.x[first:][:len(variables)], s.targets[:len(variables)]
	base, before, total := p.byColumn.Start[first], int64(0), int32(0)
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
		v.mean = flushed(v.mean + float32(Smoothing*(v.x-v.mean)))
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

// positive returns max(x, 0) without a branch or the built-in's care for NaN.
func positive(x float32) float32 {
	bits := math.Float32bits(x)
	return math.Float32frombits(bits &^ uint32(int32(bits)>>31))
}

// flushed rounds a tiny x to 0, before it decays into slow subnormal numbers.
func flushed(x float32) float32 {
	const coarse = 1.0 / 1024
	return float32(x+coarse) - coarse
}
