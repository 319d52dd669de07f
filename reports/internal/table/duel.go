package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A rival is one side of a duel.
type rival struct {
	heading string // in a table
	name    string // in a sentence
	label   string // of its runs
	tuned   bool   // its setting was picked on the graphs of cells
	cells   []measure.Cell
}

// A duel is the comparison of two rivals over graphs, from the side of the first.
type duel struct {
	a, b     *rival
	better   string
	fair     bool   // no rival is flattered by its tuning, or that one loses all the same
	failures [2]int // graphs without a full result
	stats.Comparison
}

// score returns what a cell counts for in a duel, if anything is known of it.
func score(c measure.Cell) (_ float64, known bool) {
	switch {
	case c.Absent || c.Undecided():
		return 0, false
	case c.Numeric() && !c.Partial:
		return c.Number, true
	}
	return stats.Failed, c.Runs != nil && c.Value != expr.Undefined && c.Value != measure.NoBaseline
}

// newDuel compares rivals whose cells are of the same graphs.
func newDuel(first, second *rival, better string) duel {
	d := duel{a: first, b: second, better: better}
	var pairs []stats.Pair
	for i := range first.cells {
		a, knownA := score(first.cells[i])
		b, knownB := score(second.cells[i])
		if !knownA || !knownB {
			continue
		}
		for side, x := range [2]float64{a, b} {
			if x == stats.Failed {
				d.failures[side]++
			}
		}
		if better == layout.Max && max(a, b) < stats.Failed {
			a, b = b, a
		}
		pairs = append(pairs, stats.Pair{A: a, B: b})
	}
	d.Comparison = stats.Compare(pairs)
	if better == layout.Max {
		d.invertRatio()
	}
	winner := d.a
	if d.Lean < 0 {
		winner = d.b
	}
	d.fair = !d.tuned() || !winner.tuned && d.P <= stats.Alpha
	return d
}

func (d *duel) invertRatio() {
	d.Ratio, d.Interval = 1/d.Ratio, stats.Interval{Low: 1 / d.Interval.High, High: 1 / d.Interval.Low}
}

func (d duel) reversed() duel {
	d.a, d.b, d.failures = d.b, d.a, [2]int{d.failures[1], d.failures[0]}
	d.Wins, d.Losses, d.Lean, d.Ahead = d.Losses, d.Wins, -d.Lean, -d.Ahead
	d.invertRatio()
	return d
}

func (d duel) graphs() int { return d.Wins + d.Ties + d.Losses }

// bothFail reports whether neither rival has a result on any graph.
func (d duel) bothFail() bool { return d.failures == [2]int{d.graphs(), d.graphs()} }

// lead is +1 if the first rival has the better mean, or with equal means the better ranks.
func (d duel) lead() int { return cmp.Or(d.Ahead, d.Lean) }

// margin returns how far apart the rivals are.
func (d duel) margin() float64 {
	if d.Rated == 0 {
		return math.Inf(+1)
	}
	return math.Abs(math.Log(d.Ratio))
}

func (d duel) tuned() bool { return d.a.tuned || d.b.tuned }

func (d duel) tested() bool { return d.fair && d.Testable() }

// clear reports whether the test rules out chance at a level.
func (d duel) clear(level float64) bool { return d.tested() && d.P <= level }

// mixed reports whether the ranks favour one rival and the mean the other.
func (d duel) mixed() bool { return d.Ahead*d.Lean < 0 }

// adjust corrects the p-values of the duels for the number of those that count.
func adjust(duels []duel) {
	counts := func(d duel) bool { return d.graphs() > 0 && d.fair }
	var ps []float64
	for _, d := range duels {
		if counts(d) {
			ps = append(ps, d.P)
		}
	}
	ps = stats.Holm(ps)
	for i, d := range duels {
		if counts(d) {
			duels[i].P, ps = ps[0], ps[1:]
		}
	}
}

// ofLeader returns the duels of the rival that is ahead of the most others, the
// nearest first, each from the side of the one with the better mean.
func ofLeader(duels []duel) []duel {
	var met []duel
	standing := map[*rival]int{}
	for _, d := range duels {
		if d.graphs() > 0 {
			met = append(met, d, d.reversed())
			standing[d.a] += d.lead()
			standing[d.b] -= d.lead()
		}
	}
	if met == nil {
		return nil
	}
	slices.SortStableFunc(met, func(x, y duel) int {
		return cmp.Or(standing[y.a]-standing[x.a], standing[y.b]-standing[x.b], cmp.Compare(x.margin(), y.margin()))
	})
	leader := met[0].a
	met = slices.DeleteFunc(met, func(d duel) bool { return d.a != leader })
	for i, d := range met {
		if d.lead() < 0 {
			met[i] = d.reversed()
		}
	}
	return met
}
