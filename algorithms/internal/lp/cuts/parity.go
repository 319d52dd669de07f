package cuts

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/simplex"
)

const (
	// Only short rows with a small need are summed, which keeps cuts sparse and
	// their coefficients from growing round by round.
	maxParityTerms = 24
	maxParityNeed  = 1 << 12
	maxParityCuts  = 30 // a call
)

type paritySearch struct {
	rows    []*inequality.Row
	sums    []rowSum
	odd     []rowSum // those that promise a violated row
	columns []int32  // the fractional variables, furthest from an integer first
	column  []int32  // of a variable, or -1
	words   []uint64
	coefs   []int32
}

// A rowSum is a sum of rows modulo 2.
type rowSum struct {
	bits    []uint64 // the columns with odd coefficients, then the rows summed
	surplus float64  // at least that of the sum
	oddNeed bool     // once the variables above 1/2 are complemented
	pivoted bool
}

// FindParity returns {0, 1/2}-Chvátal-Gomory cuts that the program's solution
// violates: sums of its rows whose need is odd and whose coefficients are even,
// halved and rounded up. They include odd cycles and wheels. It finds them by
// Gaussian elimination modulo 2.
// It must follow a call of Find for the same graph.
func (f *Finder) FindParity(p *simplex.LP) []inequality.Row {
	z := &f.parity
	f.x, f.found = p.X(), f.found[:0]
	f.loadParity(p)
	for column := range z.columns {
		if f.meter.Left() == 0 {
			return nil
		}
		f.eliminate(column)
	}
	z.odd = z.odd[:0]
	for _, sum := range z.sums {
		for column := range ones(sum.bits[:z.columnWords()]) {
			sum.surplus += f.fraction(z.columns[column])
		}
		if sum.oddNeed && sum.surplus < 1-4*minViolation {
			z.odd = append(z.odd, sum)
		}
	}
	slices.SortStableFunc(z.odd, func(a, b rowSum) int { return cmp.Compare(a.surplus, b.surplus) })
	for _, sum := range z.odd[:min(len(z.odd), maxParityCuts)] {
		f.emitHalf(sum)
	}
	return f.found
}

// fraction returns the distance of x[v] from an integer.
func (f *Finder) fraction(v int32) float64 { return min(f.x[v], 1-f.x[v]) }

func (z *paritySearch) columnWords() int { return (len(z.columns) + 63) / 64 }

// loadParity reduces the short and nearly tight rows modulo 2.
func (f *Finder) loadParity(p *simplex.LP) {
	z := &f.parity
	z.columns, z.column = z.columns[:0], scratch.Filled(z.column, len(f.x), -1)
	for v := range int32(len(f.x)) {
		if f.fraction(v) > tolerance {
			z.columns = append(z.columns, v)
		}
	}
	slices.SortStableFunc(z.columns, func(u, v int32) int { return cmp.Compare(f.fraction(v), f.fraction(u)) })
	for column, v := range z.columns {
		z.column[v] = int32(column)
	}
	z.rows, z.sums = z.rows[:0], z.sums[:0]
	for row := range p.Rows() {
		if len(row.Terms) > maxParityTerms || row.Need > maxParityNeed {
			continue
		}
		if surplus := row.Surplus(f.x); surplus < 0.5 {
			z.rows = append(z.rows, row)
			z.sums = append(z.sums, rowSum{surplus: math.Abs(surplus), oddNeed: row.Need%2 != 0})
		}
	}
	width := z.columnWords() + (len(z.rows)+63)/64
	z.words = scratch.Zeroed(z.words, width*len(z.rows))
	for i, row := range z.rows {
		sum := &z.sums[i]
		sum.bits = z.words[i*width:][:width]
		sum.bits[z.columnWords()+i/64] |= 1 << (i % 64)
		for _, t := range row.Terms {
			if t.Coef%2 == 0 {
				continue
			}
			sum.oddNeed = sum.oddNeed != (f.x[t.Var] > 0.5)
			if column := z.column[t.Var]; column >= 0 {
				sum.bits[column/64] |= 1 << (column % 64)
			}
		}
	}
	f.meter.Spend(int64(len(f.x) + 20*len(z.columns) + 10*len(z.rows)))
}

// eliminate clears a column from all sums but one, the tightest that is not yet a pivot.
func (f *Finder) eliminate(column int) {
	z := &f.parity
	has := func(sum *rowSum) bool { return sum.bits[column/64]>>(column%64)&1 != 0 }
	var pivot *rowSum
	for i := range z.sums {
		if sum := &z.sums[i]; has(sum) && !sum.pivoted && (pivot == nil || sum.surplus < pivot.surplus-tolerance) {
			pivot = sum
		}
	}
	f.meter.Spend(int64(len(z.sums) / 3))
	if pivot == nil || pivot.surplus >= f.fraction(z.columns[column]) {
		return // rounding the variable loses less
	}
	pivot.pivoted = true
	words := 0
	for i := range z.sums {
		if sum := &z.sums[i]; has(sum) && sum != pivot {
			for w, word := range pivot.bits {
				sum.bits[w] ^= word
			}
			sum.surplus, sum.oddNeed = sum.surplus+pivot.surplus, sum.oddNeed != pivot.oddNeed
			words += len(pivot.bits)
		}
	}
	f.meter.Spend(int64(words / 8))
}

// emitHalf emits half a sum of rows, after making its coefficients even by
// adding x >= 0 or -x >= -1.
func (f *Finder) emitHalf(sum rowSum) {
	z := &f.parity
	z.coefs = scratch.Zeroed(z.coefs, len(f.x))
	need := int32(0)
	for i := range ones(sum.bits[z.columnWords():]) {
		need += z.rows[i].Need
		for _, t := range z.rows[i].Terms {
			z.coefs[t.Var] += t.Coef
		}
	}
	for v, coef := range z.coefs {
		if coef%2 != 0 && f.x[v] > 0.5 {
			coef, need = coef-1, need-1
		}
		f.term(int32(v), (coef+1)/2)
	}
	f.meter.Spend(int64(len(f.x) / 2))
	f.emit((need + 1) / 2)
}

// ones yields the positions of the set bits.
func ones(words []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range words {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
