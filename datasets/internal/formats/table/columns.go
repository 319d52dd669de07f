package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// A layout says where the edges of a table are.
type layout struct {
	u, v     int       // the columns of the two ends; equal if one cell holds both
	header   *scan.Row // a row that certainly names the columns
	headings scan.Row  // what seems to head the columns, for a note
	titles   scan.Rows // leading rows that seem not to be edges; see restoreTitles
	body     scan.Rows // the sampled rows after those
}

// chooseColumns is the second step of reading a table. The ends of the edges
// are the columns that the user names, or else that headings name, or else the
// first two if nothing speaks against them. Any other table is an error.
func (t *edgeTable) chooseColumns() (l layout, err error) {
	if t.Columns != "" {
		return t.layoutByRequest()
	}
	l, named := layoutByHeadings(t.rows)
	if !named {
		l = layout{v: 1, body: t.rows}
		l.skipEmptyColumns()
		l.skipTitles(t.delimiter)
	}
	if err := t.heedNarrowHeadings(&l); err != nil {
		return l, err
	}
	if len(l.body) == 0 || l.header != nil || t.konect != "" {
		return l, nil
	}
	if what := t.otherRows(l); what != "" && t.Format == "" {
		return l, t.ErrorAt(l.body[0].Line, "this looks like %s", what)
	}
	if i := slices.IndexFunc(t.rows, func(r scan.Row) bool { return t.delimiter == scan.Blank && hasLateAttributes(r, l.v) }); i >= 0 {
		return l, t.errSpacedNames(t.rows[i])
	}
	if what := otherTable(t.rows, l.body, t.whole); what != "" {
		return l, t.ErrorAt(l.body[0].Line, "this looks like %s", what)
	}
	if what := otherLists(l.body, l.v, t.whole); what != "" && t.Format == "" {
		return l, t.ErrorAt(l.body[0].Line, "this looks like %s", what)
	}
	joined := func(r scan.Row) bool { return slices.ContainsFunc(r.Cells, isInteraction) }
	if named && len(l.titles) > 0 { // start and end may be times, if surer headings follow
		pairs := headingPairs(l.titles[len(l.titles)-1])
		named = len(pairs) == 0 || pairs[0].strength < overAnything || pairs[0].u == l.u
	}
	if named || l.body.Width() <= l.v+1 && !hasVerticesAfter(l.body, l.v) && !l.body.All(joined) {
		return l, nil
	}
	return t.weighEvidence(l)
}

// heedNarrowHeadings lets headings decide where the rows offer no choice of
// columns: they are missing, lack an end, or have a quantity in its place.
func (t *edgeTable) heedNarrowHeadings(l *layout) error {
	at := len(l.titles) - 1
	if len(t.rows) == 1 && len(t.rows[0].Cells) > 2 {
		at = 0
	} else if at < 0 || l.body.Width() > 2 {
		return nil
	}
	r := t.rows[at]
	if pairs := headingPairs(r); l.header == nil && t.delimiter != scan.Blank && len(pairs) > 0 && pairs[0].strength == overEnds && pairs[0].v > l.v {
		*l = layout{u: pairs[0].u, v: pairs[0].v, header: &r, titles: t.rows[:at], body: t.rows[at+1:]}
		return nil
	}
	if c := findHeading(r, "weight", "cost", "length", "distance", "capacity", "minutes"); c >= 0 && len(r.Cells) == 2 && l.header == nil && t.isGuessing() &&
		l.body.All(func(b scan.Row) bool { return isWeight(b.Cell(c)) }) {
		return t.ErrorAt(r.Line, "one of the two columns is headed %s, so it is not an end; give a table of weights to --weights, or --columns 1,2 if these are edges", scan.Quote(r.Cell(c)))
	}
	return nil
}

// weighEvidence settles a table with more than two columns and no usual headings.
func (t *edgeTable) weighEvidence(l layout) (layout, error) {
	headings := l.findHeadings(t.rows)
	if paired := t.findPairedHeadings(&l); paired.Cells != nil {
		headings = paired
	}
	e := t.gatherEvidence(l, headings)
	doubt := e.against(l.u, l.v)
	joined := slices.IndexFunc(e.columns, func(c column) bool { return c.joined })
	unnamedIndex := headings.Cells != nil && len(headings.Cells[0]) == 0 && l.u == 0
	indexed := unnamedIndex || headings.Cells != nil && isIndexHeading(headings.Cells[0]) && e.columns[0].distinct == len(e.rows)
	if doubt == "" && (unnamedIndex || indexed && e.columns[0].ascending && e.areAlike(1, 2)) {
		doubt = "column 1 is headed like an index"
	}
	if doubt == "" && e.headedAsQuantities(headings, l.u, l.v) {
		doubt = "a heading of the first two names an attribute"
	}
	doubted := doubt != "" || joined >= 0 && e.overlap(l.u, l.v) == 0

	switch pair, paired := e.endsByHeadings(headings, l.u, l.v, doubted); {
	case paired:
		l.u, l.v = pair.u, pair.v
	case !doubted:
		l.headings = headings
		return l, nil
	case joined >= 0:
		l.u, l.v = joined, joined
	case indexed && e.against(1, 2) == "" && (unnamedIndex && l.body.Width() == 3 || slices.Equal(e.likelyEnds(l.u, l.v), [][2]int{{1, 2}}) && e.shared(1, 2) > 0):
		l.u, l.v = 1, 2
	default:
		return l, t.ambiguous(l, e, doubt)
	}
	l.headings = headings
	if headings.Line > 0 { // else it is missing, or a comment
		l.header, l.titles = &headings, slices.DeleteFunc(slices.Clone(l.titles), func(r scan.Row) bool { return r.Line == headings.Line })
		t.Result.Notef("line %d is taken for a header", headings.Line)
	}
	return l, nil
}

// noteColumns says which columns were taken, if there was a choice.
func (t *edgeTable) noteColumns() {
	above := len(t.rows) - len(t.body) - 1
	if t.headings.Cells == nil && above >= 0 && (t.header != nil || len(t.rows[above].Cells) == t.body.Width()) {
		t.headings = headingsOver(t.rows, above)
	}
	switch {
	case t.u == t.v:
		t.Result.Notef("the two names in column %d are taken for the ends of the edges; --columns chooses others", t.u+1)
	case !t.Weighted && max(t.u, t.v) == 1:
	case t.Columns != "":
		t.Result.Notef("%s are taken for the ends of the edges", describeColumns(t.headings, t.u, t.v))
	default:
		t.Result.Notef("%s are taken for the ends of the edges; --columns chooses others", describeColumns(t.headings, t.u, t.v))
	}
}

// findHeadings returns the title that heads the columns, or a row without
// cells. That is the last with a cell for each, unless an earlier one has no
// heading over the first column, as a data frame's index.
func (l *layout) findHeadings(rows scan.Rows) (headings scan.Row) {
	for i, r := range l.titles {
		if r.Text[0] == '"' && rowNames(l.body, r) > 0 {
			r.Cells = slices.Concat([][]byte{nil}, r.Cells)
		}
		if len(r.Cells) != l.body.Width() {
			headings = scan.Row{}
			continue
		}
		headings = r
		if len(r.Cells) > 0 && len(r.Cells[0]) == 0 && l.u == 0 {
			l.titles, l.body = rows[:i+1], rows[i+1:]
			break
		}
	}
	return headings
}

// gatherEvidence summarises the sample or, unless its first two columns are
// plainly the ends, all the rows that the scanner holds.
func (t *edgeTable) gatherEvidence(l layout, headings scan.Row) evidence {
	const plainly, most = 0.2, 10_000
	e := newEvidence(l.body, t.whole)
	if !t.whole && len(e.rivals(l.u, l.v)) > 0 && (l.v >= len(e.columns) || e.overlap(l.u, l.v) < plainly || e.isKey(l.u)) {
		rows, whole := scan.PeekRows(t.Scanner, most)
		rows = slices.DeleteFunc(rows, func(r scan.Row) bool { return r.Line < l.body[0].Line || t.cComments && isCComment(r) })
		e = newEvidence(rows.Split(t.delimiter), whole)
	}
	for i := range e.columns {
		e.columns[i].attribute = isAttributeHeading(headings.Cell(i))
	}
	return e
}

// ambiguous returns the error that shows the first lines and the likely readings.
func (t *edgeTable) ambiguous(l layout, e evidence, doubt string) error {
	var text strings.Builder
	text.WriteString(t.rows[max(0, len(l.titles)-1):].Excerpt())
	if t.delimiter == scan.Blank && !slices.ContainsFunc(e.columns[:3], func(c column) bool { return c.kind != textual }) {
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
			fmt.Fprintf(&text, "  %s-%s", scan.Printable(r.Cell(pair[0])), scan.Printable(r.Cell(pair[1])))
		}
	}
	return t.ErrorAt(l.body[0].Line, "cannot tell which columns are the ends of the edges, since %s:%s", doubt, &text)
}

// layoutByRequest applies Options.Columns.
func (t *edgeTable) layoutByRequest() (layout, error) {
	columns, header, err := requestedColumns(t.rows, t.Columns)
	if err != nil {
		return layout{}, t.ErrorAt(t.rows.FirstLine(), "--columns: %w", err)
	}
	l := layout{u: columns[0], v: columns[1], body: t.rows}
	if header < 0 {
		header = slices.IndexFunc(t.rows[:min(len(t.rows), scan.MaxTitles)], l.isHeader)
	}
	if header >= 0 {
		l.header, l.titles, l.body = &t.rows[header], t.rows[:header], t.rows[header+1:]
	} else {
		l.skipTitles(t.delimiter)
	}
	return l, nil
}

// isHeader reports whether r certainly heads a table whose ends are in the columns of l.
func (l *layout) isHeader(r scan.Row) bool {
	u, v, certain := endHeadings(r)
	first := r.Line == l.body[0].Line && len(l.body) > 1
	return certain && first && u != v || first && len(r.Cell(0)) == 0 && l.body[1:].All(func(b scan.Row) bool { return len(b.Cell(0)) > 0 })
}

func (l *layout) numbered(r scan.Row) bool {
	return scan.IsNumeric(r.Cell(l.u)) && scan.IsNumeric(r.Cell(l.v))
}

// skipEmptyColumns moves u and v past columns that are empty or hold an arrow.
func (l *layout) skipEmptyColumns() {
	unused := func(column int) bool {
		lower := l.body[len(l.body)/2:] // below any titles
		return column+1 < lower.Width() && lower.All(func(r scan.Row) bool { return isArrow(r.Cell(column)) })
	}
	for unused(l.u) {
		l.u++
	}
	for l.v = l.u + 1; unused(l.v); {
		l.v++
	}
}

func isArrow(cell []byte) bool { return len(bytes.Trim(cell, "-<>=→–")) == 0 }
