package figure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// heatmap plots a tile for each setting of two parameters, coloured by the
// average over graphs.
func (b *builder) heatmap() {
	b.label(b.overLabel(), strings.TrimPrefix(b.By[0], layout.PrefixGraph+"."))
	b.Legend = layout.None
	if len(b.columns) == 0 {
		return
	}
	c, observed := b.columns[0], b.observe()
	columns, rows := axisOf(observed, observation.xText), axisOf(observed, func(o observation) string { return o.row })
	b.Categories, b.Rows, b.Digits = columns.values, rows.values, c.Digits
	b.Color.Label = cmp.Or(b.Color.Label, b.quantity())

	var tiles []spot
	lacks := chart.Series{Name: c.name}
	for _, group := range measure.GroupBy(observed[0], func(o observation) string { return b.groupOf(o.graph) }) {
		spots, _ := b.pool(c, group.Members)
		for _, s := range spots {
			s.X, s.Row = float64(columns.index[measure.ValueText(s.x)]), rows.index[s.row]
			switch {
			case s.NoX:
				lacks.Points = append(lacks.Points, s.Point)
			case measure.ValueText(s.x) != "":
				if len(b.graphs) == 1 {
					s.Graph = b.graphs[0]
				}
				tiles = append(tiles, s)
			}
		}
	}
	if better := cmp.Or(c.Bold, layout.Min); frameBest(tiles, better) {
		b.remarks = append(b.remarks, "Framed: the "+map[string]string{layout.Min: "smallest", layout.Max: "largest"}[better]+".")
	}
	shown := chart.Series{Name: c.name, Label: c.Runs, Mark: chart.Tiles}
	for _, tile := range tiles {
		tile.Low, tile.High = tile.Y, tile.Y
		shown.Points = append(shown.Points, tile.Point)
	}
	b.Series = []chart.Series{shown, lacks}
}

// frameBest marks the best of the tiles at which the fewest runs failed, unless
// those are all equal.
func frameBest(tiles []spot, better string) bool {
	rivals := slices.DeleteFunc(slices.Clone(tiles), func(s spot) bool { return s.NoY })
	if len(rivals) == 0 {
		return false
	}
	fewest := slices.MinFunc(rivals, func(a, b spot) int { return a.failures - b.failures }).failures
	var numbers []float64
	for _, s := range rivals {
		if s.failures == fewest {
			numbers = append(numbers, s.Y)
		}
	}
	if slices.Min(numbers) == slices.Max(numbers) {
		return false
	}
	best := measure.Aggregate(better, numbers).Number
	for i, s := range tiles {
		tiles[i].Best = !s.NoY && s.failures == fewest && s.Y == best
	}
	return true
}
