package relaxation

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// Tuned on road networks, Delaunay meshes and social networks.
const (
	balance   = 3.5   // multiplies the steps of x and divides those of the prices
	overshoot = 1.8   // a step is stretched by this factor, which must be below 2
	smoothing = 0.2   // the weight of the latest iterate in the means
	idlePrice = 0.004 // a row that adds less to the bound may be dropped
)

// one is 1 in the fixed-point numbers that a step sums. Integer sums are the same
// in any order, and can be taken as differences of one running total.
const one = 1 << 20

// A program is a covering program with an approximate solution and approximate
// dual values, or prices. The variables of each vertex sum to at most 1. Those that
// delete it cost its weight, and the others nothing.
type program struct {
	first     []int32 // the first variable of each vertex
	variables []variable
	rows      inequality.Rows
	duals     []dual
	permanent int32 // this many rows at the start are never dropped
	weighted  bool
	deleted   []bool // by vertex: decided so by branching; nil outside it

	columns      lists.Lists // the rows of each variable, repeated by its coefficient
	x, ahead     []int32     // in fixed point: the variables, and the extrapolated prices
	rowBlocks    []int32     // where each task of a step starts
	vertexBlocks []int32
	scratch      []stepScratch // by worker
	excess       []int64       // by vertex, while prices are settled
}

type variable struct{ x, mean, step, cost float32 }

func (v variable) ticks() int64 { return int64(v.cost * inequality.Unit) }

type dual struct{ price, mean, step float32 }

// size returns the work of one pass over the program.
func (p *program) size() int64 { return int64(len(p.variables) + len(p.duals) + len(p.rows.Items)) }

// add appends row i of others at price 0. compile must run before the next step.
func (p *program) add(others *inequality.Rows, i int32) {
	p.rows.Items = append(p.rows.Items, others.At(i)...)
	p.rows.End(others.Needs[i], others.Derivation(i))
	p.duals = append(p.duals, dual{})
}

// rewrite replaces each row by what edit returns for it, which must not be longer.
// It drops those whose need is then 0 or less.
func (p *program) rewrite(edit func(i int32, row []int32) (_ []int32, need int32)) {
	rows, derived := &p.rows, len(p.rows.Derivations) > 0
	var kept, permanent, from int32
	for i := range rows.Count() {
		to := rows.Start[i+1]
		row, need := edit(i, rows.Items[from:to])
		from = to
		if need <= 0 {
			continue
		}
		rows.Start[kept+1] = rows.Start[kept] + int32(copy(rows.Items[rows.Start[kept]:], row))
		rows.Needs[kept], p.duals[kept] = need, p.duals[i]
		if derived {
			rows.Derivations[kept] = rows.Derivations[i]
		}
		kept++
		if i < p.permanent {
			permanent++
		}
	}
	rows.Start, rows.Items, rows.Needs = rows.Start[:kept+1], rows.Items[:rows.Start[kept]], rows.Needs[:kept]
	if derived {
		rows.Derivations = slices.Delete(rows.Derivations, int(kept), len(rows.Derivations))
	}
	p.duals, p.permanent = p.duals[:kept], permanent
}

// dropIdle removes the rows that x meets and that have no price.
func (p *program) dropIdle(x []float32) {
	p.rewrite(func(i int32, row []int32) ([]int32, int32) {
		need := p.rows.Needs[i]
		if i >= p.permanent && p.duals[i].mean*float32(need) <= idlePrice*p.priceScale(row) && inequality.Sum(row, x) >= float32(need) {
			return nil, 0
		}
		return row, need
	})
}

// priceScale returns the order of magnitude of a row's price: about the geometric
// mean of the costs in it, which neither a tiny nor a huge one upsets. The bits of a
// float serve as its logarithm.
func (p *program) priceScale(row []int32) float32 {
	if !p.weighted {
		return 1
	}
	var count, sum uint64
	for _, j := range row {
		if cost := p.variables[j].cost; cost != 0 {
			count, sum = count+1, sum+uint64(math.Float32bits(max(cost, -cost)))
		}
	}
	if count == 0 {
		return 1
	}
	return math.Float32frombits(uint32(sum / count))
}

// compile prepares the steps. It makes each step size inverse to the sum of the
// coefficients in its row or column (Pock and Chambolle, ICCV 2011), which ensures
// convergence. Each row counts there with the scale of its price, so that cheap and
// dear regions converge alike.
func (p *program) compile() {
	rows := &p.rows
	p.columns.Items = slices.Grow(p.columns.Items[:0], cap(rows.Items))
	p.columns.Invert(&rows.Lists, int32(len(p.variables)))
	p.x, p.ahead = scratch.Resized(p.x, len(p.variables)), scratch.Resized(p.ahead, cap(p.duals))
	for j := range p.variables { // for now, step holds the sum of the column
		p.variables[j].step = 0
		if !p.weighted {
			p.variables[j].step = float32(len(p.columns.At(int32(j))))
		}
	}
	for i := range rows.Count() {
		row := rows.At(i)
		scale := p.priceScale(row)
		p.duals[i].step = scale / (balance * float32(max(len(row), 1)))
		if p.weighted {
			for _, j := range row {
				p.variables[j].step += scale
			}
		}
	}
	vertices := int32(len(p.first) - 1)
	for v := range vertices {
		own := p.variables[p.first[v]:p.first[v+1]]
		most := float32(0) // one size for a vertex keeps the projection Euclidean
		for j := range own {
			most = max(most, own[j].step)
		}
		if most == 0 {
			most = 1
		}
		for j := range own {
			own[j].step = balance / most
		}
	}
	p.rowBlocks = blocks(p.rowBlocks, rows.Count(), func(i int32) int32 { return rows.Start[i] })
	p.vertexBlocks = blocks(p.vertexBlocks, vertices, func(v int32) int32 { return p.columns.Start[p.first[v]] + p.first[v] })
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
