package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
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
	tallies := make([]tally, len(claims))
	for _, g := range graphs {
		cells := evaluator.Row(g)
		for i, cell := range cells[len(cells)-len(claims):] {
			switch {
			case !g.In(claims[i].Selection):
			case !cell.Numeric() || cell.Partial:
				tallies[i].unknown++
			case cell.Number != 0:
				tallies[i].holds++
			default:
				tallies[i].failing = append(tallies[i].failing, g.Label)
			}
		}
	}
	t.Columns = slices.Concat(headed(false, "claim", "verdict"), headed(true, "holds", "fails", "no data"), headed(false, "fails on"))
	for i, claim := range claims {
		tally := tallies[i]
		t.Rows = append(t.Rows, []Cell{
			textCell(cmp.Or(claim.Text, claim.Check)), textCell(tally.verdict(claim.Need)),
			countCell(tally.holds), countCell(len(tally.failing)), countCell(tally.unknown), textCell(measure.List(tally.failing, 3)),
		})
	}
	verdicts := map[string]int{}
	for _, row := range t.Rows {
		verdicts[row[1].Text]++
	}
	finding := fmt.Sprintf("Claims in table “%s”: %d of %d hold", t.Name, verdicts["holds"], len(claims))
	if n := verdicts[holdsInPart]; n > 0 {
		finding += fmt.Sprintf(", and %d more where measured", n)
	}
	t.Findings = []string{fmt.Sprintf("%s; %d fail, %d lack data.", finding, verdicts["fails"], verdicts["no data"])}
	t.Notes = append(t.Notes, fmt.Sprintf("The numbers count graphs. %q: true on every graph with data, but some have none.", holdsInPart))
}

const holdsInPart = "holds where measured"

// A tally counts the graphs of a claim by outcome.
type tally struct {
	holds, unknown int
	failing        []string
}

// verdict judges a claim that must hold on need graphs, or on all if need is 0.
func (t tally) verdict(need int) string {
	total := t.holds + len(t.failing) + t.unknown
	required := cmp.Or(need, total)
	switch {
	case total == t.unknown || required > total:
		return "no data"
	case t.holds >= required:
		return "holds"
	case t.holds+t.unknown < required:
		return "fails"
	case len(t.failing) == 0:
		return holdsInPart
	}
	return "no data"
}
