package stats

import (
	"math"
	"slices"
	"testing"
)

// The expected figures are scipy 1.10's, from the calls named beside them.

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

var sizes = []float64{412, 409, 415, 411, 409, 420, 413, 410, 452}

func TestIntervals(t *testing.T) {
	upTo := func(n int) (ranks []float64) {
		for i := range n {
			ranks = append(ranks, float64(n-i))
		}
		return ranks
	}
	for name, c := range map[string]struct {
		interval func([]float64) (Interval, bool)
		samples  []float64
		want     Interval // zero if there is none
	}{
		// ttest_1samp(x, 0).confidence_interval()
		"mean":        {MeanInterval, sizes, Interval{406.2820260159097, 427.27352953964584}},
		"mean of 2":   {MeanInterval, sizes[:2], Interval{391.44069289535184, 429.55930710464816}},
		"mean of 1":   {MeanInterval, sizes[:1], Interval{}},
		"equal":       {MeanInterval, []float64{0.1, 0.1, 0.1}, Interval{0.1, 0.1}},
		"geomean":     {GeomeanInterval, sizes, Interval{406.5543966, 426.86804549}},
		"with a zero": {GeomeanInterval, []float64{0, 1, 2}, Interval{}},
		// binom.ppf(0.025, n, 0.5) is the rank of the low end.
		"median of 5":   {MedianInterval, upTo(5), Interval{}},
		"median of 6":   {MedianInterval, upTo(6), Interval{1, 6}},
		"median of 20":  {MedianInterval, upTo(20), Interval{6, 15}},
		"median of 100": {MedianInterval, upTo(100), Interval{40, 61}},
	} {
		got, ok := c.interval(c.samples)
		if ok != (c.want != Interval{}) {
			t.Errorf("%s: ok is %v", name, ok)
		}
		near(t, name, got.Low, c.want.Low)
		near(t, name, got.High, c.want.High)
	}
}

func TestBox(t *testing.T) {
	// numpy.percentile(x, [25, 50, 75])
	b := BoxOf(sizes[:8])
	if got := []float64{b.Low, b.Q1, b.Median, b.Q3, b.High}; !slices.Equal(got, []float64{409, 409.75, 411.5, 413.5, 415}) || !slices.Equal(b.Outliers, []float64{420}) {
		t.Errorf("%+v", b)
	}
}

func TestSignedRank(t *testing.T) {
	var long []float64
	for i := range 300 {
		long = append(long, float64(i*37%23-10))
	}
	near(t, "wilcoxon", SignedRank([]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}), 0.041259765625)
	near(t, "permutation_test of the rank sum", SignedRank([]float64{0, 0, 1, 1, -1, 2, 2, 2, -3, 4, 4, 0, Failed}), 0.068359375)
	near(t, "wilcoxon(method='approx')", SignedRank(long), 0.014283222211112957)
	near(t, "only ties", SignedRank([]float64{0, 0}), 1)
	if enough := sizes[:FewestPairs]; SignedRank(enough) > Alpha || SignedRank(enough[1:]) <= Alpha {
		t.Error("FewestPairs is not the fewest that can be significant")
	}
}

func TestHolm(t *testing.T) {
	want := []float64{0.09, 0.04, 0.09, 0.025, 0.7}
	for i, p := range Holm([]float64{0.04, 0.01, 0.03, 0.005, 0.7}) {
		near(t, "adjusted", p, want[i])
	}
}

func TestCompare(t *testing.T) {
	c := Compare([]Pair{{95, 100}, {190, 200}, {50, 50}, {300, 310}, {41, 40}, {77, 80}, {980, 1000}, {12, 15}, {64, 70}, {Failed, 9}, {Failed, Failed}})
	if c.Wins != 7 || c.Ties != 2 || c.Losses != 2 || c.Rated != 9 || !c.Testable() {
		t.Errorf("%+v", c)
	}
	near(t, "gmean", c.Ratio, 0.9478676643711009)
	near(t, "low", c.Interval.Low, 0.89721365)
	near(t, "high", c.Interval.High, 1.00138145)
	near(t, "permutation_test", c.P, 0.1953125)
	if c := Compare([]Pair{{0, 0}, {0, 3}, {-1, 2}}); c.Wins != 2 || c.Ratio != 1 || c.P != 0.5 || c.Testable() {
		t.Errorf("zeros and negative scores: %+v", c)
	}
}
