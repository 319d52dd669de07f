package chart

import (
	"fmt"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// mostEntries keeps a legend from crowding out the plot; the CSV names every series.
const mostEntries = 24

// A legend has room of its own beside the axes, so it never covers data.
type legend struct {
	typesetter
	entries []entry
	width   vg.Length
	height  vg.Length
}

type entry struct {
	name   string
	sample func(c draw.Canvas, left, right, y vg.Length)
	at     vg.Point // from the top left corner
}

// newLegend sets the entries of a chart in rows of at most the given width.
func newLegend(c *Chart, t typesetter, width vg.Length) legend {
	l := legend{typesetter: t}
	if c.Legend == layout.None {
		return l
	}
	l.collect(c)
	sampleWidth, gap := l.sampleWidth(), t.size()
	var names []string
	for _, e := range l.entries {
		names = append(names, e.name)
	}
	var at vg.Point
	for i, name := range t.fitAll(names, width-sampleWidth) {
		e := &l.entries[i]
		e.name = name
		own := sampleWidth + t.Width(e.name)
		if i > 0 && (c.Legend == "right" || at.X+own > width) {
			at = vg.Point{Y: at.Y + t.leading()}
		}
		e.at = at
		l.width, l.height = max(l.width, at.X+own), at.Y+t.leading()+t.size()/3
		at.X += own + gap
	}
	return l
}

func (l *legend) sampleWidth() vg.Length { return 2.4 * l.size() }

func (l *legend) collect(c *Chart) {
	radius := markerRadius(l.size())
	seen := map[string]bool{}
	for _, s := range c.Series {
		if seen[s.Name] || !s.Placed() || s.Mark == Tiles {
			continue
		}
		seen[s.Name] = true
		name := s.Name
		if s.Fit != nil {
			name = l.markup.Join(name, s.Fit.legend())
		}
		style := s.style()
		l.entries = append(l.entries, entry{name: name, sample: func(c draw.Canvas, left, right, y vg.Length) {
			middle := vg.Point{X: (left + right) / 2, Y: y}
			patch := vg.Rectangle{Min: vg.Point{X: middle.X, Y: y - 1.3*radius}, Max: vg.Point{X: right, Y: y + 1.3*radius}}
			switch {
			case s.Mark == Boxes:
				style.box(c, patch)
			case s.Mark == Bars:
				style.bar(c, patch)
			case s.Mark == Points && s.Fit == nil:
				style.marker(c, vg.Point{X: right - radius, Y: y}, radius)
			default:
				c.StrokeLine2(style.line(s.Mark), left, y, right, y)
				if s.Mark != Bound {
					style.marker(c, middle, radius)
				}
			}
		}})
	}
	if more := len(l.entries) - mostEntries; more > 0 {
		l.entries = append(l.entries[:mostEntries], entry{name: fmt.Sprintf("and %d more", more)})
	}
	if c.hasCrosses() {
		l.entries = append(l.entries, entry{name: "no result", sample: func(c draw.Canvas, _, right, y vg.Length) {
			cross(c, draw.LineStyle{Color: grey, Width: 0.6}, vg.Point{X: right - radius, Y: y}, 0.8*radius)
		}})
	}
	for _, off := range []struct {
		test    func(Point) bool
		towards vg.Point
	}{{c.belowX, leftwards}, {c.belowY, downwards}} {
		if c.anyPoint(off.test) {
			l.entries = append(l.entries, entry{name: "≤ 0, off the log scale", sample: func(c draw.Canvas, _, right, y vg.Length) {
				arrow(c, draw.LineStyle{Color: grey, Width: 0.6}, vg.Point{X: right - radius, Y: y}.Add(off.towards.Scale(1.5*radius)), off.towards, radius)
			}})
		}
	}
}

func (l *legend) draw(c draw.Canvas, topLeft vg.Point) {
	for _, e := range l.entries {
		left, baseline := topLeft.X+e.at.X, topLeft.Y-e.at.Y-l.size()
		if e.sample != nil {
			e.sample(c, left, left+l.sampleWidth()-l.size()/3, baseline+l.size()/3)
		}
		l.write(c, vg.Point{X: left + l.sampleWidth(), Y: baseline}, e.name)
	}
}
