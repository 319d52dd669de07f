package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Fit is the power law y = Factor × x^Exponent, drawn from x = From to To.
type Fit struct {
	Exponent, Factor, From, To float64
	Interval                   *stats.Interval // of Exponent; nil with too few points
}

func (f *Fit) at(x float64) float64 { return f.Factor * math.Pow(x, f.Exponent) }

// Text returns the exponent with two decimals, or more if its margin needs them.
func (f *Fit) Text() string { return f.format(f.Exponent) }

func (f *Fit) margin() float64 {
	if f.Interval == nil {
		return 0
	}
	return (f.Interval.High - f.Interval.Low) / 2
}

func (f *Fit) format(x float64) string {
	digits := 2
	for digits < 4 && f.margin() > 1e-9 && f.margin() < math.Pow10(-digits) {
		digits++
	}
	scale := math.Pow10(digits)
	return strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', digits, 64)
}

// legend returns what follows the series' name in the legend.
func (f *Fit) legend() string {
	text := ": exponent " + strings.Replace(f.Text(), "-", "−", 1)
	if f.Interval != nil {
		text += " ± " + f.format(f.margin())
	}
	return text
}

// curve draws the series' fit.
func (d *drawer) curve() {
	const pieces = 32 // on linear axes it bends
	line := make([]vg.Point, pieces+1)
	for i := range line {
		x := d.Fit.From * math.Pow(d.Fit.To/d.Fit.From, float64(i)/pieces)
		line[i] = d.at(Point{X: x, Y: d.Fit.at(x)})
	}
	d.enter(d.Points...)
	d.StrokeLines(d.line(Line), d.ClipLinesXY(line)...)
}
