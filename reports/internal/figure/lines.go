package figure

import (
	"slices"

	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// The most lines that a reader can follow in one chart: with names of their
// own, and in all, since the seeds of a trace share a name.
const (
	mostNames = 16
	mostLines = 400
)

// A line is what one series has on one graph.
type line struct {
	graph      *measure.Graph
	series     string
	label      string // of the series' runs
	unverified bool
	setting    string // the parameters that tell it from the series' other lines
	mark       chart.Mark
	points     []chart.Point
}

// addLines makes a series of each line, named by its graph, its series or both,
// whichever vary. If there are too many, each series pools its points instead.
func (b *builder) addLines(lines []line) {
	lines = slices.DeleteFunc(lines, func(l line) bool { return len(l.points) == 0 })
	styles := map[string]int{}
	var series []chart.Series
	for _, l := range lines {
		name := b.lineName(l)
		s := chart.Series{Name: name + suffix(l), Label: l.label, Mark: l.mark, Points: l.points}
		// A line with nothing to show takes no style from those that have.
		if _, seen := styles[name]; !seen && s.Placed() {
			styles[name] = len(styles)
		}
		s.Style = styles[name]
		series = append(series, s)
	}
	if len(styles) <= mostNames && len(series) <= mostLines {
		b.Series = series
		return
	}
	for i, group := range measure.GroupBy(lines, func(l line) string { return l.series + suffix(l) }) {
		pooled := chart.Series{Name: group.Key, Label: group.Members[0].label, Style: i, Mark: chart.Points}
		for _, l := range group.Members {
			pooled.Points = append(pooled.Points, l.points...)
		}
		b.Series = append(b.Series, pooled)
	}
}

func (b *builder) lineName(l line) string {
	name := l.series
	switch {
	case len(b.graphs) > 1 && len(b.columns) == 1 && l.series == b.columns[0].Heading():
		name = l.graph.Label
	case len(b.graphs) > 1:
		name = l.graph.Label + ": " + l.series
	}
	if l.setting != "" {
		name += " (" + l.setting + ")"
	}
	return name
}

func suffix(l line) string {
	if l.mark == chart.Bound {
		return " lower bound"
	}
	if l.unverified {
		return " (own word)"
	}
	return ""
}
