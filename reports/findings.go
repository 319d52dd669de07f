package reports

import (
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// findings returns in sentences what tables show. Where the layout has no table
// of a kind that judges, that of the default report speaks for it.
func findings(l layout.Layout, tables []*table.Table, graphs []*measure.Graph) ([]string, error) {
	var found []string
	for _, t := range tables {
		found = append(found, t.Findings...)
	}
	if slices.ContainsFunc(l.Tables, func(t layout.Table) bool { return len(t.Claims) > 0 }) {
		return found, nil // the spec has said what it wants to know
	}
	for _, spec := range verdicts(tabulated(entriesOf(graphs), l), graphs) {
		if !slices.ContainsFunc(l.Tables, func(t layout.Table) bool { return t.Kind == spec.Kind }) {
			t, err := table.Build(spec, graphs, "")
			if err != nil {
				return nil, err
			}
			found = append(found, t.Findings...)
		}
	}
	return slices.Concat(found, smallestOnOnlyGraph(graphs), proofs(graphs)), nil
}

// tabulated returns the entries that the tables of l are about, or all if it has none.
func tabulated(entries []*entry, l layout.Layout) []*entry {
	labels := map[string]bool{}
	for _, t := range l.Tables {
		for _, c := range t.Columns {
			for _, f := range c.Formulas() {
				labels[f.Runs], labels[f.Baseline] = true, true
			}
		}
	}
	return slices.DeleteFunc(entries, func(e *entry) bool { return len(l.Tables) > 0 && !labels[e.label] })
}

// smallestOnOnlyGraph stands in for a paired comparison where there is one graph.
func smallestOnOnlyGraph(graphs []*measure.Graph) []string {
	if len(graphs) != 1 {
		return nil
	}
	solved := slices.DeleteFunc(slices.Clone(graphs[0].Runs), func(r *record.Record) bool { return !measure.Solved(r) })
	if len(solved) == 0 {
		return nil
	}
	smallest := *slices.MinFunc(solved, func(a, b *record.Record) int { return *a.Size - *b.Size }).Size
	solved = slices.DeleteFunc(solved, func(r *record.Record) bool { return *r.Size > smallest })
	labels := distinct(solved, func(r *record.Record) string { return r.Label })
	return []string{fmt.Sprintf("The smallest solution on %s has size %d, by %s.", graphs[0].Label, smallest, measure.List(labels, 3))}
}

func proofs(graphs []*measure.Graph) []string {
	proved, tried := 0, 0
	for _, g := range graphs {
		if slices.ContainsFunc(g.Runs, func(r *record.Record) bool { return r.Optimal }) {
			proved++
		}
		if !g.Unavailable() {
			tried++
		}
	}
	if proved == 0 || !slices.ContainsFunc(entriesOf(graphs), func(e *entry) bool { return e.proves }) {
		return nil
	}
	return []string{fmt.Sprintf("The optimum is proved on %d of %s.", proved, measure.Count(tried, "graph"))}
}
