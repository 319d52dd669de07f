package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// crowded is the number of points beyond which a series is drawn as a cloud of
// dots, since neither markers nor a zigzag between them could be told apart.
const crowded = 600

func markerRadius(fontSize vg.Length) vg.Length { return fontSize / 4 }

// A plotter is the plot.Plotter of all that lies between a chart's axes.
type plotter struct {
	*Chart
	text  typesetter
	guide *Guide
}

// Plot implements plot.Plotter.
func (p plotter) Plot(c draw.Canvas, axes *plot.Plot) {
	toX, toY := axes.Transforms(&c)
	drawers := p.drawers(c, toX, toY)
	// Bands lie below all else, and their edges above the other bands.
	for _, paint := range []func(*drawer, []vg.Point){(*drawer).fillBand, (*drawer).outlineBand} {
		for _, d := range drawers {
			if band := d.band(); band != nil {
				paint(d, band)
			}
		}
	}
	p.guide.leave()
	for _, tick := range axes.Y.Tick.Marker.Ticks(axes.Y.Min, axes.Y.Max) {
		if y := toY(tick.Value); !tick.IsMinor() && y > c.Min.Y+1 {
			c.StrokeLine2(draw.LineStyle{Color: lightGrey, Width: 0.4}, c.Min.X, y, c.Max.X, y)
		}
	}
	if p.Kind == layout.KindBox && len(drawers) > 1 { // it must show which boxes belong together
		for i := 1; i < len(p.Categories); i++ {
			x := toX(float64(i) - 0.5)
			c.StrokeLine2(draw.LineStyle{Color: lightGrey, Width: 0.4}, x, c.Min.Y, x, c.Max.Y)
		}
	}
	if !p.hasData() {
		const words = "no data"
		p.text.write(c, c.Center().Sub(vg.Point{X: p.text.Width(words) / 2}), words)
	} else if p.Reference && c.ContainsY(toY(1)) {
		c.StrokeLine2(draw.LineStyle{Color: grey, Width: 0.5}, c.Min.X, toY(1), c.Max.X, toY(1))
	}
	for _, d := range drawers {
		d.draw()
	}
	p.guide.leave()
}

func (p plotter) drawers(c draw.Canvas, toX, toY func(float64) vg.Length) (drawers []*drawer) {
	shown := slices.DeleteFunc(slices.Clone(p.Series), func(s Series) bool { return !s.Placed() })
	for i, s := range shown {
		d := &drawer{plotter: p, Canvas: c, Series: s, style: s.style(), toX: toX, toY: toY, radius: markerRadius(p.text.size())}
		if p.Categories != nil {
			// Series stand side by side within a category, so ties stay visible.
			slot, count := toX(1)-toX(0), vg.Length(len(shown))
			d.width = 0.8 * slot / count
			if s.Mark == Boxes {
				d.width = min(d.width, 8*d.radius)
			} else if s.Mark != Bars {
				d.width = min(0.6*slot/count, 2.2*d.radius)
				d.radius = max(min(d.radius, slot/4), 0.6*d.radius)
			}
			d.toX = func(x float64) vg.Length { return toX(x) + (vg.Length(i)-(count-1)/2)*d.width }
		} else if p.barred() && s.Fit == nil { // a nudge keeps the bars of the lines apart
			count := vg.Length(len(shown))
			nudge := (vg.Length(i) - (count-1)/2) * min(d.radius, 3*d.radius/count)
			d.toX = func(x float64) vg.Length { return toX(x) + nudge }
		}
		drawers = append(drawers, d)
	}
	return drawers
}

// A drawer draws one series.
type drawer struct {
	plotter plotter
	draw.Canvas
	Series
	style
	toX, toY      func(float64) vg.Length
	radius, width vg.Length // of a marker and of a bar
}

func (d *drawer) at(p Point) vg.Point { return vg.Point{X: d.toX(p.X), Y: d.toY(p.Y)} }

func (d *drawer) clamp(y vg.Length) vg.Length { return min(max(y, d.Min.Y), d.Max.Y) }

// enter starts the part of the picture that shows points.
func (d *drawer) enter(points ...Point) { d.plotter.guide.enter(d.Series, points) }

// sift marks the points that have no place between the axes, and returns the others.
func (d *drawer) sift() (points []Point) {
	marked := map[[3]int]bool{}
	mark := func(p Point, at vg.Point, kind int, paint func()) {
		if place := [3]int{int(at.X), int(at.Y), kind}; d.inside(at) && !marked[place] {
			marked[place] = true
			d.enter(p)
			paint()
		}
	}
	for _, p := range d.Points {
		if p.NoX {
			continue
		}
		at := d.at(p)
		switch {
		case p.NoY:
			at.Y = d.Max.Y - d.radius
			mark(p, at, 0, func() { cross(d.Canvas, d.thin(), at, 0.8*d.radius) })
		case d.plotter.belowY(p):
			mark(p, at, 1, func() { arrow(d.Canvas, d.thin(), at, downwards, d.radius) })
		case d.plotter.belowX(p):
			mark(p, at, 2, func() { arrow(d.Canvas, d.thin(), at, leftwards, d.radius) })
		default:
			points = append(points, p)
		}
		if d.inside(at) {
			d.plotter.guide.name(d.plotter.Chart, d.Series, p, at, vg.Point{})
		}
	}
	return points
}

func (d *drawer) draw() {
	if d.Fit != nil {
		d.curve()
	}
	points := d.sift()
	switch {
	case d.Mark == Steps || d.Mark == Bound:
		// A step that starts off the scale still holds on it.
		d.connect(slices.DeleteFunc(slices.Clone(d.Points), func(p Point) bool { return !p.drawn() }))
		if d.Mark == Steps {
			d.markers(d.spaced(points))
		}
	case len(points) > crowded && (d.Mark != Line || zigzags(points)):
		for _, class := range measure.GroupBy(points, Point.class) {
			d.cloud(class.Members)
		}
	case d.Mark == Line:
		d.connect(points)
		d.markers(d.spaced(points))
	case d.Mark == Bars:
		d.bars(points)
	case d.Mark == Boxes:
		d.boxes(points)
	default:
		d.markers(points)
	}
}

// zigzags reports whether a line through points would cross its own range so
// often that it blurs.
func zigzags(points []Point) bool {
	const mostCrossings = 20
	low, high, travel := points[0].Y, points[0].Y, 0.0
	for i, p := range points[1:] {
		low, high = min(low, p.Y), max(high, p.Y)
		travel += math.Abs(p.Y - points[i].Y)
	}
	return travel > mostCrossings*(high-low)
}

// connect draws the line through points, without bends too small to see.
func (d *drawer) connect(points []Point) {
	const visible = 0.25
	var line []vg.Point
	for i, p := range points {
		at := d.at(p)
		if i > 0 {
			last := line[len(line)-1]
			if i < len(points)-1 && distance(at, last) < visible {
				continue
			}
			if d.Mark != Line {
				line = append(line, vg.Point{X: at.X, Y: d.toY(points[i-1].Y)})
			}
		}
		line = append(line, at)
	}
	if len(line) > 1 {
		d.enter(points...)
		d.StrokeLines(d.line(d.Mark), d.ClipLinesXY(line)...)
	}
}

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}

// spaced returns the last of points, and others far enough apart in x that
// their markers leave the line visible.
func (d *drawer) spaced(points []Point) []Point {
	gap := 4 * d.radius
	if len(points) > 30 {
		gap *= 3
	}
	var kept []Point
	for i := len(points) - 1; i >= 0; i-- {
		if kept == nil || d.toX(kept[len(kept)-1].X)-d.toX(points[i].X) >= gap {
			kept = append(kept, points[i])
		}
	}
	return kept
}

// inside reports whether a point lies between the axes, give or take rounding.
func (d *drawer) inside(at vg.Point) bool {
	const slack = 0.01
	return at.X > d.Min.X-slack && at.X < d.Max.X+slack && at.Y > d.Min.Y-slack && at.Y < d.Max.Y+slack
}

func (d *drawer) markers(points []Point) {
	for _, p := range points {
		if at := d.at(p); d.inside(at) {
			d.enter(p)
			if !d.banded() {
				d.whisker(p, d.thin())
			}
			d.marker(d.Canvas, at, d.radius)
		}
	}
}

// whisker shows the spread of a point, unless its marker would hide it.
func (d *drawer) whisker(p Point, line draw.LineStyle) {
	x, low, high, serif := d.toX(p.X), d.clamp(d.toY(p.Low)), d.clamp(d.toY(p.High)), 0.6*d.radius
	if high-low <= d.radius {
		return
	}
	d.StrokeLine2(line, x, low, x, high)
	for _, end := range []vg.Length{low, high} {
		if d.Min.Y < end && end < d.Max.Y { // one that runs off the scale stays open
			d.StrokeLine2(line, x-serif, end, x+serif, end)
		}
	}
}

func (d *drawer) bars(points []Point) {
	for _, p := range points {
		x, base, top := d.toX(p.X), d.clamp(d.toY(0)), d.clamp(d.toY(p.Y))
		d.enter(p)
		if top != base {
			half := 0.42 * d.width
			d.bar(d.Canvas, vg.Rectangle{Min: vg.Point{X: x - half, Y: base}, Max: vg.Point{X: x + half, Y: top}})
		}
		d.whisker(p, draw.LineStyle{Color: grey, Width: 0.5})
	}
}

// cloud fills the cells of a fine grid that hold a point, a run of cells at a
// time, so that the size of the file does not grow with their number.
func (d *drawer) cloud(points []Point) {
	const side = 1.2
	columns, rows := int(d.Size().X/side)+2, int(d.Size().Y/side)+2
	if columns < 2 || rows < 2 {
		return
	}
	filled := make([]bool, columns*rows)
	for _, p := range points {
		if at := d.at(p); d.inside(at) {
			filled[int((at.X-d.Min.X)/side)*rows+min(int((at.Y-d.Min.Y)/side), rows-2)] = true
		}
	}
	corner := func(cell int) vg.Point {
		return d.Min.Add(vg.Point{X: vg.Length(cell / rows), Y: vg.Length(cell % rows)}.Scale(side))
	}
	var path vg.Path
	for cell := 0; cell < len(filled); cell++ {
		first := cell
		for filled[cell] { // the top row is empty, which ends every run
			cell++
		}
		if cell > first {
			path = append(path, vg.Rectangle{Min: corner(first), Max: corner(cell).Add(vg.Point{X: side})}.Path()...)
		}
	}
	d.enter(points...)
	d.SetColor(d.color)
	d.Fill(path)
}
