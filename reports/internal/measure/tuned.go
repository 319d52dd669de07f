package measure

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
)

// Swept returns the parameters that vary among the column's runs on any one of
// graphs, in order of name.
func (c Column) Swept(graphs []*Graph) []string {
	var names []string
	for _, g := range graphs {
		names = append(names, Varying(c.Select(g))...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// needed returns in order the columns that one needs on g, ending with itself.
func (e *Evaluator) needed(column int, g *Graph) []int {
	needs := map[int]bool{column: true}
	for i := column; i >= 0; i-- {
		for _, earlier := range e.Columns[i].on(g).columns {
			needs[earlier] = needs[earlier] || needs[i]
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(needs)), func(i int) bool { return !needs[i] })
}

// Tuned reports whether a column rests on a setting that was picked for how it
// did on the very graph.
func (e *Evaluator) Tuned(column int, graphs []*Graph) bool {
	return slices.ContainsFunc(graphs, func(g *Graph) bool {
		return slices.ContainsFunc(e.needed(column, g), func(i int) bool {
			picks := slices.Contains([]string{layout.BestSetting, layout.Best, layout.Min, layout.Max}, e.Columns[i].on(g).Reduce)
			return picks && len(Varying(e.Columns[i].Select(g))) > 0
		})
	})
}

// Without returns g less some runs. What the runs have shown of the graph stays.
func (g *Graph) Without(leave func(*record.Record) bool) *Graph {
	rest := *g
	rest.Runs, rest.swept = slices.DeleteFunc(slices.Clone(g.Runs), leave), nil
	return &rest
}

// Unstarved is Row, but a cell that other load has disturbed does without those
// runs. It is absent if no other is left, and stays marked as Starved.
func (e *Evaluator) Unstarved(g *Graph) []Cell {
	cells := e.Row(g)
	if !slices.ContainsFunc(cells, func(c Cell) bool { return c.Starved }) {
		return cells
	}
	for i, undisturbed := range e.Row(g.Without(func(r *record.Record) bool { return r.Starved })) {
		if cells[i].Starved {
			cells[i] = undisturbed
			cells[i].Starved = true
			cells[i].Absent = undisturbed.Absent || undisturbed.Value == NoBaseline
		}
	}
	return cells
}

// Algorithm returns that of the column's runs, or "".
func (c Column) Algorithm(graphs []*Graph) (name string) {
	for i := 0; i < len(graphs) && name == ""; i++ {
		for _, r := range c.Select(graphs[i]) {
			name = cmp.Or(name, r.Algorithm)
		}
	}
	return name
}
