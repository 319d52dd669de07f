package figure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// An observation is the value of a series on one graph, at one setting of the
// parameters that the plot steps through.
type observation struct {
	graph   *measure.Graph
	setting string
	x       expr.Value
	row     string // of a heat map
	cell    measure.Cell
}

// steps returns the parameters that the plot steps through on each graph.
func (b *builder) steps() []string {
	params := slices.Concat(b.over.Params, b.By.OfRuns())
	if b.over.Measured && b.Kind == layout.KindSweep {
		for _, c := range b.columns {
			params = append(params, measure.Swept(b.graphs, c.Runs)...)
		}
		slices.Sort(params)
	}
	return slices.Compact(params)
}

// sweepsOnly reports whether x depends on parameters alone, so that every graph
// should be at every x.
func (b *builder) sweepsOnly() bool {
	return b.Over != "" && !slices.ContainsFunc(b.abscissa.Names, func(name string) bool { return !strings.HasPrefix(name, layout.PrefixParams+".") })
}

// observe returns the observations of each series.
func (b *builder) observe() [][]observation {
	params := b.steps()
	observations := make([][]observation, len(b.columns))
	for _, g := range b.graphs {
		var steps []measure.Step
		if len(params) == 0 {
			steps = []measure.Step{{Cells: b.evaluator.Row(g)}}
		} else {
			steps = b.evaluator.Sweep(g, params...)
		}
		for _, step := range steps {
			o := observation{graph: g, setting: strings.Join(step.Values, "\x00")}
			switch {
			case b.Over == "":
				o.x = expr.Text(b.groupOf(g))
			case !b.over.Measured:
				o.x = b.evaluator.At(b.abscissa, g, params, step.Values)
				if o.x == (expr.Value{}) && slices.Contains(step.Values, "") {
					o.x = expr.Text(layout.None) // the parameter is empty
				}
			}
			if b.Kind == layout.KindHeatmap {
				o.row = b.groupOf(g)
				if i := slices.Index(params, b.By[0]); i >= 0 {
					o.row = cmp.Or(step.Values[i], layout.None)
				}
			}
			for i, c := range b.columns {
				o.cell = step.Cells[c.index]
				if b.over.Measured {
					o.x = step.Cells[len(b.Plot.Series)+c.index].Value
				}
				if c.expected(o.cell) {
					observations[i] = append(observations[i], o)
				}
			}
		}
	}
	return observations
}

// groupOf names the graphs that g is averaged with, as in "grid, n = 1000".
func (b *builder) groupOf(g *measure.Graph) string {
	names := b.By.OfGraphs()
	values := g.Properties(names)
	for i, name := range names {
		values[i] = cmp.Or(values[i], layout.None)
		if name != layout.FieldClass && b.Kind != layout.KindHeatmap {
			values[i] = strings.TrimPrefix(name, layout.PrefixGraph+".") + " = " + values[i]
		}
	}
	return strings.Join(values, ", ")
}

// A spot is a point before it has its place on the x axis.
type spot struct {
	chart.Point
	x        expr.Value
	row      string
	failures int // of the runs at this place; see failuresOf
}

func (b *builder) spotOf(o observation) spot {
	return spot{b.point(o.graph, 0, o.cell), o.x, o.row, failuresOf(o.cell)}
}

// failuresOf counts the runs that speak against a setting. A crash among mostly
// good runs does not, as in a table of best settings.
func failuresOf(cell measure.Cell) int {
	failures := cell.Tried - cell.Solved
	for _, r := range cell.Runs {
		if r.Status == record.Error && 2*cell.Solved >= cell.Tried {
			failures--
		}
	}
	return max(failures, 0)
}

// pool averages the observations of one line over graphs, at each place. So that
// its points can be compared, they cover the same graphs; see measure.Cover. It
// also returns a spot without a place for each lack, and the observations it used.
func (b *builder) pool(c column, observations []observation) (spots []spot, used []observation) {
	kept := covered(observations)
	how, lacks := averaging(c, observations), b.lacks(observations, kept)
	if b.Kind == layout.KindBox {
		how = layout.Median
	}
	placeOf := func(o observation) string {
		if b.over.Measured {
			return o.setting
		}
		return measure.ValueText(o.x) + "\x00" + o.row
	}
	for _, place := range measure.GroupBy(observations, placeOf) {
		var cells, xs []measure.Cell
		var runs []*record.Record
		status, failures, gaps := "", 0, 0
		for _, o := range place.Members {
			runs, failures = append(runs, o.cell.Runs...), failures+failuresOf(o.cell)
			if !o.cell.Numeric() && (status == "" || status == string(record.Skipped)) {
				status = statusOf(o.cell)
			}
			switch {
			case !kept[o.graph]:
			case o.cell.Numeric():
				cells, xs, used = append(cells, o.cell), append(xs, measure.Cell{Value: o.x}), append(used, o)
			default:
				gaps++
			}
		}
		if b.sweepsOnly() && len(cells) < len(kept) || gaps > 0 || cells == nil {
			s := b.spotOf(place.Members[0])
			s.Point = chart.Point{NoY: true, Status: cmp.Or(status, "not run on every graph"), Runs: runs}
			spots = append(spots, s)
			continue
		}
		o := observation{x: place.Members[0].x, row: place.Members[0].row, cell: measure.Pool(how, c.Shift, cells)}
		if b.over.Measured {
			o.x = measure.Pool(averagingOfX(xs), 0, xs).Value
		}
		s := b.spotOf(o)
		s.failures, b.pooledSpread = failures, b.pooledSpread || len(cells) > 1
		spots = append(spots, s)
	}
	b.noteAverage(measure.AverageName(how, c.Shift), len(kept))
	for i := range spots {
		spots[i].Class = commonClass(observations)
	}
	return append(spots, lacks...), used
}

// covered returns the graphs that averages cover.
func covered(observations []observation) map[*measure.Graph]bool {
	var graphs []*measure.Graph
	var has [][]string
	for _, o := range observations { // those of a graph follow each other
		if len(graphs) == 0 || graphs[len(graphs)-1] != o.graph {
			graphs, has = append(graphs, o.graph), append(has, nil)
		}
		if o.cell.Numeric() && o.x.Kind != expr.KindMissing {
			has[len(has)-1] = append(has[len(has)-1], o.setting)
		}
	}
	kept := map[*measure.Graph]bool{}
	for i, keep := range measure.Cover(has) {
		if keep {
			kept[graphs[i]] = true
		}
	}
	return kept
}

// lacks names, for the footnote and the CSV, each graph that lacks runs or is left out.
func (b *builder) lacks(observations []observation, kept map[*measure.Graph]bool) []spot {
	var graphs []*measure.Graph
	statuses := map[*measure.Graph]string{}
	for _, o := range observations {
		known, seen := statuses[o.graph]
		if !seen {
			graphs = append(graphs, o.graph)
		}
		statuses[o.graph] = known
		if status := b.statusAt(o); status != "" && (known == "" || known == string(record.Skipped) || known == someLacking) {
			statuses[o.graph] = status
		}
	}
	var spots []spot
	for _, g := range graphs {
		status := statuses[g]
		if !kept[g] {
			status = cmp.Or(status, "not run at every setting") + ", so left out"
		}
		if status != "" {
			spots = append(spots, spot{Point: chart.Point{Graph: g, Status: status, NoX: true, NoY: true}})
		}
	}
	return spots
}

// statusAt says what an observation lacks, if anything.
func (b *builder) statusAt(o observation) string {
	if o.cell.Numeric() && o.x.Kind == expr.KindMissing {
		return "no " + b.Over
	}
	return statusOf(o.cell)
}

// averaging returns how a series is averaged. A geometric mean would be ruined by
// a single 0, and gives way to the mean.
func averaging(c column, observations []observation) string {
	how := c.Averaging()
	notPositive := func(o observation) bool { return o.cell.Numeric() && o.cell.Number+c.Shift <= 0 }
	if how == layout.None || how == layout.Geomean && slices.ContainsFunc(observations, notPositive) {
		return layout.Mean
	}
	return how
}

func averagingOfX(xs []measure.Cell) string {
	if slices.ContainsFunc(xs, func(x measure.Cell) bool { return x.Number <= 0 }) {
		return layout.Mean
	}
	return layout.Geomean
}

// commonClass returns the class of all the observations' graphs, or "".
func commonClass(observations []observation) string {
	class := observations[0].graph.Class
	if slices.ContainsFunc(observations, func(o observation) bool { return o.graph.Class != class }) {
		return ""
	}
	return class
}

// A nameAxis has a place for each value that is on it.
type nameAxis struct {
	values  []string // ascending if they are numeric, and otherwise as they came
	index   map[string]int
	numeric bool
}

func newNameAxis(values []string) nameAxis {
	a := nameAxis{index: map[string]int{}, numeric: true}
	for _, group := range measure.GroupBy(values, func(value string) string { return value }) {
		if group.Key != "" {
			a.values, a.numeric = append(a.values, group.Key), a.numeric && expr.Infer(group.Key).Numeric()
		}
	}
	if a.numeric {
		slices.SortFunc(a.values, func(x, y string) int { return cmp.Compare(expr.Infer(x).Number, expr.Infer(y).Number) })
	}
	for i, value := range a.values {
		a.index[value] = i
	}
	return a
}

// axisOf returns the axis of what observations have at one of their coordinates.
func axisOf(series [][]observation, coordinate func(observation) string) nameAxis {
	var values []string
	for _, observations := range series {
		for _, o := range observations {
			values = append(values, coordinate(o))
		}
	}
	return newNameAxis(values)
}

func (o observation) xText() string { return measure.ValueText(o.x) }
