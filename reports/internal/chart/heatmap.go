package chart

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/brewer"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A colorScale maps values to colours that darken steadily, so that they read in
// greyscale, and is drawn as a bar right of the axes.
type colorScale struct {
	axis   plot.Axis
	ticks  []plot.Tick
	colors []color.Color
	width  vg.Length // with its ticks and label
}

func (c *Chart) newColorScale(t typesetter) colorScale {
	values := newSpan(c.Color)
	for _, s := range c.Series {
		for _, p := range s.Points {
			if p.drawn() {
				values.include(p.Y)
			}
		}
	}
	shades, _ := brewer.GetPalette(brewer.TypeSequential, "YlGnBu", 9) // it is built in
	s := colorScale{axis: plot.Axis{Scale: plot.LinearScale{}}, colors: shades.Colors()}
	values.apply(&s.axis, c.Color, 1e-9, 1e-9, 6)
	if c.Percent {
		showPercent(&s.axis)
	}
	for _, tick := range s.axis.Tick.Marker.Ticks(s.axis.Min, s.axis.Max) {
		if !tick.IsMinor() && c.hasData() {
			s.ticks, s.width = append(s.ticks, tick), max(s.width, t.Width(tick.Label))
		}
	}
	s.width += 3.6 * t.size()
	return s
}

// share returns where a value lies on the scale, from 0 to 1.
func (s colorScale) share(x float64) float64 { return min(max(s.axis.Norm(x), 0), 1) }

func (s colorScale) color(share float64) color.RGBA {
	whole, part := math.Modf(share * float64(len(s.colors)-1))
	at := func(i int) color.RGBA { return color.RGBAModel.Convert(s.colors[min(i, len(s.colors)-1)]).(color.RGBA) }
	return blend(at(int(whole)), at(int(whole)+1), part)
}

// format writes a value with the digits that tell it from the others, unless the spec gives them.
func (h heatmap) format(x float64) string {
	span, unit := h.scale.axis.Max-h.scale.axis.Min, ""
	if isLog(h.Color) && x > 0 {
		span = min(span, x)
	}
	if h.Percent {
		x, span, unit = 100*x, 100*span, "%"
	}
	digits := max(0, 1-int(math.Floor(math.Log10(span))))
	if h.Digits != nil {
		digits = *h.Digits
	}
	return strconv.FormatFloat(x, 'f', digits, 64) + unit
}

// nameRows makes the y axis one of a heat map.
func (c *Chart) nameRows(axis *plot.Axis, t typesetter, room vg.Point) {
	stride := max(1, int(math.Ceil(float64(t.size()*vg.Length(len(c.Rows))/max(room.Y, 1)))))
	var ticks plot.ConstantTicks
	for i, name := range t.fitAll(c.Rows, room.X/3) {
		if i%stride == 0 {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: name})
		}
	}
	axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(len(c.Rows))-0.5, ticks
}

// A heatmap is the plot.Plotter of a chart of tiles.
type heatmap struct {
	plotter
	scale colorScale
	small typesetter
}

// Plot implements plot.Plotter.
func (h heatmap) Plot(c draw.Canvas, axes *plot.Plot) {
	toX, toY := axes.Transforms(&c)
	half := vg.Point{X: toX(0.5) - toX(0), Y: toY(0.5) - toY(0)}
	tiles := h.Series[0]
	numbered := 2*half.Y > h.small.leading()
	for _, p := range tiles.Points {
		numbered = numbered && (p.NoY || h.small.Width(h.caption(p))+3 < 2*half.X)
	}
	var frames vg.Path
	for _, p := range tiles.Points {
		at := vg.Point{X: toX(p.X), Y: toY(float64(p.Row))}
		h.guide.enter(tiles, []Point{p})
		h.guide.name(h.Chart, tiles, p, at, half)
		if p.NoY {
			cross(c, draw.LineStyle{Color: grey, Width: 0.6}, at, min(0.8*markerRadius(h.text.size()), half.X, half.Y))
			continue
		}
		const overlap = 0.1 // or viewers show seams
		share, reach := h.scale.share(p.Y), half.Add(vg.Point{X: overlap, Y: overlap})
		c.SetColor(h.scale.color(share))
		c.Fill(vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)}.Path())
		if ink, text := h.small, h.caption(p); numbered {
			ink.color = color.Black
			if share > 0.55 {
				ink.color = color.White
			}
			ink.write(c, at.Sub(vg.Point{X: ink.Width(text) / 2, Y: ink.size() / 3}), text)
		}
		if p.Best {
			frames = append(frames, vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}.Path()...)
		}
	}
	h.guide.leave()
	c.SetLineStyle(draw.LineStyle{Color: vermilion, Width: min(1.2, half.X, half.Y)})
	c.Stroke(frames)
	h.drawScale(c)
}

// caption returns a tile's value, in parentheses if some of its runs gave none.
func (h heatmap) caption(p Point) string {
	if p.Status != "" {
		return "(" + h.format(p.Y) + ")"
	}
	return h.format(p.Y)
}

func (h heatmap) drawScale(c draw.Canvas) {
	const shades = 64
	t := h.text
	left, right := c.Max.X+0.7*t.size(), c.Max.X+1.5*t.size()
	y := func(share float64) vg.Length { return c.Min.Y + vg.Length(share)*c.Size().Y }
	for i := range shades {
		c.SetColor(h.scale.color((float64(i) + 0.5) / shades))
		c.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: y(float64(i) / shades)}, Max: vg.Point{X: right, Y: y(min(1, float64(i+2)/shades))}}.Path())
	}
	line := draw.LineStyle{Color: color.Black, Width: 0.4}
	c.SetLineStyle(line)
	c.Stroke(vg.Rectangle{Min: vg.Point{X: left, Y: c.Min.Y}, Max: vg.Point{X: right, Y: c.Max.Y}}.Path())
	for _, tick := range h.scale.ticks {
		at := y(h.scale.share(tick.Value))
		c.StrokeLine2(line, right, at, right+t.size()/4, at)
		t.write(c, vg.Point{X: right + t.size()/2, Y: at - t.size()/3}, tick.Label)
	}
	label := t.style(draw.XCenter, draw.YBottom)
	label.Rotation = math.Pi / 2
	c.FillText(label, vg.Point{X: c.Max.X + h.scale.width, Y: c.Center().Y}, t.fit(h.Color.Label, c.Size().Y))
}
