package chart

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/canvas"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// DefaultWidth is that of a column of a two-column paper.
const DefaultWidth = 8.5 * vg.Centimeter

const (
	defaultAxes     = 5 * vg.Centimeter // the height without legend, names and footnotes
	defaultFontSize = 8
	margin          = 2
)

// Render returns the chart as a file of the given format.
func (c *Chart) Render(format string) ([]byte, error) {
	if format == "tex" {
		markup := maps.Clone(c.Markup)
		width, height, paint := c.compose(format, markup)
		return canvas.PGF(width, height, markup, func(page draw.Canvas) { paint(page, nil) })
	}
	width, height, paint := c.compose(format, nil)
	return canvas.Render(format, width, height, func(page draw.Canvas) { paint(page, nil) })
}

// compose returns the size of the chart, and what paints it.
func (c *Chart) compose(format string, markup escape.Markup) (_, _ vg.Length, paint func(draw.Canvas, *Guide)) {
	width := cmp.Or(vg.Length(c.Width.Points()), DefaultWidth)
	size := vg.Length(cmp.Or(c.FontSize, defaultFontSize))
	body, small := newTypesetter(c.Font, size, format, color.Black), newTypesetter(c.Font, 0.8*size, format, grey)
	body.markup = markup

	inner := width - 2*margin
	legendWidth := inner
	if c.Legend == "right" {
		legendWidth = inner / 3
	}
	key := newLegend(c, body, legendWidth)
	title := body.wrap(c.Title, inner)
	var footnotes []string
	for _, note := range c.Footnotes {
		footnotes = append(footnotes, small.wrap(note, inner)...)
	}

	// The margins that the axes leave for the title, legend and footnotes.
	titleHeight, footHeight := vg.Length(len(title))*body.leading(), vg.Length(len(footnotes))*small.leading()
	top, bottom, right := margin+titleHeight, margin+footHeight, vg.Length(margin)
	switch c.Legend {
	case "right":
		right += key.width + size/2
	case "bottom":
		bottom += key.height
	default:
		top += key.height
	}
	var scale colorScale
	if c.Rows != nil {
		scale = c.newColorScale(body)
		top, right = top+size/2, right+scale.width
	}
	axesWidth := width - margin - right
	height := vg.Length(c.Height.Points())
	longestName := cmp.Or(height/3, 12*size)
	names := c.nameCategories(body, axesWidth-5*size, longestName)
	if height == 0 {
		height = top + bottom + max(defaultAxes, 12*size) + names.extra
	}
	height = max(height, top+bottom+names.extra+6*size, 2*margin+titleHeight+key.height+footHeight)

	return width, height, func(page draw.Canvas, guide *Guide) {
		page.SetColor(color.White)
		page.Fill(page.Path())
		for i, line := range title {
			body.write(page, vg.Point{X: (width - body.Width(line)) / 2, Y: height - margin - size - vg.Length(i)*body.leading()}, line)
		}
		for i, line := range footnotes {
			small.write(page, vg.Point{X: margin, Y: margin + footHeight - small.leading()*vg.Length(i) - small.size()}, line)
		}
		corner := vg.Point{X: (width - key.width) / 2, Y: height - margin - titleHeight}
		switch c.Legend {
		case "right":
			corner.X = width - margin - key.width
		case "bottom":
			corner.Y = bottom - size/3
		}
		key.draw(page, corner)
		area := draw.Crop(page, margin, -right, bottom, -top)
		axes := c.axes(body, names, area.Size())
		if c.Rows != nil {
			axes.Add(heatmap{plotter{c, body, guide}, scale, small})
		} else {
			axes.Add(plotter{c, body, guide})
		}
		drawAxes(axes, area)
	}
}

// categoryNames are the ticks of an x axis of categories.
type categoryNames struct {
	text  typesetter
	ticks plot.ConstantTicks
	extra vg.Length // the height they need beyond one line; 0 unless they are turned
}

// nameCategories sets names upright if they fit side by side in width, and
// otherwise turns them, then makes them smaller, then leaves some out.
func (c *Chart) nameCategories(t typesetter, width, longest vg.Length) categoryNames {
	slot := max(width, t.size()) / vg.Length(len(c.Categories))
	t.Font.Size = min(max(slot, 0.65*t.size()), t.size())
	names := categoryNames{text: t}
	stride := max(1, int(math.Ceil(float64(0.95*t.size()/slot))))
	var named []string
	for i := 0; i < len(c.Categories); i += stride {
		named = append(named, c.Categories[i])
	}
	var widest vg.Length
	for i, name := range t.fitAll(named, max(longest, slot-t.size()/2)) {
		names.ticks, widest = append(names.ticks, plot.Tick{Value: float64(i * stride), Label: name}), max(widest, t.Width(name))
	}
	if widest > slot*vg.Length(stride)-t.size()/2 {
		names.extra = max(widest-t.size()/2, 1)
		for i := range names.ticks {
			names.ticks[i].Label += "  " // keeps the name clear of its tick
		}
	}
	return names
}

func (c *Chart) axes(t typesetter, names categoryNames, room vg.Point) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 0, t.size()/3, t.size()/3
		axis.Label.TextStyle = t.style(draw.XCenter, draw.YBottom)
	}
	p.X.Label.Text, p.X.Tick.Label = t.fit(c.X.Label, room.X-3*t.size()), t.style(draw.XCenter, 1.15*draw.YTop)
	p.Y.Label.Text, p.Y.Tick.Label = t.fit(c.Y.Label, room.Y-names.extra-t.size()), t.style(draw.XRight, draw.YCenter)

	x, y := c.spans()
	below, above := 0.05, 0.05
	if slices.ContainsFunc(c.Series, func(s Series) bool { return s.Mark == Bars }) && !y.log {
		y.include(0)
		below = 0
	}
	if c.hasCrosses() {
		above = 0.16
	}
	if c.anyPoint(c.belowY) {
		below = 0.16
	}
	if c.Rows == nil {
		y.apply(&p.Y, c.Y, below, above, int((room.Y-names.extra)/(2*t.size())))
		if c.Percent {
			showPercent(&p.Y)
		}
	} else {
		c.nameRows(&p.Y, t, room.Sub(vg.Point{Y: names.extra + 3*t.size()}))
	}
	if c.Categories == nil {
		left := 0.03
		if c.anyPoint(c.belowX) {
			left = 0.1
		}
		x.apply(&p.X, c.X, left, 0.03, int(room.X/(4*t.size()))+1)
		c.tickStops(&p.X, t, room.X-5*t.size())
	} else {
		pad := 0.6
		if c.Rows != nil {
			pad = 0.5
		}
		p.X.Min, p.X.Max, p.X.Tick.Marker = -pad, float64(len(c.Categories)-1)+pad, names.ticks
		p.X.Tick.Label.Font = names.text.Font
		if names.extra > 0 {
			p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = draw.XRight, draw.YCenter
			p.X.Tick.Label.Rotation = math.Pi / 2
		}
	}
	if !c.hasData() && c.Rows == nil {
		p.Y.Tick.Marker = plot.ConstantTicks{}
		if c.Categories == nil && !c.hasCrosses() {
			p.X.Tick.Marker = plot.ConstantTicks{}
		}
	}
	return p
}

// tickStops puts the ticks of an axis at the values of its sweep, if those are
// few and their labels fit.
func (c *Chart) tickStops(axis *plot.Axis, t typesetter, width vg.Length) {
	if len(c.Stops) < 2 || len(c.Stops) > fewPoints {
		return
	}
	var ticks plot.ConstantTicks
	free := vg.Length(math.Inf(-1)) // where the last label ends
	for _, x := range c.Stops {
		label := strconv.FormatFloat(x, 'f', -1, 64)
		at, half := width*vg.Length(axis.Norm(x)), t.Width(label+" ")/2
		if x < axis.Min || x > axis.Max || at-half < free || half > 2*t.size() {
			return
		}
		ticks, free = append(ticks, plot.Tick{Value: x, Label: label}), at+half
	}
	axis.Tick.Marker = ticks
}

// drawAxes draws p, but sets the labels of its axes itself: gonum takes those of
// a logarithmic axis to lie near its end, and wastes room beyond it.
func drawAxes(p *plot.Plot, area draw.Canvas) {
	x, y := p.X.Label, p.Y.Label
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		if axis.Label.Text != "" {
			axis.Label.Text = " "
		}
	}
	p.Draw(area)
	data := p.DataCanvas(area)
	centre, descent := data.Center(), x.TextStyle.FontExtents().Descent
	area.FillText(x.TextStyle, vg.Point{X: centre.X, Y: area.Min.Y + descent}, x.Text)
	y.TextStyle.Rotation = math.Pi / 2
	area.FillText(y.TextStyle, vg.Point{X: area.Min.X + y.TextStyle.Height(y.Text) - descent, Y: centre.Y}, y.Text)
}

func (c *Chart) spans() (x, y span) {
	x, y = newSpan(c.X), newSpan(c.Y)
	if c.Reference && c.Kind != layout.KindBox { // a distant baseline would flatten the boxes
		y.include(1)
	}
	for _, s := range c.Series {
		if f := s.Fit; f != nil {
			y.include(f.at(f.From))
			y.include(f.at(f.To))
		}
		for i, p := range s.Points {
			if !p.NoX {
				x.include(p.X)
			}
			if p.drawn() && (s.Mark != Bound || c.Bound != nil || i == len(s.Points)-1) {
				y.include(p.Low)
				y.include(p.Y)
				y.include(p.High)
			}
			if p.Box != nil {
				for _, outlier := range p.Box.Outliers {
					y.include(outlier)
				}
			}
		}
	}
	return x, y
}

func (c *Chart) anyPoint(test func(Point) bool) bool {
	return slices.ContainsFunc(c.Series, func(s Series) bool { return slices.ContainsFunc(s.Points, test) })
}

func (c *Chart) hasData() bool    { return c.anyPoint(Point.drawn) }
func (c *Chart) hasCrosses() bool { return c.anyPoint(func(p Point) bool { return p.NoY && !p.NoX }) }

// belowX and belowY report whether a point, such as a time of 0, has no place on
// a logarithmic axis.
func (c *Chart) belowX(p Point) bool {
	return p.drawn() && c.Categories == nil && isLog(c.X) && p.X <= 0
}
func (c *Chart) belowY(p Point) bool { return p.drawn() && c.Rows == nil && isLog(c.Y) && p.Y <= 0 }
