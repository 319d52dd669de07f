package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A tuning is the settings of a sweep on some graphs, ranked by one column.
type tuning struct {
	params   []string
	settings []*setting // the best first

	graphs   []*measure.Graph                // on which some setting has a value
	best     map[*measure.Graph]measure.Step // of each graph that has the sweep
	unsolved []string                        // the graphs on which none has
	badSeeds []string                        // as in "seed 2 on NY"; they fail at every setting
	crashes  []string                        // single runs
}

// A setting is how one choice of the swept parameters did over all graphs.
type setting struct {
	name   string
	values []string
	rows   map[*measure.Graph][]measure.Cell

	results float64 // the graphs that it solved, each by the share of its runs
	regret  float64 // the sum of its distances from each graph's best
	seconds float64
}

// tune ranks the settings of column by: by their results, then by their regret.
func tune(evaluator *measure.Evaluator, by int, better string, graphs []*measure.Graph) *tuning {
	criterion, ranking := evaluator.Columns[by], measure.Ranking(better)
	t := &tuning{params: criterion.Swept(graphs), best: map[*measure.Graph]measure.Step{}}
	byName := map[string]*setting{}
	for _, g := range graphs {
		steps := slices.DeleteFunc(evaluator.Sweep(t.withoutBadSeeds(g, criterion), t.params...), func(s measure.Step) bool { return s.Cells[by].Absent })
		if len(steps) == 0 {
			continue
		}
		t.best[g] = slices.MinFunc(steps, func(a, b measure.Step) int { return ranking(a.Cells[by], b.Cells[by]) })
		best := t.best[g].Cells[by]
		if best.Numeric() {
			t.graphs = append(t.graphs, g)
		} else {
			t.unsolved = append(t.unsolved, g.Label)
		}
		for _, step := range steps {
			name := settingName(t.params, step.Values)
			if byName[name] == nil {
				byName[name] = &setting{name: name, values: step.Values, rows: map[*measure.Graph][]measure.Cell{}}
				t.settings = append(t.settings, byName[name])
			}
			s, cell := byName[name], step.Cells[by]
			s.rows[g] = step.Cells
			if cell.Numeric() {
				s.results += 1 - cell.Lack()
				s.regret += distance(cell.Number, best.Number, better)
				s.seconds += cell.Seconds()
			}
		}
	}
	const precision = 1e9 // of sums that are equal but for rounding
	for _, s := range t.settings {
		s.results, s.regret = math.Round(s.results*precision)/precision, math.Round(s.regret*precision)/precision
	}
	slices.SortStableFunc(t.settings, func(a, b *setting) int {
		return cmp.Or(cmp.Compare(b.results, a.results), cmp.Compare(a.regret, b.regret), cmp.Compare(a.seconds, b.seconds))
	})
	return t
}

// withoutBadSeeds leaves out the failures that say nothing about which setting
// is best: a seed that fails at every setting where another does not, and a crash
// at a setting where at least half of the runs succeed.
func (t *tuning) withoutBadSeeds(g *measure.Graph, criterion measure.Column) *measure.Graph {
	runs := criterion.Select(g)
	if len(t.params) == 0 || !slices.ContainsFunc(runs, measure.Solved) {
		return g
	}
	bad := map[*record.Record]bool{}
	for _, seed := range measure.GroupBy(runs, func(r *record.Record) string { return strconv.FormatUint(r.Seed, 10) }) {
		if !slices.ContainsFunc(seed.Members, func(r *record.Record) bool { return !r.Status.Failed() && r.Status != record.Skipped }) {
			t.badSeeds = append(t.badSeeds, "seed "+seed.Key+" on "+g.Label)
			for _, r := range seed.Members {
				bad[r] = true
			}
		}
	}
	for _, setting := range measure.GroupBy(runs, func(r *record.Record) string { return measure.Setting(r, t.params) }) {
		unsolved := slices.DeleteFunc(slices.Clone(setting.Members), measure.Solved)
		for _, r := range unsolved {
			if r.Status == record.Error && !bad[r] && 2*len(unsolved) <= len(setting.Members) {
				bad[r] = true
				t.crashes = append(t.crashes, fmt.Sprintf("seed %d on %s (%s)", r.Seed, g.Label, setting.Key))
			}
		}
	}
	return g.Without(func(r *record.Record) bool { return bad[r] })
}

func (t *tuning) decided() bool { return len(t.settings) > 1 && len(t.graphs) > 0 }

// omissions returns sentences on what the ranking leaves out or holds back.
func (t *tuning) omissions() (sentences []string) {
	if t.unsolved != nil {
		sentences = append(sentences, "Left out, since no setting has a result there: "+measure.List(t.unsolved, 3)+".")
	}
	if t.badSeeds != nil {
		sentences = append(sentences, "Left out, since it fails at every setting: "+measure.List(t.badSeeds, 3)+".")
	}
	if t.crashes != nil {
		sentences = append(sentences, "Left out, since it crashed: "+measure.List(t.crashes, 3)+".")
	}
	var lacking []string
	for _, s := range t.settings {
		if s.results < t.settings[0].results {
			lacking = append(lacking, "("+s.name+")")
		}
	}
	if lacking != nil {
		sentences = append(sentences, "Ranked last for lack of results: "+measure.List(lacking, 3)+".")
	}
	return sentences
}

func settingName(params, values []string) string {
	pairs := make([]string, len(params))
	for i, name := range params {
		pairs[i] = name + "=" + cmp.Or(values[i], layout.None)
	}
	return strings.Join(pairs, ", ")
}

// distance returns how much worse x is than best: relatively where it can, so
// that every graph counts alike.
func distance(x, best float64, better string) float64 {
	if better == layout.Max {
		x, best = best, x
	}
	if x > 0 && best > 0 {
		return math.Log(x / best)
	}
	return x - best
}

// choose picks the settings of spec's columns on the graphs of its choose_on, and
// fixes them. A table of the best setting has one choice, which it applies itself.
func (t *Table) choose(spec *layout.Table, graphs []*measure.Graph, dir string) error {
	t.choices = map[int]*tuning{}
	var names, chosen, omissions []string
	for i, column := range spec.Columns {
		if !spec.Chooses(column.Formula) || spec.Kind == layout.KindBest && i != firstShown(spec.Columns) {
			continue
		}
		criterion, better := column, spec.Better
		if spec.Kind != layout.KindBest && (column.Reduce == layout.BestSetting || column.Reduce == layout.Best) {
			criterion, better = layout.Column{Formula: layout.Formula{Runs: column.Runs, Params: column.Params, Value: layout.FieldCost}}, layout.Min
		}
		evaluator, err := measure.NewEvaluator(append(slices.Clone(spec.Columns[:i]), criterion), spec.Join, "", dir)
		if err != nil {
			return err
		}
		choice := tune(evaluator, i, better, graphs)
		if !choice.decided() {
			continue
		}
		t.choices[i] = choice
		chosen, omissions = append(chosen, column.Runs+" at "+choice.settings[0].name), append(omissions, choice.omissions()...)
		if spec.Kind != layout.KindBest {
			spec.Columns[i] = choice.fix(column)
		}
	}
	for _, g := range graphs {
		names = append(names, g.Label)
	}
	if chosen == nil {
		t.caveats = append(t.caveats, "No setting was chosen, since the graphs of choose_on have no results of a sweep. The table leaves them out.")
		return nil
	}
	t.caveats = append(t.caveats, fmt.Sprintf("Chosen on %s, which the table leaves out: %s.", measure.List(names, 3), strings.Join(slices.Compact(chosen), "; ")))
	t.caveats = append(t.caveats, slices.Compact(omissions)...)
	return nil
}

// fix returns column at the best setting.
func (t *tuning) fix(column layout.Column) layout.Column {
	narrow := func(f layout.Formula) layout.Formula {
		if f.Runs != column.Runs {
			return f
		}
		params := map[string]layout.Scalar{}
		maps.Copy(params, f.Params)
		for i, name := range t.params {
			params[name] = layout.Scalar(t.settings[0].values[i])
		}
		f.Params = params
		return f
	}
	column.Formula, column.Class = narrow(column.Formula), maps.Clone(column.Class)
	for class, f := range column.Class {
		column.Class[class] = narrow(f)
	}
	return column
}

func firstShown(columns []layout.Column) int {
	return slices.IndexFunc(columns, func(c layout.Column) bool { return !c.Hidden })
}
