package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// fewPoints is the most points of a line that each get a tick and an error bar.
const fewPoints = 8

// banded reports whether the spread is a band along the line, not a bar at each
// point. Bands hide each other, so several lines of few points get bars.
func (d *drawer) banded() bool {
	switch {
	case len(d.Points) < 2:
		return false
	case d.Mark == Line:
		return d.plotter.Spread == layout.SpreadCI && !d.plotter.barred()
	}
	return d.Mark == Steps
}

func (c *Chart) barred() bool {
	lines := 0
	for _, s := range c.Series {
		if s.Placed() {
			lines++
		}
	}
	return c.Spread == layout.SpreadCI && lines > 1 && 1 < len(c.Stops) && len(c.Stops) <= fewPoints
}

// band returns the outline of the series' intervals, or nil if it has none.
func (d *drawer) band() []vg.Point {
	if !d.banded() || !slices.ContainsFunc(d.Points, func(p Point) bool { return p.Low != p.High }) {
		return nil
	}
	var upper, lower []vg.Point
	for _, p := range d.Points {
		if !p.drawn() {
			continue
		}
		x := d.toX(p.X)
		if last := len(upper) - 1; d.Mark == Steps && last >= 0 {
			upper, lower = append(upper, vg.Point{X: x, Y: upper[last].Y}), append(lower, vg.Point{X: x, Y: lower[last].Y})
		}
		upper, lower = append(upper, vg.Point{X: x, Y: d.toY(p.High)}), append(lower, vg.Point{X: x, Y: d.toY(p.Low)})
	}
	slices.Reverse(lower)
	return append(upper, lower...)
}

func (d *drawer) fillBand(outline []vg.Point) {
	d.enter(d.Points...)
	d.FillPolygon(d.tint(0.15), d.ClipPolygonXY(outline))
}

func (d *drawer) outlineBand(outline []vg.Point) {
	d.enter(d.Points...)
	d.StrokeLines(draw.LineStyle{Color: d.tint(0.45), Width: 0.3}, d.ClipLinesXY(append(outline, outline[0]))...)
}

// boxes draws Tukey's box plots: quartiles, median, whiskers and outliers.
func (d *drawer) boxes(points []Point) {
	for _, p := range points {
		if p.Box == nil {
			d.markers([]Point{p})
			continue
		}
		d.enter(p)
		x, half := d.toX(p.X), 0.4*d.width
		y := func(value float64) vg.Length { return d.clamp(d.toY(value)) }
		d.StrokeLine2(d.thin(), x, y(p.Low), x, y(p.High))
		for _, end := range []float64{p.Low, p.High} {
			d.StrokeLine2(d.thin(), x-half/2, y(end), x+half/2, y(end))
		}
		d.box(d.Canvas, vg.Rectangle{Min: vg.Point{X: x - half, Y: y(p.Box.Q1)}, Max: vg.Point{X: x + half, Y: y(p.Box.Q3)}})
		d.StrokeLine2(draw.LineStyle{Color: d.color, Width: 1.3}, x-half, y(p.Y), x+half, y(p.Y))
		for _, outlier := range slices.Compact(slices.Clone(p.Box.Outliers)) {
			if at := (vg.Point{X: x, Y: d.toY(outlier)}); d.inside(at) {
				d.marker(d.Canvas, at, 0.55*d.radius)
			}
		}
	}
}
