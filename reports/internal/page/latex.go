package page

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

const preamble = `% Run pdflatex on this file in its directory.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,booktabs,graphicx,pgf}
\begin{document}
`

// LaTeX returns a document that inputs every table and every PGF or PDF plot.
func (p *Page) LaTeX() []byte {
	b := bytes.NewBufferString(preamble)
	fmt.Fprintf(b, "\\section*{%s}\n%s\n", escape.LaTeX(p.Title), escape.LaTeX(p.Tally))
	for _, warning := range p.Warnings {
		fmt.Fprintf(b, "\n\\textbf{Warning.} %s\n", escape.LaTeX(warning))
	}
	for _, s := range p.Sections {
		for _, finding := range s.Findings {
			fmt.Fprintf(b, "\n%s\n", escape.LaTeX(finding))
		}
		for _, t := range s.Tables {
			fmt.Fprintf(b, "\n\\input{tables/%s.tex}\n", t.Name)
		}
		for _, plot := range s.Plots {
			picture := `\input{plots/` + plot.Name + `.tex}`
			if !slices.Contains(plot.Formats, "tex") {
				if !slices.Contains(plot.Formats, "pdf") {
					continue
				}
				picture = `\includegraphics{plots/` + plot.Name + `.pdf}`
			}
			caption := plot.Markup.LaTeX(plot.Caption)
			for _, note := range plot.Notes {
				caption += " " + plot.Markup.LaTeX(note)
			}
			fmt.Fprintf(b, "\n\\begin{figure}[htbp]\n\\centering\n%s\n\\caption{%s}\\label{fig:%s}\n\\end{figure}\n",
				picture, caption, plot.Name)
		}
		b.WriteString("\\clearpage\n")
	}
	b.WriteString("\\end{document}\n")
	return b.Bytes()
}
