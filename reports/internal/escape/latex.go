package escape

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// symbols holds the characters that need a command. Each works in the OT1 and
// T1 encodings without a package.
var symbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{\char34}`, '`': `\textasciigrave{}`,
	// After the end of a row these would be read as its options.
	'[': `{[}`, ']': `{]}`, '*': `{*}`,

	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`,
	'–': `--`, '—': `---`, '‘': "`{}", '’': `'{}`, '“': "``", '”': `''`, '…': `\dots{}`, '§': `\S{}`, '†': `\dag{}`, '°': `$^\circ$`,
	'−': `$-$`, '×': `$\times$`, '±': `$\pm$`, '·': `$\cdot$`, '≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '≈': `$\approx$`,
	'→': `$\to$`, '∞': `$\infty$`, '√': `$\surd$`, '²': `$^2$`, '³': `$^3$`, 'µ': `$\mu$`,
	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ζ': `$\zeta$`, 'η': `$\eta$`,
	'θ': `$\theta$`, 'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'ν': `$\nu$`, 'ξ': `$\xi$`, 'ο': `$o$`,
	'π': `$\pi$`, 'ρ': `$\rho$`, 'σ': `$\sigma$`, 'ς': `$\varsigma$`, 'τ': `$\tau$`, 'υ': `$\upsilon$`, 'φ': `$\varphi$`,
	'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`, 'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`,
	'Ξ': `$\Xi$`, 'Π': `$\Pi$`, 'Σ': `$\Sigma$`, 'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}

// accents maps combining marks to the commands that set them.
var accents = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`, 0x307: `\.`,
	0x308: `\"`, 0x30A: `\r`, 0x30B: `\H`, 0x30C: `\v`, 0x323: `\d`, 0x327: `\c`,
}

// LaTeX returns s as ASCII that pdflatex sets as the same text. A character
// that its standard fonts lack becomes its code point.
func LaTeX(s string) string {
	var b strings.Builder
	var previous rune
	for _, r := range norm.NFC.String(Line(s)) {
		if r == previous && strings.ContainsRune("-',", r) {
			b.WriteString("{}") // no ligature
		}
		previous = r
		if symbol, ok := symbols[r]; ok {
			b.WriteString(symbol)
		} else if r <= unicode.MaxASCII {
			b.WriteRune(r)
		} else {
			b.WriteString(accented(r))
		}
	}
	return b.String()
}

func accented(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "" {
		return accents[parts[1]] + "{" + string(parts[0]) + "}"
	}
	return "{" + CodePoint(r) + "}"
}
