package table

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A summariser averages lines over groups of graphs, at each setting.
type summariser struct {
	columns    []measure.Column
	properties []string // that the graphs of a group share
	pooled     bool     // the averages are the table's rows, not a summary below them

	undefined  []line // that averageable has left out
	incomplete bool   // some average lacks a graph
}

// summarise returns the averages of each group and, if there are several, of all graphs.
func (s *summariser) summarise(lines []line) (groups, all []line) {
	valuesOf := func(l line) []string { return l.graph.Properties(s.properties) }
	parts := measure.GroupBy(lines, func(l line) string { return strings.Join(valuesOf(l), "\x00") })
	for _, part := range measure.Ordered(parts, func(g measure.Group[line]) []string { return valuesOf(g.Members[0]) }) {
		keys := valueCells(valuesOf(part.Members[0]))
		if slices.Contains(s.properties, layout.FieldClass) {
			keys[0].Class = part.Members[0].graph.Class
		}
		groups = append(groups, s.averages(keys, part.Members)...)
	}
	if len(parts) > 1 {
		keys := make([]Cell, len(s.properties))
		keys[0] = textCell("all")
		all = s.averages(keys, lines)
	}
	return groups, all
}

func (l line) setting() []string {
	var values []string
	for _, key := range l.keys[1:] {
		values = append(values, key.Text)
	}
	return values
}

// averages returns a line for each setting among the lines of one group.
func (s *summariser) averages(keys []Cell, lines []line) []line {
	settings := measure.GroupBy(lines, func(l line) string { return strings.Join(l.setting(), "\x00") })
	measure.Ordered(settings, func(g measure.Group[line]) []string { return g.Members[0].setting() })
	index := map[*measure.Graph]int{}
	for _, l := range lines {
		if _, seen := index[l.graph]; !seen {
			index[l.graph] = len(index)
		}
	}
	fit, has := make([][]line, len(settings)), make([][]string, len(index))
	for i, setting := range settings {
		var left []line
		fit[i], left = averageable(s.columns, commonlySolved(s.columns, setting.Members))
		s.undefined = append(s.undefined, left...)
		for _, l := range fit[i] {
			has[index[l.graph]] = append(has[index[l.graph]], setting.Key)
		}
	}
	kept := measure.Cover(has)
	var averages []line
	for i, setting := range settings {
		covered := slices.DeleteFunc(fit[i], func(l line) bool { return !kept[index[l.graph]] })
		a := line{keys: slices.Concat(keys, setting.Members[0].keys[1:]), cells: average(s.columns, covered)}
		if s.pooled {
			a.cells = pool(s.columns, covered)
		}
		if len(covered) < len(index) {
			a.keys[0], s.incomplete = coverage(keys[0].Text, len(covered), len(index)), true
			a.keys[0].Class = keys[0].Class
		}
		averages = append(averages, a)
	}
	return averages
}

// explain adds the notes that say what the averages are.
func (s *summariser) explain(t *Table) {
	which := "The last rows"
	if s.pooled {
		which = "Rows"
	}
	t.Notes = append(t.Notes, which+" are "+averageNames(s.columns)+" over graphs.")
	if s.incomplete {
		t.caveats = append(t.caveats, "(k of n): over the k of n graphs that every column solved"+less(s.undefined)+".")
	}
}

// less returns the end of a note that names the lines that averageable left out.
func less(left []line) string {
	var names []string
	for _, group := range measure.GroupBy(left, func(l line) string { return l.graph.Label }) {
		names = append(names, group.Key)
	}
	if names == nil {
		return ""
	}
	return ", less those on which a 0 leaves a ratio or geometric mean undefined: " + measure.List(names, 3)
}

// pool returns the average of each column over lines, with its spread over them.
func pool(columns []measure.Column, lines []line) []measure.Cell {
	cells := make([]measure.Cell, len(columns))
	for i, column := range columns {
		var numeric []measure.Cell
		for _, l := range lines {
			if l.cells[i].Numeric() {
				numeric = append(numeric, l.cells[i])
			}
		}
		if column.Average != layout.None && len(numeric) == len(lines) {
			cells[i] = measure.Pool(column.Averaging(), column.Shift, numeric)
		}
		if cells[i].Numeric() { // the average of yes and no is a number
			cells[i].Value = expr.Number(cells[i].Number)
			cells[i].Italic = !slices.ContainsFunc(numeric, func(c measure.Cell) bool { return !c.Italic })
		}
	}
	return cells
}

// average is pool for a summary, which shows the bare values.
func average(columns []measure.Column, lines []line) []measure.Cell {
	cells := pool(columns, lines)
	for i, c := range cells {
		cells[i] = measure.Cell{Value: c.Value, Unverified: c.Unverified, Starved: c.Starved}
	}
	return cells
}

func compared(c measure.Column) bool {
	return !c.Hidden && c.Average != layout.None && !c.Published && !c.Imported
}

// averageable parts lines from those with a division by 0, and from the forests,
// whose size of 0 would make the geometric mean of any others 0.
func averageable(columns []measure.Column, lines []line) (kept, left []line) {
	mixed := slices.ContainsFunc(lines, func(l line) bool { return !l.graph.Forest() })
	geometric := make([]bool, len(columns))
	for i, c := range columns {
		geometric[i] = c.Averaging() == layout.Geomean && c.Shift == 0
	}
	for _, l := range lines {
		fit := true
		for i, c := range columns {
			if v := l.cells[i].Value; compared(c) && (v == expr.Undefined || geometric[i] && mixed && l.graph.Forest() && v == expr.Int(0)) {
				fit = false
			}
		}
		if fit {
			kept = append(kept, l)
		} else {
			left = append(left, l)
		}
	}
	return kept, left
}

// commonlySolved returns the lines that are complete in every averaged,
// measured column. A column without runs on any of the lines does not count.
func commonlySolved(columns []measure.Column, lines []line) []line {
	common := slices.Clone(lines)
	for i, c := range columns {
		if compared(c) && slices.ContainsFunc(lines, func(l line) bool { return !l.cells[i].Absent }) {
			common = slices.DeleteFunc(common, func(l line) bool { return !l.cells[i].Complete() && l.cells[i].Value != expr.Undefined })
		}
	}
	return common
}

// averageNames names the most common average among columns, and the exceptions.
func averageNames(columns []measure.Column) string {
	averaged := slices.DeleteFunc(slices.Clone(columns), func(c measure.Column) bool { return c.Hidden || c.Average == layout.None })
	kinds := measure.GroupBy(averaged, func(c measure.Column) string { return measure.AverageName(c.Averaging(), c.Shift) })
	if len(kinds) == 0 {
		return "averages"
	}
	slices.SortStableFunc(kinds, func(a, b measure.Group[measure.Column]) int { return len(b.Members) - len(a.Members) })
	var exceptions []string
	for _, kind := range kinds[1:] {
		for _, c := range kind.Members {
			exceptions = append(exceptions, c.Label()+": "+kind.Key)
		}
	}
	plural := strings.NewReplacer("mean", "means", "median", "medians", "min", "minima", "max", "maxima", "sum", "sums")
	names := plural.Replace(kinds[0].Key)
	if exceptions != nil {
		names += " (" + strings.Join(exceptions, "; ") + ")"
	}
	return names
}
