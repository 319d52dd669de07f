package inequality

import "github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"

// Unit is 1 in the fixed-point numbers of prices and bounds.
const Unit = 1 << 24

// MostCost is the most that a variable costs.
const MostCost = 1 << costBits

const (
	costBits = 4
	// mostPrice keeps the sums of a Dual far from overflow.
	mostPrice = 4 * MostCost
)

// Price turns a proposed dual value, which may be anything, into a valid price.
func Price(proposed float64) int64 {
	if !(proposed > 0) {
		return 0
	}
	return int64(min(proposed, mostPrice) * Unit)
}

// A Dual sums priced rows into a lower bound by weak duality. It counts in
// integers, so the bound is valid whatever errors the prices carry (Neumaier and
// Shcherbina, Math. Programming 2004).
type Dual struct {
	// Bound/Unit is at most the cost of any feasible point, once the caller has
	// added the least that the variables can contribute at their reduced costs.
	Bound int64
	// Reduced is each variable's cost less what the rows charge it.
	Reduced []int64
}

// Reset starts a sum without rows over n variables that each cost 1.
func (d *Dual) Reset(n int) { d.Bound, d.Reduced = 0, scratch.Filled(d.Reduced, n, Unit) }

// Add adds to the price of a row.
func (d *Dual) Add(row *Row, price int64) {
	d.Bound += price * int64(row.Need)
	for _, t := range row.Terms {
		d.Reduced[t.Var] -= price * int64(t.Coef)
	}
}

// Ceil returns the bound for integer points.
func (d *Dual) Ceil() int32 { return int32((max(d.Bound, 0) + Unit - 1) / Unit) }
