package scan

import (
	"bytes"
	"errors"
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

// Rows are the first rows of a table, from which its layout is inferred.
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
			r := Row{Line: ahead.Number(), Text: ahead.Line()}
			if endsInQuotes(r.Text) {
				further := *ahead
				if joined, closed := joinQuoted(&further); closed {
					r.Text, *ahead = joined, further
				}
			}
			r.Text = bytes.Clone(r.Text[:min(len(r.Text), longest)])
			if len(r.Text) == longest && endsInQuotes(r.Text) {
				r.Text = append(r.Text, '"')
			}
			rows = append(rows, r)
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
		seen[len(r.Cells)]++
		if seen[len(r.Cells)] >= seen[best] {
			best = len(r.Cells)
		}
	}
	return best
}

// LastLine is Line, unless a quoted cell has line breaks.
func (r Row) LastLine() int { return r.Line + bytes.Count(r.Text, []byte("\n")) }

// Row splits the current line, and moves on to the last line of a quoted cell that has line breaks.
func (p *Parser) Row(delimiter byte) (r Row, err error) {
	r = Row{Line: p.Number(), Text: p.Line()}
	r.Cells, err = p.Cells(r.Text, delimiter)
	if errors.Is(err, errUnclosed) {
		if joined, closed := joinQuoted(p.Scanner); closed {
			r.Text = joined
			r.Cells, err = p.Cells(r.Text, delimiter)
		}
	}
	if err != nil {
		return r, p.ErrorAt(r.Line, "%w", err)
	}
	return r, nil
}

// endsInQuotes reports whether text ends inside a quoted cell, whatever the delimiter.
func endsInQuotes(text []byte) (inside bool) {
	for i := bytes.IndexByte(text, '"'); 0 <= i && i < len(text); i++ {
		switch {
		case text[i] != '"':
		case !inside:
			inside = i == 0 || strings.IndexByte(" \t,;|", text[i-1]) >= 0
		case i+1 < len(text) && text[i+1] == '"':
			i++
		default:
			inside = false
		}
	}
	return inside
}

// joinQuoted returns the current line of s, which ends inside a quoted cell, with the lines that complete its row.
func joinQuoted(s *textfile.Scanner) (text []byte, closed bool) {
	const mostLines, longest = 1000, 1 << 20
	text = bytes.Clone(s.Line())
	for lines := 0; !closed && lines < mostLines && len(text) < longest && s.Scan(); lines++ {
		text = append(append(text, '\n'), s.Line()...)
		closed = !endsInQuotes(slices.Concat([]byte(`" `), s.Line()))
	}
	return text, closed
}
