// Package picture draws a graph at its coordinates, with a solution.
package picture

import (
	"errors"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/reports/internal/canvas"
)

// A Box is a rectangle in a graph's coordinates.
type Box struct{ MinX, MinY, MaxX, MaxY float64 }

// A Picture shows the forest that a solution leaves in dark lines, the edges
// that it cuts in pale ones, and its vertices as orange squares.
type Picture struct {
	Graph    *graph.Graph
	Position func(v int32) (x, y float64)
	Chosen   []bool // by vertex
	View     Box
	XScale   float64 // the length of a unit of x, in units of y
}

// Bounds returns the smallest box around all vertices.
func (p Picture) Bounds() Box {
	b := Box{math.Inf(+1), math.Inf(+1), math.Inf(-1), math.Inf(-1)}
	for v := range int32(p.Graph.NumVertices()) {
		x, y := p.Position(v)
		b = Box{min(b.MinX, x), min(b.MinY, y), max(b.MaxX, x), max(b.MaxY, y)}
	}
	return b
}

const (
	longSide = 18 * vg.Centimeter
	margin   = 6
	pixel    = vg.Inch / canvas.DPI
)

var (
	forestColor   = color.Gray{Y: 0x30}
	cutColor      = color.Gray{Y: 0xC8}
	solutionColor = color.RGBA{0xD5, 0x5E, 0x00, 0xFF}
)

// Render returns the picture as a file of the given format.
func (p Picture) Render(format string) ([]byte, error) {
	view := p.View
	scale := 1.0
	if extent := max((view.MaxX-view.MinX)*p.XScale, view.MaxY-view.MinY); extent > 0 {
		scale = longSide.Points() / extent
	}
	place := func(x, y float64) vg.Point {
		return vg.Point{X: margin + vg.Length((x-view.MinX)*p.XScale*scale), Y: margin + vg.Length((y-view.MinY)*scale)}
	}
	frame := vg.Rectangle{Min: place(view.MinX, view.MinY), Max: place(view.MaxX, view.MaxY)}
	at := make([]vg.Point, p.Graph.NumVertices())
	var visible []int32
	for v := range int32(len(at)) {
		x, y := p.Position(v)
		at[v] = place(x, y)
		if view.MinX <= x && x <= view.MaxX && view.MinY <= y && y <= view.MaxY {
			visible = append(visible, v)
		}
	}
	if len(visible) == 0 {
		return nil, ErrEmpty
	}
	// Marks shrink with the room that each vertex has.
	size := frame.Size()
	room := max(vg.Length(math.Sqrt(float64(size.X*size.Y)/float64(len(visible)))), longSide/vg.Length(len(visible)))

	return canvas.Render(format, frame.Max.X+margin, frame.Max.Y+margin, func(c draw.Canvas) {
		c.SetColor(color.White)
		c.Fill(c.Path())
		width := min(max(room/16, 0.5*pixel), 1)
		p.edges(c, at, frame, true, draw.LineStyle{Color: cutColor, Width: width})
		p.edges(c, at, frame, false, draw.LineStyle{Color: forestColor, Width: width})
		if room > 5 {
			p.vertices(c, at, visible, false, forestColor, 1.3*width)
		}
		p.vertices(c, at, visible, true, solutionColor, min(max(room/6, 0.8*pixel), 3.5))
	})
}

// ErrEmpty reports a view without any vertex.
var ErrEmpty = errors.New("no vertex lies in the window")

// A batch draws many small shapes a few hundred to a path, which keeps both
// the files and the work of a rasteriser small. It drops a shape that falls on
// the same pixels as an earlier one.
type batch struct {
	path vg.Path
	use  func(vg.Path)
	seen map[[4]int16]struct{}
}

func (b *batch) isNew(from, to vg.Point) bool {
	key := [4]int16{int16(from.X / pixel), int16(from.Y / pixel), int16(to.X / pixel), int16(to.Y / pixel)}
	before := len(b.seen)
	b.seen[key] = struct{}{}
	if len(b.path) >= 400 {
		b.flush()
	}
	return len(b.seen) > before
}

func (b *batch) flush() {
	if len(b.path) > 0 {
		b.use(b.path)
	}
	b.path = b.path[:0]
}

func (p Picture) edges(c draw.Canvas, at []vg.Point, frame vg.Rectangle, cut bool, style draw.LineStyle) {
	c.SetLineStyle(style)
	b := batch{use: c.Stroke, seen: map[[4]int16]struct{}{}}
	for u, v := range p.Graph.Edges() {
		if (p.Chosen[u] || p.Chosen[v]) != cut {
			continue
		}
		if from, to, ok := clip(at[u], at[v], frame); ok && from != to && b.isNew(from, to) {
			b.path.Move(from)
			b.path.Line(to)
		}
	}
	b.flush()
}

func (p Picture) vertices(c draw.Canvas, at []vg.Point, visible []int32, chosen bool, fill color.Color, radius vg.Length) {
	c.SetColor(fill)
	b := batch{use: c.Fill, seen: map[[4]int16]struct{}{}}
	half := vg.Point{X: radius, Y: radius}
	for _, v := range visible {
		if p.Chosen[v] == chosen && b.isNew(at[v], at[v]) {
			b.path = append(b.path, vg.Rectangle{Min: at[v].Sub(half), Max: at[v].Add(half)}.Path()...)
		}
	}
	b.flush()
}

// clip returns the part of a segment within frame, by Liang and Barsky's method.
func clip(from, to vg.Point, frame vg.Rectangle) (_, _ vg.Point, ok bool) {
	step := to.Sub(from)
	enter, leave := vg.Length(0), vg.Length(1)
	for _, side := range [4]struct{ speed, room vg.Length }{
		{-step.X, from.X - frame.Min.X}, {step.X, frame.Max.X - from.X},
		{-step.Y, from.Y - frame.Min.Y}, {step.Y, frame.Max.Y - from.Y},
	} {
		switch {
		case side.speed < 0:
			enter = max(enter, side.room/side.speed)
		case side.speed > 0:
			leave = min(leave, side.room/side.speed)
		case side.room < 0:
			return from, to, false
		}
	}
	return from.Add(step.Scale(enter)), from.Add(step.Scale(leave)), enter <= leave
}
