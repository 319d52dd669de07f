package table

import (
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// pair adds a row for each pair of visible columns, or for each column against one.
func (t *Table) pair(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	shown, rivals := t.rivals(evaluator, graphs)
	var duels []duel
	var unverified []string
	for i, a := range rivals {
		if slices.ContainsFunc(a.cells, func(c measure.Cell) bool { return c.Unverified }) {
			unverified = append(unverified, a.heading)
		}
		for j, b := range rivals {
			if spec.Against == "" && j < i || shown[j].Name() == spec.Against && j != i {
				duels = append(duels, newDuel(a, b, spec.Better))
			}
		}
	}
	adjust(duels)

	t.Columns = slices.Concat(headed(false, "A", "B"), headed(true, "wins", "ties", "losses", "A / B", "p"), []Column{{Heading: "verdict", Commentary: true}})
	for _, d := range duels {
		t.Rows = append(t.Rows, d.row())
	}
	t.Notes = append(t.Notes,
		"Graphs that A wins, ties and loses; a failed run loses. A / B: geometric mean with its 95% interval, over the graphs that both solved.",
		fmt.Sprintf("p: Wilcoxon's signed-rank test with Holm's correction. It needs %d graphs that are not tied.", stats.FewestPairs))
	fair := slices.DeleteFunc(slices.Clone(duels), func(d duel) bool { return !d.fair })
	if len(fair) < len(duels) {
		t.Notes = append(t.Notes, "not tested: a setting was picked on these very graphs, which flatters it. With choose_on it is picked on some, and tested on the others.")
	}
	t.Notes = append(t.Notes, ownWord(unverified)...)
	if len(duels) == 0 {
		return
	}

	q := quantityOf(t.Name, shown...)
	t.concludeBy(duels, func(tests int) {
		level := stats.Alpha / float64(tests)
		t.Findings = nil
		for _, d := range worthTelling(duels, fair, level) {
			t.Findings = append(t.Findings, d.sentence(q, len(fair), tests))
		}
		if t.quiet { // it will have no column of verdicts
			return
		}
		for i, d := range duels {
			t.Rows[i][len(t.Columns)-1] = textCell(t.verdict(d, level))
		}
		if slices.ContainsFunc(duels, func(d duel) bool { return d.clear(stats.Alpha) && !d.clear(level) }) {
			t.Notes = append(t.Notes, fmt.Sprintf("A verdict needs p ≤ %s, since the spec's tables and findings ask %d questions.", formatP(level), tests))
		}
	})
}

// rivals returns the visible columns, and each with its cells.
func (t *Table) rivals(evaluator *measure.Evaluator, graphs []*measure.Graph) (shown []measure.Column, rivals []*rival) {
	rows := make([][]measure.Cell, len(graphs))
	for i, g := range graphs {
		rows[i] = evaluator.Unstarved(g)
	}
	starved := false
	for i, c := range evaluator.Columns {
		if c.Hidden {
			continue
		}
		r := &rival{heading: c.Label(), name: nameOf(c, graphs), label: c.Runs, tuned: evaluator.Tuned(i, graphs)}
		if choice := t.choices[i]; choice != nil && c.Title != "" {
			r.name += " at " + choice.settings[0].name
		}
		for _, row := range rows {
			r.cells, starved = append(r.cells, row[i]), starved || row[i].Starved
		}
		shown, rivals = append(shown, c), append(rivals, r)
	}
	if starved {
		t.caveats = append(t.caveats, starvedNote)
	}
	return shown, rivals
}

// worthTelling returns the leader's duel with the next rival and, if that proves
// nothing, the nearest one that does among the rivals that were not tuned.
func worthTelling(duels, fair []duel, level float64) []duel {
	told := ofLeader(duels)
	told = told[:min(1, len(told))]
	if len(told) == 0 || told[0].clear(level) {
		return told
	}
	others := ofLeader(fair)
	if i := slices.IndexFunc(others, func(d duel) bool { return d.clear(level) }); i >= 0 {
		return append(told, others[i])
	}
	return told
}

// row leaves the last cell for the verdict.
func (d duel) row() []Cell {
	ratio, p := Cell{Text: noValue}, Cell{Text: noValue}
	digits := 4
	for digits < 8 && d.Ratio != 1 && formatNumber(d.Ratio, digits, false) == formatNumber(1, digits, false) {
		digits++
	}
	if d.Rated > 0 {
		ratio = Cell{Value: expr.Number(d.Ratio), Text: formatNumber(d.Ratio, digits, false)}
	}
	if d.Rated > 1 && !d.tuned() {
		ratio.Interval = &d.Interval
		ratio.Margin = " [" + formatNumber(d.Interval.Low, digits, false) + ", " + formatNumber(d.Interval.High, digits, false) + "]"
	}
	if 0 < d.Rated && d.Rated < d.graphs() {
		ratio.Remark = fmt.Sprintf("%d/%d", d.Rated, d.graphs())
	}
	if d.tested() {
		p = Cell{Value: expr.Number(d.P), Text: formatP(d.P)}
	}
	a, b := textCell(d.a.heading), textCell(d.b.heading)
	a.Label, b.Label = d.a.label, d.b.label
	for _, cell := range slices.Concat(d.a.cells, d.b.cells) {
		a.Runs = append(a.Runs, cell.Runs...)
	}
	return []Cell{a, b, countCell(d.Wins), countCell(d.Ties), countCell(d.Losses), ratio, p, {}}
}

func (t *Table) verdict(d duel, level float64) string {
	switch {
	case d.graphs() == 0:
		return "no graph in common"
	case d.bothFail():
		return "both fail"
	case d.Ties == d.graphs():
		return "all tied"
	case !d.fair:
		return "not tested"
	case !d.Testable():
		return "too few"
	case !d.clear(level):
		return "may be chance"
	case d.mixed():
		return "mixed"
	case d.Lean > 0:
		return t.markup.Join(d.a.heading, " is better")
	}
	return t.markup.Join(d.b.heading, " is better")
}
