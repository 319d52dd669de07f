// Package compare pairs the runs of two results directories, and says what has
// changed and whether that is chance. docs/compare.md gives the rules.
package compare

import (
	"errors"
	"slices"

	"golang.org/x/perf/benchmath"
	"gonum.org/v1/gonum/stat"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Comparison is what has changed between two directories.
type Comparison struct {
	tolerance float64
	pairs     []pair
	unpaired  []unpairedRun
	changes   [][]change // by metric, then setting
	totals    [][]total  // by metric, then label
}

// A change is that of a metric on the solved pairs of one setting.
type change struct {
	setting
	before, after benchmath.Summary
	test          benchmath.Comparison
	differs       bool // in any pair
	certain       bool // the runs are repeatable, and the two samples lie apart
	verdict       verdict
}

// A total is the change of a metric over all graphs and settings of a label.
type total struct {
	stats.Comparison // of new with old, and P after Holm's correction
	differs          bool
	verdict          verdict
}

type verdict int

const (
	unchanged verdict = iota // or not enough to count
	better
	worse
)

// New compares after with before. Time and memory count as changed only beyond
// the share tolerance.
func New(before, after []study.Study, tolerance float64) (*Comparison, error) {
	c := &Comparison{tolerance: tolerance}
	c.pairs, c.unpaired = match(before, after)
	for _, m := range metrics {
		c.changes, c.totals = append(c.changes, c.changesOf(m)), append(c.totals, c.totalsOf(m))
	}
	if len(c.pairs) == 0 {
		return c, errors.New("the directories have no executed run in common; a pair shares graph, label, parameters and seed")
	}
	return c, nil
}

func solved(pairs []pair) []pair {
	return slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return !measure.Solved(p.before) || !measure.Solved(p.after) })
}

func (c *Comparison) labels() [][]pair {
	return groupBy(c.pairs, func(p pair) string { return p.label })
}

func onOtherHardware(p pair) bool { return p.before.Hardware() != p.after.Hardware() }

// judge returns the verdict on a move between two intervals, if the gap that
// they leave is too wide for drift or for one of many tests' false alarms.
func (c *Comparison) judge(m metric, pairs []pair, before, after stats.Interval) verdict {
	switch {
	case !m.isCount() && slices.ContainsFunc(pairs, onOtherHardware):
	case m.farApart(before.High, after.Low, c.tolerance):
		return m.verdictOn(+1)
	case m.farApart(after.High, before.Low, c.tolerance):
		return m.verdictOn(-1)
	}
	return unchanged
}

// interval is that of the median, or the range of a sample too small to have one.
func interval(s benchmath.Summary, values []float64) stats.Interval {
	return stats.Interval{Low: max(s.Lo, slices.Min(values)), High: min(s.Hi, slices.Max(values))}
}

func point(x float64) stats.Interval { return stats.Interval{Low: x, High: x} }

// verdictOn takes a difference of new minus old.
func (m metric) verdictOn(difference float64) verdict {
	switch {
	case difference == 0:
		return unchanged
	case difference > 0 == m.higherIsWorse:
		return worse
	}
	return better
}

// changesOf tests each setting as benchstat does: medians, and the Mann-Whitney U test.
func (c *Comparison) changesOf(m metric) (changes []change) {
	var tested []int // the changes of counts that may be chance
	var pValues, shifts []float64
	for _, pairs := range groupBy(solved(c.pairs), func(p pair) setting { return p.setting }) {
		before, after := m.values(pairs)
		ch := change{setting: pairs[0].setting, differs: !slices.Equal(before, after)}
		lieApart := slices.Max(before) < slices.Min(after) || slices.Max(after) < slices.Min(before)
		ch.certain = lieApart && m.repeatable(pairs)

		old, now := benchmath.NewSample(before, &benchmath.DefaultThresholds), benchmath.NewSample(after, &benchmath.DefaultThresholds)
		ch.before, ch.after = benchmath.AssumeNothing.Summary(old, 1-stats.Alpha), benchmath.AssumeNothing.Summary(now, 1-stats.Alpha)
		ch.test = benchmath.AssumeNothing.Compare(old, now)
		shift := ch.after.Center - ch.before.Center
		switch {
		case ch.certain:
			ch.verdict = m.verdictOn(shift)
		case ch.test.P < stats.Alpha:
			ch.verdict = c.judge(m, pairs, interval(ch.before, before), interval(ch.after, after))
		}
		if m.isCount() && ch.differs && !ch.certain {
			tested, pValues, shifts = append(tested, len(changes)), append(pValues, ch.test.P), append(shifts, shift)
		}
		changes = append(changes, ch)
	}
	for i, p := range stats.Holm(pValues) {
		if p < stats.Alpha {
			changes[tested[i]].verdict = m.verdictOn(shifts[i])
		}
	}
	return changes
}

// totalsOf finds the shifts that are too small to show on any one graph, by
// Wilcoxon's signed-rank test. Its unit is a seed on a graph, since the settings
// of a sweep are far from independent.
func (c *Comparison) totalsOf(m metric) (totals []total) {
	type unit struct {
		graph string
		seed  uint64
	}
	var tested []int
	var pValues []float64
	var verdicts []verdict
	for _, pairs := range c.labels() {
		pairs = solved(pairs)
		var scores []stats.Pair
		for _, group := range groupBy(pairs, func(p pair) unit { return unit{p.graph, p.seed} }) {
			before, after := m.values(group)
			scores = append(scores, stats.Pair{A: mean(after), B: mean(before)})
		}
		before, after := m.values(pairs)
		t := total{Comparison: stats.Compare(scores), differs: !slices.Equal(before, after)}
		if t.Testable() {
			v := unchanged
			if old := mean(before); m.isCount() {
				v = m.verdictOn(float64(t.Losses - t.Wins))
			} else if t.Rated > 1 {
				v = c.judge(m, pairs, point(old), stats.Interval{Low: old * t.Interval.Low, High: old * t.Interval.High})
			}
			tested, pValues, verdicts = append(tested, len(totals)), append(pValues, t.P), append(verdicts, v)
		}
		totals = append(totals, t)
	}
	for i, p := range stats.Holm(pValues) {
		if totals[tested[i]].P = p; p < stats.Alpha {
			totals[tested[i]].verdict = verdicts[i]
		}
	}
	return totals
}

func mean(values []float64) float64 { return stat.Mean(values, nil) }

// statusVerdict holds that a crash or a wrong answer is worse than a limit reached.
func statusVerdict(p pair) verdict {
	rank := map[record.Status]int{record.OK: 0, record.Timeout: 1, record.Memout: 1, record.Error: 2, record.Invalid: 2}
	switch before, after := rank[p.before.Status], rank[p.after.Status]; {
	case after > before:
		return worse
	case after < before:
		return better
	}
	return unchanged
}
