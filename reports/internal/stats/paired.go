package stats

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat"
)

// A Pair is what two rivals scored on one graph. Smaller is better, and Failed
// is worse than any number.
type Pair struct{ A, B float64 }

// Failed is the score of a run without a result.
var Failed = math.Inf(+1)

// A Comparison sums up pairs from the side of A.
type Comparison struct {
	Wins, Ties, Losses int // two failures are a tie
	// Ratio is the geometric mean of A / B over the Rated pairs: those with two
	// positive numbers or two equal ones. Its Interval needs two of them.
	Ratio    float64
	Interval Interval
	Rated    int
	// Ahead is +1 if A is smaller on average over the pairs without a failure, and
	// -1 if B is. It goes by Ratio if that is Whole: if it covers all of those.
	Ahead int
	Whole bool

	Differences []float64 // that the test ranks, with a 0 for each tie
	P           float64   // of the signed-rank test, not adjusted
	Lean        int       // +1 if the ranks of that test favour A, and -1 if they favour B
}

// Testable reports whether enough pairs differ for P to say anything.
func (c Comparison) Testable() bool { return c.Wins+c.Losses >= FewestPairs }

// Compare ranks pairs by the logarithm of their ratio, so that large graphs do
// not outweigh small ones; or by their difference if some score is negative.
func Compare(pairs []Pair) Comparison {
	var c Comparison
	var ratios, logs, differences []float64
	signed, whole, lead := false, true, 0.0
	for _, p := range pairs {
		if nearlyEqual(p.A, p.B) {
			c.Ties++
			if !math.IsInf(p.A, 0) {
				ratios = append(ratios, 1)
			}
			continue
		}
		if p.A < p.B {
			c.Wins++
		} else {
			c.Losses++
		}
		if max(p.A, p.B) < Failed {
			lead += p.B - p.A
			if min(p.A, p.B) > 0 {
				ratios = append(ratios, p.A/p.B)
			} else {
				whole = false
			}
		}
		// Larger over smaller, so that a ratio and its inverse tie exactly.
		logs = append(logs, math.Copysign(math.Log(max(p.A, p.B)/min(p.A, p.B)), p.A-p.B))
		differences, signed = append(differences, p.A-p.B), signed || min(p.A, p.B) < 0
	}
	c.Rated, c.Whole = len(ratios), whole && len(ratios) > 0
	if c.Rated > 0 {
		c.Ratio = stat.GeometricMean(ratios, nil)
		c.Interval, _ = GeomeanInterval(ratios)
	}
	if c.Whole {
		lead = 1 - c.Ratio
	}
	c.Ahead = cmp.Compare(lead, 0)
	if signed {
		logs = differences
	}
	p, sign := signedRank(logs)
	c.P, c.Lean, c.Differences = p, -sign, append(logs, make([]float64, c.Ties)...)
	return c
}

// nearlyEqual forgives the rounding in means of the same numbers.
func nearlyEqual(a, b float64) bool {
	return a == b || math.Abs(a-b) < 1e-12*min(math.Abs(a), math.Abs(b))
}
