package page

import (
	"html"
	"html/template"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// shownRows is how many rows of a table the page starts with. The others wait in
// a template element, where they cost the browser no layout.
const shownRows = 100

// rows returns table rows as HTML. A template takes seconds over 50,000 of them.
func (index *runIndex) rows(columns []table.Column, rows [][]table.Cell) template.HTML {
	var b strings.Builder
	attribute := func(name, value string) {
		if value != "" {
			b.WriteString(" " + name + `="` + html.EscapeString(value) + `"`)
		}
	}
	for _, row := range rows {
		b.WriteString("<tr")
		attribute("data-class", escape.Line(row[0].Class))
		b.WriteString(">")
		for i, cell := range row {
			text := html.EscapeString(escape.Line(cell.String()))
			if cell.Bold {
				text = "<b>" + text + "</b>"
			}
			if cell.Italic {
				text = "<i>" + text + "</i>"
			}
			var classes []string
			if cell.Value.Kind == expr.KindMissing {
				classes = append(classes, "missing")
			}
			if !columns[i].Numeric {
				classes = append(classes, "text")
			}
			b.WriteString("<td")
			attribute("class", strings.Join(classes, " "))
			attribute("data-label", escape.Line(cell.Label))
			attribute("data-runs", index.ranges(cell.Runs))
			b.WriteString(">" + text + "</td>")
		}
		b.WriteString("</tr>\n")
	}
	return template.HTML(b.String())
}
