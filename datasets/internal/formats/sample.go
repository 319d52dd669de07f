package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A row is a line of a table that has something on it.
type row struct {
	line  int
	text  []byte
	cells [][]byte
	gap   bool // a blank line follows
}

// cell returns cell i, or nothing if the row is shorter.
func (r row) cell(i int) []byte {
	if i >= len(r.cells) {
		return nil
	}
	return r.cells[i]
}

func (r row) allCells(is func([]byte) bool) bool {
	return !slices.ContainsFunc(r.cells, func(cell []byte) bool { return !is(cell) })
}

func (r row) startsWithIntegers() bool { return isInteger(r.cell(0)) && isInteger(r.cell(1)) }

// isCComment reports whether r is "c some words", which the edges "c 7" and "c c" are not.
func (r row) isCComment() bool {
	if !bytes.HasPrefix(r.text, []byte("c")) {
		return false
	}
	words := bytes.Fields(r.text)
	return isDIMACSComment(words) && (len(words) == 1 || !isNumeric(words[1]) && !isDIMACSComment(words[1:]) || len(words) > 2 && isWord(words[2]))
}

// A sample is the first rows of a table, from which its layout is inferred.
type sample []row

// sampleTable returns the first rows of what s has not scanned yet, the
// delimiter that suits them best, and whether they are all the rows.
func sampleTable(s *textfile.Scanner) (rows sample, delimiter byte, whole bool) {
	rows, whole = peekRows(s, sampleSize)
	delimiter = rows.delimiter()
	return rows.split(delimiter), delimiter, whole
}

// sampleSize is the number of rows that show the delimiter, titles and headings.
const sampleSize = 500

// peekRows returns at most size rows, not yet split, and whether they are all.
func peekRows(s *textfile.Scanner, size int) (rows sample, whole bool) {
	const longest = 4096
	ahead, whole := s.Peek()
	for len(rows) < size && ahead.Scan() {
		switch text := bytes.Trim(ahead.Line(), " \t,;"); {
		case len(text) == 0 && len(rows) > 0:
			rows[len(rows)-1].gap = true
		case len(text) > 0 && !isComment(bytes.TrimSpace(ahead.Line())):
			start := ahead.Line()[:min(len(ahead.Line()), longest)]
			rows = append(rows, row{line: ahead.Number(), text: bytes.Clone(start)})
		}
	}
	return rows, whole && len(rows) < size
}

func (rows sample) firstLine() int {
	if len(rows) == 0 {
		return 1
	}
	return rows[0].line
}

// excerpt shows the first rows in a message, each on a new line.
func (rows sample) excerpt() string {
	var text strings.Builder
	for _, r := range rows[:min(len(rows), 4)] {
		fmt.Fprintf(&text, "\n%5d | %s", r.line, printable(r.text))
	}
	return text.String()
}

// printable shortens text and keeps it from controlling a terminal.
func printable(text []byte) string {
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

// split returns the rows with their cells. One that does not split has none.
func (rows sample) split(delimiter byte) sample {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].cells, _ = new(splitter).cells(r.text, delimiter)
	}
	return rows
}

func (rows sample) count(is func(row) bool) int {
	n := 0
	for _, r := range rows {
		if is(r) {
			n++
		}
	}
	return n
}

func (rows sample) most(is func(row) bool) bool { return 2*rows.count(is) > len(rows) }

func (rows sample) all(is func(row) bool) bool { return len(rows) > 0 && rows.count(is) == len(rows) }

// width returns the most common number of cells, on a tie that of the later rows.
func (rows sample) width() int {
	best, seen := 0, map[int]int{}
	for _, r := range rows {
		if seen[len(r.cells)]++; seen[len(r.cells)] >= seen[best] {
			best = len(r.cells)
		}
	}
	return best
}

// delimiter returns the delimiter that splits the most rows. Rows that it
// splits into integers count more, which settles "1;2;0,5" and "1 2 0,5".
func (rows sample) delimiter() byte {
	words := rows.split(blank)
	numbered := words.count(row.startsWithIntegers)
	best, bestScore := byte(blank), 0
	for _, delimiter := range []byte("\t;,|") {
		table := rows.split(delimiter)
		isSplit := func(r row) bool { return len(r.cells) >= 2 && r.hasUnquoted(delimiter) }
		split, integers := table.count(isSplit), table.count(row.startsWithIntegers)
		// Titles may outnumber the edges of a tiny file, but they come first.
		usual := 2*split > len(rows) || split > 0 && isSplit(table[len(table)-1]) && len(words[len(words)-1].cells) < 2
		if score := split + 2*integers; usual && 2*integers >= numbered && score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	if best == ',' && words.most(commaInLastColumn) || best == '\t' && rows.split('\t').tabsAreSpacing() {
		return blank
	}
	return best
}

// hasUnquoted reports whether r has the delimiter outside quotation marks and tuples.
func (r row) hasUnquoted(delimiter byte) bool {
	quoted := false
	for i := 0; i < len(r.text); i++ {
		switch c := r.text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == delimiter:
			return true
		case c == '(' && (i == 0 || r.text[0] == '('):
			i += max(0, closingBracket(r.text[i:]))
		}
	}
	return false
}

// commaInLastColumn recognises "a b 1,5" and networkx's "a b {'x': 1, 'y': 2}".
func commaInLastColumn(r row) bool {
	third := r.cell(2)
	if bytes.HasPrefix(r.cell(0), []byte("(")) && bytes.HasPrefix(r.cell(1), []byte("(")) {
		return true
	}
	if bytes.HasSuffix(r.text, []byte("}")) && bytes.Contains(r.text, []byte(" {'")) && bytes.IndexByte(r.text, ',') > bytes.IndexByte(r.text, '{') {
		return true
	}
	return len(third) > 0 && !bytes.Contains(r.cell(0), []byte(",")) && !bytes.Contains(r.cell(1), []byte(",")) &&
		(third[0] == '{' || len(r.cells) == 3 && isNumeric(third))
}

// tabsAreSpacing reports whether tabs only align names, as spaces would: no
// name between tabs has a space, and the rows differ in their number of tabs.
func (rows sample) tabsAreSpacing() bool {
	tabs := func(r row) int { return bytes.Count(r.text, []byte("\t")) }
	spaced := func(r row) bool {
		return len(r.cells) >= 2 && (bytes.Contains(r.cell(0), []byte(" ")) || bytes.Contains(r.cell(1), []byte(" ")))
	}
	for len(rows) > 0 && tabs(rows[0]) == 0 && len(bytes.Fields(rows[0].text)) != 2 {
		rows = rows[1:] // a title
	}
	return len(rows) > 0 && rows.count(spaced) == 0 && !rows.all(func(r row) bool { return tabs(r) == tabs(rows[0]) })
}
