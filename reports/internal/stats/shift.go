package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The tests of this file ask whether differences lean above 0. They return
// one-sided p-values; double one to ask about both directions.

// MostlyAbove is the signed-rank test. It finds a small shift of all differences.
func MostlyAbove(differences []float64) float64 {
	p, sign := signedRank(differences)
	if sign <= 0 {
		return 1
	}
	return p / 2
}

// LargestAbove finds a shift of a few differences among many. It goes through
// them from the largest magnitude down, and bets most of its stake on each being
// positive. If signs are chance the bets are fair, and by Ville's inequality the
// stake ever grows k-fold with a probability of at most 1/k.
func LargestAbove(differences []float64) float64 {
	const bet = 0.9
	sorted := slices.Clone(differences)
	slices.SortStableFunc(sorted, func(x, y float64) int { return cmp.Compare(math.Abs(y), math.Abs(x)) })
	logStake, highest := 0.0, 0.0
	for _, d := range sorted {
		logStake += math.Log1p(bet * float64(cmp.Compare(d, 0)))
		highest = max(highest, logStake)
	}
	return math.Exp(-highest)
}

// An Estimate is a mean with its uncertainty.
type Estimate struct {
	Mean     float64
	Variance float64 // of Mean
	Freedom  float64 // the degrees of freedom of Variance
}

// Above is Student's t test.
func (e Estimate) Above() float64 {
	return distuv.StudentsT{Sigma: 1, Nu: e.Freedom}.Survival(e.Mean / math.Sqrt(e.Variance))
}

// Shortfall returns by what factor the samples must grow for Above to reach
// level four times in five.
func (e Estimate) Shortfall(level float64) float64 {
	z := distuv.UnitNormal.Quantile(1-level) + distuv.UnitNormal.Quantile(0.8)
	return z * z * e.Variance / (e.Mean * e.Mean)
}

// Sum returns the estimate of a sum of independent terms, with the degrees of
// freedom of Welch (1947). Those are NaN if no term has a variance.
func Sum(terms ...Estimate) Estimate {
	var sum Estimate
	squares := 0.0
	for _, term := range terms {
		sum.Mean += term.Mean
		if term.Variance > 0 {
			sum.Variance += term.Variance
			squares += term.Variance * term.Variance / term.Freedom
		}
	}
	sum.Freedom = sum.Variance * sum.Variance / squares
	return sum
}

// Needed returns about how many differences like these the two-sided
// signed-rank test needs to reach level four times in five. It is 0 if they are
// too near 0 on average for a hundred times as many to do.
func Needed(differences []float64, level float64) int {
	const efficiency = 3 / math.Pi // of ranks, against the t test on normal noise
	finite := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return math.IsInf(d, 0) })
	untied := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	if len(untied) == 0 {
		return 0
	}
	// With all signs alike, n untied differences have p = 2 / 2^n.
	n := math.Ceil(math.Log2(2/level)) * float64(len(differences)) / float64(len(untied))
	if len(finite) > 1 {
		mean, variance := stat.MeanVariance(finite, nil)
		critical := distuv.UnitNormal.Quantile(1 - level/2)
		if variance > 0 {
			n = max(n, Estimate{Mean: mean, Variance: variance}.Shortfall(level/2)/efficiency+critical*critical/2)
		}
	}
	if n > float64(100*len(differences)) {
		return 0
	}
	unit := math.Pow10(max(0, int(math.Log10(n))-1)) // two digits are all that it can claim
	return max(int(unit*math.Ceil(n/unit)), len(differences)+1)
}

// Discoveries returns the largest p-value that the method of Benjamini and
// Hochberg (1995) accepts at level, or -1. Where all are chance, it accepts any
// with a probability of at most level.
func Discoveries(ps []float64, level float64) float64 {
	for i, p := range slices.Backward(slices.Sorted(slices.Values(ps))) {
		if p <= level*float64(i+1)/float64(len(ps)) {
			return p
		}
	}
	return -1
}
