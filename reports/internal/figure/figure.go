// Package figure computes the numbers of each kind of plot.
package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// kinds maps each kind of plot to what fills its chart.
var kinds = map[string]func(*builder){
	layout.KindGraphs:     (*builder).byGraph,
	layout.KindSweep:      (*builder).sweep,
	layout.KindScatter:    (*builder).scatter,
	layout.KindProfile:    (*builder).profile,
	layout.KindCactus:     (*builder).cactus,
	layout.KindIterations: (*builder).iterations,
	layout.KindShares:     (*builder).shares,
	layout.KindTrace:      (*builder).trace,
	layout.KindHeatmap:    (*builder).heatmap,
	layout.KindBox:        (*builder).box,
}

// mostCharts is the most graphs for which per_graph writes a chart each.
const mostCharts = 64

// Build returns the chart that spec describes, or one for each graph. Joined
// files are read from dir. Harmonise gives the charts their styles.
func Build(spec layout.Plot, graphs []*measure.Graph, dir string) ([]*chart.Chart, error) {
	spec.Kind = spec.KindOrDefault()
	if kinds[spec.Kind] == nil {
		return nil, fmt.Errorf("unknown kind of plot %q", spec.Kind)
	}
	graphs = measure.Select(graphs, spec.Selection)
	base, err := newBuilder(spec, graphs, dir)
	if err != nil {
		return nil, err
	}
	spec, series := base.Plot, base.columns
	// A graph that the spec gives none of the runs is no failure, just not part of the plot.
	graphs = slices.DeleteFunc(graphs, func(g *measure.Graph) bool {
		return slices.ContainsFunc(series, func(c column) bool { return c.Runs != "" }) &&
			!slices.ContainsFunc(series, func(c column) bool { return c.Select(g) != nil })
	})

	missing := slices.DeleteFunc(slices.Clone(graphs), func(g *measure.Graph) bool { return !g.Unavailable() })
	graphs = slices.DeleteFunc(graphs, (*measure.Graph).Unavailable)

	build := func(spec layout.Plot, graphs []*measure.Graph) *chart.Chart {
		b := *base
		b.Chart, b.graphs = &chart.Chart{Plot: spec, Markup: base.Markup}, graphs
		kinds[spec.Kind](&b)
		b.leaveOut(missing)
		b.annotate()
		return b.Chart
	}
	if !spec.PerGraph || len(graphs) == 0 {
		return []*chart.Chart{build(spec, graphs)}, nil
	}
	if len(graphs) > mostCharts {
		spec.Notes = append(slices.Clip(spec.Notes), fmt.Sprintf("per_graph takes at most %d graphs, so all %d share one plot.", mostCharts, len(graphs)))
		return []*chart.Chart{build(spec, graphs)}, nil
	}
	var charts []*chart.Chart
	for i, g := range graphs {
		own := spec
		own.Name, own.Title = spec.Name+"-"+g.ID, g.Label
		if spec.Title != "" {
			own.Title = base.Markup.Join(spec.Title, ": ", g.Label)
		}
		charts = append(charts, build(own, graphs[i:i+1]))
	}
	return charts, nil
}

// A builder fills one chart.
type builder struct {
	*chart.Chart
	evaluator *measure.Evaluator
	columns   []column // the visible series
	graphs    []*measure.Graph
	over      layout.Abscissa
	abscissa  *expr.Expr // of over
	crowded   bool       // the boxes of single graphs would be too narrow

	// What the footnotes have to say.
	remarks                    []string
	averages                   []average
	unverified                 bool // some point rests on a solver's log
	pooledSpread               bool // the spread of some point is over graphs
	intervals, withoutInterval int  // the points with and without one
	unfitted                   int  // the observations that a fit leaves out
}

// point returns a cell as the point at x.
func (b *builder) point(g *measure.Graph, x float64, cell measure.Cell) chart.Point {
	p := chart.Point{Graph: g, X: x, Status: statusOf(cell), NoY: !cell.Numeric(), Runs: cell.Runs}
	b.unverified = b.unverified || cell.Unverified
	if p.NoY {
		return p
	}
	p.Y, p.Low, p.High = cell.Number, cell.Low, cell.High
	switch b.Spread {
	case layout.Stddev:
		p.Low, p.High = p.Y-cell.Stddev, p.Y+cell.Stddev
	case layout.SpreadCI:
		if interval, ok := cell.Interval(); ok {
			p.Low, p.High = interval.Low, interval.High
			b.intervals++
		} else {
			p.Low, p.High = p.Y, p.Y
			b.withoutInterval++
		}
	case layout.None:
		p.Low, p.High = p.Y, p.Y
	}
	if b.Kind == layout.KindBox && len(cell.Samples) > 0 {
		p.Box = new(stats.BoxOf(cell.Samples))
		p.Y, p.Low, p.High = p.Box.Median, p.Box.Low, p.Box.High
	}
	return p
}

const someLacking = "some runs without a result"

// statusOf says what a cell lacks, if anything.
func statusOf(cell measure.Cell) string {
	switch {
	case cell.Kind == expr.KindText:
		return "not a number"
	case !cell.Numeric():
		return cmp.Or(cell.Text, "no value")
	case cell.Partial || cell.Solved < cell.Tried:
		return someLacking
	}
	return ""
}

// expected reports whether a cell should have had a value: a sheet need not
// list every graph, nor a spec run every algorithm on it.
func (c column) expected(cell measure.Cell) bool {
	return !cell.Absent && (cell.Value != expr.Value{} || !c.Published && !c.Imported)
}

// label sets the labels of the axes that the spec has left open.
func (b *builder) label(x, y string) {
	b.X.Label, b.Y.Label = cmp.Or(b.X.Label, x), cmp.Or(b.Y.Label, y)
}

// preferLog makes an axis logarithmic, unless the spec says otherwise.
func preferLog(axis *layout.Axis) {
	if axis.Log == nil && (axis.Min == nil || *axis.Min > 0) {
		axis.Log = new(true)
	}
}

// overLabel names the x axis of a plot with over.
func (b *builder) overLabel() string {
	return strings.NewReplacer(layout.PrefixGraph+".", "", layout.PrefixParams+".", "").Replace(b.Over)
}

// quantity names what the series show, and notes whether they are normalised or
// percentages.
func (b *builder) quantity() string {
	name, baseline := measure.Objective(b.graphs), b.Baseline
	if i := slices.IndexFunc(b.columns, func(c column) bool { return c.Runs != "" }); i >= 0 && !layout.FromRuns(b.Kind) {
		name, baseline = b.columns[i].Expression(), cmp.Or(b.columns[i].Baseline, baseline)
	} else if i < 0 && len(b.columns) > 0 {
		name = b.columns[0].Expression()
	}
	b.Percent = !layout.FromRuns(b.Kind) && slices.ContainsFunc(b.columns, func(c column) bool { return c.Percent })
	b.Reference = baseline != ""
	b.Costs = layout.Formula{Value: name, Baseline: baseline}.ShowsCost()
	if b.Reference {
		return b.Markup.Join(name, " / ", b.Markup.Read(baseline))
	}
	return name
}
