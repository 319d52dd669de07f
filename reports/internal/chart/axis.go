package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/fvsbench/fvsbench/internal/layout"
)

// A span is the range of the values on an axis.
type span struct {
	low, high float64
	log       bool
	whole     bool // all values are whole numbers, so ticks should be too
}

func newSpan(a layout.Axis) span {
	return span{math.Inf(+1), math.Inf(-1), isLog(a), true}
}

func isLog(a layout.Axis) bool { return a.Log != nil && *a.Log }

func (s *span) include(x float64) {
	if x > 0 || !s.log {
		s.low, s.high, s.whole = min(s.low, x), max(s.high, x), s.whole && x == math.Trunc(x)
	}
}

// apply sets an axis to the span, widened by the given shares of its length,
// and then to the limits that the spec sets. The axis gets about so many ticks.
func (s span) apply(axis *plot.Axis, limits layout.Axis, below, above float64, ticks int) {
	forward, back := func(x float64) float64 { return x }, func(x float64) float64 { return x }
	if s.log {
		forward, back, axis.Scale = math.Log10, func(x float64) float64 { return math.Pow(10, x) }, logScale{}
	}
	if s.low > s.high {
		s.low, s.high = 1, 1
	}
	low, high := forward(s.low), forward(s.high)
	if limits.Min != nil && (*limits.Min > 0 || !s.log) {
		low, below = forward(*limits.Min), 0
		high = max(low, high)
	}
	if limits.Max != nil && (*limits.Max > 0 || !s.log) {
		high, above = forward(*limits.Max), 0
		low = min(low, high)
	}
	length := high - low
	if length <= 1e-9*math.Abs(high) {
		length, s.whole = max(math.Abs(high), 1)/10, false
		below, above = math.Ceil(below), math.Ceil(above)
	}
	axis.Min, axis.Max = back(low-below*length), back(high+above*length)
	if s.log && axis.Max/axis.Min >= 8 {
		axis.Tick.Marker = logTicks(axis.Min, axis.Max, ticks)
	} else {
		axis.Tick.Marker = linearTicks(axis.Min, axis.Max, ticks, s.whole)
	}
}

// showPercent labels the ticks of an axis as percentages.
func showPercent(axis *plot.Axis) {
	ticks := axis.Tick.Marker.Ticks(axis.Min, axis.Max)
	for i, tick := range ticks {
		if _, fraction, _ := strings.Cut(tick.Label, "."); !tick.IsMinor() {
			ticks[i].Label = tickLabel(100*tick.Value, max(0, len(fraction)-2)) + "%"
		}
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

// A logScale puts what has no logarithm, such as a time of 0, at the low end.
type logScale struct{}

func (logScale) Normalize(low, high, x float64) float64 {
	if x <= 0 {
		return 0
	}
	return math.Log(x/low) / math.Log(high/low)
}

// linearTicks returns at most about count ticks, 1, 2 or 5 times a power of ten apart.
func linearTicks(low, high float64, count int, whole bool) plot.ConstantTicks {
	least := (high - low) / float64(max(count, 3))
	if whole {
		least = max(least, 1)
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= least {
			step = factor * power
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var ticks plot.ConstantTicks
	for i := range count + 4 {
		if x := (math.Ceil(low/step-1e-9)+float64(i))*step + 0; x <= high+1e-9*step {
			ticks = append(ticks, plot.Tick{Value: min(max(x, low), high), Label: tickLabel(x, decimals)})
		}
	}
	return ticks
}

// tickLabel writes x with a true minus sign.
func tickLabel(x float64, decimals int) string {
	return strings.Replace(strconv.FormatFloat(x, 'f', decimals, 64), "-", "−", 1)
}

// logTicks labels powers of ten, and their multiples by 2 and 5 if there is room.
func logTicks(low, high float64, count int) plot.ConstantTicks {
	decades := math.Log10(high / low)
	stride := int(math.Ceil(decades / float64(count)))
	var ticks plot.ConstantTicks
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for factor := 1; factor < 10 && (factor == 1 || stride == 1); factor++ {
			tick := plot.Tick{Value: float64(factor) * math.Pow10(exponent)}
			if factor == 1 && exponent%stride == 0 || (factor == 2 || factor == 5) && (decades < 1.5 || 3*decades <= float64(count-1)) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -exponent), 64)
			}
			if low <= tick.Value && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
