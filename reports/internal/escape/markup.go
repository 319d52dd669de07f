package escape

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// A Markup remembers the LaTeX that an author wrote, by its plain form. Tables
// and charts hold plain text only, and look it up here for their .tex files, so
// a text from anywhere else is always escaped. A nil Markup takes all for text.
type Markup map[string]string

// Read returns the plain form of an author's text, and remembers its LaTeX.
func (m Markup) Read(source string) string {
	if m == nil || layout.LaTeXMistake(source) != "" {
		return source
	}
	tex, base := tolerant(source), Plain(source)
	if tex == LaTeX(base) {
		return base
	}
	plain := base
	for n := 2; plain == "" || m[plain] != "" && m[plain] != tex; n++ {
		plain = base + " (" + strconv.Itoa(n) + ")"
	}
	m[plain] = tex
	return plain
}

// LaTeX returns what the author wrote for s, or else s escaped.
func (m Markup) LaTeX(s string) string {
	if tex, ok := m[s]; ok {
		return tex
	}
	return LaTeX(s)
}

// Has reports whether the author wrote s in LaTeX.
func (m Markup) Has(s string) bool { return m[s] != "" }

// Join concatenates texts, keeping the LaTeX of each.
func (m Markup) Join(parts ...string) string {
	joined := strings.Join(parts, "")
	if m == nil {
		return joined
	}
	tex, marked := "", false
	for _, part := range parts {
		tex, marked = tex+m.LaTeX(part), marked || m.Has(part)
	}
	if marked {
		m[joined] = tex
	}
	return joined
}

// Words splits s where a line may break, which is not within maths or braces.
func (m Markup) Words(s string) []string {
	if !m.Has(s) {
		return strings.Fields(s)
	}
	var words []string
	word := ""
	for _, t := range tokens(m[s] + " ") {
		if t.text != " " || t.math || t.depth > 0 {
			word += t.text
		} else if word != "" {
			words, word = append(words, m.Read(word)), ""
		}
	}
	return words
}

// A token is a command or a character of LaTeX.
type token struct {
	text  string
	math  bool
	depth int // of the braces around it
}

func tokens(source string) []token {
	var list []token
	math, depth := false, 0
	for source = Line(source); source != ""; {
		_, size := utf8.DecodeRuneInString(source)
		if source[0] == '\\' && len(source) > 1 {
			_, size = utf8.DecodeRuneInString(source[1:])
			name := len(source[1:]) - len(strings.TrimLeftFunc(source[1:], isLetter))
			size = 1 + max(size, name)
		}
		text := source[:size]
		switch text {
		case "$", `\(`, `\)`:
			math = !math
		case "{":
			depth++
		case "}":
			depth--
		}
		list, source = append(list, token{text, math, depth}), source[size:]
	}
	return list
}

func isLetter(r rune) bool { return r <= unicode.MaxASCII && unicode.IsLetter(r) }

// tolerant escapes the characters that would be mistakes where they stand, as in
// "5%" or a label such as my_solver, and those that pdflatex does not know.
func tolerant(source string) string {
	var b strings.Builder
	for _, t := range tokens(source) {
		r, _ := utf8.DecodeRuneInString(t.text)
		symbol := symbols[r]
		switch {
		case r > unicode.MaxASCII && strings.HasPrefix(symbol, "$"):
			b.WriteString(`\ensuremath{` + strings.Trim(symbol, "$") + `}`)
		case r == '%', !t.math && t.depth == 0 && strings.ContainsRune("#&_^<>|[]*", r) && !optional(b.String(), r):
			b.WriteString(symbol)
		default:
			b.WriteString(t.text)
		}
	}
	return b.String()
}

// optional reports whether r may belong to a command before it, as in \cite[p. 3]{x}.
func optional(before string, r rune) bool {
	return strings.ContainsRune("[]*", r) && strings.Contains(before, `\`)
}
