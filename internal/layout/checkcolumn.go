package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// A scope holds the names that a table or plot adds to its expressions.
type scope struct {
	sheets  map[string]*Sheet
	columns []string // those defined so far
	shown   []string // the same without the hidden ones
}

// columns checks a list of columns or series. If they are shown, one of them
// must be measured, so that figures from elsewhere never stand alone.
func (c *checker) columns(at path, columns []Column, s *scope, shown bool) {
	for i, column := range columns {
		// A split column may name an earlier one that is split alike as a whole.
		own := &scope{sheets: s.sheets, columns: slices.Clone(s.columns)}
		for _, earlier := range columns[:i] {
			if len(earlier.Split) > 0 && slices.Equal(earlier.Split, column.Split) {
				own.columns = append(own.columns, earlier.Name())
			}
		}
		c.column(at.index(i), column, own)
		if column.ID != "" && slices.Contains(own.columns, column.ID) {
			c.failf(at.index(i).key("id"), "the id %q is used twice", column.ID)
		}
		names := c.split(at.index(i).key("split"), column, columns[:i])
		s.columns = append(s.columns, names...)
		if !column.Hidden {
			s.shown = append(s.shown, names...)
		}
	}
	if c.first != nil || !shown {
		return
	}
	var measured, quoted bool
	for i, origin := range Origins(columns, s.sheets) {
		if !columns[i].Hidden {
			measured, quoted = measured || origin.Measured, quoted || origin.Published
		}
	}
	switch {
	case len(visible(columns)) == 0:
		c.failf(at, "everything is hidden")
	case quoted && !measured:
		c.failf(at, "published figures are shown only beside measured ones; add a column with runs")
	}
}

// split checks the parameters by which a column is split, and returns the names
// of its parts. Without runs of its own it follows the earlier columns.
func (c *checker) split(at path, column Column, earlier []Column) []string {
	const mostNames = 10_000
	sources := []Column{column}
	if column.Runs == "" {
		sources = earlier
	}
	c.distinct(at, column.Split, c.paramsOf(sources))
	names := []string{column.Name()}
	for _, param := range column.Split {
		if _, fixed := column.Params[param]; fixed {
			c.failf(at, "%s is both split and set in params", param)
		}
		var longer []string
		for _, value := range c.valuesOf(sources, param) {
			for _, name := range names[:min(len(names), mostNames-len(longer))] {
				longer = append(longer, name+"."+value)
			}
		}
		names = longer
	}
	return names
}

func (c *checker) column(at path, column Column, s *scope) {
	c.formula(at, column.Formula, s)
	for _, class := range sortedKeys(column.Class) {
		c.oneOf(at.key("class", class), "class", class, c.Classes...)
		c.formula(at.key("class", class), column.Class[class], s)
	}
	c.oneOf(at.key("bold"), "value of bold", column.Bold, Min, Max)
	c.oneOf(at.key("average"), "average", column.Average, Geomean, Mean, Median, Min, Max, Sum, None)
	if !(column.Shift >= 0 && column.Shift < 1e100) {
		c.failf(at.key("shift"), "shift must be a finite number, 0 or more")
	}
	c.look(at, column.Look)
	c.markup(at.key("title"), column.Title)
	c.markup(at.key("group"), column.Group)
	const mostDigits = 12
	if d := column.Digits; d != nil && (*d < 0 || *d > mostDigits) {
		c.failf(at.key("digits"), "digits must be from 0 to %d", mostDigits)
	}
}

func (c *checker) formula(at path, f Formula, s *scope) {
	switch {
	case f.Runs == "" && f.Value == "":
		c.failf(at.key("runs"), "give runs (the label of an algorithm), value (an expression), or both")
	case f.Runs == "" && (f.Reduce != "" || f.Baseline != "" || len(f.Params) > 0):
		c.failf(at.key("runs"), "params, reduce and baseline need runs")
	}
	c.label(at.key("runs"), f.Runs)
	c.label(at.key("baseline"), f.Baseline)
	c.oneOf(at.key("reduce"), "reduction", f.Reduce, reductions...)
	params := c.Labels[f.Runs]
	for _, name := range sortedKeys(f.Params) {
		c.oneOf(at.key("params", name), "parameter", name, sortedKeys(params)...)
		if values := params[name]; values != nil {
			c.oneOf(at.key("params", name), "value of "+name, string(f.Params[name]), values...)
		}
	}
	c.expression(at.key("value"), f.Expression(), f.Runs, s)
}

func (c *checker) label(at path, label string) { c.oneOf(at, "label", label, sortedKeys(c.Labels)...) }

// expression checks source, which is evaluated on the runs of a label, or once
// for the graph if the label is empty.
func (c *checker) expression(at path, source, label string, s *scope) {
	e, err := expr.Parse(source)
	if err != nil {
		c.failf(at, "in %q: %v", source, err)
		return
	}
	names := c.names(label, s)
	for _, name := range e.Names {
		prefix, rest, dotted := strings.Cut(name, ".")
		_, notWhole := strconv.Atoi(rest)
		// Which counters a run has, and which t it tries, is known only afterwards.
		open := dotted && (prefix == PrefixStats || prefix == PrefixGain && notWhole == nil)
		switch {
		case slices.Contains(names, name) || open && label != "":
		case label == "" && BelongsToRun(name):
			c.failf(at, "%s belongs to a run; say which with runs", name)
		case slices.ContainsFunc(s.columns, func(part string) bool { return strings.HasPrefix(part, name+".") }):
			c.failf(at, "%q is split; give this column the same split, or name one part, as in %s.VALUE", name, name)
		case prefix == PrefixMetrics && len(c.Metrics[label]) == 0 && s.sheets[prefix] == nil:
			c.failf(at, "%q has no metrics; give its entry a pattern for %s", label, name)
		case c.Labels[name] != nil:
			c.failf(at, "%q is not an earlier column; add { runs = %q, hidden = true } before this one", name, name)
		default:
			c.oneOf(at, "name", name, names...)
		}
	}
}

func (c *checker) names(label string, s *scope) []string {
	names := slices.Concat(s.columns, graphFields)
	add := func(prefix string, members []string) {
		for _, member := range members {
			names = append(names, prefix+"."+member)
		}
	}
	if label != "" {
		names = slices.Concat(names, sortedKeys(RunFields), relativeFields)
		add(PrefixMetrics, c.Metrics[label])
		add(PrefixParams, sortedKeys(c.Labels[label]))
	}
	for _, prefix := range sortedKeys(s.sheets) {
		add(prefix, s.sheets[prefix].Columns[1:])
	}
	add(PrefixGraph, c.GraphParams)
	return names
}
