package compare

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A change is that of a metric at one setting.
type change struct {
	setting
	pairs  []pair
	seeded bool
	// samples are independent of each other: one for each seed, which averages its
	// repeats, or one for each repeat of a run without a seed.
	samples []sample
	certain bool // the same runs would change in the same way again
	verdict verdict
	p       float64 // of a verdict that is not certain, corrected for all tests
}

type sample struct {
	seed          uint64
	before, after float64
}

func newChange(m *metric, pairs []pair) *change {
	ch := &change{setting: pairs[0].setting, pairs: pairs}
	ch.seeded = slices.ContainsFunc(pairs, func(p pair) bool { return p.before.Seed != 0 || p.after.Seed != 0 })
	for _, group := range groupBy(pairs, func(p pair) uint64 {
		if ch.seeded {
			return p.seed
		}
		return uint64(p.repeat)
	}) {
		ch.samples = append(ch.samples, sample{
			seed:   group[0].seed,
			before: meanOf(group, func(p pair) float64 { return m.value(p.before) }),
			after:  meanOf(group, func(p pair) float64 { return m.value(p.after) }),
		})
	}
	return ch
}

func (s sample) old() float64 { return s.before }
func (s sample) new() float64 { return s.after }

func (ch *change) means() sample {
	return sample{before: meanOf(ch.samples, sample.old), after: meanOf(ch.samples, sample.new)}
}

func (ch *change) differs() bool {
	return slices.ContainsFunc(ch.samples, func(s sample) bool { return s.before != s.after })
}

// varies reports whether the runs of one directory disagree.
func (ch *change) varies(m *metric) bool {
	first := ch.pairs[0]
	return slices.ContainsFunc(ch.pairs, func(p pair) bool {
		return m.value(p.before) != m.value(first.before) || m.value(p.after) != m.value(first.after)
	})
}

func (ch *change) anyRun(test func(*record.Record) bool) bool {
	return slices.ContainsFunc(ch.pairs, func(p pair) bool { return test(p.before) || test(p.after) })
}

// markCertain gives their verdict to the changes that need no test, because
// nothing in the label's runs is left to chance.
func (q *question) markCertain() {
	if q.kind == resource || q.metric == finished {
		return
	}
	agreeing := 0 // seeds that confirm the first
	for _, ch := range q.changes {
		if ch.anyRun(stoppedByClock) && q.metric != proofs {
			continue
		}
		if ch.varies(q.metric) {
			return
		}
		agreeing += len(ch.samples) - 1
	}
	up, down := q.graphsMoved()
	for _, ch := range q.changes {
		switch {
		case !ch.differs():
		case q.metric == proofs:
			closeCall := ch.anyRun(func(r *record.Record) bool { return r.Optimal && late(r) })
			ch.certain = !closeCall && (!ch.seeded || up == 0 || down == 0)
		default:
			// Two seeds on one graph agree too often by chance.
			ch.certain = !ch.anyRun(stoppedByClock) && (!ch.seeded || len(ch.samples) > 1 && agreeing > 1)
		}
		if ch.certain {
			ch.verdict = q.direction(ch.means())
		}
	}
}

// variances returns those of a change's samples, in OLD and NEW. It needs two.
func (q *question) variances(ch *change) (before, after float64) {
	of := func(side func(sample) float64) float64 {
		return stat.Variance(valuesOf(ch.samples, func(s sample) float64 { return q.badness(side(s)) }), nil)
	}
	return of(sample.old), of(sample.new)
}

// typicalVariance is the mean over the changes that have one.
func (q *question) typicalVariance() float64 {
	var variances []float64
	for _, ch := range q.changes {
		if len(ch.samples) > 1 {
			before, after := q.variances(ch)
			variances = append(variances, before, after)
		}
	}
	if variances == nil {
		return 0
	}
	return stat.Mean(variances, nil)
}

// testAlone returns the one-sided p-value of Welch's test that a change with
// several samples goes towards a verdict. A few samples often lie close by
// chance, so they count as varying at least by typical, and by half a vertex.
func (q *question) testAlone(ch *change, towards verdict, typical float64) float64 {
	grain := 0.5
	switch q.kind {
	case quality:
		grain /= float64(max(*ch.pairs[0].before.Size, 1))
	case resource:
		grain = 0.01
	}
	n, least := float64(len(ch.samples)), max(typical, grain*grain)
	before, after := q.variances(ch)
	shift := meanOf(ch.samples, func(s sample) float64 { return q.excess(s, towards) })
	return stats.Sum(
		stats.Estimate{Mean: shift, Variance: max(before, least) / n, Freedom: n - 1},
		stats.Estimate{Variance: max(after, least) / n, Freedom: n - 1},
	).Above()
}

// excess returns by how much a sample moves towards a verdict, less what is tolerated.
func (q *question) excess(s sample, towards verdict) float64 {
	move := q.badness(s.after) - q.badness(s.before)
	if towards == better {
		move = -move
	}
	if q.kind != resource {
		return move
	}
	move -= math.Log1p(q.tolerance)
	if math.Abs(s.after-s.before) <= q.slack {
		return min(move, 0)
	}
	return move
}

func valuesOf[T any](list []T, value func(T) float64) []float64 {
	values := make([]float64, len(list))
	for i, member := range list {
		values[i] = value(member)
	}
	return values
}

// meanOf is exact where all values are equal.
func meanOf[T any](list []T, value func(T) float64) float64 {
	values := valuesOf(list, value)
	if slices.Min(values) == slices.Max(values) {
		return values[0]
	}
	return stat.Mean(values, nil)
}
