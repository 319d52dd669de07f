package stats

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestWelch(t *testing.T) {
	estimate := func(samples ...float64) Estimate {
		mean, variance := stat.MeanVariance(samples, nil)
		return Estimate{Mean: mean, Variance: variance / float64(len(samples)), Freedom: float64(len(samples) - 1)}
	}
	near(t, "ttest_ind(equal_var=False, alternative='greater')", Sum(estimate(5, 7, 9, 12), estimate(-1, -2, -4)).Above(), 0.010773198324028566)
}

// Over all choices of signs, a p-value is at most a level no more often than that.
func TestLargestAboveKeepsItsLevel(t *testing.T) {
	const n = 14
	for _, level := range []float64{0.2, 0.05, 0.01, 0.001} {
		reached := 0
		for signs := range 1 << n {
			differences := make([]float64, n)
			for i := range differences {
				differences[i] = float64((1 + i/2) * (signs>>i&1*2 - 1))
			}
			if LargestAbove(differences) <= level {
				reached++
			}
		}
		if rate := float64(reached) / (1 << n); rate > level || rate < level/4 {
			t.Errorf("level %v is reached at a rate of %v", level, rate)
		}
	}
}

func TestNeededDifferencesSuffice(t *testing.T) {
	const trials = 400
	random, found := rand.New(rand.NewPCG(1, 2)), 0
	n := Needed([]float64{-0.5, 0.5, 1.5}, Alpha) // half a deviation from 0
	for range trials {
		differences := make([]float64, n)
		for i := range differences {
			differences[i] = 0.5 + random.NormFloat64()
		}
		if SignedRank(differences) <= Alpha {
			found++
		}
	}
	if rate := float64(found) / trials; rate < 0.72 || rate > 0.88 {
		t.Errorf("%d differences find the shift at a rate of %v", n, rate)
	}
}

func TestDiscoveries(t *testing.T) {
	near(t, "the third of four", Discoveries([]float64{0.9, 0.03, 0.035, 0.02}, Alpha), 0.035)
	near(t, "none", Discoveries([]float64{0.9, 0.03}, Alpha), -1)
}
