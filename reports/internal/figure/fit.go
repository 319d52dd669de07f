package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// fitPower fits y = factor × x^exponent by least squares on the logarithms. It
// returns nil if all x are equal.
//
// An observation is one sample however many seeds and repeats it averages. Where
// several graphs are swept, the observations on one graph are not independent, so
// each graph gives one exponent and those are the samples.
func (b *builder) fitPower(observations []observation) *chart.Fit {
	usable := slices.DeleteFunc(slices.Clone(observations), func(o observation) bool {
		return !o.cell.Complete() || o.cell.Number <= 0 || o.x.Number <= 0
	})
	b.unfitted += len(observations) - len(usable)
	x, y := logarithms(usable)
	exponent, interval, ok := slope(x, y)
	if !ok {
		return nil
	}
	graphs := measure.GroupBy(usable, func(o observation) string { return o.graph.Class + "\x00" + o.graph.Name })
	if 1 < len(graphs) && len(graphs) < len(usable) {
		var exponents []float64
		for _, g := range graphs {
			if own, _, ok := slope(logarithms(g.Members)); ok {
				exponents = append(exponents, own)
			}
		}
		interval = nil
		if len(exponents) > 0 {
			exponent = stat.Mean(exponents, nil)
		}
		if i, ok := stats.MeanInterval(exponents); ok {
			interval = &i
		}
	}
	return &chart.Fit{
		Exponent: exponent, Interval: interval, Factor: math.Exp(stat.Mean(y, nil) - float64(exponent*stat.Mean(x, nil))),
		From: math.Exp(slices.Min(x)), To: math.Exp(slices.Max(x)),
	}
}

func logarithms(observations []observation) (x, y []float64) {
	for _, o := range observations {
		x, y = append(x, math.Log(o.x.Number)), append(y, math.Log(o.cell.Number))
	}
	return x, y
}

// slope returns that of the least-squares line, and from three points on its t interval.
func slope(x, y []float64) (_ float64, _ *stats.Interval, ok bool) {
	if len(x) < 2 || slices.Min(x) == slices.Max(x) {
		return 0, nil, false
	}
	intercept, beta := stat.LinearRegression(x, y, nil, false)
	n := float64(len(x))
	if n == 2 {
		return beta, nil, true
	}
	squares := 0.0
	for i := range x {
		residual := y[i] - intercept - float64(beta*x[i])
		squares += float64(residual * residual)
	}
	standardError := math.Sqrt(squares / (n - 2) / ((n - 1) * stat.Variance(x, nil)))
	half := float64(distuv.StudentsT{Sigma: 1, Nu: n - 2}.Quantile(1-stats.Alpha/2) * standardError)
	return beta, &stats.Interval{Low: beta - half, High: beta + half}, true
}
