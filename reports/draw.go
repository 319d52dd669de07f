package reports

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/safefile"
	"github.com/fvsbench/fvsbench/reports/internal/picture"
)

// A Drawing is a graph with a position for every vertex.
type Drawing struct {
	Graph    *graph.Graph
	Position func(v int32) (x, y float64)
	Solution []int32 // vertices to mark; may be empty
	Window   *Window // the part to show; nil for all
	// UnitsPerDegree, if not 0, says that x and y are longitude and latitude. The
	// picture then has true proportions at its middle latitude.
	UnitsPerDegree float64
}

// A Window is a rectangle in the graph's coordinates, given by two opposite
// corners.
type Window struct{ X0, Y0, X1, Y1 float64 }

// Draw writes a picture of d to path, in the format that its extension names:
// png, svg, pdf, eps or tex.
func Draw(path string, d Drawing) error {
	if d.Graph.NumVertices() == 0 {
		return errors.New("the graph has no vertex to draw")
	}
	p := picture.Picture{Graph: d.Graph, Position: d.Position, Chosen: make([]bool, d.Graph.NumVertices())}
	for _, v := range d.Solution {
		if v < 0 || int(v) >= len(p.Chosen) {
			return fmt.Errorf("the solution has vertex %d, which the graph lacks", v)
		}
		p.Chosen[v] = true
	}
	bounds := p.Bounds()
	p.View = bounds
	if w := d.Window; w != nil {
		p.View = picture.Box{MinX: min(w.X0, w.X1), MinY: min(w.Y0, w.Y1), MaxX: max(w.X0, w.X1), MaxY: max(w.Y0, w.Y1)}
		if area := (p.View.MaxX - p.View.MinX) * (p.View.MaxY - p.View.MinY); !(area > 0) || math.IsInf(area, 0) {
			return errors.New("the window needs a finite width and height above 0")
		}
	}
	p.XScale = 1
	if d.UnitsPerDegree != 0 {
		south, north := bounds.MinY/d.UnitsPerDegree, bounds.MaxY/d.UnitsPerDegree
		if south < -90 || north > 90 {
			return fmt.Errorf("y runs from %.12g to %.12g, so it is not a latitude in degrees", south, north)
		}
		middle := (max(p.View.MinY/d.UnitsPerDegree, south) + min(p.View.MaxY/d.UnitsPerDegree, north)) / 2
		p.XScale = math.Cos(middle * math.Pi / 180)
	}
	data, err := p.Render(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if errors.Is(err, picture.ErrEmpty) {
		return fmt.Errorf("%w; the graph spans %.12g,%.12g,%.12g,%.12g", err, bounds.MinX, bounds.MinY, bounds.MaxX, bounds.MaxY)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return safefile.WriteBytes(path, data)
}
