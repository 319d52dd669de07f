package chart

import (
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/fvsbench/fvsbench/internal/layout"
)

func TestShortenedNamesStayDistinct(t *testing.T) {
	const width = 60
	ts := newTypesetter("", 8, "pdf", color.Black)
	for _, pattern := range []string{"X-a-long-way-to-the-end-of-it", "a-long-way-to-the-end-of-it-X", "synthroad:n=X000,seed=1"} {
		names := ts.fitAll([]string{strings.Replace(pattern, "X", "2", 1), strings.Replace(pattern, "X", "4", 1)}, width)
		if names[0] == names[1] || ts.Width(names[0]) > width {
			t.Errorf("%s: got %q", pattern, names)
		}
	}
}

func TestEveryRangeGetsDistinctTicks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		limits := layout.Axis{Log: new(random.IntN(2) == 0)}
		s := newSpan(limits)
		low := math.Pow(10, 12*random.Float64()-5)
		s.include(low)
		s.include(low * (1 + float64(random.IntN(4))*math.Pow(10, 12*random.Float64()-6)))
		var axis plot.Axis
		s.apply(&axis, limits, 0.05, 0.05, 6+random.IntN(6))
		var labels []string
		for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if !(axis.Min <= s.low && s.high <= axis.Max) || len(labels) < 2 || len(labels) > 13 || len(slices.Compact(slices.Clone(labels))) < len(labels) {
			t.Fatalf("%+v: axis from %g to %g with labels %q", s, axis.Min, axis.Max, labels)
		}
	}
}

func TestOnlyBoxesLeaveTheBaselineOutOfRange(t *testing.T) {
	c := Chart{Reference: true, Series: []Series{{Points: []Point{{Y: 0.941, Low: 0.94, High: 0.942}}}}}
	if _, y := c.spans(); y.high != 1 {
		t.Errorf("the axis of points ends at %v", y.high)
	}
	c.Kind = layout.KindBox
	if _, y := c.spans(); y.high != 0.942 {
		t.Errorf("the axis of boxes ends at %v", y.high)
	}
}
