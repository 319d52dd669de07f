package page

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// A plotView is a plot with what the script must know of its picture.
type plotView struct {
	*Plot
	Scope scope
	Guide guide
}

type guide struct {
	Layers []layer `json:"layers"` // by their data-layer; 0 is all that lies in no other
	Spots  []spot  `json:"spots"`
}

// A layer is the scope of a part of the picture, as ranges.
type layer struct {
	Graphs string `json:"graphs"`
	Labels string `json:"labels"`
}

type spot struct {
	Box   [4]float64 `json:"box"` // x, y, and how far it reaches in each
	Layer int        `json:"layer"`
	Text  string     `json:"text"`
	Runs  string     `json:"runs"`
}

// plot returns the view of p, which shows no more than outer.
func (c *catalog) plot(p *Plot, outer scope) plotView {
	v := plotView{Plot: p, Guide: guide{Layers: []layer{{}}, Spots: []spot{}}}
	for _, series := range p.Series {
		v.Scope.labels = append(v.Scope.labels, c.labelled(series.Label)...)
		for _, point := range series.Points {
			c.add(&v.Scope, point.Runs)
			if point.Graph != nil {
				v.Scope.graphs = append(v.Scope.graphs, c.graphs.of(graphKey{point.Graph.Class, point.Graph.Name}))
			}
		}
	}
	v.Scope = v.Scope.compact().or(outer)
	for _, l := range p.Picture.Layers {
		s := scope{c.inClass(v.Scope.graphs, l.Class), c.labelled(l.Label)}.or(v.Scope)
		v.Guide.Layers = append(v.Guide.Layers, layer{ranges(s.graphs), ranges(s.labels)})
	}
	if p.Kind == layout.KindProfile { // each line is measured against the best of all
		v.Guide.Layers[0].Labels = ranges(v.Scope.labels)
	}
	round := func(x vg.Length) float64 { return math.Round(10*float64(x)) / 10 }
	for _, s := range p.Picture.Spots {
		box := [4]float64{round(s.At.X), round(s.At.Y), round(s.Reach.X), round(s.Reach.Y)}
		v.Guide.Spots = append(v.Guide.Spots, spot{box, s.Layer, s.Text, c.runRanges(s.Runs)})
	}
	return v
}
