package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// outcomes returns each series' point on a graph, at no x yet. One that lacks
// some runs counts as unsolved.
func (b *builder) outcomes(g *measure.Graph) []chart.Point {
	cells := b.evaluator.Row(g)
	points := make([]chart.Point, len(b.columns))
	for i, c := range b.columns {
		cell := cells[c.index]
		points[i] = b.point(g, 0, cell)
		if cell.Absent {
			points[i].Status = "not run"
		}
		if points[i].NoY || cell.Partial {
			points[i] = chart.Point{Graph: g, Status: points[i].Status, NoX: true, NoY: true}
		}
	}
	return points
}

// rank sorts the solved points of each series by y, before the others, and
// lets place move each given its rank from 1.
func (b *builder) rank(place func(p *chart.Point, rank int)) {
	key := func(p chart.Point) float64 {
		if p.NoY {
			return math.Inf(+1)
		}
		return p.Y
	}
	for _, s := range b.Series {
		slices.SortStableFunc(s.Points, func(p, q chart.Point) int { return cmp.Compare(key(p), key(q)) })
		for i := range s.Points {
			if !s.Points[i].NoY {
				place(&s.Points[i], i+1)
			}
		}
	}
}

// cactus plots, for each k, the value within which a series solves k graphs.
func (b *builder) cactus() {
	b.label(fmt.Sprintf("graphs solved, of %d", len(b.graphs)), b.quantity())
	preferLog(&b.Y)
	b.seriesPerColumn(chart.Line)
	for _, g := range b.graphs {
		for i, p := range b.outcomes(g) {
			b.Series[i].Points = append(b.Series[i].Points, p)
		}
	}
	b.rank(func(p *chart.Point, rank int) { p.X = float64(rank) })
}

// profile plots the performance profile of Dolan and Moré (2002): the share of
// graphs on which a series is within a factor x of the smallest value. A graph
// that a series did not solve keeps its curve below 1.
func (b *builder) profile() {
	quantity := b.quantity()
	b.Reference, b.Percent = false, false
	b.seriesPerColumn(chart.Steps)
	total, worst := len(b.graphs), 1.0
	for _, g := range b.graphs {
		points := b.outcomes(g)
		best := math.Inf(+1)
		for _, p := range points {
			if !p.NoY {
				best = min(best, p.Y)
			}
		}
		for i, p := range points {
			switch {
			case p.NoY:
			case p.Y == best:
				p.Y = 1
			case best <= 0:
				p = chart.Point{Graph: g, Status: "no ratio to 0", NoX: true, NoY: true}
			default:
				p.Y /= best
				worst = max(worst, p.Y)
			}
			b.Series[i].Points = append(b.Series[i].Points, p)
		}
	}
	b.rank(func(p *chart.Point, rank int) {
		share := float64(rank) / float64(total)
		p.X, p.Y, p.Low, p.High = p.Y, share, share, share
	})
	for i := range b.Series {
		b.Series[i].Points = spanning(b.Series[i].Points, worst)
	}
	b.label(b.Markup.Join(quantity, " / best"), fmt.Sprintf("share of %d graphs", total))
	if worst > 10 {
		preferLog(&b.X)
	}
}

// spanning extends the sorted points of a profile to run from (1, 0) to x = worst.
func spanning(points []chart.Point, worst float64) []chart.Point {
	solved := slices.IndexFunc(points, func(p chart.Point) bool { return p.NoY })
	if solved < 0 {
		solved = len(points)
	}
	if solved == 0 {
		return points
	}
	share := points[solved-1].Y
	end := chart.Point{X: worst, Y: share, Low: share, High: share}
	return slices.Concat([]chart.Point{{X: 1}}, points[:solved], []chart.Point{end}, points[solved:])
}
