package table

import (
	"bytes"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// isCComment reports whether r is "c some words", which the edges "c 7" and "c c" are not.
func isCComment(r scan.Row) bool {
	if !bytes.HasPrefix(r.Text, []byte("c")) {
		return false
	}
	words := bytes.Fields(r.Text)
	return scan.IsDIMACSComment(words) && (len(words) == 1 || !scan.IsNumeric(words[1]) && !scan.IsDIMACSComment(words[1:]) || len(words) > 2 && scan.IsWord(words[2]))
}

// Sample returns the first rows of what s has not scanned yet, the
// delimiter that suits them best, and whether they are all the rows.
func Sample(s *textfile.Scanner) (rows scan.Rows, delimiter byte, whole bool) {
	rows, whole = scan.PeekRows(s, scan.SampleSize)
	delimiter = chooseDelimiter(rows)
	return rows.Split(delimiter), delimiter, whole
}

// chooseDelimiter returns the delimiter that splits the most rows. Rows that it
// splits into integers count more, which settles "1;2;0,5" and "1 2 0,5".
func chooseDelimiter(rows scan.Rows) byte {
	words := rows.Split(scan.Blank)
	numbered := words.Count(scan.Row.StartsWithIntegers)
	best, bestScore := byte(scan.Blank), 0
	for _, delimiter := range []byte("\t;,|") {
		table := rows.Split(delimiter)
		isSplit := func(r scan.Row) bool { return len(r.Cells) >= 2 && HasUnquoted(r, delimiter) }
		split, integers := table.Count(isSplit), table.Count(scan.Row.StartsWithIntegers)
		// Titles may outnumber the edges of a tiny file, but they come first.
		usual := 2*split > len(rows) || split > 0 && isSplit(table[len(table)-1]) && len(words[len(words)-1].Cells) < 2
		if score := split + 2*integers; usual && 2*integers >= numbered && score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	if best == ',' && words.Most(commaInLastColumn) || best == '\t' && tabsAreSpacing(rows.Split('\t')) {
		return scan.Blank
	}
	return best
}

// HasUnquoted reports whether r has the delimiter outside quotation marks and tuples.
func HasUnquoted(r scan.Row, delimiter byte) bool {
	quoted := false
	for i := 0; i < len(r.Text); i++ {
		switch c := r.Text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == delimiter:
			return true
		case c == '(' && (i == 0 || r.Text[0] == '('):
			i += max(0, scan.ClosingBracket(r.Text[i:]))
		}
	}
	return false
}

// commaInLastColumn recognises "a b 1,5" and networkx's "a b {'x': 1, 'y': 2}".
func commaInLastColumn(r scan.Row) bool {
	third := r.Cell(2)
	if bytes.HasPrefix(r.Cell(0), []byte("(")) && bytes.HasPrefix(r.Cell(1), []byte("(")) {
		return true
	}
	if bytes.HasSuffix(r.Text, []byte("}")) && bytes.Contains(r.Text, []byte(" {'")) && bytes.IndexByte(r.Text, ',') > bytes.IndexByte(r.Text, '{') {
		return true
	}
	return len(third) > 0 && !bytes.Contains(r.Cell(0), []byte(",")) && !bytes.Contains(r.Cell(1), []byte(",")) &&
		(third[0] == '{' || len(r.Cells) == 3 && scan.IsNumeric(third))
}

// tabsAreSpacing reports whether tabs only align names, as spaces would: no
// name between tabs has a space, and the rows differ in their number of tabs.
func tabsAreSpacing(rows scan.Rows) bool {
	tabs := func(r scan.Row) int { return bytes.Count(r.Text, []byte("\t")) }
	spaced := func(r scan.Row) bool {
		return len(r.Cells) >= 2 && (bytes.Contains(r.Cell(0), []byte(" ")) || bytes.Contains(r.Cell(1), []byte(" ")))
	}
	for len(rows) > 0 && tabs(rows[0]) == 0 && len(bytes.Fields(rows[0].Text)) != 2 {
		rows = rows[1:] // a title
	}
	return len(rows) > 0 && rows.Count(spaced) == 0 && !rows.All(func(r scan.Row) bool { return tabs(r) == tabs(rows[0]) })
}
