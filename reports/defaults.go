package reports

import (
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// mostSettings is the most settings of one entry that get a column each. A
// longer sweep is shown by its best setting, and in a table of its own.
const mostSettings = 6

// fewestSeeds is the fewest seeds for which the report draws boxes and bands.
const fewestSeeds = 3

// mostLines is the most graphs that get a line each in the plot of a sweep. More
// are averaged by class.
const mostLines = 8

// An entry is what the records tell of one [[algorithms]] entry.
type entry struct {
	label, algorithm string
	objective        string // size, or cost if some graph is weighted
	runs             []*record.Record
	swept            []string // the parameters that vary on one graph
	seeds            int
	proves           bool // it works on a lower bound
}

func entriesOf(graphs []*measure.Graph) []*entry {
	var entries []*entry
	byLabel := map[string]*entry{}
	for _, g := range graphs {
		for _, group := range measure.GroupBy(g.Runs, func(r *record.Record) string { return r.Label }) {
			e := byLabel[group.Key]
			if e == nil {
				algorithm := group.Members[0].Algorithm
				e = &entry{label: group.Key, algorithm: algorithm, proves: algorithm == "auto" || algorithm == "exact"}
				byLabel[e.label], entries = e, append(entries, e)
			}
			e.runs = append(e.runs, group.Members...)
		}
	}
	objective := measure.Objective(graphs)
	for _, e := range entries {
		e.objective = objective
		e.swept = measure.Swept(graphs, e.label)
		e.seeds = len(measure.GroupBy(e.runs, func(r *record.Record) string { return strconv.FormatUint(r.Seed, 10) }))
	}
	return entries
}

func (e *entry) has(test func(*record.Record) bool) bool { return slices.ContainsFunc(e.runs, test) }

// result returns the formula for the size or cost of e's solutions.
func (e *entry) result() layout.Formula { return layout.Formula{Runs: e.label, Value: e.objective} }

// best returns the result of e on each graph, at its best setting there.
func (e *entry) best() layout.Column {
	c := layout.Column{Title: e.label, Formula: e.result()}
	if len(e.swept) > 0 {
		c.Title, c.Reduce = e.label+" (best)", layout.BestSetting
	}
	return c
}

// columns returns a column of results for each setting of e, or one for its best.
func (e *entry) columns() []layout.Column {
	settings := measure.GroupBy(e.runs, func(r *record.Record) string { return measure.Setting(r, e.swept) })
	if len(e.swept) == 0 || len(settings) > mostSettings {
		return []layout.Column{e.best()}
	}
	var columns []layout.Column
	for _, setting := range settings {
		params := map[string]layout.Scalar{}
		for _, name := range e.swept {
			params[name] = layout.Scalar(measure.Param(setting.Members[0], name))
		}
		columns = append(columns, layout.Column{Title: e.label + " (" + setting.Key + ")", Formula: layout.Formula{Runs: e.label, Value: e.objective, Params: params}})
	}
	return columns
}

// showing returns columns with another value, rule for bold, and interval.
func showing(columns []layout.Column, value, bold string, interval bool) []layout.Column {
	columns = slices.Clone(columns)
	for i := range columns {
		columns[i].Value, columns[i].Bold, columns[i].Interval = value, bold, interval
	}
	return columns
}

// extras returns what the first table says of e besides its results.
func (e *entry) extras(columns []layout.Column) (extras []layout.Column) {
	addGaps := func(field, title string) {
		for _, c := range showing(columns, field, "", false) {
			c.Title, c.Percent, c.Average = c.Title+" "+title, true, layout.Mean
			extras = append(extras, c)
		}
	}
	if e.proves {
		addGaps("gap", "gap")
	}
	if e.has(func(r *record.Record) bool { return r.CertifiedBound != nil || r.CertifiedCostBound != nil }) {
		addGaps("certified_gap", "certified gap")
	}
	if c := columns[0]; c.Reduce == layout.BestSetting {
		c.Title, c.Value, c.Average = e.label+" (best setting)", layout.FieldSetting, layout.None
		extras = append(extras, c)
	}
	return extras
}

func common(name, caption string) layout.Common { return layout.Common{Name: name, Caption: caption} }

// defaultLayout returns the report of a spec without tables or plots: sizes or
// costs, times, who beats whom, metrics, and the course of each sweep.
func defaultLayout(graphs []*measure.Graph, metrics map[string][]string) layout.Layout {
	entries := entriesOf(graphs)
	if len(entries) == 0 {
		return layout.Layout{}
	}
	baseline, objective := baselineOf(entries), entries[0].objective
	var all, sizes, times, extras, logged []layout.Column
	var sweeps layout.Layout
	over := "as the mean over seeds."
	for _, e := range entries {
		columns := e.columns()
		all, extras = append(all, columns...), append(extras, e.extras(columns)...)
		sizes = append(sizes, showing(columns, objective, layout.Min, e.seeds > 1)...)
		times = append(times, showing(columns, "seconds", layout.Min, e.seeds > 1 || e.has(func(r *record.Record) bool { return r.Repeat > 0 }))...)
		for _, name := range metrics[e.label] {
			for _, c := range showing(columns, layout.PrefixMetrics+"."+name, "", false) {
				c.Title += " " + name
				logged = append(logged, c)
			}
		}
		if columns[0].Reduce == layout.BestSetting {
			over = "as the mean over seeds. (best) is at the setting with the smallest mean " + objective + " on that graph."
		}
		e.addSweeps(&sweeps, baseline, len(columns) == 1, len(graphs))
	}

	facts := []layout.Column{
		{Formula: layout.Formula{Value: layout.FieldVertices}, Average: layout.None},
		{Formula: layout.Formula{Value: layout.FieldEdges}, Average: layout.None},
	}
	tables := append([]layout.Table{
		{Common: common(objective, "Solution "+objective+", "+over), Summary: len(graphs) > 1, Columns: slices.Concat(facts, sizes, extras)},
		{Common: common("time", "Seconds of solving, "+over), Summary: len(graphs) > 1, Columns: times},
	}, verdicts(entries, graphs)...)
	if logged != nil {
		tables = append(tables, layout.Table{Common: common("metrics", "Numbers from the solvers' logs, "+over), Columns: logged})
	}
	return layout.Layout{Tables: append(tables, sweeps.Tables...), Plots: slices.Concat(sizePlots(entries, all, baseline, len(graphs)), sweeps.Plots)}
}

func sizePlots(entries []*entry, sizes []layout.Column, baseline string, graphs int) []layout.Plot {
	objective := entries[0].objective
	name, normalised := objective, ""
	if baseline != "" {
		name, normalised = "normalised-"+objective, ", normalised by "+baseline
		sizes = slices.DeleteFunc(slices.Clone(sizes), func(c layout.Column) bool { return c.Runs == baseline })
	}
	plots := []layout.Plot{{Common: common(name, "Solution "+objective+" on each graph"+normalised+"."), Series: sizes, Baseline: baseline}}
	seeded := slices.DeleteFunc(slices.Clone(sizes), func(c layout.Column) bool {
		return !slices.ContainsFunc(entries, func(e *entry) bool { return e.label == c.Runs && e.seeds >= fewestSeeds })
	})
	const mostBoxes = 48 // that can be told apart in a column
	if boxes := graphs * len(seeded); 0 < boxes && boxes <= mostBoxes {
		plots = append(plots, layout.Plot{Common: common("seeds", "Solution "+objective+" over seeds"+normalised+"."), Kind: layout.KindBox, Series: seeded, Baseline: baseline})
	}
	if graphs > mostBoxes && baseline != "" { // the plot of each graph is then only a cloud
		byClass := layout.Plot{Common: common("classes", "Solution "+objective+" in each class"+normalised+"."), Kind: layout.KindBox, Series: sizes, Baseline: baseline}
		byClass.By = layout.Names{layout.FieldClass}
		plots = slices.Insert(plots, 0, byClass)
	}
	return plots
}

// baselineOf returns the label of the entry without a sweep that ran on the most
// graphs, the 2-approximation first; or "" if there is nothing to compare.
func baselineOf(entries []*entry) string {
	best, bestScore := "", 0
	for _, e := range entries {
		if len(entries) == 1 || len(e.swept) > 0 {
			continue
		}
		graphs := map[string]bool{}
		for _, r := range e.runs {
			graphs[r.Graph] = true
		}
		score := 2 * len(graphs)
		if e.algorithm == "2approx" {
			score++
		}
		if score > bestScore {
			best, bestScore = e.label, score
		}
	}
	return best
}

// addSweeps adds a heat map for each pair of the parameters that e sweeps, a plot
// for each, and a table if its settings have no columns of their own.
func (e *entry) addSweeps(l *layout.Layout, baseline string, tabulate bool, graphs int) {
	size, spread := layout.Column{Formula: e.result()}, ""
	if e.seeds >= fewestSeeds {
		spread = layout.SpreadCI
	}
	var groups layout.Names
	if graphs > mostLines {
		groups = layout.Names{layout.FieldClass}
	}
	for i, over := range e.swept {
		for _, by := range e.swept[i+1:] {
			about := common(e.label+"-"+over+"-"+by, e.label+" against "+over+" and "+by+", as the mean over its other settings and seeds.")
			l.Plots = append(l.Plots, layout.Plot{Common: about, Kind: layout.KindHeatmap, Over: over, By: layout.Names{by}, Baseline: baseline, Series: []layout.Column{size}})
		}
	}
	for _, param := range e.swept {
		about := common(e.label+"-"+param, e.label+" against "+param+", as the mean over its other settings and seeds.")
		l.Plots = append(l.Plots, layout.Plot{Common: about, Kind: layout.KindSweep, Over: param, By: groups, Spread: spread, Baseline: baseline, Series: []layout.Column{size}})
		if tabulate {
			l.Tables = append(l.Tables, layout.Table{Common: about, By: layout.Names{param}, Columns: []layout.Column{
				{Title: e.objective, Formula: size.Formula},
				{Title: "seconds", Formula: layout.Formula{Runs: e.label, Value: "seconds"}},
			}})
		}
	}
}
