package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// otherLists says what rows are if they are lists rather than edges with
// attributes, or returns "". v is the column of an edge's second end.
func otherLists(rows scan.Rows, v int, whole bool) string {
	widths := widthsOf(rows)
	widest, colons := widths[len(widths)-1], rows.Most(startsWithColon)
	switch {
	case !colons && rows.All(func(r scan.Row) bool { return len(bytes.TrimRight(r.Cell(v), ";,")) < len(r.Cell(v)) }):
		return "edges that end in a semicolon or comma; remove those, or they would become part of the names"
	case haveListsInCells(rows, v):
		return "a vertex and then all its neighbours in one cell; write an edge a line"
	case widest < 3 && !colons:
		return ""
	}

	l := tryAsLists(rows, whole)
	ragged, manyWidths := len(widths) > 1 && widest > 3, len(widths) > 2
	integers := rows.All(func(r scan.Row) bool { return r.AllCells(scan.IsInteger) })
	// Each list starts with another vertex, and lists mention each other.
	linked := l.distinct && l.toHeads > 0
	switch {
	case ragged && l.haveRelations():
		return "a vertex, a relation and its neighbours on each line; if so, give --format sif"
	case secondLists(l.lists) > 0 && (colons || widest > 3 && integers && manyWidths):
		return fmt.Sprintf("lists of neighbours of several graphs, the second from line %d; split the file into one for each, as with csplit, and give --format adjacency", secondLists(l.lists))
	case colons && (l.distinct || widest > 2),
		linked && l.symmetric(whole),
		linked && ragged && l.lists.Most(func(r scan.Row) bool { return l.isHead(r, 2) }),
		linked && manyWidths && (integers || l.toHeads == l.arcs):
		return "lists of neighbours; if each line is a vertex and then its neighbours, give --format adjacency"
	case ragged && manyWidths && integers:
		return "lists of different lengths, such as the edges of a hypergraph, or METIS without its header; " +
			"only if two columns hold the edges, name them with --columns"
	}
	return ""
}

// widthsOf returns the distinct numbers of cells, in ascending order.
func widthsOf(rows scan.Rows) (widths []int) {
	for _, r := range rows {
		widths = append(widths, len(r.Cells))
	}
	slices.Sort(widths)
	return slices.Compact(widths)
}

// startsWithColon recognises "a: b c" and "1: 2, 3".
func startsWithColon(r scan.Row) bool {
	first := r.Cell(0)
	return bytes.HasSuffix(first, []byte(":")) || bytes.Contains(first, []byte(": ")) && scan.IsNatural(first[:1])
}

// A listTrial is a sample read as adjacency lists.
type listTrial struct {
	lists    scan.Rows
	heads    map[string]bool // the vertices that start a list
	distinct bool            // no two lists have the same head
	arcs     int
	toHeads  int // arcs to the head of another list
	returned int // those of them that this list returns
}

func tryAsLists(rows scan.Rows, whole bool) listTrial {
	d, lists := dialectOf(rows, whole)
	l, arcs := listTrial{lists: lists, heads: map[string]bool{}}, map[[2]string]bool{}
	for _, r := range lists {
		l.heads[string(r.Cell(0))] = true
		for _, name := range d.neighbours(r.Cells) {
			arcs[[2]string{string(r.Cell(0)), string(name)}] = true
		}
	}
	for arc := range arcs {
		if l.heads[arc[1]] && arc[0] != arc[1] {
			l.toHeads++
			if arcs[[2]string{arc[1], arc[0]}] {
				l.returned++
			}
		}
	}
	l.distinct, l.arcs = len(l.heads) == len(lists), len(arcs)
	return l
}

func (l listTrial) isHead(r scan.Row, column int) bool { return l.heads[string(r.Cell(column))] }

func (l listTrial) symmetric(whole bool) bool {
	const beyondChance = 20
	return l.returned == l.toHeads && (whole && l.toHeads == l.arcs && len(l.lists) > 3 || l.toHeads > beyondChance)
}

// haveRelations reports whether the second cells are a few words, with several vertices after some.
func (l listTrial) haveRelations() bool {
	relations := map[string]bool{}
	for _, r := range l.lists {
		relations[string(r.Cell(1))] = true
		if !scan.IsWord(r.Cell(1)) || l.isHead(r, 1) {
			return false
		}
	}
	return 2*len(relations)+2 < len(l.lists) && l.lists.Count(func(r scan.Row) bool { return l.isHead(r, 3) }) > 0
}

// haveListsInCells reports whether column v holds lists of what the first column holds.
func haveListsInCells(rows scan.Rows, v int) bool {
	parts := func(r scan.Row) [][]byte {
		return bytes.FieldsFunc(r.Cell(v), func(c rune) bool { return strings.ContainsRune(",;| []'", c) })
	}
	if 4*rows.Count(func(r scan.Row) bool { return len(parts(r)) > 1 }) < len(rows) {
		return false
	}
	heads := map[string]bool{}
	for _, r := range rows {
		heads[string(r.Cell(0))] = true
	}
	return len(heads) == len(rows) && rows.Count(func(r scan.Row) bool {
		names := parts(r)
		return len(names) > 1 && heads[string(names[0])] && !heads[string(r.Cell(v))]
	}) > 1
}

// A restart finds where the lists of a second graph begin: after several that
// each had a vertex of their own, the first two vertices come again in turn.
type restart struct {
	first      [2]string
	lists      int
	previous   string
	lineBefore int
	ruledOut   bool
}

// see takes the vertex of the next list, and returns the first line of a second graph or 0.
func (r *restart) see(vertex []byte, line int) (start int) {
	switch {
	case r.lists < len(r.first):
		r.first[r.lists] = string(vertex)
		r.ruledOut = r.first[0] == r.first[1]
	case r.ruledOut:
	case r.lists > 3 && r.previous == r.first[0] && string(vertex) == r.first[1]:
		start = r.lineBefore
	case r.previous == string(vertex):
		r.ruledOut = true // a vertex may have several lines
	}
	r.lists, r.previous, r.lineBefore = r.lists+1, string(vertex), line
	return start
}

// secondLists returns the first line of a second graph among lists, or 0.
func secondLists(lists scan.Rows) int {
	var r restart
	for _, list := range lists {
		if line := r.see(list.Cell(0), list.Line); line > 0 {
			return line
		}
	}
	return 0
}
