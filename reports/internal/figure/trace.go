package figure

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// trace plots cost against time: of each run, or as the mean over seeds if the
// spec asks for a spread.
func (b *builder) trace() {
	b.label(layout.FieldSeconds, b.quantity())
	preferLog(&b.X)
	var lines []line
	var graph *measure.Graph
	var divisor float64
	for _, t := range b.trials(chart.Steps) {
		if t.graph != graph {
			graph, divisor = t.graph, b.baselineCost(t.graph)
		}
		if divisor == 0 && len(t.runs) > 0 {
			t.lack("no baseline")
			t.runs = nil
		}
		t.unverified = slices.ContainsFunc(t.runs, func(r *record.Record) bool { return r.TraceUnverified })
		b.unverified = b.unverified || t.unverified
		if b.Spread == "" || len(t.runs) < 2 {
			for _, r := range t.runs {
				lines = append(lines, b.runTrace(t.line, r, divisor)...)
			}
			lines = append(lines, t.line)
			continue
		}
		bounds := t.line
		bounds.mark, bounds.points = chart.Bound, nil
		if !slices.ContainsFunc(t.runs, func(r *record.Record) bool { return !b.showsBound(r) }) {
			bounds.points = b.meanTrace(t, func(s record.Sample) float64 { return s.CostBound / divisor })
			bounds.points = slices.DeleteFunc(bounds.points, func(p chart.Point) bool { return p.Y == 0 })
		}
		t.points = append(t.points, b.meanTrace(t, func(s record.Sample) float64 { return s.Cost / divisor })...)
		lines = append(lines, t.line, bounds)
	}
	b.addLines(lines)
}

// showsBound reports whether a run's lower bound is drawn. Unless the spec asks
// for it, it is not if it ends so far below that it would flatten the costs.
func (b *builder) showsBound(r *record.Record) bool {
	if b.Bound != nil {
		return *b.Bound
	}
	return len(r.Trace) > 0 && 10*layout.CostBound(r) >= 9*layout.Cost(r)
}

// runTrace returns the costs of a run and its lower bounds. A run that kept no
// trace is one point.
func (b *builder) runTrace(like line, r *record.Record, divisor float64) []line {
	costs, bounds, runs := like, like, []*record.Record{r}
	costs.points, bounds.points, bounds.mark = nil, nil, chart.Bound
	add := func(l *line, seconds, value float64) {
		y := value / divisor
		l.points = append(l.points, chart.Point{Graph: l.graph, X: seconds, Y: y, Low: y, High: y, Runs: runs})
	}
	samples := slices.Compact(measure.Course(r))
	if len(samples) == 1 {
		costs.mark = chart.Points
	}
	for _, sample := range samples {
		add(&costs, sample.Seconds, sample.Cost)
		if sample.CostBound > 0 && len(samples) > 1 && b.showsBound(r) {
			add(&bounds, sample.Seconds, sample.CostBound)
		}
	}
	return []line{costs, bounds}
}

// meanTrace starts when every run has a solution. A run that has ended keeps its
// value.
func (b *builder) meanTrace(t trial, value func(record.Sample) float64) []chart.Point {
	traces := make([][]record.Sample, len(t.runs))
	var times []float64
	start := 0.0
	for i, r := range t.runs {
		traces[i] = measure.Course(r)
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
		values := make([]float64, len(traces))
		for i := range traces {
			for len(traces[i]) > 1 && traces[i][1].Seconds <= now {
				traces[i] = traces[i][1:]
			}
			values[i] = value(traces[i][0])
		}
		points = append(points, b.mean(t, now, values))
	}
	return points
}

// baselineCost returns what a trace on g is divided by, or 0 if the baseline
// has no result.
func (b *builder) baselineCost(g *measure.Graph) float64 {
	if b.Baseline == "" {
		return 1
	}
	if cell := b.evaluator.Row(g)[len(b.Plot.Series)]; cell.Numeric() {
		return cmp.Or(cell.Number, 1)
	}
	return 0
}
