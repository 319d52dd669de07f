package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A setting is how one choice of the swept parameters did over all graphs.
type setting struct {
	name  string
	cells map[*measure.Graph]measure.Cell // of the column that judges
	lines []line                          // where that has a complete value

	regret  float64 // the sum of its distances from each graph's best
	seconds float64
}

// findBest adds a row for each graph at the setting that is best in the first
// visible column, and a summary for the setting that is best over all graphs.
func (t *Table) findBest(spec layout.Table, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	evaluator.HideUnjoined(graphs)
	t.Columns = slices.Concat(headed(false, "graph", "best setting"), headed(true, "tied"))
	by := slices.IndexFunc(evaluator.Columns, func(c measure.Column) bool { return !c.Hidden })
	if by < 0 {
		return
	}
	criterion, ranking := evaluator.Columns[by], measure.Ranking(spec.Better)
	params := measure.Swept(graphs, criterion.Runs)
	var lines []line
	var settings []*setting
	var solved []*measure.Graph
	byName := map[string]*setting{}
	for _, g := range graphs {
		steps := slices.DeleteFunc(evaluator.Sweep(g, params...), func(s measure.Step) bool { return s.Cells[by].Absent })
		if len(steps) == 0 {
			if criterion.Select(g) != nil { // nothing is swept
				lines = append(lines, line{[]Cell{graphCell(g), {Text: noValue}, {Text: noValue}}, g, evaluator.Row(g)})
			}
			continue
		}
		best := slices.MinFunc(steps, func(a, b measure.Step) int { return ranking(a.Cells[by], b.Cells[by]) })
		tied := 0
		for _, step := range steps {
			cell, name := step.Cells[by], settingName(params, step.Values)
			if byName[name] == nil {
				byName[name] = &setting{name: name, cells: map[*measure.Graph]measure.Cell{}}
				settings = append(settings, byName[name])
			}
			s := byName[name]
			if s.cells[g] = cell; !cell.Numeric() || cell.Partial {
				continue
			}
			s.lines = append(s.lines, line{graph: g, cells: step.Cells})
			s.regret, s.seconds = s.regret+distance(cell.Number, best.Cells[by].Number), s.seconds+cell.Seconds()
			if cell.Number == best.Cells[by].Number {
				tied++
			}
		}
		keys := []Cell{graphCell(g), {Text: noValue}, {Text: noValue}}
		if best.Cells[by].Numeric() {
			keys[1], keys[2], solved = textCell(settingName(params, best.Values)), countCell(max(tied-1, 0)), append(solved, g)
		}
		lines = append(lines, line{keys, g, best.Cells})
	}
	t.Notes = append(t.Notes, "tied: other settings that are as good; the fastest is named. A setting with a failed run comes last.")

	slices.SortStableFunc(settings, func(a, b *setting) int {
		return cmp.Or(len(b.lines)-len(a.lines), cmp.Compare(a.regret, b.regret), cmp.Compare(a.seconds, b.seconds))
	})
	var overall []line
	if len(settings) > 1 && settings[0].lines != nil {
		overall = t.overall(settings, evaluator.Columns, len(solved))
		t.Findings = []string{bestFinding(settings, solved, criterion, spec.Better)}
	}
	t.format(evaluator.Columns, lines, overall)
}

// overall returns the summary for the first of the sorted settings.
func (t *Table) overall(settings []*setting, columns []measure.Column, graphs int) []line {
	if graphs < 2 {
		return nil
	}
	best, tied := settings[0], 0
	for _, s := range settings[1:] {
		if len(s.lines) == len(best.lines) && s.regret == best.regret {
			tied++
		}
	}
	covered, left := averageable(columns, best.lines)
	t.Notes = append(t.Notes, "overall (k of n): the one setting that solves the most graphs and is nearest to the best on each, with its "+
		averageNames(columns)+" over k graphs"+less(left)+".")
	title := textCell(fmt.Sprintf("overall (%d of %d)", len(covered), graphs))
	return []line{{keys: []Cell{title, textCell(best.name), countCell(tied)}, cells: average(columns, covered)}}
}

func bestFinding(settings []*setting, graphs []*measure.Graph, criterion measure.Column, better string) string {
	text := fmt.Sprintf("Of %s of “%s”, the best in %s is %s", measure.Count(len(settings), "setting"), criterion.Runs, criterion.Expression(), settings[0].name)
	if len(graphs) < 2 {
		return text + "."
	}
	var cells [2][]measure.Cell
	for i, s := range settings[:2] {
		for _, g := range graphs {
			cell, ok := s.cells[g]
			cell.Absent = !ok
			cells[i] = append(cells[i], cell)
		}
	}
	d := newDuel([2]string{}, cells[0], cells[1], better)
	// Any two of the settings could have come first.
	d.P = min(1, d.P*float64(len(settings)*(len(settings)-1)/2))
	return fmt.Sprintf("%s. Against the next (%s) it %s.", text, settings[1].name, d)
}

func settingName(params, values []string) string {
	pairs := make([]string, len(params))
	for i, name := range params {
		pairs[i] = name + "=" + cmp.Or(values[i], "none")
	}
	return strings.Join(pairs, ", ")
}

// distance is relative where it can be, so that every graph counts alike.
func distance(x, best float64) float64 {
	if x > 0 && best > 0 {
		return math.Abs(math.Log(x / best))
	}
	return math.Abs(x - best)
}
