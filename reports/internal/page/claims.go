package page

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// A claimsView is a table of claims as it opens the page: a list for each verdict.
type claimsView struct {
	tableView
	Verdicts []verdict
}

type verdict struct {
	Text   string
	Kind   string // one of verdictKinds
	Claims []claim
}

type claim struct {
	Text, Evidence string
	Scope          scope
}

// verdictKinds has the first word of each verdict, in the order of the page.
var verdictKinds = []string{"holds", "fails", "within", "no"}

func byVerdict(t tableView) claimsView {
	view := claimsView{tableView: t}
	for _, group := range measure.GroupBy(t.rows, func(r row) string { return r.cells[1].Text }) {
		kind, _, _ := strings.Cut(group.Key, " ")
		v := verdict{Text: group.Key, Kind: kind}
		for _, r := range group.Members {
			v.Claims = append(v.Claims, claim{r.cells[0].Text, evidence(t.Columns, r.cells), r.scope})
		}
		view.Verdicts = append(view.Verdicts, v)
	}
	slices.SortFunc(view.Verdicts, func(a, b verdict) int {
		if a.Kind == b.Kind {
			return strings.Compare(a.Text, b.Text)
		}
		return slices.Index(verdictKinds, a.Kind) - slices.Index(verdictKinds, b.Kind)
	})
	return view
}

// evidence puts the counts of a claim's row into words, with any remark on its verdict.
func evidence(columns []table.Column, cells []table.Cell) string {
	cell := func(heading string) table.Cell {
		if i := slices.IndexFunc(columns, func(c table.Column) bool { return c.Heading == heading }); i >= 0 {
			return cells[i]
		}
		return table.Cell{}
	}
	var parts []string
	for _, count := range []struct{ heading, words string }{
		{"holds", "true"}, {"fails", "false"}, {"within noise", "within noise"}, {"no data", "no data"},
	} {
		if n := int(cell(count.heading).Value.Number); n > 0 {
			part := fmt.Sprintf("%s on %s", count.words, measure.Count(n, "graph"))
			if count.heading == "fails" {
				part += " (" + cell("fails on").Text + ")"
			}
			parts = append(parts, part)
		}
	}
	return joined("; ", strings.Join(parts, ", "), cells[1].Remark)
}
