// Package rounding finds violated {0, 1/2}-Chvátal-Gomory cuts of a covering
// program: a few rows summed, halved and rounded up. For example, three faces
// that touch in pairs are covered by half of each of three vertices, but need
// two. It grows each sum greedily from a seed, so its work is local, and it needs
// no basis, so it suits the approximate solutions of a first-order method.
package rounding

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// Tuned on samples of road networks and Delaunay meshes, where further divisors
// gave nothing.
const (
	mostRows       = 16  // in one sum
	mostTerms      = 120 // of a row that is summed
	mostNeed       = 4
	mostSurplus    = 0.1
	leastViolation = 0.2  // before halving, that is worth a cut
	negligible     = 0.03 // a value of x, or a gain in violation
	hopeless       = 1.6  // the loss from which a sum is not grown further
)

// An Index holds the rows that are fit to be summed at a point. Finders only read it.
//
// A sum with an odd need gives a cut that is violated by half of 1 less its loss:
// the rows' surplus, and x over the variables whose coefficients sum to an odd number.
type Index struct {
	rows     []*inequality.Row
	x        []float64
	loss     []float32   // of each row by itself
	odd      lists.Lists // the variables of each row that have an odd coefficient and matter
	rowsWith lists.Lists // the reverse
}

// Reset selects the short and nearly tight rows.
func (in *Index) Reset(rows []inequality.Row, x []float64) {
	in.x, in.rows, in.loss = x, in.rows[:0], in.loss[:0]
	in.odd.Reset()
	for i := range rows {
		row := &rows[i]
		if len(row.Terms) > mostTerms || row.Need > mostNeed {
			continue
		}
		loss := row.Surplus(x)
		integral := func(t inequality.Term) bool { return x[t.Var] > 1-negligible }
		if loss > mostSurplus || slices.ContainsFunc(row.Terms, integral) {
			continue
		}
		for _, t := range row.Terms {
			if t.Coef%2 == 0 {
				continue
			}
			if loss += x[t.Var]; x[t.Var] > negligible {
				in.odd.Items = append(in.odd.Items, t.Var)
			}
		}
		in.odd.End()
		in.rows, in.loss = append(in.rows, row), append(in.loss, float32(loss))
	}
	in.rowsWith.Invert(&in.odd, int32(len(x)))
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
	summed     []int32   // the rows that are used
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
		if f.used[seed] {
			continue
		}
		if chosen := f.grow(seed); len(chosen) > 0 {
			if row, violated := f.cut(chosen); violated {
				rows, f.summed = append(rows, row), append(f.summed, chosen...)
				for _, i := range chosen {
					f.used[i] = true
				}
			}
		}
	}
	for _, i := range f.summed {
		f.used[i] = false
	}
	f.summed = f.summed[:0]
	return rows, int64(f.work)
}

// grow chooses rows one by one, each the one that adds least to the loss, and
// returns those that make the most violated cut, if any.
func (f *Finder) grow(seed int32) []int32 {
	f.chosen, f.candidates, f.loss = f.chosen[:0], f.candidates[:0], f.loss[:0]
	size, need, loss, least := 0, int32(0), float32(0), float32(1-leastViolation)
	for next := f.candidate(seed); f.loss[next] < barred/2; next = f.cheapest() {
		row := f.candidates[next]
		loss, need, f.loss[next] = loss+f.loss[next], need+f.in.rows[row].Need, barred
		f.chosen = append(f.chosen, row)
		if need%2 == 1 && loss < least {
			size, least = len(f.chosen), loss-2*negligible
		}
		if len(f.chosen) == mostRows || loss > hopeless {
			break
		}
		f.add(row)
	}
	for _, row := range f.chosen {
		for _, v := range f.in.odd.At(row) {
			f.coef[v] = 0
		}
	}
	for _, row := range f.candidates {
		f.place[row] = 0
	}
	return f.chosen[:size]
}

// candidate returns the index of a row among the candidates, adding it if need be.
func (f *Finder) candidate(row int32) int32 {
	if f.place[row] == 0 {
		f.candidates, f.loss = append(f.candidates, row), append(f.loss, f.in.loss[row])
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
func (f *Finder) add(row int32) {
	const mostShared = 64
	for _, v := range f.in.odd.At(row) {
		f.coef[v] ^= 1
		others := f.in.rowsWith.At(v)
		if f.work += 2; len(others) > mostShared {
			continue
		}
		change := float32(2 * f.in.x[v])
		if f.coef[v] == 1 { // another row would make it even
			change = -change
		}
		for _, other := range others {
			at := f.candidate(other)
			f.loss[at] += change
		}
		f.work += len(others)
	}
}

// cut returns the halved sum of the rows, and whether the point violates it.
func (f *Finder) cut(chosen []int32) (inequality.Row, bool) {
	f.terms = f.terms[:0]
	need := int32(0)
	for _, i := range chosen {
		need += f.in.rows[i].Need
		for _, t := range f.in.rows[i].Terms {
			if f.coef[t.Var] == 0 {
				f.terms = append(f.terms, t)
			}
			f.coef[t.Var] += int8(min(t.Coef, f.in.rows[i].Need))
		}
	}
	for i, t := range f.terms {
		f.terms[i].Coef, f.coef[t.Var] = inequality.Rounded(int32(f.coef[t.Var]), need, 2), 0
	}
	f.work += 2 * len(f.terms)
	row := inequality.Row{Terms: f.terms, Need: inequality.Rounded(need, need, 2)}
	if row.Surplus(f.in.x) > -leastViolation/4 {
		return row, false
	}
	f.work += 4 * len(f.terms)
	row.Terms = slices.Clone(f.terms)
	slices.SortFunc(row.Terms, func(a, b inequality.Term) int { return cmp.Compare(a.Var, b.Var) })
	if f.in.rows[chosen[0]].Derivation != nil {
		row.Derivation = &inequality.Derivation{Rule: inequality.Rounding, Number: 2}
		for _, i := range chosen {
			row.Derivation.From = append(row.Derivation.From, f.in.rows[i].Derivation)
		}
	}
	return row, true
}
