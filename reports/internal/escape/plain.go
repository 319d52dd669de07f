package escape

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// plainForms gives the text of each token of LaTeX that is not itself.
var plainForms = sync.OnceValue(func() map[string]string {
	forms := map[string]string{
		"$": "", `\(`: "", `\)`: "", "~": " ", `\ `: " ", `\,`: " ", `\;`: " ", `\:`: " ", `\\`: " ", `\quad`: " ", `\!`: "", `\-`: "", `\@`: "", `\/`: "",
		`\epsilon`: "ε", `\phi`: "φ", `\leq`: "≤", `\geq`: "≥", `\neq`: "≠", `\rightarrow`: "→", `\ldots`: "…", `\cdots`: "…", `\ell`: "ℓ",
		`\sim`: "~", `\mid`: "|", `\lvert`: "|", `\rvert`: "|", `\circ`: "°", `\sum`: "∑", `\in`: " in ", `\dagger`: "†", `\ast`: "*", `\star`: "*",
	}
	for _, switches := range strings.Fields(`bf it em rm sf tt sc bfseries itshape scshape ttfamily small footnotesize left right protect xspace`) {
		forms[`\`+switches] = ""
	}
	for r, symbol := range symbols {
		if command := strings.TrimSuffix(strings.Trim(symbol, "$"), "{}"); strings.HasPrefix(command, `\`) {
			forms[command] = string(r)
		}
	}
	return forms
})

// combining gives the accent that a command puts on its argument.
var combining = sync.OnceValue(func() map[string]rune {
	marks := map[string]rune{`\bar`: 0x304, `\overline`: 0x304, `\hat`: 0x302, `\tilde`: 0x303, `\dot`: 0x307}
	for mark, command := range accents {
		marks[command] = mark
	}
	return marks
})

// Plain returns LaTeX as text: `$n^2$ by \cite{x}` is "n² by [x]". An unknown
// command leaves its argument, or without one its name.
func Plain(source string) string {
	source = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”").Replace(source)
	r := plainReader{tokens(source)}
	var b strings.Builder
	for len(r.rest) > 0 {
		b.WriteString(r.next())
	}
	return norm.NFC.String(strings.Join(strings.Fields(b.String()), " "))
}

type plainReader struct{ rest []token }

func (r *plainReader) before(text string) bool { return len(r.rest) > 0 && r.rest[0].text == text }

// until reads up to a closing token, and past it.
func (r *plainReader) until(closer string) string {
	text := ""
	for len(r.rest) > 0 && !r.before(closer) {
		text += r.next()
	}
	r.rest = r.rest[min(1, len(r.rest)):]
	return text
}

func (r *plainReader) argument() string {
	for r.before(" ") {
		r.rest = r.rest[1:]
	}
	return r.next()
}

// next reads one group, or one token with its arguments.
func (r *plainReader) next() string {
	if len(r.rest) == 0 {
		return ""
	}
	t := r.rest[0]
	r.rest = r.rest[1:]
	form, known := plainForms()[t.text]
	switch mark := combining()[t.text]; {
	case known:
		return form
	case mark != 0:
		return r.argument() + string(mark)
	case t.text == "{":
		return r.until("}")
	case t.math && t.text == "^":
		exponent := r.argument()
		if raised, ok := map[string]string{"2": "²", "3": "³", "*": "*", "°": "°"}[exponent]; ok {
			return raised
		}
		return "^" + enclosed(exponent)
	case t.text == `\frac`:
		return enclosed(r.argument()) + "/" + enclosed(r.argument())
	case t.text == `\sqrt`:
		return "√" + enclosed(r.argument())
	case strings.HasPrefix(t.text, `\cite`):
		place := ""
		if r.before("[") {
			r.rest = r.rest[1:]
			place = ", " + r.until("]")
		}
		return "[" + r.argument() + place + "]"
	case strings.HasPrefix(t.text, `\math`): // a font, with or without braces
		return r.argument()
	case t.text == `\label` || t.text == `\textcolor` || t.text == `\color`:
		r.argument()
		return ""
	case len(t.text) > 1 && t.text[0] == '\\' && r.before("{"):
		if argument := r.next(); argument != "" {
			return argument
		}
	}
	return strings.TrimPrefix(t.text, `\`)
}

func enclosed(term string) string {
	if strings.ContainsAny(term, " +-/") {
		return "(" + term + ")"
	}
	return term
}
