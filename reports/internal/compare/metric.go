package compare

import (
	"math"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A metric is a figure of a run.
type metric struct {
	name, caption string
	kind          kind
	applies       func(pair) bool
	value         func(*record.Record) float64
	higherIsWorse bool
	digits        int // the most decimals to show
	// slack is the change of a resource that never counts, in its own unit.
	slack float64
}

type kind int

const (
	quality  kind = iota // of the answer; any loss counts
	event                // 1 if it happened, else 0
	resource             // drifts between two sittings, so only a change beyond the tolerance counts
)

var (
	finished = &metric{
		name: "share of runs within the limits", kind: event,
		applies: func(p pair) bool { return !crashed(p.before) && !crashed(p.after) && !p.starved() },
		value:   func(r *record.Record) float64 { return indicator(r.Status == record.OK) },
	}
	proofs = &metric{
		name: "proofs", caption: "the share of runs that prove their solution optimal", kind: event, digits: 2, applies: answered,
		value: func(r *record.Record) float64 { return indicator(r.Optimal) },
	}
	metrics = []*metric{
		{
			name: "size", caption: "vertices in the solution", higherIsWorse: true, digits: 1, applies: unweighted,
			value: func(r *record.Record) float64 { return float64(*r.Size) },
		},
		{
			name: "bound", caption: "the proven lower bound", digits: 1, applies: unweighted,
			value: func(r *record.Record) float64 { return float64(r.LowerBound) },
		},
		{
			name: "cost", caption: "the weight of the solution", higherIsWorse: true, digits: 6, applies: weighted,
			value: func(r *record.Record) float64 { return *r.Cost },
		},
		{
			name: "cost bound", caption: "the proven lower bound on the cost", digits: 6, applies: weighted,
			value: func(r *record.Record) float64 {
				if r.CostBound == nil {
					return 0
				}
				return *r.CostBound
			},
		},
		proofs,
		{
			name: "time", caption: "seconds of solving", kind: resource, higherIsWorse: true, digits: 3, slack: 0.05,
			applies: func(p pair) bool { return p.solved() && !p.starved() },
			value:   func(r *record.Record) float64 { return r.Seconds },
		},
		{
			name: "memory", caption: "the peak, in MiB", kind: resource, higherIsWorse: true, digits: 1, slack: 16, applies: pair.solved,
			value: func(r *record.Record) float64 { return float64(r.PeakRSSBytes) / (1 << 20) },
		},
		finished,
	}
)

func indicator(happened bool) float64 {
	if happened {
		return 1
	}
	return 0
}

func (p pair) solved() bool  { return measure.Solved(p.before) && measure.Solved(p.after) }
func (p pair) starved() bool { return p.before.Starved || p.after.Starved }

func (p pair) onOtherHardware() bool { return p.before.Hardware() != p.after.Hardware() }

// answered leaves out an answer that other load may have cut short.
func answered(p pair) bool {
	cutShort := func(r *record.Record) bool { return r.Starved && stoppedByClock(r) }
	return p.solved() && !cutShort(p.before) && !cutShort(p.after)
}

func weighted(p pair) bool   { return answered(p) && p.before.Cost != nil && p.after.Cost != nil }
func unweighted(p pair) bool { return answered(p) && !weighted(p) }

func (m *metric) format(x float64) string {
	if m.kind == resource {
		return strconv.FormatFloat(x, 'f', m.digits, 64)
	}
	scale := math.Pow10(m.digits)
	return strconv.FormatFloat(math.Round(x*scale)/scale, 'f', -1, 64)
}

// badness puts a value on the scale on which it is tested: higher is worse, and
// equal ratios are equal steps, so that large graphs do not outweigh small ones.
func (m *metric) badness(x float64) float64 {
	const tiny = 1e-9 // gives 0 a logarithm
	if m.kind != event {
		x = math.Log(x + max(m.slack, tiny))
	}
	if m.higherIsWorse {
		return x
	}
	return -x
}

// late counts from half the time limit, since a solver that is told its limit
// stops before it.
func late(r *record.Record) bool { return r.TimeLimit > 0 && r.Seconds >= r.TimeLimit/2 }

// stoppedByClock reports whether the same run might give another answer.
func stoppedByClock(r *record.Record) bool {
	limitedByDefault := r.TimeLimit == 0 && r.Algorithm == "auto" && r.Params["work"] == ""
	return !r.Optimal && (late(r) || limitedByDefault)
}
