package inequality

import "github.com/fvsbench/fvsbench/algorithms/internal/base/lists"

// Rows holds many rows in flat storage. Row i is the list At(i) of ascending
// variables, each repeated by its coefficient. Reset must come before any other use.
type Rows struct {
	lists.Lists
	Needs       []int32
	Derivations []*Derivation // of every row, or of none
}

// Reset removes all rows and keeps their storage.
func (r *Rows) Reset() {
	r.Lists.Reset()
	clear(r.Derivations)
	r.Needs, r.Derivations = r.Needs[:0], r.Derivations[:0]
}

// End makes a row of the items appended since the last one. d may be nil.
func (r *Rows) End(need int32, d *Derivation) {
	r.Lists.End()
	r.Needs = append(r.Needs, need)
	if d != nil {
		r.Derivations = append(r.Derivations, d)
	}
}

// Derivation returns that of row i, or nil.
func (r *Rows) Derivation(i int32) *Derivation {
	if len(r.Derivations) == 0 {
		return nil
	}
	return r.Derivations[i]
}

// Sum returns the left side of a row at the point x.
func Sum(row []int32, x []float32) (sum float32) {
	for _, j := range row {
		sum += x[j]
	}
	return sum
}

// Surplus returns by how much x exceeds the need of row i.
func (r *Rows) Surplus(i int32, x []float32) float32 { return Sum(r.At(i), x) - float32(r.Needs[i]) }
