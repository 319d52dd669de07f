package canvas

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A device writes a vector format. Its coordinates are points on the page.
type device interface {
	stroke(path vg.Path, p pen)
	fill(path vg.Path, p pen)
	text(s string, face font.Face, at vg.Point, degrees float64, p pen)
	finish() ([]byte, error)
}

// A pen holds the settings that a path or a text is drawn with.
type pen struct {
	color  color.Color
	width  vg.Length
	dashes []vg.Length
}

// rgb returns the pen's colour as three numbers from 0 to 1.
func (p pen) rgb(separator string) string {
	r, g, b, _ := p.color.RGBA()
	part := func(x uint32) string { return number(vg.Length(x) / math.MaxUint16) }
	return part(r) + separator + part(g) + separator + part(b)
}

func (p pen) dashList() string {
	var lengths []string
	for _, dash := range p.dashes {
		lengths = append(lengths, number(dash))
	}
	return strings.Join(lengths, " ")
}

// number returns x to two decimals, which is finer than any printer. Adding 0
// turns -0 into 0.
func number(x vg.Length) string {
	return strconv.FormatFloat(math.Round(float64(x)*100)/100+0, 'f', -1, 64)
}

// A flattener is a vg.Canvas that applies transformations itself, so that a
// device needs no state. Points are complex numbers, which makes a rotation a
// product.
type flattener struct {
	device
	state
	saved []state
}

type state struct {
	pen
	turn, shift complex128
}

func newFlattener(d device) *flattener {
	return &flattener{device: d, state: state{pen: pen{color: color.Black, width: 1}, turn: 1}}
}

func (f *flattener) SetLineWidth(width vg.Length)                { f.width = width }
func (f *flattener) SetLineDash(dashes []vg.Length, _ vg.Length) { f.dashes = dashes }
func (f *flattener) SetColor(c color.Color)                      { f.color = c }
func (f *flattener) Rotate(angle float64)                        { f.turn *= complex(math.Cos(angle), math.Sin(angle)) }
func (f *flattener) Translate(by vg.Point)                       { f.shift += f.turn * complex(by.X.Points(), by.Y.Points()) }
func (f *flattener) Push()                                       { f.saved = append(f.saved, f.state) }
func (f *flattener) Pop()                                        { f.state, f.saved = f.saved[len(f.saved)-1], f.saved[:len(f.saved)-1] }
func (f *flattener) Scale(_, _ float64)                          { panic("canvas: no drawing scales") }
func (f *flattener) DrawImage(vg.Rectangle, image.Image)         { panic("canvas: no drawing has images") }

func (f *flattener) Stroke(path vg.Path) {
	if f.width > 0 && len(path) > 0 {
		f.stroke(f.onPage(path), f.pen)
	}
}

func (f *flattener) Fill(path vg.Path) {
	if len(path) > 0 {
		f.fill(f.onPage(path), f.pen)
	}
}

func (f *flattener) FillString(face font.Face, at vg.Point, s string) {
	s = strings.TrimRight(s, " ")
	if s != "" {
		f.text(s, face, f.point(at), math.Atan2(imag(f.turn), real(f.turn))*180/math.Pi, f.pen)
	}
}

func (f *flattener) point(p vg.Point) vg.Point {
	z := f.turn*complex(p.X.Points(), p.Y.Points()) + f.shift
	return vg.Point{X: vg.Length(real(z)), Y: vg.Length(imag(z))}
}

func (f *flattener) onPage(path vg.Path) vg.Path {
	moved := make(vg.Path, len(path))
	for i, step := range path {
		moved[i] = vg.PathComp{Type: step.Type, Pos: f.point(step.Pos)}
	}
	return moved
}
