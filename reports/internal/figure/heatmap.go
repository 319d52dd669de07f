package figure

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// heatmap plots a tile for each setting of two parameters, coloured by the
// average over graphs.
func (b *builder) heatmap() {
	b.label(b.Over, b.By[0])
	if len(b.columns) == 0 {
		return
	}
	c := b.columns[0]
	type outcome struct {
		setting []string
		chart.Point
	}
	var outcomes []outcome
	var xs, ys []string
	average := cmp.Or(c.Average, layout.Geomean)
	graphs := map[*measure.Graph]bool{}
	for _, g := range b.graphs {
		for _, step := range b.evaluator.Sweep(g, b.Over, b.By[0]) {
			if cell := step.Cells[c.index]; c.expected(cell) {
				outcomes, graphs[g] = append(outcomes, outcome{step.Values, b.point(g, 0, cell)}), true
				xs, ys = append(xs, step.Values[0]), append(ys, step.Values[1])
				if average == layout.None || average == layout.Geomean && cell.Numeric() && cell.Number <= 0 {
					average = layout.Mean
				}
			}
		}
	}
	columns, rows := newParameterAxis(xs), newParameterAxis(ys)
	b.Categories, b.Rows = columns.values, rows.values
	b.Color.Label = cmp.Or(b.Color.Label, b.quantity())

	tiles, lacks := chart.Series{Name: c.Label(), Label: c.Runs, Mark: chart.Tiles}, chart.Series{Name: c.Label()}
	for _, group := range measure.GroupBy(outcomes, func(o outcome) string { return o.setting[0] + "\x00" + o.setting[1] }) {
		var points []chart.Point
		for _, o := range group.Members {
			if points = append(points, o.Point); o.Status != "" && len(graphs) > 1 {
				lacks.Points = append(lacks.Points, chart.Point{Graph: o.Graph, Status: o.Status, NoX: true, NoY: true})
			}
		}
		tile, setting := tileOf(points, len(graphs), average), group.Members[0].setting
		tile.X, tile.Row = float64(columns.index[setting[0]]), rows.index[setting[1]]
		tiles.Points = append(tiles.Points, tile)
	}
	b.Series = []chart.Series{tiles, lacks}

	if len(graphs) > 1 {
		name := map[string]string{layout.Geomean: "geometric mean"}[average]
		b.Footnotes = append(b.Footnotes, "The "+cmp.Or(name, average)+" over "+measure.Count(len(graphs), "graph")+".")
	}
	if better := cmp.Or(c.Bold, layout.Min); frameBest(tiles.Points, better) {
		b.Footnotes = append(b.Footnotes, "Framed: the "+map[string]string{layout.Min: "smallest", layout.Max: "largest"}[better]+".")
	}
}

// tileOf averages the points of one setting. One that lacks a graph has no
// value, since it could not be compared with the others.
func tileOf(points []chart.Point, graphs int, average string) chart.Point {
	if graphs == 1 {
		return points[0]
	}
	var tile chart.Point
	var numbers []float64
	for _, p := range points {
		if tile.Runs = append(tile.Runs, p.Runs...); !p.NoY {
			numbers = append(numbers, p.Y)
		}
		if p.Status != "" && (tile.Status == "" || tile.Status == string(record.Skipped)) {
			tile.Status = p.Status
		}
	}
	if tile.NoY = len(numbers) < graphs; tile.NoY {
		tile.Status = cmp.Or(tile.Status, "not run on every graph")
		return tile
	}
	tile.Y = measure.Aggregate(average, numbers).Number
	tile.Low, tile.High = tile.Y, tile.Y
	return tile
}

// frameBest marks the best of the tiles that lack no run, unless all are equal.
func frameBest(tiles []chart.Point, better string) bool {
	var numbers []float64
	for _, p := range tiles {
		if p.Status == "" {
			numbers = append(numbers, p.Y)
		}
	}
	if numbers == nil || slices.Min(numbers) == slices.Max(numbers) {
		return false
	}
	best := measure.Aggregate(better, numbers).Number
	for i, p := range tiles {
		tiles[i].Best = p.Status == "" && p.Y == best
	}
	return true
}
