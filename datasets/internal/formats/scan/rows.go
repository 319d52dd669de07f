package scan

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Row is a line of a table that has something on it.
type Row struct {
	Line  int
	Text  []byte
	Cells [][]byte
	Gap   bool // a blank line follows
}

// Cell returns cell i, or nothing if the row is shorter.
func (r Row) Cell(i int) []byte {
	if i >= len(r.Cells) {
		return nil
	}
	return r.Cells[i]
}

func (r Row) AllCells(is func([]byte) bool) bool {
	return !slices.ContainsFunc(r.Cells, func(cell []byte) bool { return !is(cell) })
}

func (r Row) StartsWithIntegers() bool { return IsInteger(r.Cell(0)) && IsInteger(r.Cell(1)) }

// A Rows is the first rows of a table, from which its layout is inferred.
type Rows []Row

// SampleSize is the number of rows that show the delimiter, titles and headings.
const SampleSize = 500

// PeekRows returns at most size rows, not yet split, and whether they are all.
func PeekRows(s *textfile.Scanner, size int) (rows Rows, whole bool) {
	const longest = 4096
	ahead, whole := s.Peek()
	for len(rows) < size && ahead.Scan() {
		switch text := bytes.Trim(ahead.Line(), " \t,;"); {
		case len(text) == 0 && len(rows) > 0:
			rows[len(rows)-1].Gap = true
		case len(text) > 0 && !IsComment(bytes.TrimSpace(ahead.Line())):
			start := ahead.Line()[:min(len(ahead.Line()), longest)]
			rows = append(rows, Row{Line: ahead.Number(), Text: bytes.Clone(start)})
		}
	}
	return rows, whole && len(rows) < size
}

func (rows Rows) FirstLine() int {
	if len(rows) == 0 {
		return 1
	}
	return rows[0].Line
}

// Excerpt shows the first rows in a message, each on a new line.
func (rows Rows) Excerpt() string {
	var text strings.Builder
	for _, r := range rows[:min(len(rows), 4)] {
		fmt.Fprintf(&text, "\n%5d | %s", r.Line, Printable(r.Text))
	}
	return text.String()
}

// Printable shortens text and keeps it from controlling a terminal.
func Printable(text []byte) string {
	const longest = 100
	if len(text) > longest {
		text = slices.Concat(text[:longest], []byte("..."))
	}
	return strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, string(text))
}

// Split returns the rows with their cells. One that does not split has none.
func (rows Rows) Split(delimiter byte) Rows {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].Cells, _ = new(Splitter).Cells(r.Text, delimiter)
	}
	return rows
}

func (rows Rows) Count(is func(Row) bool) int {
	n := 0
	for _, r := range rows {
		if is(r) {
			n++
		}
	}
	return n
}

func (rows Rows) Most(is func(Row) bool) bool { return 2*rows.Count(is) > len(rows) }

func (rows Rows) All(is func(Row) bool) bool { return len(rows) > 0 && rows.Count(is) == len(rows) }

// Width returns the most common number of cells, on a tie that of the later rows.
func (rows Rows) Width() int {
	best, seen := 0, map[int]int{}
	for _, r := range rows {
		if seen[len(r.Cells)]++; seen[len(r.Cells)] >= seen[best] {
			best = len(r.Cells)
		}
	}
	return best
}
