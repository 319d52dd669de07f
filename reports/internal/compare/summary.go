package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

func (c *Comparison) questionsOf(label string) []*question {
	return filter(c.questions, func(q *question) bool { return q.label == label })
}

// summaryTable has a row for each label, and a column for each metric that applies.
func (c *Comparison) summaryTable() *table.Table {
	shown := filter(metrics, func(m *metric) bool {
		return m != finished && slices.ContainsFunc(c.questions, func(q *question) bool {
			return q.metric == m && q.changes != nil && (m != proofs || slices.ContainsFunc(q.changes, (*change).differs))
		})
	})
	headings := []string{"pairs", "failures"}
	for _, m := range shown {
		headings = append(headings, m.name)
	}
	t := newTable("summary", "geometric mean of the change, over the runs that both solved", []string{"label"}, headings...)
	t.Notes = []string{"=: the same in every run. ~: may be chance, or is within the tolerance. up, down: graphs. p is corrected for all tests made."}
	for _, pairs := range c.labels() {
		failedBefore := count(pairs, func(p pair) bool { return p.before.Status.Failed() })
		failedAfter := count(pairs, func(p pair) bool { return p.after.Status.Failed() })
		row := []string{pairs[0].label, strconv.Itoa(len(pairs)), fmt.Sprintf("%d → %d", failedBefore, failedAfter)}
		for _, q := range c.questionsOf(pairs[0].label) {
			if slices.Contains(shown, q.metric) {
				row = append(row, q.String())
				t.Notes = append(t.Notes, q.advice()...)
			}
		}
		addRow(t, row...)
	}
	t.Notes = append(t.Notes, c.warnings()...)
	return t
}

// String sums up a question. Its verdict never goes against the mean.
func (q *question) String() string {
	if q.changes == nil {
		return "–"
	}
	if !slices.ContainsFunc(q.changes, (*change).differs) {
		return "="
	}
	mean := q.average(q.changes)
	text, v := q.delta(mean), q.direction(mean)
	switch t, _ := q.trendTo(v); {
	case !q.found(worse) && !q.found(better):
		return text + " ~"
	case v == unchanged || !q.found(v) || v == better && q.found(worse):
		text += " mixed"
	case t.p > 0 && !t.some && t.params == "":
		text += " (" + formatP(t.p) + ") " + v.String()
	default:
		text += " " + v.String()
	}
	if up, down := q.graphsMoved(); up > 0 && down > 0 {
		text += fmt.Sprintf(": %d up, %d down", up, down)
	}
	return text
}

// advice says what could settle a question that has moved and has no verdict.
func (q *question) advice() []string {
	open := q.open()
	if q.found(worse) || q.found(better) || q.level == 0 || !slices.ContainsFunc(open, q.notable) {
		return nil
	}
	text := fmt.Sprintf("These runs cannot tell whether the %s of %s has changed", q.noun(), q.label)
	seeded := slices.ContainsFunc(open, func(ch *change) bool { return ch.seeded })
	if q.kind == resource {
		samples := "repeats"
		if seeded {
			samples = "seeds"
		}
		has := len(slices.MinFunc(open, func(a, b *change) int { return len(a.samples) - len(b.samples) }).samples)
		return []string{fmt.Sprintf("%s beyond the tolerance. Try %d %s.", text, max(5, 2*has), samples)}
	}
	units := q.units(open, worse)
	needed := stats.Needed(excesses(units), q.level*q.shares(false).overall)
	if needed == 0 {
		return []string{text + ". If it has, then by too little for a hundred times as many runs to show."}
	}
	graphs := len(groupBy(units, func(u unit) string { return u.graph }))
	remedy := measure.Count((needed*graphs+len(units)-1)/len(units), "graph")
	if seeded {
		remedy = measure.Count((needed+graphs-1)/graphs, "seed") + ", or " + remedy
	}
	return []string{fmt.Sprintf("%s. A change of %s would show with about %s.", text, q.delta(q.average(open)), remedy)}
}

func (q *question) noun() string {
	if q.metric == proofs {
		return "share of proofs of optimality"
	}
	return q.name
}

func (c *Comparison) gaps(of gap) int {
	return count(c.unpaired, func(r unpairedRun) bool { return r.gap == of })
}

func (c *Comparison) warnings() (warnings []string) {
	warn := func(n int, format string) {
		if n > 0 {
			warnings = append(warnings, "warning: "+fmt.Sprintf(format, n))
		}
	}
	warn(c.gaps(leftOut), "NEW's plan leaves out %d of the runs that OLD solved, so they are not compared.")
	warn(c.gaps(otherInput), "%d of the runs that OLD solved are not compared, because their graph or its weights have changed.")
	warn(count(c.pairs, pair.onOtherHardware), "%d of the pairs ran on different hardware, so their time and memory get no verdict.")
	warn(count(c.pairs, pair.starved), "other load starved a run in %d of the pairs, so their time is left out, as is an answer that the clock cut short.")
	warn(count(c.pairs, func(p pair) bool { return !sameLimits(p.before, p.after) }), "%d of the pairs differ in timeout, memory limit or threads.")
	return warnings
}

func sameLimits(a, b *record.Record) bool {
	return a.Timeout == b.Timeout && a.MemoryLimit == b.MemoryLimit && a.Threads == b.Threads
}

// Worse returns what has got worse, as in "mine has a worse size in 3 of 12 settings".
func (c *Comparison) Worse() (findings []string) {
	for _, pairs := range c.labels() {
		label := pairs[0].label
		failsAnew := count(pairs, func(p pair) bool { return p.status == worse })
		if failsAnew > 0 {
			findings = append(findings, fmt.Sprintf("%s fails anew in %d of %d runs", label, failsAnew, len(pairs)))
		}
		for _, q := range c.questionsOf(label) {
			if q.found(worse) && (q.metric != finished || failsAnew == 0) {
				findings = append(findings, fmt.Sprintf("%s has a worse %s %s", label, q.noun(), q.whereWorse()))
			}
		}
	}
	if n := c.gaps(unfinished); n > 0 {
		findings = append(findings, fmt.Sprintf("NEW has no result yet for %d of the runs that OLD solved", n))
	}
	if n := c.gaps(lost); n > 0 {
		findings = append(findings, fmt.Sprintf("NEW lacks %d of the runs that OLD solved, and has no plan that leaves them out", n))
	}
	return findings
}

func (q *question) whereWorse() string {
	t, isTrend := q.trendTo(worse)
	switch n := q.settingsFound(worse); {
	case isTrend && t.params != "":
		return "at " + t.params
	case isTrend && !t.some:
		return "overall"
	case isTrend:
		return "on some graphs, most of all on " + measure.List(q.worstGraphs(3), 3)
	case q.settingsFound(better) > 0:
		return fmt.Sprintf("in %d of %d settings, and a better one in %d", n, len(q.changes), q.settingsFound(better))
	default:
		return fmt.Sprintf("in %d of %d settings", n, len(q.changes))
	}
}

func (q *question) worstGraphs(most int) (names []string) {
	units := filter(q.units(q.open(), worse), func(u unit) bool { return u.excess > 0 })
	slices.SortStableFunc(units, func(a, b unit) int { return cmp.Compare(b.excess, a.excess) })
	for _, onGraph := range groupBy(units, func(u unit) string { return u.graph }) {
		names = append(names, onGraph[0].graph)
	}
	return names[:min(most, len(names))]
}
