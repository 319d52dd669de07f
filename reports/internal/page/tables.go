package page

import (
	"html"
	"html/template"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// shownRows is how many rows of a table the page starts with. The others wait
// outside the document, where they cost the browser no layout.
const shownRows = 100

// A tableView is a table with the scopes of its rows and columns.
type tableView struct {
	*table.Table
	Scope    scope
	Headings []heading

	catalog       *catalog
	rows, summary []row
}

type heading struct {
	table.Column
	Scope scope
	tail  int // the longest tail of its cells
}

type row struct {
	cells []table.Cell
	scope scope
}

// table returns the view of t, which shows no more than outer.
func (c *catalog) table(t *table.Table, outer scope) tableView {
	v := tableView{Table: t, catalog: c}
	// A table has its algorithms either in its columns or in its rows.
	inColumns := slices.ContainsFunc(t.Columns, func(column table.Column) bool { return column.Label != "" })
	all := slices.Concat(t.Rows, t.Summary)
	for i, column := range t.Columns {
		h := heading{Column: column}
		for _, cells := range all {
			_, tail := splitNumber(cells[i])
			h.tail = max(h.tail, utf8.RuneCountInString(tail))
			if inColumns && i > 0 { // the first has all runs of its graph
				c.add(&h.Scope, cells[i].Runs)
			}
		}
		h.Scope = scope{labels: append(h.Scope.labels, c.labelled(column.Label)...)}.compact()
		v.Headings = append(v.Headings, h)
		v.Scope.labels = append(v.Scope.labels, h.Scope.labels...)
	}

	rows := make([]row, len(all))
	for i, cells := range all {
		rows[i] = row{cells, c.rowScope(cells)}
		if inColumns {
			rows[i].scope.labels = nil
		}
		v.Scope.graphs = append(v.Scope.graphs, rows[i].scope.graphs...)
	}
	v.Scope = v.Scope.compact().or(outer)
	for i, r := range rows {
		if r.scope.graphs == nil {
			rows[i].scope.graphs = c.inClass(v.Scope.graphs, r.cells[0].Class)
		}
		if r.scope.labels == nil && !inColumns {
			rows[i].scope.labels = outer.labels
		}
	}
	v.rows, v.summary = rows[:len(t.Rows)], rows[len(t.Rows):]
	return v
}

// rowScope returns what a row says of its own scope. The labels that it names
// win over those of its runs.
func (c *catalog) rowScope(cells []table.Cell) scope {
	var s scope
	var named []int
	for _, cell := range cells {
		c.add(&s, cell.Runs)
		named = append(named, c.labelled(cell.Label)...)
	}
	return scope{labels: named}.or(s)
}

// A group is a heading over the columns First to Last.
type group struct {
	table.Group
	First, Last int
}

// Groups returns the upper row of headings, if the table has one.
func (v tableView) Groups() (groups []group) {
	first := 0
	for _, g := range v.Table.Groups() {
		groups = append(groups, group{g, first, first + g.Columns - 1})
		first += g.Columns
	}
	return groups
}

// FirstRows, LaterRows and SummaryRows return HTML. A template takes seconds
// over 50,000 rows.
func (v tableView) FirstRows() template.HTML   { return v.html(v.rows[:min(len(v.rows), shownRows)]) }
func (v tableView) LaterRows() template.HTML   { return v.html(v.rows[min(len(v.rows), shownRows):]) }
func (v tableView) SummaryRows() template.HTML { return v.html(v.summary) }

// Rest returns how many rows the page does not start with.
func (v tableView) Rest() int { return max(len(v.rows)-shownRows, 0) }

func (v tableView) html(rows []row) template.HTML {
	var b strings.Builder
	for _, r := range rows {
		b.WriteString("<tr" + string(r.scope.Attributes()) + ">")
		for i, cell := range r.cells {
			var classes []string
			if cell.Value.Kind == expr.KindMissing {
				classes = append(classes, "missing")
			}
			if !v.Columns[i].Numeric {
				classes = append(classes, "text")
			}
			b.WriteString("<td" + attribute("class", strings.Join(classes, " ")) + attribute("data-runs", v.catalog.runRanges(cell.Runs)) + ">")
			b.WriteString(v.Headings[i].content(cell) + "</td>")
		}
		b.WriteString("</tr>")
	}
	return template.HTML(b.String())
}

// splitNumber parts a number's text into its whole digits, and the tail that
// follows them: decimals, interval and remark. Any other cell has no tail.
func splitNumber(cell table.Cell) (head, tail string) {
	text := escape.Line(cell.String())
	head = text
	if cell.Value.Kind == expr.KindNumber {
		tail = strings.TrimLeft(text, "<+-−0123456789")
		head = text[:len(text)-len(tail)]
	}
	return head, tail
}

// content returns the HTML of a cell. The tails in a column get equal room,
// so that the numbers align on the decimal point.
func (h heading) content(cell table.Cell) string {
	head, tail := splitNumber(cell)
	text := html.EscapeString(head + tail)
	if h.Numeric && cell.Value.Kind == expr.KindNumber && h.tail > 0 {
		text = html.EscapeString(head) + `<span class="tail" style="--length:` + strconv.Itoa(h.tail) + `">` + html.EscapeString(tail) + "</span>"
	}
	if cell.Bold {
		text = "<b>" + text + "</b>"
	}
	if cell.Italic {
		text = "<i>" + text + "</i>"
	}
	return text
}
