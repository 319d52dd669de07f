package stats

import (
	"cmp"
	"math"
	"slices"
)

// FewestPairs is the fewest untied pairs with which SignedRank can reach Alpha.
const FewestPairs = 6

// mostExact is the most pairs for which the exact distribution, which takes
// cubic time, is computed.
const mostExact = 200

// SignedRank returns the two-sided p-value of Wilcoxon's signed-rank test
// (1945) that differences are symmetric about 0. Zeros are dropped, equal
// magnitudes share their mean rank, and infinite ones rank last. The value is
// exact given those ranks; beyond mostExact pairs it is the normal
// approximation.
func SignedRank(differences []float64) float64 {
	p, _ := signedRank(differences)
	return p
}

// signedRank also returns the sign of the sum of the signed ranks.
func signedRank(differences []float64) (p float64, sign int) {
	d := slices.DeleteFunc(slices.Clone(differences), func(x float64) bool { return x == 0 })
	slices.SortFunc(d, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
	var ranks []int // doubled, so that mean ranks are whole
	var positive, total int
	var squares float64
	for first, end := 0, 0; first < len(d); first = end {
		for end++; end < len(d) && math.Abs(d[end]) == math.Abs(d[first]); {
			end++
		}
		rank := first + end + 1
		for _, x := range d[first:end] {
			ranks, total, squares = append(ranks, rank), total+rank, squares+float64(rank*rank)
			if x > 0 {
				positive += rank
			}
		}
	}
	smaller, sign := min(positive, total-positive), cmp.Compare(2*positive, total)
	if len(d) > mostExact {
		return math.Erfc(float64(total-2*smaller) / math.Sqrt(2*squares)), sign
	}
	chance := make([]float64, smaller+1) // of each sum of ranks, with signs at random
	chance[0] = 1
	for _, rank := range ranks {
		for sum := smaller; sum >= 0; sum-- {
			if sum >= rank {
				chance[sum] += chance[sum-rank]
			}
			chance[sum] /= 2
		}
	}
	tail := 0.0
	for _, each := range chance {
		tail += each
	}
	return min(1, 2*tail), sign
}

// Holm returns the p-values of a family of tests, adjusted by Holm's step-down
// method (1979) so that each may be held against Alpha.
func Holm(ps []float64) []float64 {
	order := make([]int, len(ps))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })
	adjusted, floor := make([]float64, len(ps)), 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(ps)-rank)*ps[i]))
		adjusted[i] = floor
	}
	return adjusted
}
