package table

import (
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// MeshAdvice says how to get a graph from a mesh.
const MeshAdvice = "write the sides of its faces as an edge list, as trimesh's edges_unique gives them"

// otherRows says what rows of whole numbers are if each holds more than one edge, or returns "".
func (t *edgeTable) otherRows(l layout) string {
	const otherwise = "; only if two columns hold the edges, name them with --columns"
	body := l.body
	if isTriangleHeader(body, t.whole) {
		return "a mesh, as Triangle and TetGen write it; run those with -e, and read their .edge file with --columns 2,3"
	}
	if !body.All(func(r scan.Row) bool { return scan.IsNatural(r.Cell(0)) && scan.IsNatural(r.Cell(1)) }) {
		return ""
	}
	width := body.Width()
	if t.whole && (width > 2 || t.counts != nil) && areUnheadedLists(body) {
		return "lists of neighbours without their vertex, or METIS without its header; put a line with the numbers of vertices and edges above them" + otherwise
	}
	whole := t.whole
	if width > 2 && width <= 6 && !whole {
		const most = 10_000
		var more scan.Rows
		more, whole = scan.PeekRows(t.Scanner, most)
		body = slices.DeleteFunc(more, func(r scan.Row) bool { return r.Line < l.body[0].Line }).Split(t.delimiter)
	}
	// The corners may follow an id, and come before a region.
	for corners := 3; corners <= min(width, 4); corners++ {
		for first := 0; first <= min(width-corners, 1) && width-corners-first <= 1; first++ {
			if areFaces(body, first, corners, whole) {
				return "the faces of a mesh, a triangle or quadrilateral a line; " + MeshAdvice + otherwise
			}
		}
	}
	return ""
}

// isTriangleHeader recognises a first line that counts the rows, and then the
// columns that follow their ids: "elements corners attributes", "points
// dimension attributes markers", or "edges markers".
func isTriangleHeader(rows scan.Rows, whole bool) bool {
	header := rows[0].Cells
	if len(header) < 2 || len(header) > 4 || !rows[0].AllCells(scan.IsNatural) {
		return false
	}
	count, _ := scan.Natural(header[0])
	width := 1
	if len(header) == 2 {
		width += 2
	}
	for _, cell := range header[1:] {
		columns, _ := scan.Natural(cell)
		width += min(columns, wide)
	}
	section := rows[1 : 1+min(count, len(rows)-1)]
	return count > 2 && (len(section) == count || !whole) && width != len(header) && newEvidence(section, false).columns[0].ascending &&
		section.All(func(r scan.Row) bool { return len(r.Cells) == width }) && (len(header) > 2 || len(section) == len(rows)-1 && isBit(header[1]))
}

// areFaces reports whether the given columns are the corners of faces that tile a
// surface: no side is in more than two, and many are in two. The sides that are
// shared must be of all positions, since edges with a weight share only the first.
func areFaces(rows scan.Rows, first, corners int, whole bool) bool {
	const fewest = 8
	faces, uses := map[[4]int]bool{}, map[[2]int]int{}
	sharedAt, shared := make([]int, corners), 0
	for i, r := range rows {
		if i == 0 && len(r.Cells) < first+corners { // the counts
			continue
		}
		var face [4]int
		for c := range corners {
			v, ok := scan.Natural(r.Cell(first + c))
			if !ok || slices.Contains(face[:c], v) {
				return false
			}
			face[c] = v
		}
		for c := range corners {
			u, v := face[c], face[(c+1)%corners]
			side := [2]int{min(u, v), max(u, v)}
			uses[side]++
			if uses[side] > 2 {
				return false
			}
			if uses[side] == 2 {
				sharedAt[c]++
				shared++
			}
		}
		slices.Sort(face[:corners])
		if faces[face] {
			return false
		}
		faces[face] = true
	}
	if !whole { // the other face of a side may come much later
		return 20*shared >= len(faces) && slices.Max(sharedAt) < shared*9/10
	}
	return len(faces) >= fewest && shared >= len(faces) && slices.Max(sharedAt) < shared
}

// areUnheadedLists reports whether row i lists the neighbours of vertex i, counted from 0 or 1: each lists it in return.
func areUnheadedLists(rows scan.Rows) bool {
	const fewest = 4
	symmetric := func(first int) bool {
		for i, r := range rows {
			own := strconv.Itoa(first + i)
			for _, cell := range r.Cells {
				j, ok := scan.Natural(cell)
				j -= first
				if !ok || j < 0 || j >= len(rows) || j == i || !slices.ContainsFunc(rows[j].Cells, func(c []byte) bool { return string(c) == own }) {
					return false
				}
			}
		}
		return true
	}
	return len(rows) >= fewest && (symmetric(0) || symmetric(1))
}
