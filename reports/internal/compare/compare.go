// Package compare pairs the runs of two results directories, and says what has
// changed and whether that is chance. docs/compare.md gives the rules.
package compare

import (
	"errors"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Comparison is what has changed between two directories.
type Comparison struct {
	pairs     []pair
	unpaired  []unpairedRun
	questions []*question // by label, then metric
}

type verdict int

const (
	unchanged verdict = iota // or not enough to count
	better
	worse
)

// resourceLevel is the rate of false alarms for time and memory, were they to
// drift by the whole tolerance. With less drift it is far lower.
const resourceLevel = 0.04

// New compares after with before. Time and memory count as changed only beyond
// the share tolerance.
func New(before, after []study.Study, tolerance float64) (*Comparison, error) {
	c := new(Comparison)
	c.pairs, c.unpaired = match(before, after)
	if len(c.pairs) == 0 {
		return c, errors.New("the directories have no executed run in common; a pair shares graph, weights, label, parameters and seed")
	}
	judgeStatuses(c.pairs, tolerance)
	for _, pairs := range c.labels() {
		for _, m := range metrics {
			c.questions = append(c.questions, newQuestion(m, pairs, tolerance))
		}
	}

	moving := filter(c.questions, func(q *question) bool { return q.movesBy(0) })
	resources := count(moving, func(q *question) bool { return q.kind == resource })
	for _, q := range moving {
		if q.kind == resource {
			q.level = resourceLevel / float64(resources)
		} else {
			q.level = stats.Alpha / float64(len(moving)-resources)
		}
		q.test()
	}
	leaping := filter(moving, func(q *question) bool { return q.movesBy(glaringExcess) })
	for _, q := range leaping {
		q.testGlaring(count(leaping, func(rival *question) bool { return rival.metric == q.metric }))
	}
	return c, nil
}

func (c *Comparison) labels() [][]pair {
	return groupBy(c.pairs, func(p pair) string { return p.label })
}

func crashed(r *record.Record) bool { return r.Status == record.Error || r.Status == record.Invalid }

// judgeStatuses sets the verdict on each pair's status. A crash or a wrong
// answer is worse than a limit reached, and that is worse than a result, unless
// it was a close call. Those are left to the metric finished.
func judgeStatuses(pairs []pair, tolerance float64) {
	failsBefore, failsAfter := map[setting]bool{}, map[setting]bool{}
	for _, p := range pairs {
		failsBefore[p.setting] = failsBefore[p.setting] || p.before.Status.Failed()
		failsAfter[p.setting] = failsAfter[p.setting] || p.after.Status.Failed()
	}
	closeCall := func(ok, failed *record.Record) bool {
		used, limit := ok.Seconds, ok.Timeout
		if failed.Status == record.Memout {
			used, limit = float64(ok.PeakRSSBytes), float64(ok.MemoryLimit)
		}
		return limit > 0 && used*(1+tolerance) >= limit || failed.Starved && failed.Status == record.Timeout
	}
	for i, p := range pairs {
		bothFail := failsBefore[p.setting] && failsAfter[p.setting]
		switch {
		case crashed(p.before) && crashed(p.after):
		case crashed(p.after):
			pairs[i].status = worse
		case crashed(p.before):
			pairs[i].status = better
		case p.before.Status == record.OK && p.after.Status.Failed() && !bothFail && !closeCall(p.before, p.after):
			pairs[i].status = worse
		case p.after.Status == record.OK && p.before.Status.Failed() && !bothFail && !closeCall(p.after, p.before):
			pairs[i].status = better
		}
	}
}

func filter[T any](list []T, keep func(T) bool) (kept []T) {
	for _, member := range list {
		if keep(member) {
			kept = append(kept, member)
		}
	}
	return kept
}

func count[T any](list []T, counts func(T) bool) int { return len(filter(list, counts)) }

// groupBy returns the groups of list in order of first appearance.
func groupBy[T any, K comparable](list []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, member := range list {
		k := key(member)
		i, seen := index[k]
		if !seen {
			i, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], member)
	}
	return groups
}
