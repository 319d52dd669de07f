package figure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A column is a visible series of the spec.
type column struct {
	measure.Column
	index int    // in a row of the evaluator
	name  string // in the legend
	key   string // of its style
}

// newBuilder returns a builder for the series of spec, with its defaults filled
// in and its texts plain.
func newBuilder(spec layout.Plot, graphs []*measure.Graph, dir string) (*builder, error) {
	if spec.Kind != layout.KindHeatmap {
		spec.Series, spec.By = splitBy(spec.Series, spec.By.OfRuns(), graphs), spec.By.OfGraphs()
	}
	spec.Series = measure.Split(spec.Series, graphs)
	markup := measure.NewMarkup(&spec.Common, spec.Series, graphs)
	for _, text := range []*string{&spec.Title, &spec.X.Label, &spec.Y.Label, &spec.Color.Label} {
		*text = markup.Read(*text)
	}
	if spec.Kind == layout.KindScatter {
		spec.Over = cmp.Or(spec.Over, layout.FieldSeconds)
	}
	averaged := slices.ContainsFunc(spec.Series, func(c layout.Column) bool { return c.Average != "" && c.Average != layout.None })
	switch {
	case spec.Kind == layout.KindHeatmap || spec.Kind == layout.KindBox || spec.Kind == layout.KindProfile:
		spec.Spread = ""
	case len(spec.By) > 0 || averaged && spec.Over != "":
		spec.Spread = cmp.Or(spec.Spread, layout.SpreadCI)
	}
	if spec.Kind != layout.KindSweep && spec.Kind != layout.KindScatter {
		spec.Fit = ""
	}

	b := &builder{Chart: &chart.Chart{Plot: spec, Markup: markup}}
	var err error
	if spec.Over != "" {
		b.over = spec.Abscissa(func(name string) bool {
			return slices.ContainsFunc(spec.Series, func(c layout.Column) bool { return hasParam(c, name, graphs) })
		})
		if b.abscissa, err = expr.Parse(b.over.Expression); err != nil {
			return nil, fmt.Errorf("in %q: %w", spec.Over, err)
		}
	}
	if b.evaluator, err = measure.NewEvaluator(slices.Concat(spec.Series, b.companions()), spec.Join, spec.Baseline, dir); err != nil {
		return nil, err
	}
	b.evaluator.KeepMarkup(markup)
	b.evaluator.HideUnjoined(graphs)
	b.nameColumns()
	return b, nil
}

func hasParam(c layout.Column, name string, graphs []*measure.Graph) bool {
	formulas := c.Formulas()
	return slices.ContainsFunc(graphs, func(g *measure.Graph) bool {
		return slices.ContainsFunc(g.Runs, func(r *record.Record) bool {
			return measure.HasParam(r, name) && slices.ContainsFunc(formulas, func(f layout.Formula) bool { return f.Runs == r.Label })
		})
	})
}

// splitBy splits each series by those of params that its runs have, and each
// series derived from others as those are.
func splitBy(series []layout.Column, params []string, graphs []*measure.Graph) []layout.Column {
	series = slices.Clone(series)
	for i, c := range series {
		for _, name := range params {
			derived := c.Runs == "" && slices.ContainsFunc(series[:i], func(e layout.Column) bool {
				return slices.Contains(e.Split, name) && c.Mentions(e.Name())
			})
			if _, fixed := c.Params[name]; !fixed && !slices.Contains(c.Split, name) && (derived || hasParam(c, name, graphs)) {
				series[i].Split = append(slices.Clip(series[i].Split), name)
			}
		}
	}
	return series
}

// nameColumns lists the visible series. The parts of a lone split series are
// named by their settings alone.
func (b *builder) nameColumns() {
	for i, c := range b.evaluator.Columns[:len(b.Plot.Series)] {
		if !c.Hidden {
			b.columns = append(b.columns, column{Column: c, index: i, name: c.Label()})
		}
	}
	for i, c := range b.columns {
		if c.Suffix != "" && c.Group != "" {
			c.name = c.Origin.Label(c.Heading())
			if slices.ContainsFunc(b.columns, func(other column) bool { return other.Group != c.Group }) {
				c.name = b.Markup.Join(c.Group, ", ", c.name)
			}
		}
		c.key = styleKey(c, b.columns[:i])
		b.columns[i] = c
	}
}

// companions returns the columns that a plot needs besides its series: the x of
// each series, or the cost of the baseline.
func (b *builder) companions() []layout.Column {
	if b.Kind == layout.KindTrace && b.Baseline != "" {
		return []layout.Column{{Formula: layout.Formula{Runs: b.Baseline, Value: layout.FieldCost}, Hidden: true}}
	}
	if !b.over.Measured {
		return nil
	}
	var columns []layout.Column
	for _, series := range b.Plot.Series {
		x := layout.Column{ID: "`", Formula: b.abscissaOf(series.Formula), Class: map[string]layout.Formula{}, Hidden: true}
		for class, f := range series.Class {
			x.Class[class] = b.abscissaOf(f)
		}
		columns = append(columns, x)
	}
	return columns
}

// abscissaOf returns the formula for x on the runs that f's value comes from.
func (b *builder) abscissaOf(f layout.Formula) layout.Formula {
	x := layout.Formula{Runs: f.Runs, Params: f.Params, Value: b.over.Expression}
	switch f.Reduce {
	case layout.Min, layout.Best:
		x.Reduce = layout.Best
	case layout.BestSetting:
		x.Reduce = layout.BestSetting
	}
	return x
}
