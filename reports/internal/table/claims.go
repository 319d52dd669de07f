package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// The verdicts on a claim.
const (
	holds       = "holds"
	holdsInPart = "holds where measured"
	withinNoise = "within noise"
	failsInPart = "fails where measured"
	fails       = "fails"
	noData      = "no data"
)

// checks returns a column for each claim, named so that no expression means it.
func checks(claims []layout.Claim) []layout.Column {
	var columns []layout.Column
	for _, claim := range claims {
		columns = append(columns, layout.Column{ID: "`", Formula: layout.Formula{Value: claim.Check}})
	}
	return columns
}

// judge adds a row for each claim. The evaluator's last columns are their checks.
func (t *Table) judge(claims []layout.Claim, evaluator *measure.Evaluator, graphs []*measure.Graph) {
	outcomes, noisy := make([][]measure.Outcome, len(claims)), 0
	for i, claim := range claims {
		outcomes[i] = evaluator.Outcomes(len(evaluator.Columns)-len(claims)+i, measure.Select(graphs, claim.Selection))
		if slices.ContainsFunc(outcomes[i], func(o measure.Outcome) bool { return o.Margin.Variance > 0 }) {
			noisy++
		}
	}
	level := stats.Alpha / 2 / float64(max(noisy, 1)) // for each way that a claim can go

	t.Columns = slices.Concat(headed(false, "claim", "verdict"), headed(true, holds, fails, withinNoise, noData), headed(false, "fails on"))
	t.Notes = append(t.Notes, `The numbers count graphs. "where measured": on every graph with data, but some have none.`)
	verdicts, starved, oneTrial := map[string]int{}, false, false
	for i, claim := range claims {
		tally := newTally(outcomes[i], measure.Select(graphs, claim.Selection), level)
		text, verdict := textCell(cmp.Or(claim.Text, claim.Check)), textCell(tally.verdict(claim.Need))
		text.Runs = tally.runs
		if tally.oneTrial {
			verdict.Remark = "one run"
		}
		t.Rows = append(t.Rows, []Cell{
			text, verdict, countCell(tally.holds), countCell(len(tally.failing)), countCell(len(tally.noisy)), countCell(tally.unknown),
			textCell(measure.List(tally.failing, 3)),
		})
		if verdict.Text == withinNoise {
			t.Notes = append(t.Notes, t.markup.Join("“", text.Text, "” is within noise on "+measure.List(tally.noisy, 3)+"; "+tally.remedy+"."))
		}
		verdicts[verdict.Text]++
		starved, oneTrial = starved || tally.starved, oneTrial || tally.oneTrial
	}
	if noisy > 0 {
		t.Notes = append(t.Notes, `"within noise": other seeds or repeats might give the opposite.`)
	}
	if oneTrial {
		t.Notes = append(t.Notes, "(one run): it rests on one seed, or on one run that the clock stopped, so the noise is unknown. Five seeds or repeats would show it.")
	}
	if starved {
		t.caveats = append(t.caveats, starvedNote)
	}
	t.Findings = []string{claimsFinding(t.Name, verdicts, len(claims))}
}

const starvedNote = "Runs that other load starved of processor time are left out of all that depends on the clock."

func claimsFinding(table string, verdicts map[string]int, claims int) string {
	var parts []string
	for _, v := range [][3]string{
		{holds, holds, "hold"}, {holdsInPart, holdsInPart, "hold where measured"},
		{fails, fails, "fail"}, {failsInPart, failsInPart, "fail where measured"},
		{withinNoise, "is within noise", "are within noise"}, {noData, "lacks data", "lack data"},
	} {
		if n := verdicts[v[0]]; n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", v[min(n, 2)]))
		}
	}
	return fmt.Sprintf("Of %s in table “%s”, %s.", measure.Count(claims, "claim"), table, and(parts))
}

// and joins parts as in "a, b and c".
func and(parts []string) string {
	last := len(parts) - 1
	if last < 1 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:last], ", ") + " and " + parts[last]
}

// A tally counts the graphs of a claim by outcome.
type tally struct {
	holds, unknown    int
	failing, noisy    []string
	remedy            string // what could settle the noisy ones
	runs              []*record.Record
	starved, oneTrial bool
}

// newTally accepts a false yes, or a false no, at a rate of at most level.
func newTally(outcomes []measure.Outcome, graphs []*measure.Graph, level float64) (t tally) {
	known := func(o measure.Outcome) bool { return o.Numeric() && !o.Partial }
	var yes, no []float64 // the p-values for each, on the graphs with noise
	for _, o := range outcomes {
		switch {
		case !known(o) || o.Margin.Variance == 0:
		case o.Number != 0:
			yes, no = append(yes, o.P), append(no, 1)
		default:
			yes, no = append(yes, 1), append(no, o.P)
		}
	}
	firmYes, firmNo := max(0, stats.Discoveries(yes, level)), max(0, stats.Discoveries(no, level))
	var unsettled []measure.Outcome
	for i, o := range outcomes {
		t.runs = append(t.runs, o.Runs...)
		t.starved, t.oneTrial = t.starved || o.Starved, t.oneTrial || o.OneTrial
		switch {
		case !known(o):
			t.unknown++
		case o.Number != 0 && o.P <= firmYes:
			t.holds++
		case o.Number == 0 && o.P <= firmNo:
			t.failing = append(t.failing, graphs[i].Label)
		default:
			t.noisy, unsettled = append(t.noisy, graphs[i].Label), append(unsettled, o)
		}
	}
	if unsettled != nil {
		t.remedy = remedy(unsettled, level)
	}
	return t
}

// remedy says how many samples the typical one of some unsettled outcomes needs.
func remedy(unsettled []measure.Outcome, level float64) string {
	const most = 1000
	slices.SortFunc(unsettled, func(a, b measure.Outcome) int { return cmp.Compare(a.P, b.P) })
	o, samples := unsettled[len(unsettled)/2], "repeats"
	if o.Seeded {
		samples = "seeds"
	}
	needed := max(float64(o.Samples+1), math.Ceil(float64(o.Samples)*o.Margin.Shortfall(level)+2))
	switch {
	case o.Samples == 1: // its noise is only assumed
		return "try 5 " + samples
	case needed > most:
		return fmt.Sprintf("it is so close that even %d %s could not tell", most, samples)
	}
	return fmt.Sprintf("about %.0f %s could tell", needed, samples)
}

// verdict judges a claim that must hold on need graphs, or on all if need is 0.
func (t tally) verdict(need int) string {
	measured := t.holds + len(t.failing) + len(t.noisy)
	total := measured + t.unknown
	required := cmp.Or(need, total)
	switch {
	case measured == 0 || required > total:
		return noData
	case t.holds >= required:
		return holds
	case total-len(t.failing) < required:
		return fails
	case t.holds == measured:
		return holdsInPart
	case len(t.failing) == measured:
		return failsInPart
	case t.noisy != nil:
		return withinNoise
	}
	return noData
}
