package formats

import (
	"bytes"
	"slices"
	"strings"
)

// otherLists says what rows are if they are lists rather than edges with attributes, or returns "".
func (rows sample) otherLists(v int, whole bool) string {
	colons := rows.most(func(r row) bool {
		return bytes.HasSuffix(r.cell(0), []byte(":")) || bytes.Contains(r.cell(0), []byte(": ")) && isNatural(r.cell(0)[:1])
	})
	if rows.all(func(r row) bool { return len(bytes.TrimRight(r.cell(v), ";,")) < len(r.cell(v)) }) && !colons {
		return "edges that end in a semicolon or comma; remove those, or they would become part of the names"
	}
	if rows.haveListsInCells(v) {
		return "a vertex and then all its neighbours in one cell; write an edge a line"
	}
	var widths []int
	for _, r := range rows {
		widths = append(widths, len(r.cells))
	}
	slices.Sort(widths)
	widths = slices.Compact(widths)
	widest := widths[len(widths)-1]
	if widest < 3 && !colons {
		return ""
	}

	d, lists := rows.dialect(whole)
	heads, arcs := map[string]bool{}, map[[2]string]bool{}
	for _, r := range lists {
		heads[string(r.cell(0))] = true
		for _, name := range d.neighbours(r.cells) {
			arcs[[2]string{string(r.cell(0)), string(name)}] = true
		}
	}
	checkable, returned := 0, 0
	for arc := range arcs {
		if heads[arc[1]] && arc[0] != arc[1] {
			if checkable++; arcs[[2]string{arc[1], arc[0]}] {
				returned++
			}
		}
	}
	// Each list starts with another vertex, and lists mention each other.
	distinct, ragged := len(heads) == len(lists) && checkable > 0, len(widths) > 1 && widest > 3
	symmetric := returned == checkable && (whole && checkable == len(arcs) && len(lists) > 3 || checkable > 20)
	integers := rows.all(func(r row) bool { return r.allCells(isInteger) })
	relations := map[string]bool{}
	for _, r := range lists {
		relations[string(r.cell(1))] = true
	}
	switch {
	case ragged && 2*len(relations)+2 < len(lists) && lists.all(func(r row) bool { return isWord(r.cell(1)) && !heads[string(r.cell(1))] }) &&
		lists.count(func(r row) bool { return heads[string(r.cell(3))] }) > 0:
		return "a vertex, a relation and its neighbours on each line; if so, give --format sif"
	case colons && (len(heads) == len(lists) || widest > 2), distinct && (symmetric || ragged && lists.most(func(r row) bool { return heads[string(r.cell(2))] })),
		distinct && len(widths) > 2 && (integers || checkable == len(arcs)):
		return "lists of neighbours; if each line is a vertex and then its neighbours, give --format adjacency"
	case ragged && len(widths) > 2 && integers:
		return "lists of different lengths, such as the edges of a hypergraph, or METIS without its header; only if the first two columns are an edge, name them with --columns"
	}
	return ""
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
