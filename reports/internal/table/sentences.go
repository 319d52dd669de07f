package table

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A judgement is what a table needs to choose settings and to word its findings.
type judgement struct {
	choices map[int]*tuning // by column, if the spec has choose_on

	// conclude, if the table has a test that may err by chance, sets its findings
	// and verdicts as those of one of so many such tables.
	conclude func(tests int)
}

// Reconcile corrects the verdicts and findings of tables for the number of them
// that have a test.
func Reconcile(tables []*Table) {
	tested := slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return t.conclude == nil })
	for _, t := range tested {
		t.conclude(len(tested))
	}
}

// concludeBy calls conclude for a table on its own and, if it has a test, keeps it for Reconcile.
func (t *Table) concludeBy(duels []duel, conclude func(tests int)) {
	conclude(1)
	if slices.ContainsFunc(duels, duel.tested) {
		t.conclude = conclude
	}
}

// TunedSuffix ends the title of a column at the best setting for each graph.
const TunedSuffix = " (tuned)"

// Introduce returns how a sentence calls an entry. Only its author knows what a
// label such as "best" is, so the algorithm comes first.
func Introduce(title, algorithm string) string {
	if algorithm == record.CommandAlgorithm || strings.Contains(strings.ToLower(title), algorithm) {
		return title
	}
	return algorithm + " (labelled “" + title + "”)"
}

// nameOf returns how a sentence calls a column.
func nameOf(c measure.Column, graphs []*measure.Graph) string {
	name := Introduce(strings.TrimSuffix(c.Label(), TunedSuffix), c.Algorithm(graphs))
	if c.Title != "" || len(c.Params) == 0 {
		return name
	}
	params := slices.Sorted(maps.Keys(c.Params))
	var values []string
	for _, param := range params {
		values = append(values, string(c.Params[param]))
	}
	return name + " at " + settingName(params, values)
}

// A quantity is the words for what a column measures, as in "finds smaller solutions".
type quantity struct{ verb, less, more, noun string }

var quantities = map[string]quantity{
	layout.FieldSize:           {"finds", "smaller", "larger", "solutions"},
	layout.FieldCost:           {"finds", "cheaper", "dearer", "solutions"},
	layout.FieldSeconds:        {"takes", "less", "more", "time"},
	"cpu_seconds":              {"takes", "less", "more", "processor time"},
	"peak_mib":                 {"needs", "less", "more", "memory"},
	"lower_bound":              {"proves", "lower", "higher", "bounds"},
	"cost_bound":               {"proves", "lower", "higher", "bounds"},
	"gap":                      {"leaves", "smaller", "larger", "gaps"},
	layout.FieldPrimalIntegral: {"has", "smaller", "larger", "primal integrals"},
}

// quantityOf words what all of columns measure.
func quantityOf(table string, columns ...measure.Column) quantity {
	expression := columns[0].Expression()
	if slices.ContainsFunc(columns, func(c measure.Column) bool {
		return c.Expression() != expression || c.Reduce == layout.Count || c.Reduce == layout.Stddev
	}) {
		return quantity{"has", "lower", "higher", "values in table “" + table + "”"}
	}
	return cmp.Or(quantities[expression], quantity{"has", "lower", "higher", "values of " + expression})
}

// gain returns words such as "finds 0.4% smaller solutions", with the amount
// unless that is "".
func (q quantity) gain(amount, better string) string {
	adjective := q.less
	if better == layout.Max {
		adjective = q.more
	}
	return strings.Join(slices.DeleteFunc([]string{q.verb, amount, adjective, q.noun}, func(word string) bool { return word == "" }), " ")
}

// amount returns the difference of the means in per cent, or "" if there is none.
func (d duel) amount() string {
	percent := 100 * math.Abs(d.Ratio-1)
	if !d.Whole || percent < 1e-9 {
		return ""
	}
	telling := percent // two digits of this are shown, so that a thousandth is not 100% less
	if d.Ratio < 1 {
		telling = min(percent, 10*(100-percent))
	}
	return formatNumber(percent, max(0, 1-int(math.Floor(math.Log10(telling+1e-9)))), false) + "%"
}

// record returns words such as "17 graphs better, 5 equal".
func (d duel) record() string {
	parts := []string{measure.Count(d.Wins, "graph") + " better"}
	if d.Ties > 0 {
		parts = append(parts, fmt.Sprint(d.Ties, " equal"))
	}
	if d.Losses > 0 {
		parts = append(parts, fmt.Sprint(d.Losses, " worse"))
	}
	text := strings.Join(parts, ", ")
	for side, r := range []*rival{d.a, d.b} {
		if d.failures[side] > 0 {
			text += fmt.Sprintf("; %s lacks a result on %d", r.name, d.failures[side])
		}
	}
	return text
}

// advantage returns what the first rival has over the second, which is not named.
func (d duel) advantage(q quantity) string {
	if d.Ahead == 0 {
		return "does better"
	}
	return q.gain(d.amount(), d.better)
}

// remedy says how many graphs could settle a duel at a level.
func (d duel) remedy(level float64) string {
	if needed := stats.Needed(d.Differences, level); needed > 0 {
		return fmt.Sprintf("About %d graphs could tell.", needed)
	}
	return "Even a hundred times as many graphs could hardly tell."
}

// sentence tells a duel whose first rival is not behind. The table has so many
// rows with a test, and is one of so many tests.
func (d duel) sentence(q quantity, rows, tests int) string {
	a, b := d.a.name, d.b.name
	switch level := stats.Alpha / float64(tests); {
	case d.bothFail():
		return fmt.Sprintf("%s and %s cannot be compared: both fail on every graph that counts (%s).", a, b, measure.Count(d.Ties, "graph"))
	case d.Ties == d.graphs():
		return fmt.Sprintf("%s and %s do equally well on every graph that both solve (%s).", a, b, measure.Count(d.Ties-d.failures[0], "graph"))
	case !d.fair:
		tuned := "the first"
		if d.a.tuned && d.b.tuned {
			tuned = "each"
		} else if d.b.tuned {
			tuned = "the second"
		}
		return fmt.Sprintf("Whether %s beats %s is not tested, since %s is at its best setting for each graph, which flatters it. "+
			"So measured, the first %s (%s).", a, b, tuned, d.advantage(q), d.record())
	case d.clear(level) && d.mixed():
		return fmt.Sprintf("Neither %s nor %s is better throughout: the first %s on average, but loses graph by graph (%s).", a, b, d.advantage(q), d.record())
	case d.clear(level):
		if d.b.tuned {
			b += ", even with that at its best setting for each graph"
		}
		return fmt.Sprintf("%s %s than %s (%s; p %s).", a, d.advantage(q), b, d.record(), relationP(d.P))
	default:
		return fmt.Sprintf("These runs cannot tell whether %s %s than %s: %s may be chance (%s). %s",
			a, q.gain("", d.better), b, d.difference(), d.record(), d.remedy(level/float64(rows)))
	}
}

func (d duel) difference() string {
	if d.amount() == "" {
		return "the difference"
	}
	return "the difference of " + d.amount()
}

func formatP(p float64) string {
	if p < 0.001 {
		return "<0.001"
	}
	return formatNumber(p, 3, false)
}

func relationP(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return "= " + formatP(p)
}
