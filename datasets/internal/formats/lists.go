package formats

import (
	"bytes"
	"slices"
	"strings"
)

// otherLists says what rows are if they are lists rather than edges with
// attributes, or returns "". v is the column of an edge's second end.
func (rows sample) otherLists(v int, whole bool) string {
	widths := rows.widths()
	widest, colons := widths[len(widths)-1], rows.most(row.startsWithColon)
	switch {
	case !colons && rows.all(func(r row) bool { return len(bytes.TrimRight(r.cell(v), ";,")) < len(r.cell(v)) }):
		return "edges that end in a semicolon or comma; remove those, or they would become part of the names"
	case rows.haveListsInCells(v):
		return "a vertex and then all its neighbours in one cell; write an edge a line"
	case widest < 3 && !colons:
		return ""
	}

	l := tryAsLists(rows, whole)
	ragged, manyWidths := len(widths) > 1 && widest > 3, len(widths) > 2
	integers := rows.all(func(r row) bool { return r.allCells(isInteger) })
	// Each list starts with another vertex, and lists mention each other.
	linked := l.distinct && l.toHeads > 0
	switch {
	case ragged && l.haveRelations():
		return "a vertex, a relation and its neighbours on each line; if so, give --format sif"
	case colons && (l.distinct || widest > 2),
		linked && l.symmetric(whole),
		linked && ragged && l.lists.most(func(r row) bool { return l.isHead(r, 2) }),
		linked && manyWidths && (integers || l.toHeads == l.arcs):
		return "lists of neighbours; if each line is a vertex and then its neighbours, give --format adjacency"
	case ragged && manyWidths && integers:
		return "lists of different lengths, such as the edges of a hypergraph, or METIS without its header; " +
			"only if two columns hold the edges, name them with --columns"
	}
	return ""
}

// widths returns the distinct numbers of cells, in ascending order.
func (rows sample) widths() (widths []int) {
	for _, r := range rows {
		widths = append(widths, len(r.cells))
	}
	slices.Sort(widths)
	return slices.Compact(widths)
}

// startsWithColon recognises "a: b c" and "1: 2, 3".
func (r row) startsWithColon() bool {
	first := r.cell(0)
	return bytes.HasSuffix(first, []byte(":")) || bytes.Contains(first, []byte(": ")) && isNatural(first[:1])
}

// A listTrial is a sample read as adjacency lists.
type listTrial struct {
	lists    sample
	heads    map[string]bool // the vertices that start a list
	distinct bool            // no two lists have the same head
	arcs     int
	toHeads  int // arcs to the head of another list
	returned int // those of them that this list returns
}

func tryAsLists(rows sample, whole bool) listTrial {
	d, lists := rows.dialect(whole)
	l, arcs := listTrial{lists: lists, heads: map[string]bool{}}, map[[2]string]bool{}
	for _, r := range lists {
		l.heads[string(r.cell(0))] = true
		for _, name := range d.neighbours(r.cells) {
			arcs[[2]string{string(r.cell(0)), string(name)}] = true
		}
	}
	for arc := range arcs {
		if l.heads[arc[1]] && arc[0] != arc[1] {
			if l.toHeads++; arcs[[2]string{arc[1], arc[0]}] {
				l.returned++
			}
		}
	}
	l.distinct, l.arcs = len(l.heads) == len(lists), len(arcs)
	return l
}

func (l listTrial) isHead(r row, column int) bool { return l.heads[string(r.cell(column))] }

func (l listTrial) symmetric(whole bool) bool {
	const beyondChance = 20
	return l.returned == l.toHeads && (whole && l.toHeads == l.arcs && len(l.lists) > 3 || l.toHeads > beyondChance)
}

// haveRelations reports whether the second cells are a few words, with several vertices after some.
func (l listTrial) haveRelations() bool {
	relations := map[string]bool{}
	for _, r := range l.lists {
		if relations[string(r.cell(1))] = true; !isWord(r.cell(1)) || l.isHead(r, 1) {
			return false
		}
	}
	return 2*len(relations)+2 < len(l.lists) && l.lists.count(func(r row) bool { return l.isHead(r, 3) }) > 0
}

// haveListsInCells reports whether column v holds lists of what the first column holds.
func (rows sample) haveListsInCells(v int) bool {
	parts := func(r row) [][]byte {
		return bytes.FieldsFunc(r.cell(v), func(c rune) bool { return strings.ContainsRune(",;| []'", c) })
	}
	if 4*rows.count(func(r row) bool { return len(parts(r)) > 1 }) < len(rows) {
		return false
	}
	heads := map[string]bool{}
	for _, r := range rows {
		heads[string(r.cell(0))] = true
	}
	return len(heads) == len(rows) && rows.count(func(r row) bool {
		names := parts(r)
		return len(names) > 1 && heads[string(names[0])] && !heads[string(r.cell(v))]
	}) > 1
}
