package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// findings returns in sentences what tables show. Where the layout has no table
// of a kind that judges, that of the default report speaks for it. It corrects
// the verdicts in tables for the number of tests.
func findings(l layout.Layout, tables []*table.Table, graphs []*measure.Graph) ([]string, error) {
	tables = slices.Clone(tables)
	hasClaims := slices.ContainsFunc(l.Tables, func(t layout.Table) bool { return len(t.Claims) > 0 })
	entries := tabulated(entriesOf(graphs), l)
	for _, spec := range verdicts(entries, graphs) {
		// With claims, the spec has said what it wants to know.
		if !hasClaims && !slices.ContainsFunc(l.Tables, func(t layout.Table) bool { return t.Kind == spec.Kind }) {
			t, err := table.Build(spec, graphs, "")
			if err != nil {
				return nil, err
			}
			tables = append(tables, t)
		}
	}
	table.Reconcile(tables)
	var found []string
	for _, t := range tables {
		found = append(found, t.Findings...)
	}
	if hasClaims {
		return found, nil
	}
	return slices.Concat(found, bestOnOnlyGraph(graphs), proofs(entries, graphs)), nil
}

// verdicts returns the tables that say which entry is best, and at which setting.
func verdicts(entries []*entry, graphs []*measure.Graph) (tables []layout.Table) {
	objective := measure.Objective(graphs)
	caption := "Solution " + objective + "s compared graph by graph."
	var rivals []layout.Column
	for _, e := range entries {
		rival := layout.Column{Title: e.label, Formula: layout.Formula{Runs: e.label, Value: objective}}
		if len(e.swept) > 0 {
			tables = append(tables, layout.Table{Kind: layout.KindBest, Columns: []layout.Column{
				{Title: objective, Formula: rival.Formula, Interval: e.seeds > 1},
				{Title: "seconds", Formula: layout.Formula{Runs: e.label, Value: "seconds"}},
			}, Common: common(e.label+"-best", "The setting of "+e.label+" with the smallest mean "+objective+".")})
			rival.Title, rival.Reduce = e.label+table.TunedSuffix, layout.BestSetting
		}
		rivals = append(rivals, rival)
	}
	if len(tables) > 0 {
		caption += table.TunedSuffix + " is at the best setting for each graph."
	}
	if len(rivals) > 1 && len(graphs) > 1 {
		tables = append(tables, layout.Table{Common: common("paired", caption), Kind: layout.KindPaired, Columns: rivals})
	}
	return tables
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

// bestOnOnlyGraph stands in for a paired comparison where there is one graph.
func bestOnOnlyGraph(graphs []*measure.Graph) []string {
	if len(graphs) != 1 {
		return nil
	}
	solved := slices.DeleteFunc(slices.Clone(graphs[0].Runs), func(r *record.Record) bool { return !measure.Solved(r) })
	if len(solved) == 0 {
		return nil
	}
	least := layout.Cost(slices.MinFunc(solved, func(a, b *record.Record) int { return cmp.Compare(layout.Cost(a), layout.Cost(b)) }))
	solved = slices.DeleteFunc(solved, func(r *record.Record) bool { return layout.Cost(r) > least })
	names := distinct(solved, func(r *record.Record) string { return table.Introduce(r.Label, r.Algorithm) })
	best := "smallest"
	if graphs[0].Weighted {
		best = "cheapest"
	}
	return []string{fmt.Sprintf("The %s solution of any run on %s has %s %s, by %s.",
		best, graphs[0].Label, measure.Objective(graphs), measure.ValueText(expr.Number(least)), measure.List(names, 3))}
}

// proofs says on which graphs the entries that work on a bound have closed it.
func proofs(entries []*entry, graphs []*measure.Graph) []string {
	proving := map[string]bool{}
	for _, e := range entries {
		proving[e.label] = e.proves
	}
	var names, open []string
	tried := 0
	for _, g := range graphs {
		runs := slices.DeleteFunc(slices.Clone(g.Runs), func(r *record.Record) bool {
			return !proving[r.Label] || !measure.Solved(r) && !r.Status.Failed()
		})
		if len(runs) == 0 {
			continue
		}
		tried++
		names = append(names, distinct(runs, func(r *record.Record) string { return r.Algorithm })...)
		if !slices.ContainsFunc(runs, func(r *record.Record) bool { return r.Optimal }) {
			open = append(open, g.Label)
		}
	}
	if len(open) == tried {
		return nil
	}
	slices.Sort(names)
	who := strings.Join(slices.Compact(names), " or ")
	if open == nil {
		return []string{fmt.Sprintf("%s proves the optimum of every graph that it was run on (%s).", who, measure.Count(tried, "graph"))}
	}
	return []string{fmt.Sprintf("%s proves the optimum of %d of the %d graphs that it was run on. Still open: %s.", who, tried-len(open), tried, measure.List(open, 3))}
}
