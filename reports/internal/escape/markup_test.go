package escape

import (
	"slices"
	"testing"
)

func TestPlainForms(t *testing.T) {
	for source, want := range map[string]string{
		`$n^2$ by~\cite[p.~3]{a_b}`:                         "n² by [a_b, p. 3]",
		`$\varepsilon \le \frac{1}{t+1}$`:                   "ε ≤ 1/(t+1)",
		`\textsc{Has} in $O(n \log n)$, 5\%`:                "Has in O(n log n), 5%",
		`Erd\H{o}s--R\'enyi, $|S^*|/\sqrt{n}$`:              "Erdős–Rényi, |S*|/√n",
		`\ours{} and {\bf $t_{\max}$}, $\bar a \mathcal H$`: "ours and t_max, ā H",
	} {
		if got := Plain(source); got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestOnlyWhatWasReadIsLaTeX(t *testing.T) {
	m := Markup{}
	for source, want := range map[string]string{
		`5% of my_solver & $n_1 < 2$`: `5\% of my\_solver \& $n_1 < 2$`,
		`\cite[p. 3]{a_b}`:            `\cite[p. 3]{a_b}`,
		`[a] $ε$`:                     `{[}a{]} $\ensuremath{\varepsilon}$`,
		`$\mathcal{A}$`:               `$\mathcal{A}$`,
		`$\mathbb{A}$`:                `$\mathbb{A}$`,
		`open $`:                      `open \$`,
	} {
		if got := m.LaTeX(m.Read(source)); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
	if got := m.LaTeX(m.Join(`\input{x}`, ": ", m.Read("$t$"))); got != `\textbackslash{}input\{x\}: $t$` {
		t.Errorf("joined: %s", got)
	}
	if got := m.Words(m.Read(`for $a + b$ \emph{c d}`)); !slices.Equal(got, []string{"for", "a + b", "c d"}) {
		t.Errorf("words: %q", got)
	}
	if got := Markup(nil).Read("$n$"); got != "$n$" {
		t.Errorf("without LaTeX: %s", got)
	}
}
