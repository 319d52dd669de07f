package canvas

import (
	"bytes"
	"fmt"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// A pgf is a picture to \input, whose text is set in the document's fonts.
type pgf struct {
	bytes.Buffer
	markup escape.Markup
}

func newPGF(width, height vg.Length, markup escape.Markup) *pgf {
	d := &pgf{markup: markup}
	d.WriteString("% Needs \\usepackage{pgf} or \\usepackage{tikz}.\n")
	d.WriteString(`\ifdefined\fvsbenchplot\else\newsavebox\fvsbenchplot\fi\begin{lrbox}{\fvsbenchplot}\begin{pgfpicture}` + "\n")
	fmt.Fprintf(d, "\\pgfpathrectangle{\\pgfpointorigin}{\\pgfqpoint%s}\\pgfusepath{use as bounding box}\n", pair(vg.Point{X: width, Y: height}))
	d.WriteString("\\pgfsetroundjoin\n")
	return d
}

func pair(p vg.Point) string { return "{" + number(p.X) + "bp}{" + number(p.Y) + "bp}" }

func (d *pgf) draw(path vg.Path, p pen, use string) {
	d.WriteString(`\color[rgb]{` + p.rgb(",") + "}\n")
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			d.WriteString(`\pgfpathqmoveto` + pair(step.Pos) + "\n")
		case vg.LineComp:
			d.WriteString(`\pgfpathqlineto` + pair(step.Pos) + "\n")
		case vg.CloseComp:
			d.WriteString("\\pgfpathclose\n")
		}
	}
	d.WriteString(use + "\n")
}

func (d *pgf) stroke(path vg.Path, p pen) {
	d.WriteString(`\pgfsetlinewidth{` + number(p.width) + `bp}\pgfsetdash{`)
	for _, dash := range p.dashes {
		d.WriteString("{" + number(dash) + "bp}")
	}
	d.WriteString("}{0bp}")
	d.draw(path, p, `\pgfusepathqstroke`)
}

func (d *pgf) fill(path vg.Path, p pen) { d.draw(path, p, `\pgfusepathqfill`) }

// text fits s to the width it has in face, since the layout was made for that
// and the document's font may be wider or narrower.
func (d *pgf) text(s string, face font.Face, at vg.Point, degrees float64, p pen) {
	family := map[font.Variant]string{"Sans": `\sffamily`, "Serif": `\rmfamily`, "Mono": `\ttfamily`}[face.Font.Variant]
	width, widest := face.Width(s), face.Width(s)
	if d.markup.Has(s) { // maths takes more room than its plain form
		widest += 0.6 * face.Font.Size
	}
	fmt.Fprintf(d, `\pgftext[base,left,at=\pgfqpoint%s,rotate=%s]{\color[rgb]{%s}\fontsize{%s}{%[4]s}%s\selectfont`,
		pair(at), number(vg.Length(degrees)), p.rgb(","), number(face.Font.Size), family)
	fmt.Fprintf(d, "\\makebox[%sbp]{\\resizebox{\\ifdim\\width>%[2]sbp %[2]sbp\\else\\width\\fi}{\\height}{%s}}}\n",
		number(width), number(widest), d.markup.LaTeX(s))
}

func (d *pgf) finish() ([]byte, error) {
	// Shrink a picture that is wider than the text, and only such a one.
	d.WriteString("\\end{pgfpicture}\\end{lrbox}%\n")
	d.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\usebox\fvsbenchplot}%` + "\n")
	return d.Bytes(), nil
}
