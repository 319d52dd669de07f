// Package canvas turns a gonum drawing into a file of each supported format.
//
// PNG comes from gonum's own back end. The vector formats are written here:
// gonum's EPS and PGF leave text unescaped, its PDF sets only Latin-1, and its
// SVG overlaps labels in a viewer that lacks the font.
package canvas

import (
	"fmt"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/suggest"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
)

// DPI is the resolution of PNG files.
const DPI = 300

// Render returns the file of what paint draws on a canvas of the given size.
// Paths may have straight segments only.
func Render(format string, width, height vg.Length, paint func(draw.Canvas)) ([]byte, error) {
	var d device
	switch format {
	case "svg":
		d = newSVG(width, height)
	case "png":
		c := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(DPI))
		paint(draw.New(c))
		return encodePNG(c.Image())
	case "pdf":
		d = newPDF(width, height)
	case "eps":
		d = newEPS(width, height)
	case "tex":
		return PGF(width, height, nil, paint)
	default:
		return nil, fmt.Errorf("unknown picture format %q; %s", format, suggest.Hint(format, layout.Formats))
	}
	paint(draw.NewCanvas(newFlattener(d), width, height))
	return d.finish()
}

// PGF is Render for the format tex. The texts that markup knows are set as LaTeX.
func PGF(width, height vg.Length, markup escape.Markup, paint func(draw.Canvas)) ([]byte, error) {
	d := newPGF(width, height, markup)
	paint(draw.NewCanvas(newFlattener(d), width, height))
	return d.finish()
}

// Layered is Render for an SVG element of a page. All that paint draws after it
// has called layer is in a group with that number as its data-layer, until the
// next call; 0 is no layer.
func Layered(width, height vg.Length, paint func(c draw.Canvas, layer func(int))) ([]byte, error) {
	d := newSVG(width, height)
	paint(draw.NewCanvas(newFlattener(d), width, height), d.setLayer)
	return d.finish()
}

// Printable returns s as one line that format can show in face: a character
// that the font lacks becomes its code point, except in SVG, whose viewer
// finds another font.
func Printable(s, format string, face font.Face) string {
	s = escape.Line(s)
	if format == "svg" {
		return s
	}
	var b strings.Builder
	var buffer sfnt.Buffer
	for _, r := range s {
		if glyph, err := face.Face.GlyphIndex(&buffer, r); err != nil || glyph == 0 {
			b.WriteString(escape.CodePoint(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
