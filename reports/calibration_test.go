package reports

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/simulate"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// firm matches a finding or a verdict that calls something better.
var firm = regexp.MustCompile(`; p [<=]|does best at|^Neither|is better$`)

// judged returns the findings on records, and the verdicts of the tables of l.
func judged(t *testing.T, l layout.Layout, records ...[]record.Record) (texts []string) {
	t.Helper()
	graphs := measure.Graphs(slices.Concat(records...))
	var tables []*table.Table
	for _, spec := range l.Tables {
		built, err := table.Build(spec, graphs, "")
		if err != nil {
			t.Fatal(err)
		}
		tables = append(tables, built)
	}
	found, err := findings(l, tables, graphs)
	if err != nil {
		t.Fatal(err)
	}
	for _, built := range tables {
		if verdict := slices.IndexFunc(built.Columns, func(c table.Column) bool { return c.Heading == "verdict" }); verdict >= 0 {
			for _, row := range built.Rows {
				texts = append(texts, row[verdict].Text)
			}
		}
	}
	return append(texts, found...)
}

func unswept(d simulate.Design) simulate.Design {
	d.Settings = 0
	return d
}

func designsWhere(keep func(simulate.Design) bool) []simulate.Design {
	return slices.DeleteFunc(slices.Clone(simulate.Designs), func(d simulate.Design) bool { return !keep(d) })
}

func TestCalibrationOfFindings(t *testing.T) {
	designs := designsWhere(func(d simulate.Design) bool { return d.Graphs > 5 && d.Repeats < 2 && d.Seeds%2 == 1 })
	designs = append(designs, simulate.Design{Graphs: 10, Seeds: 2, Repeats: 3}, simulate.Design{Graphs: 20, Settings: 2})
	simulate.Rare(t, designs, func(d simulate.Design, random *rand.Rand) bool {
		records := slices.Concat(d.Records(random, "a", nil), unswept(d).Records(random, "b", nil), unswept(d).Records(random, "c", nil))
		graphs := measure.Graphs(records)
		return slices.ContainsFunc(judged(t, layout.Layout{Tables: verdicts(entriesOf(graphs), graphs)}, records), firm.MatchString)
	})
}

const chosenOnThree = `tables = [
	{ kind = "paired", choose_on = ["g[0-2]"], columns = [{ runs = "a", reduce = "best_setting" }, { runs = "b" }] },
	{ kind = "best", choose_on = ["g[0-2]"], columns = [{ runs = "a" }] }]`

func TestCalibrationOfChosenSettings(t *testing.T) {
	l := input(t, nil, chosenOnThree).Layout
	simulate.Rare(t, []simulate.Design{{Graphs: 13, Seeds: 1, Settings: 8}}, func(d simulate.Design, random *rand.Rand) bool {
		return slices.ContainsFunc(judged(t, l, d.Records(random, "a", nil), unswept(d).Records(random, "b", nil)), firm.MatchString)
	})
}

// Each claim is on the very edge, so that any verdict on it is false.
func TestCalibrationOfClaims(t *testing.T) {
	decided := func(text string) bool { return text == "holds" || text == "fails" }
	times := input(t, nil, `[[tables]]
		columns = [{ runs = "a", value = "seconds" }, { runs = "b", value = "seconds" }]
		claims = [{ check = "a < b" }]`).Layout
	sizes := input(t, nil, `[[tables]]
		columns = [{ runs = "a" }, { runs = "b" }, { id = "ratio", runs = "a", baseline = "b" }]
		claims = [{ check = "a <= b" }, { check = "ratio < 1", need = 1 }]`).Layout
	few := func(d simulate.Design) bool { return d.Graphs <= 10 && d.Settings == 0 && d.Seeds*d.Repeats < 10 }
	t.Run("time", func(t *testing.T) {
		designs := designsWhere(few)
		for i := range designs {
			designs[i].Steady, designs[i].Noise = true, simulate.Normal
		}
		simulate.Rare(t, designs, func(d simulate.Design, random *rand.Rand) bool {
			return slices.ContainsFunc(judged(t, times, d.Records(random, "a", nil), d.Records(random, "b", nil)), decided)
		})
	})
	t.Run("size", func(t *testing.T) {
		simulate.Rare(t, designsWhere(func(d simulate.Design) bool { return few(d) && d.Seeds > 1 }), func(d simulate.Design, random *rand.Rand) bool {
			verdicts := judged(t, sizes, d.Records(random, "a", nil), d.Records(random, "b", nil))
			return verdicts[0] == "fails" || verdicts[1] == "holds"
		})
	})
}

func TestCalibrationOfTrueEffects(t *testing.T) {
	d := simulate.Design{Graphs: 10, Seeds: 3}
	loss := func(int, int) float64 { return 1.02 }
	says := func(texts []string, pattern string) bool {
		return slices.ContainsFunc(texts, regexp.MustCompile(pattern).MatchString)
	}
	simulate.Likely(t, "a loss of 2%", func(random *rand.Rand) bool {
		return says(judged(t, layout.Layout{}, d.Records(random, "a", nil), d.Records(random, "b", loss)), `^a finds .* than b .*; p`)
	})
	swept := simulate.Design{Graphs: 10, Seeds: 3, Settings: 4}
	othersLose := func(_, setting int) float64 { return 1 + 0.02*float64(min(setting, 1)) }
	simulate.Likely(t, "a loss of 2% at all settings but one", func(random *rand.Rand) bool {
		return says(judged(t, layout.Layout{}, swept.Records(random, "a", othersLose)), `^a does best at x=0`)
	})
	paired := input(t, nil, chosenOnThree).Layout
	paired.Tables, swept.Graphs = paired.Tables[:1], 13
	simulate.Likely(t, "the same against a rival, with 3 more graphs to choose on", func(random *rand.Rand) bool {
		texts := judged(t, paired, swept.Records(random, "a", othersLose), unswept(swept).Records(random, "b", loss))
		return strings.HasPrefix(texts[0], "a is better")
	})
}
