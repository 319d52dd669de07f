package layout

import (
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// This file warns of keys that have no effect where they stand. They cannot be
// errors, since released specs may have them.

// idle warns of each of keys that is given.
func (c *checker) idle(at path, given map[string]bool, why string, keys ...string) {
	for _, key := range keys {
		if given[key] && c.Warn != nil {
			given[key] = false // one reason is enough
			c.Warn(at.key(key), key+" has no effect: "+why)
		}
	}
}

var (
	lookKeys    = []string{"color", "marker", "dashes"}
	cellKeys    = []string{"italic", "bold", "digits", "percent", "interval"}
	averageKeys = []string{"average", "shift"}
	displayKeys = slices.Concat(lookKeys, cellKeys, averageKeys)
)

// given says which of displayKeys the column sets. A shift that its reduction
// uses always has an effect.
func (c Column) given() map[string]bool {
	return map[string]bool{
		"color": c.Color != "", "marker": c.Marker != "", "dashes": c.Dashes != "",
		"italic": c.Italic, "bold": c.Bold != "", "digits": c.Digits != nil, "percent": c.Percent, "interval": c.Interval,
		"average": c.Average != "", "shift": c.Shift != 0 && c.Reduce != Geomean,
	}
}

func (a Axis) given() map[string]bool {
	return map[string]bool{"log": a.Log != nil && *a.Log, "min": a.Min != nil, "max": a.Max != nil}
}

// columnEffects gives the warnings that tables and plots share, and returns the
// keys that are left.
func (c *checker) columnEffects(at path, column Column) map[string]bool {
	given := column.given()
	if column.Hidden {
		c.idle(at, given, "it is hidden", displayKeys...)
	}
	if column.Averaging() != Geomean {
		c.idle(at, given, "only a geometric mean is shifted", "shift")
	}
	return given
}

func (c *checker) tableEffects(at path, t Table) {
	rivals := map[string]int{}
	for _, column := range visible(t.Columns) {
		rivals[column.Bold] += 1 + len(column.Split)
	}
	if !slices.ContainsFunc(t.Columns, func(column Column) bool { return t.Chooses(column.Formula) && c.sweeps(column.Formula) }) {
		c.idle(at, map[string]bool{"choose_on": t.ChooseOn != nil},
			`it only leaves graphs out, as no column has a setting to choose; that takes a sweep, and reduce = "best_setting" or kind = "paired" or "best"`, "choose_on")
	}
	pooled := len(t.By.OfGraphs()) > 0
	for i, column := range t.Columns {
		at := at.key("columns").index(i)
		given := c.columnEffects(at, column)
		c.idle(at, given, "it is for the series of a plot", lookKeys...)
		switch {
		case len(t.Claims) > 0:
			c.idle(at, given, "the columns of a table of claims only define names", displayKeys...)
		case t.Kind == KindPaired:
			c.idle(at, given, "a paired table does not show its columns", displayKeys...)
		case t.Kind != KindBest && !t.Summary && !pooled:
			c.idle(at, given, `the table has no averages; add summary = true or by = "class"`, averageKeys...)
		case pooled && !Averages(column.Averaging()):
			c.idle(at, given, "only a mean, geomean or median over graphs has an interval", "interval")
		}
		if rivals[column.Bold] < 2 {
			c.idle(at, given, "no other column competes with it", "bold")
		}
	}
}

func (c *checker) plotEffects(at path, p Plot) {
	kind := p.KindOrDefault()
	is := func(kinds ...string) bool { return slices.Contains(kinds, kind) }
	ofKind := "a plot of kind " + kind
	given := map[string]bool{
		"spread": p.Spread != "", "legend": p.Legend != "", "fit": p.Fit != "", "bound": p.Bound != nil, "baseline": p.Baseline != "",
	}
	if is(KindHeatmap, KindBox, KindProfile) {
		c.idle(at, given, ofKind+" has no error bars", "spread")
	}
	if !is(KindTrace) {
		c.idle(at, given, "only a trace shows a bound", "bound")
	}
	if !slices.ContainsFunc(visible(p.Series), func(s Column) bool { return s.Baseline == "" || len(s.Class) > 0 }) {
		c.idle(at, given, "every series has its own", "baseline")
	}
	named := is(KindGraphs, KindBox, KindShares, KindHeatmap) || c.hasText(p.Series, p.Over)
	if named {
		c.idle(at.key("x"), p.X.given(), `the x axis has names, not numbers; a sweep over = "vertices" has numbers`, "log", "min", "max")
	}
	if named || !is(KindSweep, KindScatter) {
		c.idle(at, given, "only a sweep over numbers or a scatter plot takes one", "fit")
	}
	if is(KindHeatmap) {
		c.idle(at, given, "a heat map has a colour scale instead", "legend")
		c.idle(at.key("y"), p.Y.given(), "the y axis has names, not numbers; color sets the scale", "log", "min", "max")
	}

	pooled := len(p.By.OfGraphs()) > 0
	for i, series := range p.Series {
		at := at.key("series").index(i)
		given := c.columnEffects(at, series)
		c.idle(at, given, "it is for the columns of a table", "italic")
		if is(KindHeatmap) {
			c.idle(at, given, "the tiles of a heat map are coloured by value", lookKeys...)
			continue
		}
		c.idle(at, given, "it is for tables and heat maps", "bold", "digits")
		if FromRuns(kind) || is(KindProfile) {
			c.idle(at, given, ofKind+" does not show the series' value", "percent")
		}
		if is(KindBox, KindShares) {
			c.idle(at, given, ofKind+" has no markers", "marker")
		}
		if named || is(KindScatter) && p.Fit == "" {
			c.idle(at, given, "the plot has no lines", "dashes")
		}
		if is(KindBox) || !pooled && !is(KindSweep, KindScatter) {
			c.idle(at, given, "the plot does not average over graphs", averageKeys...)
		} else if !pooled && series.Average == "" {
			c.idle(at, given, `the series is not averaged; add average = "geomean" or by = "class"`, "shift")
		}
		if is(KindBox) && !pooled {
			reduced := map[string]bool{"reduce": series.Reduce != "" && series.Reduce != BestSetting && !series.Hidden}
			c.idle(at, reduced, "a box shows every run", "reduce")
		}
	}
}

// sweeps reports whether a parameter that a formula leaves open takes several values.
func (c *checker) sweeps(f Formula) bool {
	for name, values := range c.Labels[f.Runs] {
		if _, fixed := f.Params[name]; !fixed && len(slices.Compact(slices.Clone(values))) > 1 {
			return true
		}
	}
	return false
}

// hasText reports whether a parameter of the series takes a value that is no number.
func (c *checker) hasText(series []Column, param string) bool {
	return slices.ContainsFunc(c.valuesOf(series, param), func(value string) bool { return !expr.Infer(value).Numeric() })
}
