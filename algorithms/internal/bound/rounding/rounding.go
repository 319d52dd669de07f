// Package rounding finds violated Chvátal-Gomory cuts of a covering program: a
// few rows summed, divided by 2 or 3 and rounded up. For example, three faces
// that touch in pairs are covered by half of each of three vertices, but need
// two. It grows each sum greedily from a seed, so its work is local, and it needs
// no basis, so it suits the approximate solutions of a first-order method.
package rounding

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound/inequality"
)

var (
	MostRows       = 10  // in one sum
	MostTerms      = 120 // of a row that is summed
	MostNeed       = int32(4)
	MostSurplus    = 0.2
	LeastViolation = 0.15 // that is worth a cut
	Negligible     = 0.03 // a value of x or a gain in violation
	Hopeless       = 0.8  // the loss to rounding from which a sum is not grown further
	MostDivisor    = int32(3)
)

// An Index holds the rows that are fit to be summed at a point, cut down to the
// variables that matter there. Finders only read it.
type Index struct {
	rows     []*inequality.Row
	x        []float64
	support  lists.Lists  // of each row, with a variable repeated by its coefficient
	rowsWith lists.Lists  // of each variable, likewise
	loss     [][3]float32 // of each row by itself, by divisor from 2
}

// Reset selects the short and nearly tight rows.
func (in *Index) Reset(rows []inequality.Row, x []float64) {
	in.x, in.rows, in.loss = x, in.rows[:0], in.loss[:0]
	in.support.Reset()
	for i := range rows {
		row := &rows[i]
		if len(row.Terms) > MostTerms || row.Need > MostNeed || row.Surplus(x) > MostSurplus {
			continue
		}
		var loss [3]float32
		largest := 0.0
		for _, t := range row.Terms {
			value := x[t.Var]
			largest = max(largest, value)
			for d := range loss {
				loss[d] += float32(float32(ceilDiv(t.Coef, int32(d+2))) * float32(value))
			}
		}
		if largest > 1-Negligible { // it is met in integers
			continue
		}
		for d := range loss {
			loss[d] -= float32(row.Need) / float32(d+2)
		}
		for _, t := range row.Terms {
			if x[t.Var] > Negligible {
				for range t.Coef {
					in.support.Items = append(in.support.Items, t.Var)
				}
			}
		}
		in.support.End()
		in.rows, in.loss = append(in.rows, row), append(in.loss, loss)
	}
	in.rowsWith.Invert(&in.support, int32(len(x)))
}

// Seeds returns the number of rows selected. A seed is an index below it.
func (in *Index) Seeds() int32 { return int32(len(in.rows)) }

// A Finder holds scratch space. The zero value is ready; it belongs to one goroutine.
type Finder struct {
	in    *Index
	coef  []int8  // by variable, in the sum so far
	place []int32 // by row: 1 + its index in candidates
	used  []bool  // by row: it is in a cut of this call, so no seed

	chosen     []int32
	candidates []int32
	loss       []float32 // that choosing each candidate would add
	spent      []int32   // the rows that are used
	terms      []inequality.Term
	work       int
}

// barred is the loss of a row that cannot be chosen again.
const barred = 1e6

// Find appends to rows the cuts that it grows from the seeds, and returns the work done.
func (f *Finder) Find(rows []inequality.Row, in *Index, seeds []int32) (_ []inequality.Row, spent int64) {
	f.in, f.work = in, 0
	f.coef = scratch.Resized(f.coef, len(in.x))
	f.place, f.used = scratch.Resized(f.place, len(in.rows)), scratch.Resized(f.used, len(in.rows))
	for _, seed := range seeds {
		for divisor := int32(2); divisor <= MostDivisor && !f.used[seed]; divisor++ {
			chosen := f.grow(seed, divisor)
			if len(chosen) == 0 {
				continue
			}
			if row, violated := f.cut(chosen, divisor); violated {
				rows, f.spent = append(rows, row), append(f.spent, chosen...)
				for _, i := range chosen {
					f.used[i] = true
				}
			}
		}
	}
	for _, i := range f.spent {
		f.used[i] = false
	}
	f.spent = f.spent[:0]
	return rows, int64(f.work)
}

// grow chooses rows one by one, each the one that loses least to rounding, and
// returns those that make the most violated cut, if any.
func (f *Finder) grow(seed, divisor int32) []int32 {
	f.chosen, f.candidates, f.loss = f.chosen[:0], f.candidates[:0], f.loss[:0]
	size, need, loss, worst := 0, int32(0), float32(0), float32(LeastViolation)
	for next := f.candidate(seed, divisor); f.loss[next] < barred/2; next = f.cheapest() {
		row := f.candidates[next]
		loss, need, f.loss[next] = loss+f.loss[next], need+f.in.rows[row].Need, barred
		f.chosen = append(f.chosen, row)
		if violation := float32(ceilDiv(need, divisor)) - float32(need)/float32(divisor) - loss; violation > worst {
			size, worst = len(f.chosen), violation+float32(Negligible)
		}
		if len(f.chosen) == MostRows || loss > float32(Hopeless) {
			break
		}
		f.add(row, divisor)
	}
	for _, row := range f.chosen {
		for _, v := range f.in.support.At(row) {
			f.coef[v] = 0
		}
	}
	for _, row := range f.candidates {
		f.place[row] = 0
	}
	return f.chosen[:size]
}

// candidate returns the index of a row among the candidates, adding it if need be.
func (f *Finder) candidate(row, divisor int32) int32 {
	if f.place[row] == 0 {
		f.candidates, f.loss = append(f.candidates, row), append(f.loss, f.in.loss[row][divisor-2])
		f.place[row] = int32(len(f.candidates))
	}
	return f.place[row] - 1
}

func (f *Finder) cheapest() (best int32) {
	least := f.loss[0]
	for i, loss := range f.loss {
		if loss < least {
			best, least = int32(i), loss
		}
	}
	f.work += len(f.loss) / 4
	return best
}

// add puts a row into the sum and updates the losses of the rows that share a
// variable with it. It passes over variables of many rows, so losses are estimates.
func (f *Finder) add(row, divisor int32) {
	const mostShared = 64
	for support := f.in.support.At(row); len(support) > 0; {
		v, coef := support[0], leadingRun(support)
		support = support[coef:]
		before := int32(f.coef[v])
		after := (before + coef) % divisor
		f.coef[v] = int8(after)
		others := f.in.rowsWith.At(v)
		if f.work += 2; before == after || len(others) > mostShared {
			continue
		}
		f.work += len(others)
		change := func(coef int32) float32 {
			steps := ceilDiv(after+coef, divisor) - min(after, 1) - ceilDiv(before+coef, divisor) + min(before, 1)
			return float32(float32(steps) * float32(f.in.x[v]))
		}
		single := change(1)
		for len(others) > 0 {
			at, coef := f.candidate(others[0], divisor), leadingRun(others)
			if others = others[coef:]; coef == 1 {
				f.loss[at] += single
			} else {
				f.loss[at] += change(coef)
			}
		}
	}
}

// leadingRun returns how many items at the start of a list are equal.
func leadingRun(list []int32) int32 {
	run := 1
	for run < len(list) && list[run] == list[0] {
		run++
	}
	return int32(run)
}

// cut returns the rounded sum of the rows, and whether the point violates it.
func (f *Finder) cut(chosen []int32, divisor int32) (inequality.Row, bool) {
	f.terms = f.terms[:0]
	need := int32(0)
	for _, i := range chosen {
		need += f.in.rows[i].Need
		for _, t := range f.in.rows[i].Terms {
			if f.coef[t.Var] == 0 {
				f.terms = append(f.terms, t)
			}
			f.coef[t.Var] += int8(t.Coef)
		}
	}
	for i, t := range f.terms {
		f.terms[i].Coef, f.coef[t.Var] = inequality.Rounded(int32(f.coef[t.Var]), need, divisor), 0
	}
	f.work += 2 * len(f.terms)
	row := inequality.Row{Terms: f.terms, Need: inequality.Rounded(need, need, divisor)}
	if row.Surplus(f.in.x) > -LeastViolation/2 {
		return row, false
	}
	f.work += 4 * len(f.terms)
	row.Terms = slices.Clone(f.terms)
	slices.SortFunc(row.Terms, func(a, b inequality.Term) int { return cmp.Compare(a.Var, b.Var) })
	if f.in.rows[chosen[0]].Derivation != nil {
		row.Derivation = &inequality.Derivation{Rule: inequality.Rounding, Number: divisor}
		for _, i := range chosen {
			row.Derivation.From = append(row.Derivation.From, f.in.rows[i].Derivation)
		}
	}
	return row, true
}

func ceilDiv(a, b int32) int32 { return (a + b - 1) / b }
