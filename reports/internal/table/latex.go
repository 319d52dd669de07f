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
	var alignment string
	var headings, notes []string
	for _, c := range t.Columns {
		if c.Numeric {
			alignment += "r"
		} else {
			alignment += "l"
		}
		headings = append(headings, escape.LaTeX(c.Heading))
	}
	for _, note := range t.Notes {
		notes = append(notes, escape.LaTeX(note))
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
			fmt.Fprintf(b, "\\caption{%s}\\label{tab:%s}\n", escape.LaTeX(t.Caption), t.Name)
		} else {
			fmt.Fprintf(b, "\\tablename~\\ref{tab:%s}, continued.\\par\n", t.Name)
		}
		// Shrink a table that is wider than the text, and only such a one.
		fmt.Fprintf(b, "\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%\n\\begin{tabular}{%s}\n", alignment)
		b.WriteString("\\toprule\n" + strings.Join(headings, " & ") + " \\\\\n")
		for first, i := part*len(rows)/parts, part*len(rows)/parts; i < (part+1)*len(rows)/parts; i++ {
			if i == first || i == len(t.Rows) {
				b.WriteString("\\midrule\n")
			}
			latexRow(b, rows[i])
		}
		b.WriteString("\\bottomrule\n\\end{tabular}}\n")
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

func latexRow(b *bytes.Buffer, row []Cell) {
	for i, cell := range row {
		text := escape.LaTeX(cell.String())
		if cell.Value.Numeric() && strings.HasPrefix(text, "-") {
			text = "$-$" + text[1:]
		}
		if cell.Italic {
			text = `\textit{` + text + `}`
		}
		if cell.Bold {
			text = `\textbf{` + text + `}`
		}
		if i > 0 {
			b.WriteString(" & ")
		}
		b.WriteString(text)
	}
	b.WriteString(" \\\\\n")
}
