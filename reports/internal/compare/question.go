package compare

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A question is whether a metric of a label has changed.
type question struct {
	*metric
	label     string
	tolerance float64
	changes   []*change

	level  float64 // its share of the false alarms; 0 if nothing is left to test
	trends []trend
}

// A trend is a verdict that rests on several graphs or seeds together.
type trend struct {
	verdict verdict
	params  string // set if it is about one setting of a sweep
	some    bool   // it is about some graphs, not about all
	p       float64
}

// shares divides a question's level among its tests.
type shares struct {
	overall float64 // of all graphs together
	swept   float64 // the same at each value of a sweep, divided among those
	some    float64 // of the graphs that moved most
	alone   float64 // of each setting, divided among those
}

func (q *question) shares(swept bool) shares {
	s := shares{overall: 0.7, some: 0.15, alone: 0.15}
	if q.kind == resource { // which more often suffers on a few graphs only
		s = shares{overall: 0.4, some: 0.45, alone: 0.15}
	}
	if swept {
		s.overall, s.swept = s.overall-0.2, 0.2
	}
	return s
}

func newQuestion(m *metric, pairs []pair, tolerance float64) *question {
	q := &question{metric: m, label: pairs[0].label, tolerance: tolerance}
	for _, group := range groupBy(filter(pairs, m.applies), func(p pair) setting { return p.setting }) {
		q.changes = append(q.changes, newChange(m, group))
	}
	q.markCertain()
	return q
}

// open returns the changes that may be chance or not.
func (q *question) open() []*change {
	return filter(q.changes, func(ch *change) bool {
		return !ch.certain && (q.kind != resource || !slices.ContainsFunc(ch.pairs, pair.onOtherHardware))
	})
}

// movesBy reports whether an open sample has an excess above least, either way.
// It cannot tell OLD from NEW, so choosing tests by it does not bias them.
func (q *question) movesBy(least float64) bool {
	return slices.ContainsFunc(q.open(), func(ch *change) bool {
		return slices.ContainsFunc(ch.samples, func(s sample) bool { return max(q.excess(s, worse), q.excess(s, better)) > least })
	})
}

// test gives verdicts, with false ones at a rate of at most q.level.
func (q *question) test() {
	open := q.open()
	sweep := groupBy(open, func(ch *change) string { return ch.params })
	share := q.shares(len(sweep) > 1)
	if len(q.units(open, worse)) < stats.FewestPairs {
		share.alone = 0.7 // which the other tests cannot use
	}
	replicated := filter(open, func(ch *change) bool { return len(ch.samples) > 1 })
	typical := q.typicalVariance()

	for _, towards := range []verdict{worse, better} {
		try := func(t trend, oneSided, share float64) {
			t.verdict, t.p = towards, q.corrected(oneSided, share)
			if t.p <= stats.Alpha {
				q.trends = append(q.trends, t)
			}
		}
		try(trend{}, q.testTogether(open, towards), share.overall)
		try(trend{some: true}, stats.LargestAbove(excesses(q.units(open, towards))), share.some)
		for _, changes := range sweep {
			if len(sweep) > 1 {
				try(trend{params: changes[0].params}, q.testTogether(changes, towards), share.swept/float64(len(sweep)))
			}
		}
		for _, ch := range replicated {
			if q.direction(ch.means()) != towards {
				continue
			}
			ch.p = q.corrected(q.testAlone(ch, towards, typical), share.alone/float64(len(replicated)))
			if ch.p <= stats.Alpha {
				ch.verdict = towards
			}
		}
	}
}

// corrected returns a two-sided p-value that may be held against stats.Alpha.
func (q *question) corrected(oneSided, share float64) float64 {
	return min(1, 2*oneSided*stats.Alpha/(q.level*share))
}

// A unit is a seed on a graph. It averages the repeats and the values of a
// sweep, which are far from independent.
type unit struct {
	graph  string
	excess float64
}

func (q *question) units(changes []*change, towards verdict) (units []unit) {
	for _, onGraph := range groupBy(changes, func(ch *change) string { return ch.graph }) {
		var samples []sample
		for _, ch := range onGraph {
			samples = append(samples, ch.samples...)
		}
		for _, group := range groupBy(samples, func(s sample) uint64 { return s.seed }) {
			units = append(units, unit{onGraph[0].graph, meanOf(group, func(s sample) float64 { return q.excess(s, towards) })})
		}
	}
	return units
}

func excesses(units []unit) []float64 {
	return valuesOf(units, func(u unit) float64 { return u.excess })
}

// testTogether returns the one-sided p-value of a shift of all changes, or 1 if
// their mean goes the other way. Each graph's units are scaled by their own
// magnitude, so that noisy graphs do not drown quiet ones. The scale ignores
// signs, which keeps the test exact.
func (q *question) testTogether(changes []*change, towards verdict) float64 {
	if q.direction(q.average(changes)) != towards {
		return 1
	}
	units := q.units(changes, towards)
	square := func(u unit) float64 { return u.excess * u.excess }
	typical := slices.Sorted(slices.Values(valuesOf(units, square)))[len(units)/2]
	var scaled []float64
	for _, onGraph := range groupBy(units, func(u unit) string { return u.graph }) {
		scale := math.Sqrt(meanOf(onGraph, square) + typical/float64(len(onGraph)))
		for _, u := range onGraph {
			if u.excess != 0 {
				scaled = append(scaled, u.excess/scale)
			}
		}
	}
	return stats.MostlyAbove(scaled)
}

// glaringExcess is the least that counts for testGlaring.
const glaringExcess = 0.05

// testGlaring finds a few large moves where the tests lack samples: five that
// each are twice the largest move the other way. Noise does that in about one
// comparison in a hundred at most, and rivals, the questions with any large
// move, raise the five to keep it so.
func (q *question) testGlaring(rivals int) {
	for _, towards := range []verdict{worse, better} {
		moves := excesses(q.units(q.open(), towards))
		least := max(glaringExcess, -2*slices.Min(moves))
		if count(moves, func(move float64) bool { return move > least }) >= 5+int(math.Log2(float64(rivals))) {
			q.trends = append(q.trends, trend{verdict: towards, some: true})
		}
	}
}

// average returns the means over changes: geometric ones, over those that have
// no 0, for all but events.
func (q *question) average(changes []*change) sample {
	var means []sample
	for _, ch := range changes {
		means = append(means, ch.means())
	}
	positive := filter(means, func(s sample) bool { return s.before > 0 && s.after > 0 })
	if q.kind == event || positive == nil {
		return sample{before: meanOf(means, sample.old), after: meanOf(means, sample.new)}
	}
	return sample{before: 1, after: math.Exp(meanOf(positive, func(s sample) float64 { return math.Log(s.after / s.before) }))}
}

func (q *question) direction(s sample) verdict {
	switch {
	case s.before == s.after:
		return unchanged
	case s.after > s.before == q.higherIsWorse:
		return worse
	}
	return better
}

// graphsMoved counts the graphs on which the metric has risen and fallen, by
// more than is tolerated.
func (q *question) graphsMoved() (up, down int) {
	for _, onGraph := range groupBy(q.changes, func(ch *change) string { return ch.graph }) {
		switch mean := q.average(onGraph); {
		case !slices.ContainsFunc(onGraph, q.notable):
		case mean.after > mean.before:
			up++
		case mean.after < mean.before:
			down++
		}
	}
	return up, down
}

// notable is true for any change but a tolerated one of a resource.
func (q *question) notable(ch *change) bool {
	if q.kind != resource {
		return ch.differs()
	}
	return ch.verdict != unchanged || max(q.excess(ch.means(), worse), q.excess(ch.means(), better)) > 0
}

// settingsFound counts the settings with a verdict of their own.
func (q *question) settingsFound(v verdict) int {
	return count(q.changes, func(ch *change) bool { return ch.verdict == v })
}

// trendTo returns the broadest trend with a verdict, if there is one.
func (q *question) trendTo(v verdict) (_ trend, ok bool) {
	i := slices.IndexFunc(q.trends, func(t trend) bool { return t.verdict == v })
	if i < 0 {
		return trend{}, false
	}
	return q.trends[i], true
}

// found reports whether anything has a verdict.
func (q *question) found(v verdict) bool {
	_, ok := q.trendTo(v)
	return ok || q.settingsFound(v) > 0
}
