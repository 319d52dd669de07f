package layout

import (
	"math"
	"slices"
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
	c.oneOf(at.key("over"), "parameter", p.Over, c.paramsOf(p.Series)...)
	c.oneOf(at.key("share"), "share", p.Share, ShareOfGain, ShareOfIterations)
	c.oneOf(at.key("by"), "parameter", p.By, c.paramsOf(p.Series)...)
	shown := slices.DeleteFunc(slices.Clone(p.Series), func(series Column) bool { return series.Hidden })
	switch heatmap := p.Kind == KindHeatmap; {
	case heatmap && (p.Over == "" || p.By == "" || p.Over == p.By):
		c.failf(at.key("by"), "a heat map needs two parameters: over for its x axis and by for its y axis")
	case heatmap && len(shown) > 1:
		c.failf(at.key("series"), "a heat map shows one series")
	case !heatmap && (p.By != "" || p.Color != Axis{}):
		c.failf(at.key("kind"), `by and color need kind = "heatmap"`)
	case !heatmap && p.Kind != KindBox && (p.Kind == KindSweep) != (p.Over != ""):
		c.failf(at.key("over"), `kind = "sweep" and over (its parameter) go together`)
	case p.Share != "" && p.Kind != KindShares:
		c.failf(at.key("share"), `share needs kind = "shares"`)
	case p.Baseline != "" && (p.Kind == KindIterations || p.Kind == KindShares || p.Kind == KindProfile):
		c.failf(at.key("baseline"), "a plot of kind %s has no baseline", p.Kind)
	case p.PerGraph && (p.Kind == KindProfile || p.Kind == KindCactus):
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
			case p.Kind == KindBox && !Averages(f.Reduce):
				c.failf(at.key("reduce"), "a box shows every run, so it cannot be reduced by %s", f.Reduce)
			case FromRuns(p.Kind) && (f.Value != "" || f.Reduce != "" || f.Baseline != ""):
				c.failf(at, "a series of a plot of kind %s takes no value, reduce or baseline", p.Kind)
			}
		}
	}
	c.appearance(at, p)
}

func (c *checker) appearance(at path, p Plot) {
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
