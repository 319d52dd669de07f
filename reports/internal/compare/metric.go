package compare

import (
	"math"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
)

// A metric is a figure of a solved run.
type metric struct {
	name, caption string
	value         func(*record.Record) float64
	format        func(float64) string
	higherIsWorse bool
	// noise is zero for a count. Times and memory drift between two sessions,
	// also significantly, and a difference below it is never held against a solver.
	noise float64
}

var metrics = []metric{
	{
		name: "size", caption: "vertices in the solution", format: formatCount, higherIsWorse: true,
		value: func(r *record.Record) float64 { return float64(*r.Size) },
	},
	{
		name: "bound", caption: "the proven lower bound", format: formatCount,
		value: func(r *record.Record) float64 { return float64(r.LowerBound) },
	},
	{
		name: "time", caption: "seconds of solving", higherIsWorse: true, noise: 0.05,
		value:  func(r *record.Record) float64 { return r.Seconds },
		format: func(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) },
	},
	{
		name: "memory", caption: "the peak, in MiB", higherIsWorse: true, noise: 16,
		value:  func(r *record.Record) float64 { return float64(r.PeakRSSBytes) / (1 << 20) },
		format: func(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) },
	},
}

func formatCount(x float64) string { return strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64) }

func (m metric) isCount() bool { return m.noise == 0 }

// farApart reports whether high exceeds low by more than noise and the share tolerance.
func (m metric) farApart(low, high, tolerance float64) bool {
	return high-low > max(m.noise, tolerance*low)
}

func (m metric) values(pairs []pair) (before, after []float64) {
	for _, p := range pairs {
		before, after = append(before, m.value(p.before)), append(after, m.value(p.after))
	}
	return before, after
}

// repeatable reports whether the same runs would give the same counts again: no
// clock stopped them, and the repeats among them agree.
func (m metric) repeatable(pairs []pair) bool {
	if !m.isCount() {
		return false
	}
	type outcome struct{ before, after float64 }
	bySeed := map[uint64]outcome{}
	for _, p := range pairs {
		seed, got := p.seed, outcome{m.value(p.before), m.value(p.after)}
		if !takesSeed(p.after) {
			seed = 0
		}
		if first, seen := bySeed[seed]; seen && first != got || stoppedByClock(p.before) || stoppedByClock(p.after) {
			return false
		}
		bySeed[seed] = got
	}
	return true
}

// takesSeed is false for an outside solver whose seeds are mere repeats.
func takesSeed(r *record.Record) bool {
	return r.Command == nil || strings.Contains(strings.Join(r.Command, " "), "{seed}")
}

func stoppedByClock(r *record.Record) bool {
	switch {
	case r.Optimal:
		return false
	case r.TimeLimit > 0:
		return r.Seconds >= r.TimeLimit/2 // a solver that is told its limit stops before it
	}
	return r.Algorithm == "auto" && r.Params["work"] == "" // which has a limit by default
}
