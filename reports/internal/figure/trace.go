package figure

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// trace plots size against time: of each run, or as the mean over seeds if the
// spec asks for confidence intervals.
func (b *builder) trace() {
	b.label("seconds", b.quantity())
	preferLog(&b.X)
	var lines []line
	var graph *measure.Graph
	var divisor float64
	for _, t := range b.trials(chart.Steps) {
		if t.graph != graph {
			graph, divisor = t.graph, b.baselineSize(t.graph)
		}
		if divisor == 0 && len(t.runs) > 0 {
			t.lack("no baseline")
			t.runs = nil
		}
		t.unverified = slices.ContainsFunc(t.runs, func(r *record.Record) bool { return r.TraceUnverified })
		b.unverified = b.unverified || t.unverified
		if b.Spread == layout.SpreadCI && len(t.runs) > 1 {
			t.points = append(t.points, b.meanTrace(t, divisor)...)
		} else {
			for _, r := range t.runs {
				lines = append(lines, runTrace(t.line, r, divisor)...)
			}
		}
		lines = append(lines, t.line)
	}
	b.addLines(lines)
}

// runTrace returns the sizes of a run, and its lower bound unless that ends so
// far below that it would flatten them. A run that kept no trace is one point.
func runTrace(like line, r *record.Record, divisor float64) []line {
	sizes, bounds, runs := like, like, []*record.Record{r}
	sizes.points, bounds.points, bounds.mark = nil, nil, chart.Bound
	add := func(l *line, seconds float64, value int) {
		y := float64(value) / divisor
		l.points = append(l.points, chart.Point{Graph: l.graph, X: seconds, Y: y, Low: y, High: y, Runs: runs})
	}
	for _, sample := range r.Trace {
		add(&sizes, sample.Seconds, sample.Size)
		if sample.LowerBound > 0 && 10*r.LowerBound >= 9*(*r.Size) {
			add(&bounds, sample.Seconds, sample.LowerBound)
		}
	}
	if len(r.Trace) == 0 {
		sizes.mark = chart.Points
		add(&sizes, r.Seconds, *r.Size)
	}
	return []line{sizes, bounds}
}

// meanTrace starts when every run has a solution. A run that has ended keeps its size.
func (b *builder) meanTrace(t trial, divisor float64) []chart.Point {
	traces := make([][]record.Sample, len(t.runs))
	var times []float64
	start := 0.0
	for i, r := range t.runs {
		traces[i] = measure.Incumbents(r)
		start = max(start, traces[i][0].Seconds)
		for _, sample := range traces[i] {
			times = append(times, sample.Seconds)
		}
	}
	slices.Sort(times)
	times = slices.Compact(times[slices.Index(times, start):])
	var points []chart.Point
	for k, now := range times {
		const visible = 1.01 // the ratio of two times that can be told apart
		if 0 < k && k < len(times)-1 && now < visible*points[len(points)-1].X {
			continue
		}
		sizes := make([]float64, len(traces))
		for i := range traces {
			for len(traces[i]) > 1 && traces[i][1].Seconds <= now {
				traces[i] = traces[i][1:]
			}
			sizes[i] = float64(traces[i][0].Size) / divisor
		}
		points = append(points, b.mean(t, now, sizes))
	}
	return points
}

// baselineSize returns what a trace on g is divided by, or 0 if the baseline
// has no result.
func (b *builder) baselineSize(g *measure.Graph) float64 {
	if b.Baseline == "" {
		return 1
	}
	if cell := b.evaluator.Row(g)[len(b.Plot.Series)]; cell.Numeric() {
		return cmp.Or(cell.Number, 1)
	}
	return 0
}
