package figure

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// seriesPerColumn starts an empty series for each column.
func (b *builder) seriesPerColumn(mark chart.Mark) {
	for i, c := range b.columns {
		b.Series = append(b.Series, chart.Series{Name: c.Label(), Label: c.Runs, Style: i, Mark: mark})
	}
}

// byGraph plots each series' value above the name of each graph.
func (b *builder) byGraph() { b.aboveGraphs(chart.Points) }

func (b *builder) aboveGraphs(mark chart.Mark) {
	b.label("", b.quantity())
	b.seriesPerColumn(mark)
	for x, g := range b.graphs {
		b.Categories = append(b.Categories, g.Label)
		cells := b.evaluator.Row(g)
		for i, c := range b.columns {
			if c.expected(cells[c.index]) {
				b.Series[i].Points = append(b.Series[i].Points, b.point(g, float64(x), cells[c.index]))
			}
		}
	}
}

// scatter plots each series' value against its time, a point for each graph.
func (b *builder) scatter() {
	b.label("seconds", b.quantity())
	preferLog(&b.X)
	b.seriesPerColumn(chart.Points)
	for _, g := range b.graphs {
		cells := b.evaluator.Row(g)
		for i, c := range b.columns {
			if c.expected(cells[c.index]) {
				p := b.point(g, cells[len(b.Plot.Series)+c.index].Number, cells[c.index])
				p.NoX = p.NoY
				b.Series[i].Points = append(b.Series[i].Points, p)
			}
		}
	}
}

// sweep plots a line for each graph and series against a parameter.
func (b *builder) sweep() { b.aboveParameter(chart.Line) }

// box plots the runs of each series as a box for each graph, or for each value
// of a parameter.
func (b *builder) box() {
	if b.Over == "" {
		b.aboveGraphs(chart.Boxes)
	} else {
		b.aboveParameter(chart.Boxes)
	}
}

func (b *builder) aboveParameter(mark chart.Mark) {
	b.label(b.Over, b.quantity())
	steps := make([][]measure.Step, len(b.graphs))
	var values []string
	for i, g := range b.graphs {
		steps[i] = b.evaluator.Sweep(g, b.Over)
		for _, step := range steps[i] {
			values = append(values, step.Values[0])
		}
	}
	axis := newParameterAxis(values)
	if !axis.numeric && mark == chart.Line {
		mark = chart.Points
	}
	position := func(value string) float64 { return expr.Infer(value).Number }
	if mark != chart.Line {
		b.Categories, position = axis.values, func(value string) float64 { return float64(axis.index[value]) }
	}
	var lines []line
	for i, g := range b.graphs {
		for _, c := range b.columns {
			l := line{graph: g, series: c.Label(), label: c.Runs, mark: mark}
			for _, step := range steps[i] {
				if cell := step.Cells[c.index]; c.expected(cell) {
					p := b.point(g, position(step.Values[0]), cell)
					// A cross marks the failure that ended a sweep, not each run never tried.
					p.NoX = p.Status == string(record.Skipped) || p.Status == string(record.Unavailable)
					l.points = append(l.points, p)
				}
			}
			slices.SortStableFunc(l.points, func(p, q chart.Point) int { return cmp.Compare(p.X, q.X) })
			lines = append(lines, l)
		}
	}
	b.addLines(lines)
}

// A parameterAxis has a place for each value of a parameter.
type parameterAxis struct {
	values  []string // ascending if they are numeric, and otherwise as they came
	index   map[string]int
	numeric bool
}

func newParameterAxis(values []string) parameterAxis {
	a := parameterAxis{index: map[string]int{}, numeric: true}
	for _, group := range measure.GroupBy(values, func(value string) string { return value }) {
		a.values, a.numeric = append(a.values, group.Key), a.numeric && expr.Infer(group.Key).Numeric()
	}
	if a.numeric {
		slices.SortFunc(a.values, func(x, y string) int { return cmp.Compare(expr.Infer(x).Number, expr.Infer(y).Number) })
	}
	for i, value := range a.values {
		a.index[value] = i
	}
	return a
}
