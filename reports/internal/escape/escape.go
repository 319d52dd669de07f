// Package escape keeps users' text as text in each output format.
package escape

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Line returns s as one line of valid UTF-8 without control characters, which
// could steer a terminal or break an XML file.
func Line(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Noncharacter_Code_Point):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// CodePoint stands in for a character that a font lacks.
func CodePoint(r rune) string { return fmt.Sprintf("[U+%04X]", r) }

// Markdown returns s as the text of a table cell or a paragraph's inside.
func Markdown(s string) string {
	const special = "\\`*_[]<>|&~$#"
	s = Line(s)
	if !strings.ContainsAny(s, special) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if strings.ContainsRune(special, r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// CSV returns s as a field that a spreadsheet does not take for a formula.
// Quoting is left to encoding/csv.
func CSV(s string) string {
	s = Line(s)
	if trimmed := strings.TrimLeft(s, " "); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}

// CSVNumber returns x without an exponent, and without the last digits that
// rounding errors decide.
func CSVNumber(x float64) string {
	if x == float64(int64(x)) {
		return strconv.FormatInt(int64(x), 10)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 11, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// ExactNumber is CSVNumber, but keeps every digit of what may be a cost.
func ExactNumber(x float64) string {
	const costDigits = 15
	if text := strconv.FormatFloat(x, 'f', -1, 64); len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "-0")) <= costDigits {
		return text
	}
	return CSVNumber(x)
}

// FileName returns a name made of ASCII letters, digits, "-" and "_" that
// resembles s. Different texts may give the same name.
func FileName(s string) string {
	const longest = 100
	words := strings.FieldsFunc(strings.Map(dropAccent, norm.NFD.String(s)), func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_'
	})
	name := strings.Join(words, "-")
	if name == "" {
		return "unnamed"
	}
	return name[:min(len(name), longest)]
}

func dropAccent(r rune) rune {
	if unicode.Is(unicode.Mn, r) {
		return -1
	}
	return r
}
