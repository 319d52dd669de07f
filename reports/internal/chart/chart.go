// Package chart draws series of points with gonum/plot, so that they read at
// the width of a column and in greyscale.
package chart

import (
	"bytes"
	"encoding/csv"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Chart is the numbers of a plot, with the spec's settings for its looks.
type Chart struct {
	layout.Plot
	Series     []Series
	Categories []string      // if set, an x value is an index into them
	Rows       []string      // of a heat map; a point's Row is an index into them
	Stops      []float64     // the values of a swept parameter, ascending
	Reference  bool          // draw a line at y = 1
	Costs      bool          // values are costs, whose every digit counts
	Percent    bool          // values are shown as percentages
	Digits     *int          // of a heat map's tiles
	Markup     escape.Markup // the LaTeX of the spec's texts, which are plain here
	Footnotes  []string      // set in the picture itself, so that they travel with it
}

// A Mark is the way a series is drawn.
type Mark int

// The marks.
const (
	Points Mark = iota
	Line
	Steps // each y holds until the next x
	Bars
	Bound // dotted steps; unless the spec asks for them, only the last decides the range of the y axis
	Boxes
	Tiles // of a heat map, coloured by y
)

// A Series is the points that share a line in the legend. Series of one name
// share that line.
type Series struct {
	Name   string
	Label  string // of the runs it is about, if they have one
	Key    string // series with one key look alike in all charts
	Style  int    // which colour, shape and dashes, unless Look says
	Look   layout.Look
	Mark   Mark
	Points []Point
	Fit    *Fit
}

// Placed reports whether any point of s has a place on the x axis.
func (s Series) Placed() bool {
	return slices.ContainsFunc(s.Points, func(p Point) bool { return !p.NoX })
}

// A Point is a plotted value, or the lack of one.
type Point struct {
	Graph           *measure.Graph // nil if it is about several
	Class           string         // of those, if they have one
	X, Y, Low, High float64        // Low and High are the spread of Y
	Status          string         // empty if all runs gave a value
	NoX, NoY        bool

	Row  int
	Box  *stats.Box
	Best bool             // of a heat map's tiles
	Runs []*record.Record // that it comes from
}

func (p Point) drawn() bool { return !p.NoX && !p.NoY }

// CSV returns the plotted numbers, and a row for each that is lacking.
func (c *Chart) CSV() []byte {
	var b bytes.Buffer
	w := csv.NewWriter(&b)
	header := []string{"series", "graph", "x", "y", "low", "high", "status"}
	switch c.Kind {
	case layout.KindBox:
		header = append(header, "q1", "q3")
	case layout.KindHeatmap:
		header = append(header, "row")
	}
	if c.Fit != "" {
		header = append(header, "exponent", "exponent low", "exponent high", "factor")
	}
	_ = w.Write(header) // a buffer cannot fail
	for _, s := range c.Series {
		for _, p := range s.Points {
			_ = w.Write(c.csvRow(s, p)[:len(header)])
		}
	}
	w.Flush()
	return b.Bytes()
}

func (c *Chart) csvRow(s Series, p Point) []string {
	var graph, x, y string
	if p.Graph != nil {
		graph = escape.CSV(p.Graph.ID)
	}
	switch {
	case c.NamesGraphs():
		x = graph
	case p.NoX:
	case c.Categories != nil:
		x = escape.CSV(c.Categories[int(p.X)])
	default:
		x = escape.CSVNumber(p.X)
	}
	number := escape.CSVNumber
	if c.Costs {
		number = escape.ExactNumber
	}
	if !p.NoY {
		y = number(p.Y)
	}
	row := []string{escape.CSV(s.Name), graph, x, y, y, y, escape.CSV(p.Status), "", "", "", ""}
	if p.Low != p.High {
		row[4], row[5] = number(p.Low), number(p.High)
	}
	if p.Box != nil {
		row[7], row[8] = escape.CSVNumber(p.Box.Q1), escape.CSVNumber(p.Box.Q3)
	} else if s.Mark == Tiles && !p.NoX {
		row[7] = escape.CSV(c.Rows[p.Row])
	}
	if f := s.Fit; f != nil {
		row[7], row[10] = escape.CSVNumber(f.Exponent), escape.CSVNumber(f.Factor)
		if f.Interval != nil {
			row[8], row[9] = escape.CSVNumber(f.Interval.Low), escape.CSVNumber(f.Interval.High)
		}
	}
	return row
}

// NamesGraphs reports whether the x axis has a place for each graph.
func (c *Chart) NamesGraphs() bool {
	return (c.Kind == layout.KindGraphs || c.Kind == layout.KindBox) && c.Over == "" && len(c.By) == 0
}
