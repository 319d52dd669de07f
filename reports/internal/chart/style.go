package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// A style tells a series apart in three ways, so that colour is never needed.
type style struct {
	color  color.RGBA
	shape  shape
	hollow bool
	dashes []vg.Length
}

// A shape is a regular polygon.
type shape struct {
	corners     int
	turn, scale float64 // the first corner's angle in half turns; evens out the areas
}

var (
	// These are in the order of layout.Markers and layout.Dashes.
	shapes   = []shape{{16, 0, 0.95}, {4, 0.25, 1.15}, {3, 0.5, 1.3}, {4, 0, 1.2}, {3, -0.5, 1.3}}
	patterns = [][]vg.Length{nil, {4, 1.5}, {1.2, 1.2}, {5, 1.5, 1.2, 1.5}, {2.5, 2.5}, {8, 2}}

	vermilion = colorOf("red")
	grey      = color.Gray{Y: 0x55}
	lightGrey = color.Gray{Y: 0xE4}
	dotted    = []vg.Length{0.6, 1.4}
)

func colorOf(text string) color.RGBA {
	c, _ := layout.ParseColor(text) // the spec's check has refused any other
	return c
}

// style returns the series' numbered style, changed as its look says. Markers and
// dashes are chosen only for the marks that have them.
func (s Series) style() style {
	i := s.Style
	own := style{colorOf(cmp.Or(s.Look.Color, layout.Colors[i%len(layout.Colors)])), shapes[i%len(shapes)], i%2 == 1, patterns[i%len(patterns)]}
	if s.Mark == Bars || s.Mark == Boxes {
		return own
	}
	name, open := strings.CutPrefix(s.Look.Marker, layout.OpenMarker)
	if i := slices.Index(layout.Markers, name); i >= 0 {
		own.shape, own.hollow = shapes[i], open
	} else if name == layout.None && (s.Mark != Points || s.Fit != nil) {
		own.shape = shape{}
	}
	if i := slices.Index(layout.Dashes, s.Look.Dashes); i >= 0 {
		own.dashes = patterns[i]
	}
	return own
}

const lineWidth = 0.9

func (s style) line(m Mark) draw.LineStyle {
	if m == Bound {
		return draw.LineStyle{Color: s.color, Width: 1.5 * lineWidth, Dashes: dotted}
	}
	return draw.LineStyle{Color: s.color, Width: lineWidth, Dashes: s.dashes}
}

func (s style) thin() draw.LineStyle { return draw.LineStyle{Color: s.color, Width: 0.6} }

func (s style) marker(c draw.Canvas, at vg.Point, radius vg.Length) {
	if s.shape.corners == 0 {
		return
	}
	var path vg.Path
	for i := range s.shape.corners {
		sin, cos := math.Sincos(math.Pi * (s.shape.turn + 2*float64(i)/float64(s.shape.corners)))
		corner := at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius * vg.Length(s.shape.scale)))
		if i == 0 {
			path.Move(corner)
		} else {
			path.Line(corner)
		}
	}
	path.Close()
	s.paint(c, path)
}

// paint fills path with the colour, or outlines it if the style is hollow.
func (s style) paint(c draw.Canvas, path vg.Path) {
	if !s.hollow {
		c.SetColor(s.color)
		c.Fill(path)
		return
	}
	c.SetColor(color.White)
	c.Fill(path)
	c.SetLineStyle(s.thin())
	c.Stroke(path)
}

// bar paints a rectangle. A hollow one is hatched, more densely the shorter the
// style's dashes are.
func (s style) bar(c draw.Canvas, r vg.Rectangle) {
	s.paint(c, r.Path())
	if !s.hollow || s.dashes == nil {
		return
	}
	var hatch vg.Path
	for gap, y := s.dashes[0]/3+0.5, r.Min.Y; y < r.Max.Y; y += gap {
		hatch.Move(vg.Point{X: r.Min.X, Y: y})
		hatch.Line(vg.Point{X: r.Max.X, Y: y})
	}
	c.Stroke(hatch)
}

// cross marks the place of a value that is lacking.
func cross(c draw.Canvas, line draw.LineStyle, at vg.Point, radius vg.Length) {
	c.StrokeLine2(line, at.X-radius, at.Y-radius, at.X+radius, at.Y+radius)
	c.StrokeLine2(line, at.X-radius, at.Y+radius, at.X+radius, at.Y-radius)
}

var leftwards, downwards = vg.Point{X: -1}, vg.Point{Y: -1}

// arrow points at a value that lies beyond the axis at tip.
func arrow(c draw.Canvas, line draw.LineStyle, tip, towards vg.Point, radius vg.Length) {
	along, across := towards.Scale(radius), vg.Point{X: towards.Y, Y: towards.X}.Scale(0.8*radius)
	neck := tip.Sub(along.Scale(1.2))
	c.StrokeLines(line, []vg.Point{tip.Sub(along.Scale(3)), tip}, []vg.Point{neck.Add(across), tip, neck.Sub(across)})
}

// tint returns the colour mixed with white. EPS has no transparency.
func (s style) tint(share float64) color.RGBA {
	return blend(color.RGBA{0xFF, 0xFF, 0xFF, 0xFF}, s.color, share)
}

func blend(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a) + float64(share*(float64(b)-float64(a))))) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 0xFF}
}

// box paints the rectangle between two quartiles.
func (s style) box(c draw.Canvas, r vg.Rectangle) {
	c.SetColor(s.tint(0.4))
	if s.hollow {
		c.SetColor(color.White)
	}
	c.Fill(r.Path())
	c.SetLineStyle(s.thin())
	c.Stroke(r.Path())
}
