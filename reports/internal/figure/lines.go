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

// A line is what one series has on one graph, on one group of graphs, or on all.
type line struct {
	column     column
	graph      *measure.Graph
	group      string
	unverified bool
	setting    string // the parameters that tell it from the series' other lines
	mark       chart.Mark
	points     []chart.Point
	fit        *chart.Fit
}

// addLines makes a series of each line, named by its graphs, its series or both,
// whichever vary. If there are too many, each series pools its points instead.
func (b *builder) addLines(lines []line) {
	lines = slices.DeleteFunc(lines, func(l line) bool { return len(l.points) == 0 })
	keys := map[string]bool{}
	var series []chart.Series
	for _, l := range lines {
		name, key := b.identify(l)
		s := chart.Series{Name: b.Markup.Join(name, b.suffix(l)), Label: l.column.Runs, Key: key, Look: l.column.Look, Mark: l.mark, Points: l.points, Fit: l.fit}
		if s.Placed() {
			keys[key] = true
		}
		series = append(series, s)
	}
	if len(keys) <= mostNames && len(series) <= mostLines {
		b.Series = series
		return
	}
	for _, group := range measure.GroupBy(lines, func(l line) string { return b.Markup.Join(l.column.name, b.suffix(l)) }) {
		c := group.Members[0].column
		pooled := chart.Series{Name: group.Key, Label: c.Runs, Key: c.key, Look: c.Look, Mark: chart.Points}
		for _, l := range group.Members {
			pooled.Points = append(pooled.Points, l.points...)
		}
		b.Series = append(b.Series, pooled)
	}
	if b.Fit != "" {
		b.Footnotes = append(b.Footnotes, "Too many lines to fit each; average them with by.")
	}
}

// identify returns a line's name, and the key by which it keeps its style.
func (b *builder) identify(l line) (name, key string) {
	owner := l.group
	if l.graph != nil && len(b.graphs) > 1 {
		owner = l.graph.Label
	}
	name, key = l.column.name, l.column.key
	switch {
	case owner == "":
	case len(b.columns) == 1 && l.column.Label() == l.column.FullHeading():
		name, key = owner, graphsKey+owner
	default:
		name, key = b.Markup.Join(owner, ": ", name), graphsKey+owner+"\x00"+key
	}
	if l.setting != "" {
		name, key = b.Markup.Join(name, " ("+l.setting+")"), key+"\x00"+l.setting
	}
	return name, key
}

func (b *builder) suffix(l line) string {
	switch {
	case l.mark == chart.Bound:
		return " lower bound"
	case l.unverified && b.Remarked():
		return " (own word)"
	}
	return ""
}
