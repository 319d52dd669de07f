package figure

import (
	"maps"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A trial is the runs of a series on a graph that differ only in their seed.
// Its line starts with a point for each run that has no result.
type trial struct {
	line
	runs []*record.Record // with a result
}

func (b *builder) trials(mark chart.Mark) []trial {
	var trials []trial
	for _, g := range b.graphs {
		for _, c := range b.columns {
			runs := c.Select(g)
			varying := measure.Varying(runs)
			for _, group := range measure.GroupBy(measure.OnePerSeed(runs), func(r *record.Record) string { return measure.Setting(r, varying) }) {
				t := trial{line: line{column: c, graph: g, setting: group.Key, mark: mark}}
				for _, r := range group.Members {
					if measure.Solved(r) {
						t.runs = append(t.runs, r)
					} else {
						t.lack(string(r.Status))
					}
				}
				trials = append(trials, t)
			}
		}
	}
	return trials
}

func (l *line) lack(status string) {
	l.points = append(l.points, chart.Point{Graph: l.graph, Status: status, NoX: true, NoY: true})
}

// mean returns the point for numbers, which come from the runs of t.
func (b *builder) mean(t trial, x float64, numbers []float64) chart.Point {
	cell := measure.Average(numbers)
	cell.Runs = t.runs
	return b.point(t.graph, x, cell)
}

// iterations plots the improvement of local search so far against its rounds,
// averaged over seeds. A run that has ended keeps its total.
func (b *builder) iterations() {
	b.label("iterations", "improvement (vertices)")
	var lines []line
	for _, t := range b.trials(chart.Line) {
		totals := make([]float64, len(t.runs))
		for round, running := 0, len(t.runs) > 0; running; round++ {
			t.points = append(t.points, b.mean(t, float64(round), totals))
			running = false
			for i, r := range t.runs {
				if round < len(r.Iterations) {
					totals[i], running = totals[i]+float64(r.Iterations[round].Gain), true
				}
			}
		}
		lines = append(lines, t.line)
	}
	b.addLines(lines)
}

// shares plots how the improvement of local search, or its rounds, divide over
// the values of t, averaged over seeds.
func (b *builder) shares() {
	what, weight := "improvement", func(i record.Iteration) float64 { return float64(i.Gain) }
	if b.Share == layout.ShareOfIterations {
		what, weight = "iterations", func(record.Iteration) float64 { return 1 }
	}
	b.label("t", "share of "+what)
	trials := b.trials(chart.Bars)
	ts := valuesOfT(trials)
	for _, t := range ts {
		b.Categories = append(b.Categories, strconv.Itoa(t))
	}
	var lines []line
	for _, t := range trials {
		shares := make([][]float64, len(ts)) // by t, then run
		for _, r := range t.runs {
			parts, total := map[int]float64{}, 0.0
			for _, iteration := range r.Iterations {
				parts[iteration.T] += weight(iteration)
				total += weight(iteration)
			}
			for x := 0; x < len(ts) && total > 0; x++ {
				shares[x] = append(shares[x], parts[ts[x]]/total)
			}
		}
		if len(ts) > 0 && shares[0] != nil {
			for x := range ts {
				t.points = append(t.points, b.mean(t, float64(x), shares[x]))
			}
		} else if len(t.runs) > 0 {
			t.lack("no " + what)
		}
		lines = append(lines, t.line)
	}
	b.addLines(lines)
}

func valuesOfT(trials []trial) []int {
	seen := map[int]bool{}
	for _, t := range trials {
		for _, r := range t.runs {
			for _, iteration := range r.Iterations {
				seen[iteration.T] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(seen))
}
