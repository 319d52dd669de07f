package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/canvas"
)

// A Guide is a chart's picture for a page, and what is where in it. The methods
// that fill it do nothing on nil, which is what the other formats pass.
type Guide struct {
	SVG    []byte
	Layers []Layer // the group with data-layer n is Layers[n-1]
	Spots  []Spot

	setLayer func(int)
	layers   map[Layer]int
	taken    map[[3]int]bool // by place and layer
}

// A Layer is the part of a picture about one label and class. Either is empty
// if it is about several.
type Layer struct{ Label, Class string }

// A Spot is a point that can name itself.
type Spot struct {
	At, Reach vg.Point // its centre in the SVG's coordinates, and half its extent
	Layer     int
	Text      string
	Runs      []*record.Record
}

// Guide returns the chart for a page.
func (c *Chart) Guide() (g *Guide, err error) {
	g = &Guide{layers: map[Layer]int{}, taken: map[[3]int]bool{}}
	width, height, paint := c.compose("svg", nil)
	g.SVG, err = canvas.Layered(width, height, func(page draw.Canvas, layer func(int)) {
		g.setLayer = layer
		paint(page, g)
	})
	return g, err
}

func (p Point) class() string {
	if p.Graph == nil {
		return p.Class
	}
	return p.Graph.Class
}

func (g *Guide) layerOf(s Series, points []Point) int {
	layer := Layer{Label: s.Label, Class: points[0].class()}
	if slices.ContainsFunc(points, func(p Point) bool { return p.class() != layer.Class }) {
		layer.Class = ""
	}
	if g.layers[layer] == 0 {
		g.Layers = append(g.Layers, layer)
		g.layers[layer] = len(g.Layers)
	}
	return g.layers[layer]
}

// enter puts what is drawn next in the layer of points, which must not be empty.
func (g *Guide) enter(s Series, points []Point) {
	if g != nil {
		g.setLayer(g.layerOf(s, points))
	}
}

func (g *Guide) leave() {
	if g != nil {
		g.setLayer(0)
	}
}

// name adds a spot, unless its layer has one too near for a pointer to tell apart.
func (g *Guide) name(c *Chart, s Series, p Point, at, reach vg.Point) {
	if g == nil || p.Graph == nil && p.Runs == nil {
		return
	}
	layer := g.layerOf(s, []Point{p})
	if place := [3]int{int(at.X), int(at.Y), layer}; !g.taken[place] {
		g.taken[place] = true
		g.Spots = append(g.Spots, Spot{vg.Point{X: at.X, Y: -at.Y}, reach, layer, c.describe(s, p), p.Runs})
	}
}

// describe returns a few lines about a point.
func (c *Chart) describe(s Series, p Point) string {
	lines := []string{s.Name}
	if p.Graph != nil && !strings.HasPrefix(s.Name, p.Graph.Label) {
		lines[0] += " on " + p.Graph.Label
	}
	if c.Categories == nil {
		lines = append(lines, c.X.Label+": "+short(p.X))
	} else if !c.NamesGraphs() {
		lines = append(lines, c.X.Label+": "+c.Categories[int(p.X)])
	}
	quantity := c.Y.Label
	if c.Kind == layout.KindHeatmap {
		lines, quantity = append(lines, c.Y.Label+": "+c.Rows[p.Row]), c.Color.Label
	}
	if !p.NoY {
		value := cmp.Or(quantity, "y") + ": " + short(p.Y)
		if p.Low != p.High {
			value += " [" + short(p.Low) + ", " + short(p.High) + "]"
		}
		lines = append(lines, value)
	}
	return strings.TrimSpace(strings.Join(append(lines, p.Status), "\n"))
}

// short returns x to five significant digits, or whole if it has more.
func short(x float64) string {
	if math.Abs(x) >= 1e4 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}
