package figure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// seriesPerColumn starts an empty series for each column.
func (b *builder) seriesPerColumn(mark chart.Mark) {
	for _, c := range b.columns {
		b.Series = append(b.Series, chart.Series{Name: c.name, Label: c.Runs, Key: c.key, Look: c.Look, Mark: mark})
	}
}

// byGraph plots each series' value above the name of each graph, or group of graphs.
func (b *builder) byGraph() { b.aboveGraphs(chart.Points) }

func (b *builder) aboveGraphs(mark chart.Mark) {
	b.label("", b.quantity())
	b.seriesPerColumn(mark)
	if len(b.By) > 0 {
		b.aboveGroups()
		return
	}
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

func (b *builder) aboveGroups() {
	observed := b.observe()
	axis := axisOf(observed, observation.xText)
	b.Categories = axis.values
	for i, c := range b.columns {
		for _, group := range measure.GroupBy(observed[i], observation.xText) {
			spots, _ := b.pool(c, group.Members)
			b.Series[i].Points = append(b.Series[i].Points, b.placed(spots, axis)...)
		}
	}
}

// scatter plots each series' value against its time or another expression, as points.
func (b *builder) scatter() {
	if b.Over == layout.FieldSeconds {
		preferLog(&b.X)
	}
	b.aboveAbscissa(chart.Points)
}

// sweep plots lines against a parameter or an expression.
func (b *builder) sweep() { b.aboveAbscissa(chart.Line) }

// box plots the runs of each series as a box for each graph, or for each value
// of a parameter. If those would be slivers, a box stands for many graphs.
func (b *builder) box() {
	const narrowest = 4.5 // points for each box
	boxes := 0
	for _, observations := range b.observe() {
		boxes += len(observations)
	}
	b.crowded = len(b.graphs) > 1 && float64(boxes) > cmp.Or(b.Width.Points(), chart.DefaultWidth.Points())/narrowest
	if b.Over != "" {
		b.aboveAbscissa(chart.Boxes)
		return
	}
	if b.crowded && len(b.By) == 0 {
		b.By = layout.Names{layout.FieldClass}
	}
	b.aboveGraphs(chart.Boxes)
}

// aboveAbscissa makes the lines of each series: one for each group of graphs if
// it is averaged, one for each graph if x varies on a graph, and otherwise one
// with a point for each graph.
func (b *builder) aboveAbscissa(mark chart.Mark) {
	b.label(b.overLabel(), b.quantity())
	observed := b.observe()
	axis := axisOf(observed, observation.xText)
	if mark == chart.Boxes || !axis.numeric {
		b.Categories, b.Fit = axis.values, ""
	}
	if mark == chart.Line && (!axis.numeric || b.Fit != "") {
		mark = chart.Points
	}
	if b.Categories == nil && (b.sweepsOnly() || strings.HasPrefix(b.Over, layout.PrefixGraph+".")) {
		for _, value := range axis.values {
			b.Stops = append(b.Stops, expr.Infer(value).Number)
		}
	}
	if b.Fit != "" {
		preferLog(&b.X)
		preferLog(&b.Y)
	}
	stepped := len(b.steps()) > 0
	var lines []line
	for i, c := range b.columns {
		pooled := len(b.By) > 0 || c.Average != "" && mark != chart.Boxes || mark == chart.Boxes && (b.crowded || !stepped)
		pooled = pooled && (c.Average != layout.None || mark == chart.Boxes)
		perGraph := !pooled && stepped && b.Kind != layout.KindScatter
		groupOf := func(o observation) string {
			if perGraph {
				return o.graph.Label
			}
			return b.groupOf(o.graph)
		}
		for _, group := range measure.GroupBy(observed[i], groupOf) {
			l := line{column: c, group: group.Key, mark: mark}
			if perGraph {
				l.group, l.graph = "", group.Members[0].graph
			}
			var spots []spot
			used := group.Members
			if pooled {
				spots, used = b.pool(c, group.Members)
			} else {
				for _, o := range used {
					s := b.spotOf(o)
					s.Status = b.statusAt(o)
					spots = append(spots, s)
				}
			}
			l.points = b.placed(spots, axis)
			if mark == chart.Line && !pooled && !perGraph && !isCurve(used) {
				l.mark = chart.Points
			}
			if b.Fit != "" {
				l.fit = b.fitPower(used)
			}
			lines = append(lines, l)
		}
	}
	b.addLines(lines)
}

// isCurve reports whether a line through one point for each graph means
// something: the graphs are of one class, and differ in x.
func isCurve(observations []observation) bool {
	return commonClass(observations) != "" && len(measure.GroupBy(observations, observation.xText)) == len(observations)
}

// placed returns spots as points in order of x.
func (b *builder) placed(spots []spot, axis nameAxis) []chart.Point {
	points := make([]chart.Point, len(spots))
	for i, s := range spots {
		p := s.Point
		p.X = s.x.Number
		if b.Categories != nil {
			p.X = float64(axis.index[measure.ValueText(s.x)])
		}
		// A cross marks the failure that ended a sweep, not each run never tried.
		p.NoX = p.NoX || s.x.Kind == expr.KindMissing || p.Status == string(record.Skipped) || p.Status == string(record.Unavailable)
		points[i] = p
	}
	if b.Kind != layout.KindScatter {
		slices.SortStableFunc(points, func(p, q chart.Point) int { return cmp.Compare(p.X, q.X) })
	}
	return points
}
