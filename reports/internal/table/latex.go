package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

const (
	// floatRows is the most rows that fit on a page. A longer table is split into
	// several floats, since a longtable fails in two columns.
	floatRows = 42
	// mostWaiting keeps the floats of one table within the queue of LaTeX.
	mostWaiting = 12
	// columnCharacters is how wide a table can be, and still be read when it is
	// shrunk to one of two columns.
	columnCharacters = 66
)

// LaTeX returns t as a booktabs table to \input, in one column or two.
func (t *Table) LaTeX() []byte {
	var notes []string
	for _, note := range t.Notes {
		notes = append(notes, t.markup.LaTeX(note))
	}
	float := "table"
	if t.characters() > columnCharacters {
		float = "table*"
	}

	b := bytes.NewBufferString("% Needs \\usepackage{booktabs,graphicx}.\n")
	rows := slices.Concat(t.Rows, t.Summary)
	parts := max(1, (len(rows)+floatRows-1)/floatRows)
	for part := range parts {
		if part > 0 && part%mostWaiting == 0 {
			b.WriteString("\\clearpage\n")
		}
		fmt.Fprintf(b, "\\begin{%s}[htbp]\n\\centering\\small\n", float)
		if part == 0 {
			fmt.Fprintf(b, "\\caption{%s}\\label{tab:%s}\n", t.markup.LaTeX(t.Caption), t.Name)
		} else {
			fmt.Fprintf(b, "\\tablename~\\ref{tab:%s}, continued.\\par\n", t.Name)
		}
		// Shrink a table that is wider than the text, and only such a one.
		b.WriteString("\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
		t.tabular(b, rows, part*len(rows)/parts, (part+1)*len(rows)/parts)
		b.WriteString("}\n")
		if part == parts-1 && notes != nil {
			b.WriteString("\\par\\smallskip{\\footnotesize\\raggedright\\noindent\n" + strings.Join(notes, "\n") + "\\par}\n")
		}
		fmt.Fprintf(b, "\\end{%s}\n", float)
	}
	return b.Bytes()
}

// characters returns the width of t, counting three between columns.
func (t *Table) characters() int {
	total, rows := 0, slices.Concat(t.Rows, t.Summary)
	for i, c := range t.Columns {
		widest := utf8.RuneCountInString(c.Heading)
		for _, row := range rows {
			widest = max(widest, utf8.RuneCountInString(row[i].String()))
		}
		total += widest + 3
	}
	return total
}

// Tabular returns t without float, caption and notes.
func (t *Table) Tabular() []byte {
	b := bytes.NewBufferString("% Needs \\usepackage{booktabs}.\n")
	for _, note := range t.Notes {
		b.WriteString("% " + escape.LaTeX(note) + "\n")
	}
	rows := slices.Concat(t.Rows, t.Summary)
	t.tabular(b, rows, 0, len(rows))
	return b.Bytes()
}

// tabular writes the headings and rows[from:to].
func (t *Table) tabular(b *bytes.Buffer, rows [][]Cell, from, to int) {
	var alignment string
	var headings []string
	for _, c := range t.Columns {
		if c.Numeric {
			alignment += "r"
		} else {
			alignment += "l"
		}
		headings = append(headings, t.markup.LaTeX(c.Heading))
	}
	// Computer Modern's usual bold is wider, which would shift the decimal point.
	b.WriteString("{\\renewcommand{\\bfdefault}{b}%\n\\begin{tabular}{" + alignment + "}\n\\toprule\n")
	t.latexGroups(b)
	b.WriteString(strings.Join(headings, " & ") + " \\\\\n")
	ends := t.longestEnds(rows[from:to])
	for i := from; i < to; i++ {
		if i == from || i == len(t.Rows) {
			b.WriteString("\\midrule\n")
		} else if t.keys > 1 && rows[i][0].name() != rows[i-1][0].name() && t.inBlocks() {
			b.WriteString("\\addlinespace\n")
		}
		cells := make([]string, len(rows[i]))
		for j, cell := range rows[i] {
			cells[j] = t.latexCell(cell, ends[j])
		}
		b.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	b.WriteString("\\bottomrule\n\\end{tabular}}%\n")
}

// inBlocks reports whether rows come in blocks that share their first cell.
func (t *Table) inBlocks() bool { return len(t.Rows) > 1 && t.Rows[0][0].name() == t.Rows[1][0].name() }

// latexGroups writes the upper row of headings, each with a rule below it.
func (t *Table) latexGroups(b *bytes.Buffer) {
	var cells []string
	rules, first := "", 1
	for _, group := range t.Groups() {
		cell := ""
		if group.Heading != "" {
			cell = fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, group.Columns, t.markup.LaTeX(group.Heading))
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, first, first+group.Columns-1)
		}
		cells, first = append(cells, cell), first+group.Columns
	}
	if cells != nil {
		b.WriteString(strings.Join(cells, " & ") + " \\\\\n" + rules + "\n")
	}
}

// latexCell returns a cell that, if it is a number, takes the room of the
// column's longest end after its units.
func (t *Table) latexCell(cell Cell, longest end) string {
	styled := func(text string) string {
		if cell.Italic {
			text = `\textit{` + text + `}`
		}
		if cell.Bold {
			text = `\textbf{` + text + `}`
		}
		return text
	}
	if !cell.Value.Numeric() {
		return styled(t.markup.LaTeX(cell.Text) + escape.LaTeX(cell.tail()))
	}
	number, tail := styled(latexNumber(cell.Text)), latexNumber(cell.tail())
	if !longest.aligns(cell) {
		return number + tail
	}
	// Digits are equally wide, so ends of one shape need no help.
	own, missing := endOf(cell), ""
	if longest.decimals > own.decimals {
		missing = strings.Repeat("0", longest.decimals-own.decimals)
		if own.decimals == 0 {
			missing = "." + missing
		}
	}
	if own.tail != longest.tail {
		missing += latexNumber(longest.tail)
		if tail != "" {
			tail = `\rlap{` + tail + `}`
		}
	}
	if missing == "" {
		return number + tail
	}
	return number + tail + `\phantom{` + missing + `}`
}

// latexNumber escapes text in which a hyphen is a minus sign.
func latexNumber(text string) string {
	return strings.NewReplacer("-", `\ensuremath{-}`, `\dag{}`, `\textsuperscript{\dag}`).Replace(escape.LaTeX(text))
}
