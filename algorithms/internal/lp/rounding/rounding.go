// Package rounding finds violated zero-half cuts ({0, 1/2}-Chvátal-Gomory cuts) of a
// covering program: a few rows summed, halved and rounded up. For example, three faces
// that touch in pairs are covered by half of each of three vertices, but need
// two. It grows each sum greedily from a seed, so its work is local, and it needs
// no basis, so it suits the approximate solutions of a first-order method.
package rounding

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/lists"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// Tuned on samples of road networks and Delaunay meshes, where further divisors
// gave nothing.
const (
	mostTerms      = 400 // of a row that is summed
	mostNeed       = 12
	mostSurplus    = 0.1
	leastViolation = 0.2  // before halving, that is worth a cut
	negligible     = 0.03 // a value of x, or a gain in violation
	mostLoss       = 2.2  // from which no sum is grown further
	// MostRows is the most rows in one sum. With mostTerms, it keeps coefficients within 16 bits.
	MostRows = 64
)

// An Index holds the rows that are fit to be summed at a point. Finders only read it.
//
// A sum with an odd need gives a cut that is violated by half of 1 less its loss:
// the rows' surplus, and x over the variables whose coefficients sum to an odd number.
type Index struct {
	all      *inequality.Rows
	x        []float32
	rows     []int32     // those that are fit, as indices into all
	loss     []float32   // of each row by itself
	odd      lists.Lists // the variables of each row that have an odd coefficient and matter
	rowsWith lists.Lists // the reverse
}

// Reset selects the short and nearly tight rows. More rows may be appended afterwards,
// while no finder is at work.
func (in *Index) Reset(all *inequality.Rows, x []float32) {
	in.all, in.x = all, x
	in.rows, in.loss = slices.Grow(in.rows[:0], len(all.Needs)), slices.Grow(in.loss[:0], len(all.Needs))
	in.odd.Reset()
	in.odd.Start, in.odd.Items = slices.Grow(in.odd.Start, len(all.Needs)), slices.Grow(in.odd.Items, len(all.Items)/2)
	integral := func(j int32) bool { return x[j] > 1-negligible }
	for i := range all.Count() {
		row := all.At(i)
		if len(row) > mostTerms || all.Needs[i] > mostNeed {
			continue
		}
		loss := all.Surplus(i, x)
		if loss > mostSurplus || slices.ContainsFunc(row, integral) {
			continue
		}
		for k := 0; k < len(row); k++ {
			j := row[k]
			if k+1 < len(row) && row[k+1] == j {
				k++
				continue
			}
			loss += x[j]
			if x[j] > negligible {
				in.odd.Items = append(in.odd.Items, j)
			}
		}
		in.odd.End()
		in.rows, in.loss = append(in.rows, i), append(in.loss, loss)
	}
	in.rowsWith.Invert(&in.odd, int32(len(x)))
}

// Seeds returns the number of rows selected. A seed is an index below it.
func (in *Index) Seeds() int32 { return int32(len(in.rows)) }

func (in *Index) need(row int32) int32 { return in.all.Needs[in.rows[row]] }

// A Finder holds scratch space. The zero value is ready; it belongs to one goroutine.
type Finder struct {
	in    *Index
	coef  []int16 // by variable, in the sum so far
	place []int32 // by row: 1 + its index in candidates
	used  []bool  // by row: it is in a cut of this call, so no seed

	chosen     []int32
	candidates []int32
	loss       []float32 // that choosing each candidate would add
	summed     []int32   // the rows that are used
	variables  []int32   // of the sum
	work       int
}

// barred is the loss of a row that cannot be chosen again.
const barred = 1e6

// Find appends to found the cuts that it grows from the seeds, each a sum of up to
// mostRows rows, which is at most MostRows.
func (f *Finder) Find(found *inequality.Rows, in *Index, seeds []int32, mostRows int, m *work.Meter) {
	f.in = in
	f.coef = scratch.Resized(f.coef, len(in.x))
	f.place, f.used = scratch.Resized(f.place, len(in.rows)), scratch.Resized(f.used, len(in.rows))
	for _, seed := range seeds {
		if f.used[seed] {
			continue
		}
		f.work = 0
		if chosen := f.grow(seed, mostRows); len(chosen) > 0 && f.cut(found, chosen) {
			f.summed = append(f.summed, chosen...)
			for _, i := range chosen {
				f.used[i] = true
			}
		}
		if !m.Spend(int64(f.work)) {
			break
		}
	}
	for _, i := range f.summed {
		f.used[i] = false
	}
	f.summed = f.summed[:0]
}

// grow chooses rows one by one, each the one that adds least to the loss, and
// returns those that make the most violated cut, if any.
func (f *Finder) grow(seed int32, mostRows int) []int32 {
	f.chosen, f.candidates, f.loss = f.chosen[:0], f.candidates[:0], f.loss[:0]
	size, need, loss, least := 0, int32(0), float32(0), float32(1-leastViolation)
	hopeless := min(1.2+float32(mostRows)/40, mostLoss) // a longer sum has more time to recover
	for next := f.candidate(seed); f.loss[next] < barred/2; next = f.cheapest() {
		row := f.candidates[next]
		loss, need, f.loss[next] = loss+f.loss[next], need+f.in.need(row), barred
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
		f.work += 2
		others := f.in.rowsWith.At(v)
		if len(others) > mostShared {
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

// cut appends the halved sum of the rows if the point violates it, and reports that.
func (f *Finder) cut(found *inequality.Rows, chosen []int32) bool {
	in := f.in
	f.variables = f.variables[:0]
	need := int32(0)
	for _, i := range chosen {
		need += in.need(i)
		for _, j := range in.all.At(in.rows[i]) {
			if f.coef[j] == 0 {
				f.variables = append(f.variables, j)
			}
			f.coef[j]++
		}
	}
	first := len(found.Items)
	for _, j := range f.variables {
		for range inequality.Rounded(int32(f.coef[j]), need, 2) {
			found.Items = append(found.Items, j)
		}
		f.coef[j] = 0
	}
	f.work += 2 * len(f.variables)
	row, need := found.Items[first:], inequality.Rounded(need, need, 2)
	if inequality.Sum(row, in.x) > float32(need)-leastViolation/4 {
		found.Items = found.Items[:first]
		return false
	}
	f.work += 4 * len(row)
	slices.Sort(row)
	var d *inequality.Derivation
	if len(in.all.Derivations) > 0 {
		d = &inequality.Derivation{Rule: inequality.Rounding, Number: 2, From: make([]*inequality.Derivation, len(chosen))}
		for k, i := range chosen {
			d.From[k] = in.all.Derivations[in.rows[i]]
		}
	}
	found.End(need, d)
	return true
}
