package formats

import (
	"bytes"
	"slices"
)

// otherTable says what a table is if it plainly is not an edge a row, or returns "".
// The rows include any titles, and the body does not.
func otherTable(rows, body sample, whole bool) string {
	switch {
	case rows.areLabelledMatrix(whole), body.areMatrix(), len(body) > 1 && len(body[0].cells) <= 2 && body[1:].areMatrix():
		return "an adjacency matrix, which is not supported; " + exportAdvice
	case whole && body.areTransposed():
		return "two rows of ends, or edges side by side; transpose it, to have an edge a line"
	case body.most(row.isBracketedPair):
		return "pairs in brackets; remove the brackets, and write an edge a line"
	}
	return ""
}

func (r row) isBracketedPair() bool {
	first := r.cell(0)
	if len(r.cells) == 1 || len(first) > 0 && first[0] == '(' && closingBracket(first) == len(first)-1 && !bytes.HasPrefix(r.cell(1), []byte("(")) {
		return len(first) > 0 && first[0] == '(' && bytes.ContainsAny(first, ", ")
	}
	opens := bytes.IndexAny(first, "([{")
	return (opens == 0 || opens > 0 && bytes.Contains(r.cell(1), []byte(")"))) && !bytes.ContainsAny(first, ")]}") && bytes.ContainsAny(r.text, ")]}")
}

func isZero(cell []byte) bool { return len(cell) > 0 && len(bytes.Trim(cell, "0.e+")) == 0 }

func isBit(cell []byte) bool {
	return isZero(cell) || cell != nil && string(bytes.TrimRight(cell, "0.e+")) == "1" && !bytes.HasPrefix(cell, []byte("10"))
}

// wide is more columns than attributes of edges usually take.
const wide = 16

// areMatrix recognises square, triangular, and sparse wide tables of numbers.
func (rows sample) areMatrix() bool {
	n, width := len(rows), rows.width()
	isEntry := func(cell []byte) bool {
		return isNumeric(cell) || isMissing(cell) || bytes.EqualFold(cell, []byte("inf"))
	}
	if n < 3 || !rows.all(func(r row) bool { return len(r.cells) > 0 && (row{cells: r.cells[1:]}).allCells(isEntry) }) {
		return false
	}
	if width > 4 && rows.all(func(r row) bool { return !isEntry(r.cell(0)) }) { // under row labels
		entries := slices.Clone(rows)
		for i := range entries {
			entries[i].cells = entries[i].cells[1:]
		}
		return entries.areMatrix()
	}
	if !rows.all(func(r row) bool { return isEntry(r.cell(0)) }) {
		return false
	}
	square, symmetric, hollow, triangular := true, true, true, n > 3
	for i, r := range rows {
		square = square && len(r.cells) == n
		hollow = hollow && (i >= len(r.cells) || isZero(r.cell(i)))
		triangular = triangular && len(r.cells) == i+1 && slices.ContainsFunc(rows[n-1].cells, isZero)
		for j := 0; j < i && square && symmetric; j++ {
			symmetric = bytes.Equal(r.cell(j), rows[j].cell(i))
		}
	}
	zeroPairs := rows.count(func(r row) bool { return isZero(r.cell(0)) && isZero(r.cell(1)) })
	return square && (hollow || symmetric && n > 3) || hollow && min(n, width) > wide || triangular || width > 3 && zeroPairs > 1 && 4*zeroPairs >= n ||
		width > 2 && rows.all(func(r row) bool { return r.allCells(isBit) }) ||
		rows.all(func(r row) bool {
			return len(r.cells) == 1 && len(r.cells[0]) == n && len(bytes.Trim(r.cells[0], "01")) == 0
		})
}

// areLabelledMatrix reports whether a row of headings repeats the first column below it.
func (rows sample) areLabelledMatrix(whole bool) bool {
	for i, r := range rows[:min(len(rows), maxTitles)] {
		for corner := range min(2, len(r.cells)) {
			labels, body := r.cells[corner:], rows[i+1:]
			if !whole && len(labels) > wide { // the last label may be cut short
				n := min(len(labels)-1, len(body))
				labels, body = labels[:n], body[:n]
			}
			if len(labels) > 2 && body.areLabelledBy(labels) {
				return true
			}
		}
	}
	return false
}

// areLabelledBy reports whether the rows start with the labels, and go on with numbers around an even diagonal.
func (rows sample) areLabelledBy(labels [][]byte) bool {
	if len(rows) != len(labels) {
		return false
	}
	even := 0
	for i, r := range rows {
		if !bytes.Equal(r.cell(0), labels[i]) || slices.ContainsFunc(r.cells[min(1, len(r.cells)):], isLabel) {
			return false
		}
		if diagonal := r.cell(i + 1); len(diagonal) == 0 || isBit(diagonal) || isMissing(diagonal) {
			even++
		}
	}
	return even == len(rows) || rows.width() == len(rows)+1 && len(rows) > 4
}

func isLabel(cell []byte) bool {
	return len(cell) > 0 && string(cell) != "-" && !isNumeric(cell) && !isMissing(cell) &&
		!bytes.EqualFold(cell, []byte("true")) && !bytes.EqualFold(cell, []byte("false"))
}

// areTransposed recognises a few long rows, such as PyTorch Geometric's edge_index.
func (rows sample) areTransposed() bool {
	alike := func(r row) bool { return r.allCells(isInteger) || r.allCells(isWord) }
	wide := func(least int) bool { return rows.all(func(r row) bool { return len(r.cells) >= least }) }
	return len(rows) <= 3 && (wide(8) || wide(2*max(len(rows), 2)) && rows.all(alike))
}
