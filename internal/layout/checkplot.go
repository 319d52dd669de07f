package layout

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// FromRuns reports whether a kind of plot draws what happened within runs, not
// the value of an expression.
func FromRuns(kind string) bool {
	return kind == KindIterations || kind == KindShares || kind == KindTrace
}

func (c *checker) plot(at path, p Plot, s *scope) {
	c.oneOf(at.key("kind"), "kind of plot", p.Kind, kinds...)
	if len(p.Series) == 0 {
		c.failf(at.key("series"), "a plot needs series")
	}
	c.columns(at.key("series"), p.Series, s, true)
	c.label(at.key("baseline"), p.Baseline)
	c.oneOf(at.key("share"), "share", p.Share, ShareOfGain, ShareOfIterations)
	c.oneOf(at.key("fit"), "fit", p.Fit, FitPower)
	c.over(at.key("over"), p, s)
	c.by(at.key("by"), p.By, p.Series)
	is := func(kinds ...string) bool { return slices.Contains(kinds, p.KindOrDefault()) }
	pooled := len(p.By.OfGraphs()) > 0
	switch heatmap := is(KindHeatmap); {
	case heatmap && (p.Over == "" || len(p.By) != 1 || p.Over == p.By[0]):
		c.failf(at.key("by"), "a heat map needs two parameters: over for its x axis and by for its y axis")
	case heatmap && len(s.shown) > 1:
		c.failf(at.key("series"), "a heat map shows one series")
	case !heatmap && p.Color != Axis{}:
		c.failf(at.key("kind"), `color needs kind = "heatmap"`)
	case is(KindSweep) && p.Over == "":
		c.failf(at.key("over"), `kind = "sweep" and over (its x axis) go together`)
	case p.Over != "" && !is(KindSweep, KindScatter, KindBox, KindHeatmap):
		c.failf(at.key("over"), "a plot of kind %s has its own x axis", p.Kind)
	case slices.Contains(p.By, p.Over):
		c.failf(at.key("by"), "%s is the x axis already", p.Over)
	case pooled && !is(KindGraphs, KindSweep, KindScatter, KindBox, KindHeatmap):
		c.failf(at.key("by"), "a plot of kind %s is not averaged over graphs", p.Kind)
	case pooled && p.PerGraph:
		c.failf(at.key("per_graph"), "a plot by %s is over several graphs", p.By.OfGraphs()[0])
	case p.Share != "" && !is(KindShares):
		c.failf(at.key("share"), `share needs kind = "shares"`)
	case p.Baseline != "" && is(KindIterations, KindShares, KindProfile):
		c.failf(at.key("baseline"), "a plot of kind %s has no baseline", p.Kind)
	case p.PerGraph && is(KindProfile, KindCactus):
		c.failf(at.key("per_graph"), "a plot of kind %s is over all graphs", p.Kind)
	}
	for i, series := range p.Series {
		at := at.key("series").index(i)
		for _, f := range series.Formulas() {
			switch {
			case series.Hidden:
			case f.Runs == "" && (FromRuns(p.Kind) || p.Kind == KindScatter || p.Kind == KindBox):
				c.failf(at.key("runs"), "a series of a plot of kind %s needs runs", p.Kind)
			case series.Interval:
				c.failf(at.key("interval"), `a plot shows intervals with spread = "ci"`)
			case p.Kind == KindBox && !pooled && !Averages(f.Reduce):
				c.failf(at.key("reduce"), "a box shows every run, so it cannot be reduced by %s", f.Reduce)
			case FromRuns(p.Kind) && (f.Value != "" || f.Reduce != "" || f.Baseline != ""):
				c.failf(at, "a series of a plot of kind %s takes no value, reduce or baseline", p.Kind)
			}
		}
	}
	c.appearance(at, p)
	c.plotEffects(at, p)
}

// over checks the x axis, which is a parameter or an expression.
func (c *checker) over(at path, p Plot, s *scope) {
	params := c.paramsOf(p.Series)
	if p.Over == "" || slices.Contains(params, p.Over) {
		return
	}
	own := &scope{sheets: s.sheets}
	if e, err := expr.Parse(p.Over); err == nil && slices.Equal(e.Names, []string{p.Over}) && !BelongsToRun(p.Over) {
		c.oneOf(at, "parameter or name", p.Over, append(params, c.names("", own)...)...)
	}
	x := p.Abscissa(func(string) bool { return false })
	for _, param := range x.Params {
		c.oneOf(at, "parameter", param, params...)
	}
	for _, series := range visible(p.Series) {
		// A series without the parameters is the same at each of their values.
		lacks := slices.ContainsFunc(x.Params, func(param string) bool { return c.Labels[series.Runs][param] == nil })
		if x.Measured || !lacks {
			c.expression(at, p.Over, series.Runs, own)
		}
	}
	if x.Measured && (p.Kind == KindHeatmap || p.Kind == KindBox) {
		c.failf(at, "the x axis of a plot of kind %s cannot depend on the results of runs", p.Kind)
	}
}

func (c *checker) appearance(at path, p Plot) {
	c.markup(at.key("title"), p.Title)
	c.length(at.key("width"), p.Width)
	c.length(at.key("height"), p.Height)
	c.oneOf(at.key("font"), "font", p.Font, "sans", "serif", "mono")
	if p.FontSize != 0 && !(p.FontSize >= 4 && p.FontSize <= 36) {
		c.failf(at.key("font_size"), "font_size must be from 4 to 36 points")
	}
	c.oneOf(at.key("legend"), "legend position", p.Legend, "top", "bottom", "right", None)
	c.oneOf(at.key("spread"), "spread", p.Spread, "range", Stddev, SpreadCI, None)
	for _, format := range p.Formats {
		c.oneOf(at.key("formats"), "format", format, Formats...)
	}
	if slices.Contains(p.Formats, "") {
		c.failf(at.key("formats"), "a format cannot be empty")
	}
	c.axis(at.key("x"), p.X)
	c.axis(at.key("y"), p.Y)
	c.axis(at.key("color"), p.Color)
}

func (c *checker) length(at path, l Length) {
	if points := l.Points(); l != "" && !(points >= Length("3cm").Points() && points <= Length("60cm").Points()) {
		c.failf(at, `want a length from 3 to 60 cm, in cm, mm, in or pt, such as "8.5cm"; got %q`, l)
	}
}

func (c *checker) axis(at path, a Axis) {
	c.markup(at.key("label"), a.Label)
	for _, limit := range []*float64{a.Min, a.Max} {
		switch {
		case limit == nil:
		case !(math.Abs(*limit) < 1e100):
			c.failf(at, "min and max must be finite")
		case *limit <= 0 && a.Log != nil && *a.Log:
			c.failf(at, "min and max of a logarithmic axis must be above 0")
		}
	}
	if a.Min != nil && a.Max != nil && *a.Min >= *a.Max {
		c.failf(at.key("min"), "min must be below max")
	}
}
