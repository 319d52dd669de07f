package figure

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// leaveOut lists unavailable graphs in the CSV and the footnote, but gives them
// no room between the axes.
func (b *builder) leaveOut(graphs []*measure.Graph) {
	for _, c := range b.columns {
		s := chart.Series{Name: c.Label()}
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
	switch {
	case b.intervals > 0 && b.withoutInterval > 0:
		notes = append(notes, "95% confidence intervals, where there are enough seeds.")
	case b.intervals > 0:
		notes = append(notes, "95% confidence intervals over seeds.")
	case b.withoutInterval > 0:
		notes = append(notes, "Too few seeds for confidence intervals.")
	}
	if b.unverified {
		notes = append(notes, "Figures from a solver's log are its own word, not verified.")
	}
	if measure.AnyScaledDown(b.graphs) {
		notes = append(notes, "Scaled-down graphs.")
	}
	b.Footnotes = []string{strings.Join(append(b.Footnotes, notes...), " ")}
	b.Notes = slices.Concat(b.Notes, b.evaluator.Sources(b.graphs))
}
