package table

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// An end is what follows the units of a number. Numbers align on the decimal
// point if each takes the room of the longest end in its column.
type end struct {
	numeric  bool // the column is set flush right
	decimals int
	tail     string // interval, mark and remark, with each digit as 0
	length   int    // in characters
}

func endOf(c Cell) end {
	_, fraction, _ := strings.Cut(strings.TrimSuffix(c.Text, "%"), ".")
	tail := strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return '0'
		}
		return r
	}, c.tail())
	e := end{decimals: len(fraction), tail: tail, length: len(fraction) + utf8.RuneCountInString(tail)}
	if fraction != "" {
		e.length++
	}
	return e
}

func (e end) aligns(c Cell) bool { return e.numeric && c.Value.Kind == expr.KindNumber }

// longestEnds returns for each column the most decimals and the longest tail in rows.
func (t *Table) longestEnds(rows [][]Cell) []end {
	ends := make([]end, len(t.Columns))
	for i, column := range t.Columns {
		longest := &ends[i]
		longest.numeric = column.Numeric
		for _, row := range rows {
			if !longest.aligns(row[i]) {
				continue
			}
			own := endOf(row[i])
			longest.decimals, longest.length = max(longest.decimals, own.decimals), max(longest.length, own.length)
			if utf8.RuneCountInString(own.tail) > utf8.RuneCountInString(longest.tail) {
				longest.tail = own.tail
			}
		}
	}
	return ends
}
