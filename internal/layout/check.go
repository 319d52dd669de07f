package layout

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// Known is what the rest of a spec defines.
type Known struct {
	// Labels maps each algorithm label to its parameters, defaults included,
	// and each parameter to the values it takes.
	Labels map[string]map[string][]string
	// Metrics maps the label of an outside solver to the names of its metrics.
	Metrics map[string][]string
	// Classes lists every graph class of the program.
	Classes []string
	// Graphs lists the spec's graphs by their full-size names.
	Graphs []string
	// GraphParams lists the generator parameters of every class.
	GraphParams []string
	// Dir is where the paths of joined CSV files start.
	Dir string
	// Warn, if set, is told of each key that has no effect. path is as in Error.
	Warn func(path []string, reason string)
}

// An Error is a mistake in a table or plot.
type Error struct {
	// Path leads to the key at fault, with array indices in decimal from 0:
	// {"tables", "2", "columns", "0", "runs"}. Its last key may be absent from
	// the spec, when the mistake is that it is missing.
	Path   []string
	Reason string
}

func (e *Error) Error() string { return e.Reason }

// Check returns the first mistake in l as an *Error, or nil.
func (l Layout) Check(known Known) error {
	c := &checker{Known: known, latex: l.LaTeX}
	tableNames, plotNames := map[string]bool{}, map[string]bool{}
	for _, label := range sortedKeys(known.Labels) {
		c.markup(path{"latex"}, label)
	}
	for i, t := range l.Tables {
		at := path{"tables"}.index(i)
		c.table(at, t, c.common(at, t.Common, tableNames))
	}
	for i, p := range l.Plots {
		at := path{"plots"}.index(i)
		c.plot(at, p, c.common(at, p.Common, plotNames))
	}
	if c.first != nil {
		return c.first
	}
	return nil
}

type path []string

func (p path) key(keys ...string) path { return slices.Concat(p, keys) }
func (p path) index(i int) path        { return p.key(strconv.Itoa(i)) }

// A checker remembers the first mistake it is told of.
type checker struct {
	Known
	latex bool
	first *Error
}

func (c *checker) failf(at path, format string, args ...any) {
	if c.first == nil {
		c.first = &Error{Path: at, Reason: fmt.Sprintf(format, args...)}
	}
}

// oneOf checks that value is among choices, unless it is empty.
func (c *checker) oneOf(at path, what, value string, choices ...string) {
	if value != "" && c.first == nil && !slices.Contains(choices, value) {
		c.failf(at, "unknown %s %q; %s", what, value, suggest.Hint(value, choices))
	}
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// common checks the keys that tables and plots share, and returns the names
// they give to expressions.
func (c *checker) common(at path, common Common, taken map[string]bool) *scope {
	if common.Name != "" && taken[common.Name] {
		c.failf(at.key("name"), "the name %q is used twice", common.Name)
	}
	taken[common.Name] = true
	c.selection(at, common.Selection)
	c.markup(at.key("caption"), common.Caption)
	for i, note := range common.Notes {
		c.markup(at.key("notes").index(i), note)
	}

	s := &scope{sheets: map[string]*Sheet{}}
	for _, prefix := range sortedKeys(common.Join) {
		if slices.Contains([]string{PrefixGraph, PrefixParams, PrefixStats, PrefixGain}, prefix) || strings.Contains(prefix, ".") {
			c.failf(at.key("join", prefix), "%q cannot name a joined file; choose another name", prefix)
		}
		if sheet, err := ReadSheet(common.Join[prefix], c.Dir); err != nil {
			c.failf(at.key("join", prefix), "%v", err)
		} else {
			s.sheets[prefix] = sheet
		}
	}
	return s
}

func (c *checker) selection(at path, s Selection) {
	for _, class := range s.Classes {
		c.oneOf(at.key("classes"), "class", class, c.Classes...)
	}
	c.patterns(at.key("graphs"), s.Graphs)
}

func (c *checker) patterns(at path, patterns []string) {
	for _, pattern := range patterns {
		if c.Graphs != nil && !slices.ContainsFunc(c.Graphs, func(name string) bool { return matches(pattern, name) }) {
			c.failf(at, "the spec has no graph %q; %s", pattern, suggest.Hint(pattern, c.Graphs))
		}
	}
}

func (c *checker) table(at path, t Table, s *scope) {
	if len(t.Columns) == 0 && len(t.Claims) == 0 {
		c.failf(at.key("columns"), "a table needs columns")
	}
	c.columns(at.key("columns"), t.Columns, s, len(t.Claims) == 0)
	c.by(at.key("by"), t.By, t.Columns)
	for i, column := range t.Columns {
		if column.Interval && len(t.By.OfGraphs()) == 0 && (column.Runs == "" || !Averages(column.Reduce)) {
			c.failf(at.key("columns").index(i).key("interval"), "an interval needs runs, reduced by mean, geomean, median or best_setting")
		}
	}
	if len(t.Claims) > 0 && (len(t.By) > 0 || t.Summary) {
		c.failf(at.key("claims"), "a table of claims takes neither by nor summary")
	}
	c.tableKind(at, t, s)
	c.patterns(at.key("choose_on"), slices.DeleteFunc(slices.Clone(t.ChooseOn), func(name string) bool { return slices.Contains(c.Classes, name) }))
	c.tableEffects(at, t)
	for i, claim := range t.Claims {
		at := at.key("claims").index(i)
		if claim.Check == "" {
			c.failf(at.key("check"), "a claim needs a check, such as \"has < 2approx\"")
		}
		if claim.Need < 0 {
			c.failf(at.key("need"), "need cannot be negative")
		}
		c.selection(at, claim.Selection)
		c.markup(at.key("text"), claim.Text)
		c.expression(at.key("check"), claim.Check, "", s)
	}
}

func (c *checker) tableKind(at path, t Table, s *scope) {
	c.oneOf(at.key("kind"), "kind of table", t.Kind, KindGraphs, KindPaired, KindBest)
	c.oneOf(at.key("better"), "value of better", t.Better, Min, Max)
	shown := visible(t.Columns)
	c.oneOf(at.key("against"), "column", t.Against, s.shown...)
	switch judges := t.Kind == KindPaired || t.Kind == KindBest; {
	case judges && (len(t.By) > 0 || t.Summary || len(t.Claims) > 0):
		c.failf(at.key("kind"), "a table of kind %s takes no by, summary or claims", t.Kind)
	case !judges && t.Better != "":
		c.failf(at.key("better"), `better needs kind = "paired" or "best"`)
	case t.Kind != KindPaired && t.Against != "":
		c.failf(at.key("against"), `against needs kind = "paired"`)
	case t.Kind == KindPaired && len(s.shown) < 2:
		c.failf(at.key("columns"), "a table of kind paired needs two columns or more")
	case t.Kind == KindBest && len(shown) > 0 && shown[0].Runs == "":
		c.failf(at.key("columns"), "the first column of a table of kind best needs runs")
	}
}

func visible(columns []Column) []Column {
	return slices.DeleteFunc(slices.Clone(columns), func(column Column) bool { return column.Hidden })
}

// by checks a list of the parameters of columns and the properties of graphs.
func (c *checker) by(at path, names Names, columns []Column) {
	choices := append(c.paramsOf(columns), properties...)
	for _, name := range c.GraphParams {
		choices = append(choices, PrefixGraph+"."+name)
	}
	c.distinct(at, names, choices)
}

func (c *checker) distinct(at path, names Names, choices []string) {
	for i, name := range names {
		c.oneOf(at, "parameter", name, choices...)
		if slices.Contains(names[:i], name) {
			c.failf(at, "%q is named twice", name)
		}
	}
}

// valuesOf returns the values of a parameter in the runs that columns select.
func (c *checker) valuesOf(columns []Column, param string) []string {
	var values []string
	for _, column := range columns {
		for _, f := range column.Formulas() {
			values = append(values, c.Labels[f.Runs][param]...)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// paramsOf returns the parameters of the runs that columns select.
func (c *checker) paramsOf(columns []Column) []string {
	names := map[string][]string{}
	for _, column := range columns {
		for _, f := range column.Formulas() {
			maps.Copy(names, c.Labels[f.Runs])
		}
	}
	return sortedKeys(names)
}
