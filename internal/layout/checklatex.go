package layout

import (
	"regexp"
	"strings"
)

// swallowed matches what TOML makes of \textbf, \beta, \frac or \ref in double quotes.
var swallowed = regexp.MustCompile("[\t\b\f\r][a-z]")

// LaTeXMistake returns what would keep text from being set as LaTeX, or "".
func LaTeXMistake(text string) string {
	if swallowed.MatchString(text) {
		return "a backslash was read as an escape; write LaTeX in single quotes"
	}
	depth, dollars := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
			if i == len(text) {
				return "it ends with a backslash"
			}
		case '$':
			dollars++
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth < 0 {
			return `a "}" has no "{"`
		}
	}
	switch {
	case depth > 0:
		return `a "{" has no "}"`
	case dollars%2 == 1:
		return `a "$" is not closed; write \$ for the sign`
	}
	return ""
}

// markup checks a text that passes to the .tex files as it is.
func (c *checker) markup(at path, text string) {
	if !c.latex {
		return
	}
	if mistake := LaTeXMistake(text); mistake != "" {
		c.failf(at, "the LaTeX in %s: %s", strings.Join(strings.Fields(text), " "), mistake)
	}
}
