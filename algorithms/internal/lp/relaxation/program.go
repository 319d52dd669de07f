package relaxation

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// Tuned on road networks, Delaunay meshes and social networks.
const (
	balance   = 3    // multiplies the steps of x and divides those of the prices
	overshoot = 1.8  // a step is stretched by this factor, which must be below 2
	smoothing = 0.2  // the weight of the latest iterate in the means
	idlePrice = 0.01 // a row that adds less to the bound may be dropped
)

// one is 1 in the fixed-point numbers that a step sums. Integer sums are the same
// in any order, and can be taken as differences of one running total.
const one = 1 << 20

// A program is a covering program with an approximate solution and approximate
// prices. The variables of each vertex sum to at most 1. Those that delete it
// cost its weight, and the others nothing.
type program struct {
	first     []int32 // the first variable of each vertex
	variables []variable
	rows      []inequality.Row
	duals     []dual
	permanent int // this many rows at the start are never dropped
	weighted  bool
	deleted   []bool // by vertex: decided so by branching; nil outside it

	// The matrix by rows and by columns, with an index repeated by its coefficient.
	byRow, byColumn lists.Lists
	x, ahead        []int32 // in fixed point: the variables, and the extrapolated prices
	rowBlocks       []int32 // where each task of a step starts
	vertexBlocks    []int32
	scratch         []stepScratch // by worker
	excess          []int64       // by vertex, while prices are settled
}

type variable struct{ x, mean, step, cost float32 }

func (v variable) ticks() int64 { return int64(v.cost * inequality.Unit) }

type dual struct{ price, mean, step, need float32 }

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
		if p.duals[i].mean*p.duals[i].need > idlePrice*p.priceScale(&p.rows[i]) || p.rows[i].Surplus(x) < 0 {
			p.rows[kept], p.duals[kept] = p.rows[i], p.duals[i]
			kept++
		}
	}
	clear(p.rows[kept:])
	p.rows, p.duals = p.rows[:kept], p.duals[:kept]
}

// priceScale returns the order of magnitude of a row's price: the harmonic mean of
// the costs in it.
func (p *program) priceScale(row *inequality.Row) float32 {
	if !p.weighted {
		return 1
	}
	count, sum := float32(0), float32(0)
	for _, t := range row.Terms {
		if cost := p.variables[t.Var].cost; cost != 0 {
			count, sum = count+1, sum+1/max(cost, -cost)
		}
	}
	if count == 0 {
		return 1
	}
	return count / sum
}

// compile lays out the matrix for the steps. It makes each step size inverse to
// the sum of the coefficients in its row or column (Pock and Chambolle, ICCV 2011),
// which ensures convergence. Each row counts there with the scale of its price, so
// that cheap and dear regions converge alike.
func (p *program) compile() {
	size := 0
	for _, row := range p.rows {
		for _, t := range row.Terms {
			size += int(t.Coef)
		}
	}
	p.byRow.Reset()
	p.byRow.Items = slices.Grow(p.byRow.Items, size)
	for j := range p.variables {
		p.variables[j].step = 0 // for now, the sum of the column
	}
	for i, row := range p.rows {
		scale := p.priceScale(&row)
		for _, t := range row.Terms {
			for range t.Coef {
				p.byRow.Items = append(p.byRow.Items, t.Var)
			}
			p.variables[t.Var].step += float32(scale * float32(t.Coef))
		}
		p.byRow.End()
		p.duals[i].step = scale / (balance * float32(max(len(p.byRow.At(int32(i))), 1)))
	}
	p.byColumn.Invert(&p.byRow, int32(len(p.variables)))
	p.x, p.ahead = scratch.Resized(p.x, len(p.variables)), scratch.Resized(p.ahead, len(p.rows))
	vertices := int32(len(p.first) - 1)
	for v := range vertices {
		most := float32(0) // one size for a vertex keeps the projection Euclidean
		for j := p.first[v]; j < p.first[v+1]; j++ {
			most = max(most, p.variables[j].step)
		}
		if most == 0 {
			most = 1
		}
		for j := p.first[v]; j < p.first[v+1]; j++ {
			p.variables[j].step = balance / most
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
