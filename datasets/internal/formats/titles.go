package formats

import (
	"bytes"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// This file deals with the lines above the edges of a table. The start of the
// file suggests which they are, and only all its names can confirm it.

// skipTitles moves the leading rows that differ from the rest out of the body.
func (l *layout) skipTitles(delimiter byte) {
	rows := l.body
	for len(l.titles) < maxTitles && len(l.body) > 1 && l.startsWithTitle(delimiter) {
		l.titles, l.body = rows[:len(l.titles)+1], l.body[1:]
	}
}

// startsWithTitle reports whether the first row of the body differs from the edges after it.
func (l *layout) startsWithTitle(delimiter byte) bool {
	first, rest := l.body[0], l.body[1:]
	if len(l.titles) == 0 && delimiter != blank && first.countsColumns() && rest.all(func(r row) bool { return isWord(r.cell(l.u)) && isWord(r.cell(l.v)) }) {
		return true
	}
	if l.numbered(first) || len(first.cells) == 1 && isNumeric(first.cells[0]) {
		return false
	}
	noNumber := !isNumeric(first.cell(l.u)) && !isNumeric(first.cell(l.v))
	numbers := l.columnOfNumbers(rest)
	switch {
	case len(first.cells) != rest.width(), len(first.cell(l.u)) == 0, first.gap && !rest.most(func(r row) bool { return r.gap }):
		return true
	case 2*rest.count(l.numbered) >= len(rest) && l.numbered(rest[len(rest)-1]):
		return noNumber || !l.numbered(rest[0]) && !isNumeric(rest[0].cell(l.u)) && !isNumeric(rest[0].cell(l.v))
	case numbers >= 0:
		return !isNumeric(first.cell(numbers))
	case noNumber && delimiter != blank && len(l.titles) == 0 && l.headsAttribute(first, rest):
		return true
	}
	// Spreadsheets and data frames nearly always have a header, in any language.
	return noNumber && delimiter != blank && len(l.titles) == 0 && l.namesRecur(rest)
}

// namesRecur reports whether every row shares a name with another, so that an
// edge on its own would stand out.
func (l *layout) namesRecur(rows sample) bool {
	uses := map[string]int{}
	for _, r := range rows {
		uses[string(r.cell(l.u))]++
		uses[string(r.cell(l.v))]++
	}
	return rows.all(func(r row) bool { return uses[string(r.cell(l.u))]+uses[string(r.cell(l.v))] > 2 })
}

// columnOfNumbers returns a column that has a number in every row of a table with attributes, or -1.
func (l *layout) columnOfNumbers(rows sample) int {
	for c := range rows.width() {
		if (c != l.u && c != l.v || len(rows) > 3 && rows.width() > 2) && rows.all(func(r row) bool { return isNumeric(r.cell(c)) }) {
			return c
		}
	}
	return -1
}

// headsAttribute reports whether r has a word of its own over a column of few others, or a usual heading.
func (l *layout) headsAttribute(r row, rest sample) bool {
	for c, cell := range r.cells {
		values := map[string]bool{}
		for _, other := range rest {
			values[string(other.cell(c))] = true
		}
		if c != l.u && c != l.v && !values[string(cell)] && (20*len(values) < len(rest) || isAttributeHeading(cell)) {
			return true
		}
	}
	return false
}

// countsColumns recognises the header "0,1" of a data frame whose columns have no names.
func (r row) countsColumns() bool {
	for i, cell := range r.cells {
		if n, ok := natural(cell); !ok || n != i {
			return false
		}
	}
	return true
}

// isVertex reports whether an edge read so far has the given end.
func (t *table) isVertex(name []byte) bool {
	if id, ok := labelled.Number(name); ok {
		return slices.ContainsFunc(t.edges, func(edge graph.Edge) bool { return edge.U == id || edge.V == id })
	}
	_, found := t.text.Find(name)
	return found
}

func (t *table) hasEnds(r row) bool { return t.isVertex(r.cell(t.u)) && t.isVertex(r.cell(t.v)) }

// restoreTitles takes a supposed title for an edge after all if its names
// occur elsewhere. One that stays a title could only have been an edge that
// lies on no cycle, so a wrong guess never changes a solution.
func (t *table) restoreTitles() error {
	if t.firstC > 0 {
		if t.isVertex([]byte("c")) {
			return t.ErrorAt(t.firstC, `this may be a comment or an edge of vertex c; start a comment with #, or write "c" in quotes`)
		}
		t.result.Notef("lines that start with c, such as line %d, are taken for comments", t.firstC)
	}
	for _, r := range t.titles {
		if !t.isEdge(r) {
			t.result.Notef("line %d is taken for a title or header, not an edge: %s", r.line, quote(r.text))
		} else if err := t.addRow(r); err != nil {
			return err
		}
	}
	if t.header != nil && isWord(t.header.cell(t.u)) && t.hasEnds(*t.header) {
		t.result.Notef("line %d is taken for a header, although its words are also vertices", t.header.line)
	}
	return nil
}

func (t *table) isEdge(title row) bool {
	recurs := func(name []byte) bool {
		inAnotherTitle := func(r row) bool {
			return r.line != title.line && len(r.cell(t.v)) > 0 && (bytes.Equal(r.cell(t.u), name) || bytes.Equal(r.cell(t.v), name))
		}
		return len(name) > 0 && (t.isVertex(name) || slices.ContainsFunc(t.titles, inAnotherTitle))
	}
	u, v := title.cell(t.u), title.cell(t.v)
	switch {
	case len(v) == 0:
		return t.isVertex(u) // an edge that lacks its second name
	case recurs(u) && recurs(v), bytes.Equal(u, v) && len(title.cells) <= t.body.width()+1:
		return true
	}
	// The number in "Figure 2" proves nothing.
	return len(title.cells) == t.body.width() && (recurs(u) && !isInteger(u) || recurs(v) && !isInteger(v))
}

// dropSizeLine drops a first edge "n m" that states the size of the rest.
// If m is also a vertex and the line looks like the others, it may close a
// cycle, and so it stays.
func (t *table) dropSizeLine() error {
	all := t.edges
	if len(all) < 3 || t.text.Len() > 0 || t.header != nil || len(t.body) == 0 || len(t.body[0].cells) != 2 {
		return nil
	}
	n, m, line := all[0].U, all[0].V, t.body[0].line
	counted := int(m) == len(all)-1
	standsOut := len(all) > 4 && t.body[1:].all(func(r row) bool { return len(r.cells) > 2 })
	if !counted && !standsOut {
		return nil
	}
	t.edges = all[1:]
	ids, _ := t.rankNumbers()
	switch largest := ids[len(ids)-1]; {
	case largest > n || largest < n-1 && counted:
		t.edges = all
	case !counted:
		return t.ErrorAt(line, "%d edges promised and %d found, if this line is a header; if not, choose --format edgelist or --format metis", m, len(t.edges))
	case !standsOut && (n == m || slices.Contains(ids, m)):
		t.edges = all
		t.result.Notef("line %d is read as an edge; if it counts the vertices and edges, put # before it", line)
	default:
		t.result.Notef("line %d is taken for the numbers of vertices and edges; --format edgelist reads it as an edge", line)
	}
	return nil
}
