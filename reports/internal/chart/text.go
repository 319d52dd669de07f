package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/fvsbench/fvsbench/reports/internal/canvas"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// A typesetter measures, fits and draws text of one size for one format.
type typesetter struct {
	font.Face
	format string
	color  color.Color
	markup escape.Markup // for the format tex; it learns the texts that are cut or joined
}

func newTypesetter(family string, size vg.Length, format string, c color.Color) typesetter {
	variant := map[string]font.Variant{"": "Sans", "sans": "Sans", "serif": "Serif", "mono": "Mono"}[family]
	return typesetter{font.DefaultCache.Lookup(font.Font{Typeface: "Liberation", Variant: variant}, size), format, c, nil}
}

func (t typesetter) size() vg.Length { return t.Font.Size }

// leading returns the distance between lines.
func (t typesetter) leading() vg.Length { return 1.25 * t.size() }

func (t typesetter) style(x draw.XAlignment, y draw.YAlignment) text.Style {
	return text.Style{Color: t.color, Font: t.Font, XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler}
}

// write draws s from a point on its baseline.
func (t typesetter) write(c draw.Canvas, at vg.Point, s string) {
	c.SetColor(t.color)
	c.FillString(t.Face, at, s)
}

// fit returns s made printable, and shortened to at most width.
func (t typesetter) fit(s string, width vg.Length) string { return t.fitAll([]string{s}, width)[0] }

// fitAll is fit for names that must stay distinct. It cuts them in the middle,
// or elsewhere if that is where they differ.
func (t typesetter) fitAll(names []string, width vg.Length) []string {
	var best []string
	mostDistinct := 0
	for _, head := range []float64{0.5, 0.25, 0.75, 0, 1} {
		fitted, distinct := make([]string, len(names)), map[string]bool{}
		for i, name := range names {
			fitted[i] = t.shorten(canvas.Printable(name, t.format, t.Face), width, head)
			distinct[fitted[i]] = true
		}
		if len(distinct) > mostDistinct {
			best, mostDistinct = fitted, len(distinct)
		}
		if mostDistinct == len(names) {
			break
		}
	}
	for i, name := range names {
		if t.markup.Has(name) { // LaTeX cannot be cut, so it is squeezed into the same room
			t.markup[best[i]] = t.markup[name]
		}
	}
	return best
}

// shorten cuts s to width. The share head of what it keeps is from the start.
func (t typesetter) shorten(s string, width vg.Length, head float64) string {
	runes := []rune(s)
	const narrowest = 0.2 // of a character, in font sizes
	for keep := min(len(runes)-1, int(width/t.size()/narrowest)); keep > 0 && t.Width(s) > width; keep-- {
		front := int(head * float64(keep))
		s = string(runes[:front]) + "…" + string(runes[len(runes)-(keep-front):])
	}
	return s
}

// wrap breaks s into lines of at most width.
func (t typesetter) wrap(s string, width vg.Length) []string {
	var lines []string
	for _, word := range t.markup.Words(s) {
		word = t.fit(word, width)
		if last := len(lines) - 1; last >= 0 && t.Width(lines[last]+" "+word) <= width {
			lines[last] = t.markup.Join(lines[last], " ", word)
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
