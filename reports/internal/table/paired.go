package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A duel is the comparison of two rivals over graphs, from the side of the first.
type duel struct {
	names  [2]string
	labels [2]string // of their runs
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

// newDuel compares cells that are of the same graphs.
func newDuel(names [2]string, first, second []measure.Cell, better string) duel {
	var pairs []stats.Pair
	for i := range first {
		a, knownA := score(first[i])
		b, knownB := score(second[i])
		if better == layout.Max && max(a, b) < stats.Failed {
			a, b = b, a
		}
		if knownA && knownB {
			pairs = append(pairs, stats.Pair{A: a, B: b})
		}
	}
	d := duel{names: names, Comparison: stats.Compare(pairs)}
	if better == layout.Max {
		d.invertRatio()
	}
	return d
}

func (d *duel) invertRatio() {
	d.Ratio, d.Interval = 1/d.Ratio, stats.Interval{Low: 1 / d.Interval.High, High: 1 / d.Interval.Low}
}

func (d duel) reversed() duel {
	d.names, d.Wins, d.Losses, d.Lean = [2]string{d.names[1], d.names[0]}, d.Losses, d.Wins, -d.Lean
	d.invertRatio()
	return d
}

func (d duel) graphs() int { return d.Wins + d.Ties + d.Losses }

// margin returns how far apart the rivals are.
func (d duel) margin() float64 {
	if d.Rated == 0 {
		return math.Inf(+1)
	}
	return math.Abs(math.Log(d.Ratio))
}

func (d duel) verdict() string {
	switch {
	case d.graphs() == 0:
		return "no graph in common"
	case d.Ties == d.graphs():
		return "all tied"
	case !d.Testable():
		return "too few graphs differ to rule out chance"
	case d.P > stats.Alpha:
		return "may be chance"
	case d.Lean > 0:
		return d.names[0] + " is better"
	}
	return d.names[1] + " is better"
}

func formatP(p float64) string {
	if p < 0.001 {
		return "<0.001"
	}
	return formatNumber(p, 3, false)
}

// String tells the duel as the end of a sentence about its first rival.
func (d duel) String() string {
	text := fmt.Sprintf("wins on %s, ties on %d and loses on %d", measure.Count(d.Wins, "graph"), d.Ties, d.Losses)
	if d.Ties == d.graphs() {
		return "ties on every graph"
	}
	if d.Rated > 0 {
		text += ", at a mean ratio of " + formatNumber(d.Ratio, 4, false)
	}
	switch {
	case !d.Testable():
		return text + "; " + d.verdict()
	case d.P > stats.Alpha:
		return text + "; this may be chance (p = " + formatP(d.P) + ")"
	case d.P < 0.001:
		return text + " (p < 0.001)"
	}
	return text + " (p = " + formatP(d.P) + ")"
}

func (d duel) row() []Cell {
	ratio, p := Cell{Text: noValue}, Cell{Text: noValue}
	if d.Rated > 0 {
		ratio = Cell{Value: expr.Number(d.Ratio), Text: formatNumber(d.Ratio, 4, false)}
	}
	if d.Rated > 1 {
		ratio.Interval = &d.Interval
		ratio.Margin = " [" + formatNumber(d.Interval.Low, 4, false) + ", " + formatNumber(d.Interval.High, 4, false) + "]"
	}
	if 0 < d.Rated && d.Rated < d.graphs() {
		ratio.Remark = fmt.Sprintf("%d/%d", d.Rated, d.graphs())
	}
	if d.Testable() {
		p = Cell{Value: expr.Number(d.P), Text: formatP(d.P)}
	}
	verdict := d.verdict()
	if !d.Testable() && d.Ties < d.graphs() {
		verdict = "too few"
	}
	a, b := textCell(d.names[0]), textCell(d.names[1])
	a.Label, b.Label = d.labels[0], d.labels[1]
	return []Cell{a, b, countCell(d.Wins), countCell(d.Ties), countCell(d.Losses), ratio, p, textCell(verdict)}
}

// pair adds a row for each pair of visible columns, or for each column against one.
func (t *Table) pair(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	cells := make([][]measure.Cell, len(evaluator.Columns)) // by column, then graph
	for _, g := range graphs {
		for i, cell := range evaluator.Row(g) {
			cells[i] = append(cells[i], cell)
		}
	}
	var duels []duel
	var unverified []string
	for i, a := range evaluator.Columns {
		if !a.Hidden && slices.ContainsFunc(cells[i], func(c measure.Cell) bool { return c.Unverified }) {
			unverified = append(unverified, a.Label())
		}
		for j, b := range evaluator.Columns {
			if !a.Hidden && !b.Hidden && (spec.Against == "" && j < i || b.Name() == spec.Against && j != i) {
				d := newDuel([2]string{a.Label(), b.Label()}, cells[i], cells[j], spec.Better)
				d.labels = [2]string{a.Runs, b.Runs}
				duels = append(duels, d)
			}
		}
	}
	adjust(duels)

	t.Columns = slices.Concat(headed(false, "A", "B"), headed(true, "wins", "ties", "losses", "A / B", "p"), headed(false, "verdict"))
	for _, d := range duels {
		t.Rows = append(t.Rows, d.row())
	}
	t.Notes = append(t.Notes,
		"Graphs that A wins, ties and loses; a failed run loses. A / B: geometric mean with its 95% interval, over the graphs that both solved.",
		fmt.Sprintf("p: Wilcoxon's signed-rank test with Holm's correction. It needs %d graphs that are not tied.", stats.FewestPairs))
	t.Notes = append(t.Notes, ownWord(unverified)...)
	if d, ok := leader(duels); ok {
		quantity := evaluator.Columns[slices.IndexFunc(evaluator.Columns, func(c measure.Column) bool { return !c.Hidden })].Expression()
		format := "“%s” leads in %s. Against “%s” it %s."
		if d.Wins <= d.Losses {
			format = "Nothing leads in %[2]s. Against “%[3]s”, “%[1]s” %[4]s."
		}
		t.Findings = []string{fmt.Sprintf(format, d.names[0], quantity, d.names[1], d)}
	}
}

// adjust corrects the p-values of the duels for the number of those that took place.
func adjust(duels []duel) {
	var ps []float64
	for _, d := range duels {
		if d.graphs() > 0 {
			ps = append(ps, d.P)
		}
	}
	ps = stats.Holm(ps)
	for i := range duels {
		if duels[i].graphs() > 0 {
			duels[i].P, ps = ps[0], ps[1:]
		}
	}
}

// leader returns the duel of the rival that is ahead of the most others with the
// next such rival that it has met, or among equals the nearest.
func leader(duels []duel) (_ duel, ok bool) {
	var met []duel
	standing := map[string]int{}
	for _, d := range duels {
		if d.graphs() > 0 {
			met = append(met, d, d.reversed())
		}
	}
	for _, d := range met {
		standing[d.names[0]] += cmp.Compare(d.Wins, d.Losses)
	}
	if met == nil {
		return duel{}, false
	}
	return slices.MaxFunc(met, func(a, b duel) int {
		return cmp.Or(standing[a.names[0]]-standing[b.names[0]], standing[a.names[1]]-standing[b.names[1]],
			cmp.Compare(b.margin(), a.margin()))
	}), true
}
