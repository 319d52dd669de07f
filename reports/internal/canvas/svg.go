package canvas

import (
	"bytes"
	"fmt"
	"html"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// An svg keeps text as text. Its y axis points down, so every y is negated.
type svg struct {
	bytes.Buffer
	layer int
}

func newSVG(width, height vg.Length) *svg {
	d := &svg{}
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 -%[2]s %[1]s %[2]s" stroke-linejoin="round">`+"\n",
		number(width), number(height))
	return d
}

func (d *svg) setLayer(layer int) {
	if layer == d.layer {
		return
	}
	if d.layer != 0 {
		d.WriteString("</g>")
	}
	d.layer = layer
	if layer != 0 {
		fmt.Fprintf(d, `<g data-layer="%d">`, layer)
	}
}

func (p pen) hex() string {
	r, g, b, _ := p.color.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

func (d *svg) draw(path vg.Path, attributes string) {
	d.WriteString(`<path d="`)
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			d.WriteString("M" + number(step.Pos.X) + " " + number(-step.Pos.Y))
		case vg.LineComp:
			d.WriteString("L" + number(step.Pos.X) + " " + number(-step.Pos.Y))
		case vg.CloseComp:
			d.WriteString("Z")
		}
	}
	d.WriteString(`" ` + attributes + "/>\n")
}

func (d *svg) stroke(path vg.Path, p pen) {
	attributes := `fill="none" stroke="` + p.hex() + `" stroke-width="` + number(p.width) + `"`
	if p.dashes != nil {
		attributes += ` stroke-dasharray="` + p.dashList() + `"`
	}
	d.draw(path, attributes)
}

func (d *svg) fill(path vg.Path, p pen) { d.draw(path, `fill="`+p.hex()+`"`) }

// text names fonts with the metrics of face, and fixes the length for a viewer
// that has none of them.
func (d *svg) text(s string, face font.Face, at vg.Point, degrees float64, p pen) {
	family := map[font.Variant]string{
		"Sans":  "Liberation Sans,Arial,Helvetica,sans-serif",
		"Serif": "Liberation Serif,Times New Roman,Times,serif",
		"Mono":  "Liberation Mono,Courier New,Courier,monospace",
	}[face.Font.Variant]
	fmt.Fprintf(d, `<text transform="translate(%s %s) rotate(%s)" font-family="%s" font-size="%s" fill="%s" textLength="%s" lengthAdjust="spacingAndGlyphs">%s</text>`+"\n",
		number(at.X), number(-at.Y), number(vg.Length(-degrees)), family, number(face.Font.Size), p.hex(), number(face.Width(s)), html.EscapeString(s))
}

func (d *svg) finish() ([]byte, error) {
	d.setLayer(0)
	d.WriteString("</svg>\n")
	return d.Bytes(), nil
}
