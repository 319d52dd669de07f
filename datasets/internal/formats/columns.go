package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// A layout says where the edges of a table are.
type layout struct {
	u, v   int    // the columns of the two ends; equal if one cell holds both
	header *row   // a row that certainly names the columns
	titles sample // leading rows that seem not to be edges; see restoreTitles
	body   sample // the sampled rows after those
}

// maxTitles is how many rows may come before the first edge, besides comments.
const maxTitles = 12

// chooseColumns is the second step of reading a table. The ends of the edges
// are the columns that the user names, or else that headings name, or else the
// first two if nothing speaks against them. Any other table is an error.
func (t *table) chooseColumns() (l layout, err error) {
	if t.Columns != "" {
		return t.layoutByRequest()
	}
	l, named := layoutByHeadings(t.rows)
	if !named {
		l = layout{v: 1, body: t.rows}
		l.skipEmptyColumns()
		l.skipTitles(t.delimiter)
	}
	if len(l.body) == 0 || l.header != nil || t.konect != "" {
		return l, nil
	}
	if i := slices.IndexFunc(t.rows, func(r row) bool { return t.delimiter == blank && r.hasLateAttributes(l.v) }); i >= 0 {
		return l, t.errSpacedNames(t.rows[i])
	}
	if what := otherTable(t.rows, l.body, t.whole); what != "" {
		return l, t.ErrorAt(l.body[0].line, "this looks like %s", what)
	}
	if what := l.body.otherLists(l.v, t.whole); what != "" && t.Format == "" {
		return l, t.ErrorAt(l.body[0].line, "this looks like %s", what)
	}
	joined := func(r row) bool { return slices.ContainsFunc(r.cells, isInteraction) }
	if named || l.body.width() <= l.v+1 && !l.body.hasVerticesAfter(l.v) && !l.body.all(joined) {
		return l, nil
	}
	return t.weighEvidence(l)
}

// weighEvidence settles a table with more than two columns and no usual headings.
func (t *table) weighEvidence(l layout) (layout, error) {
	headings := l.findHeadings(t.rows)
	e := t.gatherEvidence(l, headings)
	doubt := e.against(l.u, l.v)
	joined := slices.IndexFunc(e.columns, func(c column) bool { return c.joined })
	unnamedIndex := headings.cells != nil && len(headings.cells[0]) == 0 && l.u == 0
	indexed := unnamedIndex || headings.cells != nil && isIndexHeading(headings.cells[0]) && e.columns[0].distinct == len(e.rows)
	switch {
	case doubt != "":
	case joined >= 0 && e.overlap(l.u, l.v) == 0:
	case unnamedIndex || indexed && e.columns[0].ascending && e.areAlike(1, 2):
		doubt = "column 1 is headed like an index"
	default:
		return l, nil
	}

	likely := e.likelyEnds(l.u, l.v)
	switch u, v, paired := pairedHeadings(headings, e.areAlike); {
	case paired:
		l.u, l.v = u, v
	case joined >= 0:
		l.u, l.v = joined, joined
	case indexed && e.against(1, 2) == "" && (unnamedIndex && l.body.width() == 3 || len(likely) == 1 && likely[0] == [2]int{1, 2} && e.shared(1, 2) > 0):
		l.u, l.v = 1, 2
	default:
		return l, t.ambiguous(l, e, doubt)
	}
	if headings.cells != nil {
		l.header, l.titles = &headings, l.titles[:len(l.titles)-1]
		t.result.Notef("line %d is taken for a header, and %s for the ends of the edges; --columns chooses others", headings.line, l.describe())
	}
	return l, nil
}

// findHeadings returns the title that heads the columns, or a row without
// cells. That is the last with a cell for each, unless an earlier one has no
// heading over the first column, as a data frame's index.
func (l *layout) findHeadings(rows sample) (headings row) {
	for i, r := range l.titles {
		if r.text[0] == '"' && l.body.rowNames(r) > 0 {
			r.cells = slices.Concat([][]byte{nil}, r.cells)
		}
		if headings = (row{}); len(r.cells) != l.body.width() {
			continue
		}
		if headings = r; len(r.cells) > 0 && len(r.cells[0]) == 0 && l.u == 0 {
			l.titles, l.body = rows[:i+1], rows[i+1:]
			break
		}
	}
	return headings
}

// gatherEvidence summarises the sample or, unless its first two columns are
// plainly the ends, all the rows that the scanner holds.
func (t *table) gatherEvidence(l layout, headings row) evidence {
	const plainly, most = 0.2, 10_000
	e := newEvidence(l.body, t.whole)
	if !t.whole && len(e.rivals(l.u, l.v)) > 0 && (l.v >= len(e.columns) || e.overlap(l.u, l.v) < plainly || e.isKey(l.u)) {
		rows, whole := peekRows(t.Scanner, most)
		rows = slices.DeleteFunc(rows, func(r row) bool { return r.line < l.body[0].line || t.cComments && r.isCComment() })
		e = newEvidence(rows.split(t.delimiter), whole)
	}
	for i := range e.columns {
		e.columns[i].attribute = isAttributeHeading(headings.cell(i))
	}
	return e
}

func (l *layout) describe() string {
	if l.u == l.v {
		return "the two names in column " + quote(l.header.cell(l.u))
	}
	return fmt.Sprintf("the columns %s and %s", quote(l.header.cell(l.u)), quote(l.header.cell(l.v)))
}

// ambiguous returns the error that shows the first lines and the likely readings.
func (t *table) ambiguous(l layout, e evidence, doubt string) error {
	var text strings.Builder
	text.WriteString(t.rows[max(0, len(l.titles)-1):].excerpt())
	if t.delimiter == blank && !slices.ContainsFunc(e.columns[:3], func(c column) bool { return c.kind != textual }) {
		text.WriteString("\nIf names contain spaces, put them in double quotes or separate them by tabs.")
	}
	readings := e.likelyEnds(l.u, l.v)
	if len(readings) == 0 {
		text.WriteString("\nName the two columns with --columns, by heading or by position from 1.")
	}
	for i, pair := range readings {
		if i == 0 {
			text.WriteString("\nName the two columns (in a spec, with the key columns), most likely:")
		}
		fmt.Fprintf(&text, "\n  --columns %d,%d  reads", pair[0]+1, pair[1]+1)
		for _, r := range l.body[:min(3, len(l.body))] {
			fmt.Fprintf(&text, "  %s-%s", printable(r.cell(pair[0])), printable(r.cell(pair[1])))
		}
	}
	return t.ErrorAt(l.body[0].line, "cannot tell which columns are the ends of the edges, since %s:%s", doubt, &text)
}

// layoutByRequest applies Options.Columns.
func (t *table) layoutByRequest() (layout, error) {
	columns, header, err := t.rows.requested(t.Columns)
	if err != nil {
		return layout{}, t.ErrorAt(t.rows.firstLine(), "--columns: %w", err)
	}
	l := layout{u: columns[0], v: columns[1], body: t.rows}
	if header < 0 {
		header = slices.IndexFunc(t.rows[:min(len(t.rows), maxTitles)], l.isHeader)
	}
	if header >= 0 {
		l.header, l.titles, l.body = &t.rows[header], t.rows[:header], t.rows[header+1:]
	} else {
		l.skipTitles(t.delimiter)
	}
	return l, nil
}

// isHeader reports whether r certainly heads a table whose ends are in the columns of l.
func (l *layout) isHeader(r row) bool {
	u, v, certain := endHeadings(r)
	first := r.line == l.body[0].line && len(l.body) > 1
	return certain && first && u != v || first && len(r.cell(0)) == 0 && l.body[1:].all(func(b row) bool { return len(b.cell(0)) > 0 })
}

func (l *layout) numbered(r row) bool { return isNumeric(r.cell(l.u)) && isNumeric(r.cell(l.v)) }

// skipEmptyColumns moves u and v past columns that are empty or hold an arrow.
func (l *layout) skipEmptyColumns() {
	unused := func(column int) bool {
		lower := l.body[len(l.body)/2:] // below any titles
		return column+1 < lower.width() && lower.all(func(r row) bool { return isArrow(r.cell(column)) })
	}
	for unused(l.u) {
		l.u++
	}
	for l.v = l.u + 1; unused(l.v); {
		l.v++
	}
}

func isArrow(cell []byte) bool { return len(bytes.Trim(cell, "-<>=→–")) == 0 }
