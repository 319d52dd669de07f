package table

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// This file deals with the lines above the edges of a table. The start of the
// file suggests which they are, and only all its names can confirm it.

// skipTitles moves the leading rows that differ from the rest out of the body.
func (l *layout) skipTitles(delimiter byte) {
	rows := l.body
	for len(l.titles) < scan.MaxTitles && len(l.body) > 1 && l.startsWithTitle(delimiter) {
		l.titles, l.body = rows[:len(l.titles)+1], l.body[1:]
	}
}

// startsWithTitle reports whether the first row of the body differs from the edges after it.
func (l *layout) startsWithTitle(delimiter byte) bool {
	first, rest := l.body[0], l.body[1:]
	if len(l.titles) == 0 && delimiter != scan.Blank && countsColumns(first) && rest.All(func(r scan.Row) bool { return scan.IsWord(r.Cell(l.u)) && scan.IsWord(r.Cell(l.v)) }) {
		return true
	}
	if l.numbered(first) || len(first.Cells) == 1 && scan.IsNumeric(first.Cells[0]) {
		return false
	}
	noNumber := !scan.IsNumeric(first.Cell(l.u)) && !scan.IsNumeric(first.Cell(l.v))
	numbers := l.columnOfNumbers(rest)
	switch {
	case len(first.Cells) != rest.Width(), len(first.Cell(l.u)) == 0, first.Gap && !rest.Most(func(r scan.Row) bool { return r.Gap }):
		return true
	case 2*rest.Count(l.numbered) >= len(rest) && l.numbered(rest[len(rest)-1]):
		return noNumber || !l.numbered(rest[0]) && !scan.IsNumeric(rest[0].Cell(l.u)) && !scan.IsNumeric(rest[0].Cell(l.v))
	case numbers >= 0:
		return !scan.IsNumeric(first.Cell(numbers))
	case noNumber && delimiter != scan.Blank && len(l.titles) == 0 && l.headsAttribute(first, rest):
		return true
	}
	// Spreadsheets and data frames nearly always have a header, in any language.
	return noNumber && delimiter != scan.Blank && len(l.titles) == 0 && l.namesRecur(rest)
}

// namesRecur reports whether every row shares a name with another, so that an
// edge on its own would stand out.
func (l *layout) namesRecur(rows scan.Rows) bool {
	uses := map[string]int{}
	for _, r := range rows {
		uses[string(r.Cell(l.u))]++
		uses[string(r.Cell(l.v))]++
	}
	return rows.All(func(r scan.Row) bool { return uses[string(r.Cell(l.u))]+uses[string(r.Cell(l.v))] > 2 })
}

// columnOfNumbers returns a column that has a number in every row of a table with attributes, or -1.
func (l *layout) columnOfNumbers(rows scan.Rows) int {
	for c := range rows.Width() {
		if (c != l.u && c != l.v || len(rows) > 3 && rows.Width() > 2) && rows.All(func(r scan.Row) bool { return scan.IsNumeric(r.Cell(c)) }) {
			return c
		}
	}
	return -1
}

// headsAttribute reports whether r has a word of its own over a column of few others, or a usual heading.
func (l *layout) headsAttribute(r scan.Row, rest scan.Rows) bool {
	for c, cell := range r.Cells {
		values := map[string]bool{}
		for _, other := range rest {
			values[string(other.Cell(c))] = true
		}
		if c != l.u && c != l.v && !values[string(cell)] && (20*len(values) < len(rest) || isAttributeHeading(cell)) {
			return true
		}
	}
	return false
}

// countsColumns recognises the header "0,1" of a data frame whose columns have no names.
func countsColumns(r scan.Row) bool {
	for i, cell := range r.Cells {
		if n, ok := scan.Natural(cell); !ok || n != i {
			return false
		}
	}
	return true
}

// isVertex reports whether an edge read so far has the given end.
func (t *edgeTable) isVertex(name []byte) bool {
	if id, ok := labelled.Number(name); ok {
		return slices.ContainsFunc(t.Edges, func(edge graph.Edge) bool { return edge.U == id || edge.V == id })
	}
	_, found := t.Texts.Find(name)
	return found
}

func (t *edgeTable) hasEnds(r scan.Row) bool {
	return t.isVertex(r.Cell(t.u)) && t.isVertex(r.Cell(t.v))
}

// restoreTitles takes a supposed title for an edge after all if its names
// occur elsewhere. One that stays a title could only have been an edge that
// lies on no cycle, so a wrong guess never changes a solution.
func (t *edgeTable) restoreTitles() error {
	if t.firstC > 0 {
		if t.isVertex([]byte("c")) {
			return t.ErrorAt(t.firstC, `this may be a comment or an edge of vertex c; start a comment with #, or write "c" in quotes`)
		}
		t.Result.Notef("lines that start with c, such as line %d, are taken for comments", t.firstC)
	}
	for _, r := range t.titles {
		if !t.isEdge(r) {
			t.Result.Notef("line %d is taken for a title or header, not an edge: %s", r.Line, scan.Quote(r.Text))
		} else if err := t.addRow(r); err != nil {
			return err
		}
	}
	if t.header != nil && scan.IsWord(t.header.Cell(t.u)) && t.hasEnds(*t.header) {
		t.Result.Notef("line %d is taken for a header, although its words are also vertices", t.header.Line)
	}
	return nil
}

func (t *edgeTable) isEdge(title scan.Row) bool {
	recurs := func(name []byte) bool {
		inAnotherTitle := func(r scan.Row) bool {
			return r.Line != title.Line && len(r.Cell(t.v)) > 0 && (bytes.Equal(r.Cell(t.u), name) || bytes.Equal(r.Cell(t.v), name))
		}
		return len(name) > 0 && (t.isVertex(name) || slices.ContainsFunc(t.titles, inAnotherTitle))
	}
	u, v := title.Cell(t.u), title.Cell(t.v)
	switch {
	case len(v) == 0 && string(title.Cell(0)) == strconv.Itoa(len(t.Edges)) && title.AllCells(scan.IsNatural):
		return false // it counts the rows, as in Triangle's .edge
	case len(v) == 0:
		return t.isVertex(u) // an edge that lacks its second name
	case recurs(u) && recurs(v), bytes.Equal(u, v) && len(title.Cells) <= t.body.Width()+1:
		return true
	}
	// The number in "Figure 2" proves nothing.
	return len(title.Cells) == t.body.Width() && (recurs(u) && !scan.IsInteger(u) || recurs(v) && !scan.IsInteger(v))
}
