package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// leaveOut lists unavailable graphs in the CSV and the footnote, but gives them
// no room between the axes.
func (b *builder) leaveOut(graphs []*measure.Graph) {
	for _, c := range b.columns {
		s := chart.Series{Name: c.name}
		for _, g := range graphs {
			if c.Runs == "" || c.Select(g) != nil {
				s.Points = append(s.Points, chart.Point{Graph: g, Status: string(record.Unavailable), NoX: true, NoY: true})
			}
		}
		b.Series = append(b.Series, s)
	}
}

// annotate adds the footnotes that say what the picture lacks, and how far it
// can be trusted.
func (b *builder) annotate() {
	type lack struct {
		status string
		graph  *measure.Graph
	}
	var lacks []lack
	seen := map[lack]bool{}
	for _, s := range b.Series {
		for _, p := range s.Points {
			if l := (lack{p.Status, p.Graph}); p.Graph != nil && p.Status != "" && p.Status != string(record.Skipped) && !seen[l] {
				seen[l], lacks = true, append(lacks, l)
			}
		}
	}
	var notes []string
	for _, group := range measure.GroupBy(lacks, func(l lack) string { return l.status }) {
		var names []string
		for _, l := range group.Members {
			names = append(names, l.graph.Label)
		}
		notes = append(notes, group.Key+": "+measure.List(names, 3)+".")
	}
	if b.unfitted > 0 {
		notes = append(notes, "The fit leaves out "+measure.Count(b.unfitted, "value")+" without a result or not above 0.")
	}
	if b.Remarked() {
		notes = slices.Concat(b.averageRemark(), b.remarks, notes, b.trustRemarks())
	}
	if measure.AnyScaledDown(b.graphs) {
		notes = append(notes, "Scaled-down graphs.")
	}
	b.Footnotes = []string{strings.Join(append(b.Footnotes, notes...), " ")}
	b.Notes = slices.Concat(b.Notes, b.evaluator.Sources(b.graphs))
}

// An average is one line's, over so many graphs.
type average struct {
	name   string
	graphs int
}

func (b *builder) noteAverage(name string, graphs int) {
	if graphs > 0 {
		b.averages = append(b.averages, average{name, graphs})
	}
}

// averageRemark says over how many graphs the lines are averaged, and how.
func (b *builder) averageRemark() []string {
	if !b.pooledSpread {
		return nil
	}
	if b.Kind == layout.KindBox {
		return []string{"A box is over graphs, with one value for each."}
	}
	var names []string
	for _, group := range measure.GroupBy(b.averages, func(a average) string { return a.name }) {
		names = append(names, group.Key)
	}
	byGraphs := func(a, b average) int { return a.graphs - b.graphs }
	fewest, most := slices.MinFunc(b.averages, byGraphs).graphs, slices.MaxFunc(b.averages, byGraphs).graphs
	count := measure.Count(most, "graph")
	switch {
	case b.Over != "" && !b.over.Measured && !b.sweepsOnly():
		count = "the graphs at each " + b.overLabel()
	case fewest < most:
		count = fmt.Sprintf("%d to %s", fewest, count)
	}
	return []string{"The " + strings.Join(names, " or ") + " over " + count + "."}
}

// trustRemarks says what the intervals are, and what is not verified.
func (b *builder) trustRemarks() []string {
	var notes []string
	samples := "seeds"
	if b.pooledSpread {
		samples = "graphs"
	}
	switch {
	case b.intervals > 0 && b.withoutInterval > 0:
		notes = append(notes, "95% confidence intervals, where there are enough "+samples+".")
	case b.intervals > 0:
		notes = append(notes, "95% confidence intervals over "+samples+".")
	case b.withoutInterval > 0:
		notes = append(notes, "Too few "+samples+" for confidence intervals.")
	}
	if slices.ContainsFunc(b.Series, func(s chart.Series) bool { return s.Fit != nil && s.Fit.Interval != nil }) {
		notes = append(notes, "Exponents by least squares, with 95% intervals.")
	}
	if b.unverified {
		notes = append(notes, "Figures from a solver's log are its own word, not verified.")
	}
	return notes
}
