package compare

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchmath"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// briefRows is the most rows of a table, unless all are asked for.
const briefRows = 20

// fewestRuns is the fewest with which the U test can reach stats.Alpha.
const fewestRuns = 4

// Print writes what has changed, the worse first, and then a summary. With all,
// it writes every setting.
func (c *Comparison) Print(w io.Writer, all bool) error {
	tables := []*table.Table{c.unpairedTable(), c.statusTable()}
	for i := range metrics {
		tables = append(tables, c.metricTable(i, all))
	}
	for _, t := range tables {
		if more := len(t.Rows) - briefRows; more > 0 && !all {
			t.Rows, t.Notes = t.Rows[:briefRows], append(t.Notes, fmt.Sprintf("--all shows %d more rows.", more))
		}
	}
	for _, t := range append(tables, c.summaryTable()) {
		if len(t.Rows) > 0 {
			if err := t.PrintWhole(w); err != nil {
				return err
			}
		}
	}
	return nil
}

func newTable(name, caption string, texts []string, numbers ...string) *table.Table {
	t := &table.Table{Name: name, Caption: caption}
	for i, heading := range slices.Concat(texts, numbers) {
		t.Columns = append(t.Columns, table.Column{Heading: heading, Numeric: i >= len(texts)})
	}
	return t
}

func addRow(t *table.Table, texts ...string) {
	row := make([]table.Cell, len(texts))
	for i, text := range texts {
		row[i] = table.Cell{Value: expr.Text(text), Text: text}
	}
	t.Rows = append(t.Rows, row)
}

func (v verdict) String() string {
	return [...]string{unchanged: "", better: "better", worse: "worse"}[v]
}

func (c *Comparison) unpairedTable() *table.Table {
	type reason struct {
		setting
		why string
	}
	t := newTable("unpaired", "runs that are not compared", []string{"graph", "label", "parameters", "seeds", "why"}, "runs")
	for _, group := range groupBy(c.unpaired, func(r unpairedRun) reason { return reason{r.setting, r.why} }) {
		var seeds []uint64
		for _, r := range group {
			seeds = append(seeds, r.seed)
		}
		addRow(t, group[0].graph, group[0].label, group[0].params, seedList(seeds), group[0].why, strconv.Itoa(len(group)))
	}
	return t
}

func (c *Comparison) statusTable() *table.Table {
	type move struct {
		setting
		text string
	}
	describe := func(p pair) string { return fmt.Sprintf("%s → %s", p.before.Status, p.after.Status) }
	moved := slices.DeleteFunc(slices.Clone(c.pairs), func(p pair) bool { return p.before.Status == p.after.Status })
	slices.SortStableFunc(moved, func(a, b pair) int { return cmp.Compare(statusVerdict(b), statusVerdict(a)) })

	t := newTable("status", "runs that end otherwise", []string{"graph", "label", "parameters", "seeds", "change", "verdict", "reason"})
	for _, group := range groupBy(moved, func(p pair) move { return move{p.setting, describe(p)} }) {
		var seeds []uint64
		for _, p := range group {
			seeds = append(seeds, p.seed)
		}
		p := group[0]
		addRow(t, p.graph, p.label, p.params, seedList(seeds), describe(p), statusVerdict(p).String(), shorten(p.after.Reason))
	}
	return t
}

// seedList returns seeds as in "1-3,7", without the 0 of a deterministic run.
func seedList(seeds []uint64) string {
	slices.Sort(seeds)
	seeds = slices.DeleteFunc(slices.Compact(seeds), func(seed uint64) bool { return seed == 0 })
	var ranges []string
	for first, last := 0, 0; first < len(seeds); first = last + 1 {
		for last = first; last+1 < len(seeds) && seeds[last+1] == seeds[last]+1; {
			last++
		}
		text := fmt.Sprint(seeds[first])
		if last > first {
			text += fmt.Sprint("-", seeds[last])
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ",")
}

func shorten(text string) string {
	const most = 60
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

func (c *Comparison) metricTable(index int, all bool) *table.Table {
	m := metrics[index]
	changes := slices.DeleteFunc(slices.Clone(c.changes[index]), func(ch change) bool { return !all && !c.notable(m, ch) })
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(b.verdict, a.verdict) })

	t := newTable(m.name, m.caption, []string{"graph", "label", "parameters"}, "old", "new", "change", "test", "verdict")
	tooFew := false
	for _, ch := range changes {
		delta, test := ch.test.FormatDelta(ch.before.Center, ch.after.Center), ch.test.String()
		switch {
		case ch.certain:
			ch.test.P = 0
			delta, test = ch.test.FormatDelta(ch.before.Center, ch.after.Center), "repeatable, "+ch.test.String()
		case !ch.differs:
			delta, test = "=", ""
		default:
			tooFew = tooFew || ch.test.N1 < fewestRuns
		}
		addRow(t, ch.graph, ch.label, ch.params, m.summary(ch.before), m.summary(ch.after), delta, test, ch.verdict.String())
	}
	if tooFew {
		t.Notes = []string{fmt.Sprintf("Fewer than %d runs cannot tell a change from chance; add seeds or repeats.", fewestRuns)}
	}
	return t
}

// notable is true for any change of a count, and for a large one of time or
// memory unless a test has put it down to chance.
func (c *Comparison) notable(m metric, ch change) bool {
	if m.isCount() {
		return ch.differs
	}
	low, high := min(ch.before.Center, ch.after.Center), max(ch.before.Center, ch.after.Center)
	return m.farApart(low, high, c.tolerance) && (ch.test.P < stats.Alpha || ch.test.N1 < fewestRuns)
}

func (m metric) summary(s benchmath.Summary) string {
	if math.IsInf(s.Hi-s.Lo, 0) || s.Lo == s.Hi { // too few runs for an interval, or no need of one
		return m.format(s.Center)
	}
	return m.format(s.Center) + " ± " + s.PctRangeString()
}

func (c *Comparison) summaryTable() *table.Table {
	headings := []string{"pairs", "failures"}
	for _, m := range metrics {
		headings = append(headings, m.name)
	}
	t := newTable("summary", "geometric mean of the change, over the runs that both solved", []string{"label"}, headings...)
	for i, pairs := range c.labels() {
		failedBefore := count(pairs, func(p pair) bool { return p.before.Status.Failed() })
		failedAfter := count(pairs, func(p pair) bool { return p.after.Status.Failed() })
		row := []string{pairs[0].label, strconv.Itoa(len(pairs)), fmt.Sprintf("%d → %d", failedBefore, failedAfter)}
		for _, totals := range c.totals {
			row = append(row, totals[i].String())
		}
		addRow(t, row...)
	}
	t.Notes = []string{"=: the same in every run. p: by Wilcoxon's test. ~: may be chance. n: so many graphs and seeds differ, too few to test."}
	if n := count(c.pairs, onOtherHardware); n > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("warning: %d of the pairs ran on different hardware, so their time and memory get no verdict.", n))
	}
	if n := count(c.pairs, func(p pair) bool { return !sameLimits(p) }); n > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("warning: %d of the pairs differ in timeout, memory limit or threads.", n))
	}
	return t
}

func sameLimits(p pair) bool {
	return p.before.Timeout == p.after.Timeout && p.before.MemoryLimit == p.after.MemoryLimit && p.before.Threads == p.after.Threads
}

func (t total) String() string {
	ratio := "–" // no pair is solved, or each has a 0
	if t.Rated > 0 {
		ratio = fmt.Sprintf("%+.2f%%", 100*(t.Ratio-1))
	}
	switch {
	case t.Rated > 0 && !t.differs:
		return "="
	case t.Wins+t.Losses == 0:
		return ratio
	case !t.Testable():
		return fmt.Sprintf("%s (n=%d)", ratio, t.Wins+t.Losses)
	case t.P < stats.Alpha:
		return strings.TrimSpace(fmt.Sprintf("%s (p=%.3f) %s", ratio, t.P, t.verdict))
	}
	return ratio + " ~"
}

// Worse returns what has got worse, as in "size of mine: 3 of 12 settings".
func (c *Comparison) Worse() (findings []string) {
	for i, pairs := range c.labels() {
		label := pairs[0].label
		if n := count(pairs, func(p pair) bool { return statusVerdict(p) == worse }); n > 0 {
			findings = append(findings, fmt.Sprintf("%s fails anew in %d of %d runs", label, n, len(pairs)))
		}
		for j, m := range metrics {
			own := count(c.changes[j], func(ch change) bool { return ch.label == label })
			if n := count(c.changes[j], func(ch change) bool { return ch.label == label && ch.verdict == worse }); n > 0 {
				findings = append(findings, fmt.Sprintf("%s has a worse %s in %d of %d settings", label, m.name, n, own))
			} else if c.totals[j][i].verdict == worse {
				findings = append(findings, fmt.Sprintf("%s has a worse %s overall", label, m.name))
			}
		}
	}
	if n := count(c.unpaired, func(r unpairedRun) bool { return r.unfinished }); n > 0 {
		findings = append(findings, fmt.Sprintf("NEW has no result yet for %d of the runs that OLD solved", n))
	}
	return findings
}

func count[T any](list []T, counts func(T) bool) (n int) {
	for _, member := range list {
		if counts(member) {
			n++
		}
	}
	return n
}
