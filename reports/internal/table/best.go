package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// findBest adds a row for each graph at the setting that is best in the first
// visible column, and a summary for the setting that is best over all graphs.
// With choose_on, all are at the setting that was chosen.
func (t *Table) findBest(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	t.Columns = slices.Concat(headed(false, "graph", "best setting"), headed(true, "tied"))
	by := slices.IndexFunc(evaluator.Columns, func(c measure.Column) bool { return !c.Hidden })
	if by < 0 {
		return
	}
	c := contest{tuning: tune(evaluator, by, spec.Better, graphs), by: by, better: spec.Better, choice: t.choices[by]}
	if c.choice != nil {
		c.follow()
		t.Notes = append(t.Notes, "tied: other settings that are as good.")
	} else {
		t.Notes = append(t.Notes, "tied: other settings that are as good; the fastest is named. A setting with a failed run comes last.")
	}

	var lines, overall []line
	for _, g := range graphs {
		keys := []Cell{graphCell(g), {Text: noValue}, {Text: noValue}}
		step, swept := c.best[g]
		switch {
		case !swept && evaluator.Columns[by].Select(g) == nil:
			continue
		case !swept:
			step.Cells = evaluator.Row(g)
		case step.Cells[by].Numeric():
			keys[1], keys[2] = textCell(settingName(c.params, step.Values)), countCell(c.tiedOn(g))
		}
		lines = append(lines, line{keys, g, step.Cells})
	}
	if c.decided() {
		overall = t.overall(c, evaluator.Columns, len(lines))
		t.caveats = append(t.caveats, c.omissions()...)
		criterion := evaluator.Columns[by]
		name, q, duels := sweptName(criterion, graphs), quantityOf(t.Name, criterion), c.duels()
		t.concludeBy(duels, func(tests int) {
			t.Findings = []string{strings.Join(append([]string{c.sentence(name, q, duels, tests)}, c.omissions()...), " ")}
		})
	}
	t.format(evaluator.Columns, lines, overall)
}

// sweptName returns how a sentence calls a swept entry: by its algorithm alone,
// unless another entry sweeps that too.
func sweptName(c measure.Column, graphs []*measure.Graph) string {
	algorithm := c.Algorithm(graphs)
	for _, g := range graphs {
		for _, r := range g.Runs {
			if r.Algorithm == algorithm && (algorithm == record.CommandAlgorithm || r.Label != c.Runs && len(g.Swept(r.Label)) > 0) {
				return Introduce(c.Runs, algorithm)
			}
		}
	}
	return cmp.Or(algorithm, c.Runs)
}

// A contest is the tuning that a table of the best setting shows.
type contest struct {
	*tuning
	by     int
	better string
	choice *tuning // on the graphs of choose_on, if any
}

// follow puts the settings in the order of the choice, and each graph at the first.
func (c contest) follow() {
	place := func(s *setting) int {
		if i := slices.IndexFunc(c.choice.settings, func(other *setting) bool { return other.name == s.name }); i >= 0 {
			return i
		}
		return len(c.choice.settings)
	}
	slices.SortStableFunc(c.settings, func(a, b *setting) int { return place(a) - place(b) })
	for g := range c.best {
		if row := c.settings[0].rows[g]; row != nil {
			c.best[g] = measure.Step{Values: c.settings[0].values, Cells: row}
		}
	}
}

func (c contest) tiedOn(g *measure.Graph) int {
	tied := -1
	for _, s := range c.settings {
		if row := s.rows[g]; row != nil && row[c.by].Complete() && row[c.by].Value == c.best[g].Cells[c.by].Value {
			tied++
		}
	}
	return max(tied, 0)
}

// overall returns the summary for the first of the settings.
func (t *Table) overall(c contest, columns []measure.Column, graphs int) []line {
	if graphs < 2 {
		return nil
	}
	best, tied := c.settings[0], 0
	for _, s := range c.settings[1:] {
		if s.results == best.results && s.regret == best.regret {
			tied++
		}
	}
	var lines []line
	for _, g := range c.graphs {
		if row := best.rows[g]; row != nil && row[c.by].Numeric() && !row[c.by].Partial {
			lines = append(lines, line{graph: g, cells: row})
		}
	}
	covered, left := averageable(columns, lines)
	which := "the one setting that solves the most graphs and is nearest to the best on each"
	if c.choice != nil {
		which = "the chosen setting"
	}
	t.Notes = append(t.Notes, "overall: "+which+", with its "+averageNames(columns)+" over graphs.")
	if len(covered) < graphs {
		t.caveats = append(t.caveats, fmt.Sprintf("(%d of %d): over the graphs on which that setting has all its results%s.", len(covered), graphs, less(left)))
	}
	return []line{{keys: []Cell{coverage("overall", len(covered), graphs), textCell(best.name), countCell(tied)}, cells: average(columns, covered)}}
}

// duels returns those of the first setting with each other one that has as many
// results, or else with the next. After a choice, that is only the runner-up.
func (c contest) duels() (duels []duel) {
	rivalAt := func(s *setting) *rival {
		r := &rival{name: s.name}
		for _, g := range c.graphs {
			cell := measure.Cell{Absent: true}
			if row := s.rows[g]; row != nil && !row[c.by].Starved {
				cell = row[c.by]
			}
			r.cells = append(r.cells, cell)
		}
		return r
	}
	first := rivalAt(c.settings[0])
	for i, s := range c.settings[1:] {
		if i == 0 || c.choice == nil && s.results == c.settings[0].results {
			duels = append(duels, newDuel(first, rivalAt(s), c.better))
		}
	}
	return duels
}

// sentence calls the first setting the best only if it wins every duel. Each
// setting would do that by chance so rarely that no correction for their number
// is needed.
func (c contest) sentence(name string, q quantity, duels []duel, tests int) string {
	level, first := stats.Alpha/float64(tests), c.settings[0].name
	tried := measure.Count(len(c.settings), "setting")
	d := duels[0]
	doubt := slices.IndexFunc(duels, func(d duel) bool { return !d.clear(level) || d.Lean < 0 || d.mixed() })
	if doubt >= 0 {
		d = duels[doubt]
	}
	switch {
	case c.choice != nil:
		text := fmt.Sprintf("Of %s of %s, %s did best on the %s set aside for choosing, and %s came second.",
			tried, name, first, measure.Count(len(c.choice.graphs), "graph"), d.b.name)
		if d.graphs() == 0 {
			return text
		}
		if d.lead() < 0 {
			d = d.reversed()
		}
		return text + " The two are compared on the other graphs. " + d.sentence(q, 1, tests)
	case d.graphs() == 0 || d.bothFail():
		return fmt.Sprintf("These runs cannot tell which of %s suits %s best: %s is ranked first, but the runs to compare it with are missing or starved.", tried, name, first)
	case d.Ties == d.graphs():
		return fmt.Sprintf("No single one of %s of %s is best: %s and %s do equally well on every graph that both solve.", tried, name, first, d.b.name)
	case d.Ahead < 0:
		return fmt.Sprintf("Of %s of %s, %s has the most results. Where both have one, %s %s.", tried, name, first, d.b.name, d.reversed().advantage(q))
	case doubt < 0:
		return fmt.Sprintf("%s does best at %s, of %s tried. There it %s than at the next best, %s (%s).", name, first, tried, d.advantage(q), d.b.name, d.record())
	}
	return fmt.Sprintf("These runs cannot tell which of %s suits %s best: %s is ahead on average, but against %s %s may be chance (%s). %s",
		tried, name, first, d.b.name, d.difference(), d.record(), d.remedy(level))
}
