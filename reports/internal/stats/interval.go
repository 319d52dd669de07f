// Package stats says how far figures from a few seeds or graphs can be trusted.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Alpha is the level of every test; intervals have confidence 1 - Alpha.
const Alpha = 0.05

// An Interval is a two-sided confidence interval.
type Interval struct{ Low, High float64 }

// MeanInterval returns Student's t interval for the mean. It needs two samples.
func MeanInterval(samples []float64) (_ Interval, ok bool) {
	n := float64(len(samples))
	if n < 2 {
		return Interval{}, false
	}
	if slices.Min(samples) == slices.Max(samples) {
		return Interval{samples[0], samples[0]}, true
	}
	mean, deviation := stat.MeanStdDev(samples, nil)
	half := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1-Alpha/2) * deviation / math.Sqrt(n)
	return Interval{mean - half, mean + half}, true
}

// GeomeanInterval returns the t interval of the logarithms, taken back. It
// needs two samples, all positive.
func GeomeanInterval(samples []float64) (_ Interval, ok bool) {
	logs := make([]float64, len(samples))
	for i, x := range samples {
		if x <= 0 {
			return Interval{}, false
		}
		logs[i] = math.Log(x)
	}
	i, ok := MeanInterval(logs)
	return Interval{math.Exp(i.Low), math.Exp(i.High)}, ok
}

// MedianInterval returns the closest pair of order statistics that holds the
// median with the required confidence, whatever the distribution. It needs six
// samples.
func MedianInterval(samples []float64) (_ Interval, ok bool) {
	below := distuv.Binomial{N: float64(len(samples)), P: 0.5} // the samples below the median
	k := 0
	for k < len(samples)/2 && below.CDF(float64(k)) <= Alpha/2 {
		k++
	}
	if k == 0 {
		return Interval{}, false
	}
	sorted := slices.Sorted(slices.Values(samples))
	return Interval{sorted[k-1], sorted[len(sorted)-k]}, true
}

// A Box is Tukey's summary of a sample. Low and High are the extreme samples
// within 1.5 times the interquartile range of the quartiles.
type Box struct {
	Low, Q1, Median, Q3, High float64
	Outliers                  []float64
}

// BoxOf summarises at least one sample. Quartiles are interpolated as by numpy
// and R.
func BoxOf(samples []float64) Box {
	sorted := slices.Sorted(slices.Values(samples))
	quantile := func(q float64) float64 {
		whole, part := math.Modf(q * float64(len(sorted)-1))
		below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
		return below + float64(part*(above-below))
	}
	b := Box{Q1: quantile(0.25), Median: quantile(0.5), Q3: quantile(0.75)}
	b.Low, b.High = b.Q1, b.Q3
	reach := float64(1.5 * (b.Q3 - b.Q1))
	for _, x := range sorted {
		if x < b.Q1-reach || x > b.Q3+reach {
			b.Outliers = append(b.Outliers, x)
		} else {
			b.Low, b.High = min(b.Low, x), max(b.High, x)
		}
	}
	return b
}
