package table

import (
	"bytes"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// otherTable says what a table is if it plainly is not an edge a row, or returns "".
// The rows include any titles, and the body does not.
func otherTable(rows, body scan.Rows, whole bool) string {
	switch {
	case areLabelledMatrix(rows, whole), areMatrix(body), len(body) > 1 && len(body[0].Cells) <= 2 && areMatrix(body[1:]):
		return "an adjacency matrix, which is not supported; " + scan.ExportAdvice
	case whole && areTransposed(body):
		return "two rows of ends, or edges side by side; transpose it, to have an edge a line"
	case body.Most(isBracketedPair):
		return "pairs in brackets; remove the brackets, and write an edge a line"
	}
	return ""
}

func isBracketedPair(r scan.Row) bool {
	first := r.Cell(0)
	if len(r.Cells) == 1 || len(first) > 0 && first[0] == '(' && scan.ClosingBracket(first) == len(first)-1 && !bytes.HasPrefix(r.Cell(1), []byte("(")) {
		return len(first) > 0 && first[0] == '(' && bytes.ContainsAny(first, ", ")
	}
	opens := bytes.IndexAny(first, "([{")
	return (opens == 0 || opens > 0 && bytes.ContainsAny(r.Cell(1), ")]")) && !bytes.ContainsAny(first, ")]}") && bytes.ContainsAny(r.Text, ")]}")
}

func isZero(cell []byte) bool { return len(cell) > 0 && len(bytes.Trim(cell, "0.e+")) == 0 }

func isBit(cell []byte) bool {
	return isZero(cell) || cell != nil && string(bytes.TrimRight(cell, "0.e+")) == "1" && !bytes.HasPrefix(cell, []byte("10"))
}

// wide is more columns than attributes of edges usually take.
const wide = 16

// areMatrix recognises square, triangular, and sparse wide tables of numbers.
func areMatrix(rows scan.Rows) bool {
	n, width := len(rows), rows.Width()
	isEntry := func(cell []byte) bool {
		return scan.IsNumeric(cell) || IsMissing(cell) || bytes.EqualFold(cell, []byte("inf"))
	}
	if n < 3 || !rows.All(func(r scan.Row) bool { return len(r.Cells) > 0 && (scan.Row{Cells: r.Cells[1:]}).AllCells(isEntry) }) {
		return false
	}
	if width > 4 && rows.All(func(r scan.Row) bool { return !isEntry(r.Cell(0)) }) { // under row labels
		entries := slices.Clone(rows)
		for i := range entries {
			entries[i].Cells = entries[i].Cells[1:]
		}
		return areMatrix(entries)
	}
	if !rows.All(func(r scan.Row) bool { return isEntry(r.Cell(0)) }) {
		return false
	}
	square, symmetric, hollow, triangular := true, true, true, n > 3
	for i, r := range rows {
		square = square && len(r.Cells) == n
		hollow = hollow && (i >= len(r.Cells) || isZero(r.Cell(i)))
		triangular = triangular && len(r.Cells) == i+1 && slices.ContainsFunc(rows[n-1].Cells, isZero)
		for j := 0; j < i && square && symmetric; j++ {
			symmetric = bytes.Equal(r.Cell(j), rows[j].Cell(i))
		}
	}
	zeroPairs := rows.Count(func(r scan.Row) bool { return isZero(r.Cell(0)) && isZero(r.Cell(1)) })
	return square && (hollow || symmetric && n > 3) || hollow && min(n, width) > wide || triangular || width > 3 && zeroPairs > 1 && 4*zeroPairs >= n ||
		width > 2 && rows.All(func(r scan.Row) bool { return r.AllCells(isBit) }) ||
		rows.All(func(r scan.Row) bool {
			return len(r.Cells) == 1 && len(r.Cells[0]) == n && len(bytes.Trim(r.Cells[0], "01")) == 0
		})
}

// areLabelledMatrix reports whether a row of headings repeats the first column below it.
func areLabelledMatrix(rows scan.Rows, whole bool) bool {
	for i, r := range rows[:min(len(rows), scan.MaxTitles)] {
		for corner := range min(2, len(r.Cells)) {
			labels, body := r.Cells[corner:], rows[i+1:]
			if !whole && len(labels) > wide { // the last label may be cut short
				n := min(len(labels)-1, len(body))
				labels, body = labels[:n], body[:n]
			}
			if len(labels) > 2 && areLabelledBy(body, labels) {
				return true
			}
		}
	}
	return false
}

// areLabelledBy reports whether the rows start with the labels, and go on with numbers around an even diagonal.
func areLabelledBy(rows scan.Rows, labels [][]byte) bool {
	if len(rows) != len(labels) {
		return false
	}
	even := 0
	for i, r := range rows {
		if !bytes.Equal(r.Cell(0), labels[i]) || slices.ContainsFunc(r.Cells[min(1, len(r.Cells)):], isLabel) {
			return false
		}
		if diagonal := r.Cell(i + 1); len(diagonal) == 0 || isBit(diagonal) || IsMissing(diagonal) {
			even++
		}
	}
	return even == len(rows) || rows.Width() == len(rows)+1 && len(rows) > 4
}

func isLabel(cell []byte) bool {
	return len(cell) > 0 && string(cell) != "-" && !scan.IsNumeric(cell) && !IsMissing(cell) &&
		!bytes.EqualFold(cell, []byte("true")) && !bytes.EqualFold(cell, []byte("false"))
}

// areTransposed recognises a few long rows, such as PyTorch Geometric's edge_index.
func areTransposed(rows scan.Rows) bool {
	alike := func(r scan.Row) bool { return r.AllCells(scan.IsInteger) || r.AllCells(scan.IsWord) }
	wide := func(least int) bool { return rows.All(func(r scan.Row) bool { return len(r.Cells) >= least }) }
	return len(rows) <= 3 && (wide(8) || wide(2*max(len(rows), 2)) && rows.All(alike))
}
