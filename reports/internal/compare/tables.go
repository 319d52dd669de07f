package compare

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
	"github.com/fvsbench/fvsbench/reports/internal/table"
)

// briefRows is the most rows of a table, unless all are asked for.
const briefRows = 20

// Print writes what has changed, the worse first, and then a summary. With all,
// it writes every setting.
func (c *Comparison) Print(w io.Writer, all bool) error {
	tables := []*table.Table{c.unpairedTable(), c.statusTable()}
	for _, m := range metrics {
		if m != finished { // which the table of statuses shows
			tables = append(tables, c.metricTable(m, all))
		}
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
		text   string
		status verdict
	}
	describe := func(p pair) string { return fmt.Sprintf("%s → %s", p.before.Status, p.after.Status) }
	moved := slices.DeleteFunc(slices.Clone(c.pairs), func(p pair) bool { return p.before.Status == p.after.Status })
	slices.SortStableFunc(moved, func(a, b pair) int { return cmp.Compare(b.status, a.status) })

	t := newTable("status", "runs that end otherwise", []string{"graph", "label", "parameters", "seeds", "change", "verdict", "reason"})
	for _, group := range groupBy(moved, func(p pair) move { return move{p.setting, describe(p), p.status} }) {
		var seeds []uint64
		for _, p := range group {
			seeds = append(seeds, p.seed)
		}
		p := group[0]
		addRow(t, p.graph, p.label, p.params, seedList(seeds), describe(p), p.status.String(), shorten(p.after.Reason))
	}
	if slices.ContainsFunc(moved, func(p pair) bool { return p.status == unchanged && p.before.Status.Failed() != p.after.Status.Failed() }) {
		t.Notes = []string{"A close call has no verdict of its own: the run was near its limit or starved, or the setting fails in both directories."}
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

func (c *Comparison) metricTable(m *metric, all bool) *table.Table {
	type row struct {
		*change
		loss float64
	}
	var rows []row
	for _, q := range c.questions {
		for _, ch := range q.changes {
			if q.metric == m && (all || q.notable(ch)) {
				rows = append(rows, row{ch, q.excess(ch.means(), worse)})
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(b.verdict, a.verdict), cmp.Compare(b.loss, a.loss)) })

	t := newTable(m.name, m.caption, []string{"graph", "label", "parameters"}, "old", "new", "change", "test", "verdict")
	for _, r := range rows {
		delta, test := m.delta(r.means()), fmt.Sprintf("n=%d", len(r.samples))
		switch {
		case !r.differs():
			delta, test = "=", ""
		case r.certain:
			test = "repeatable, " + test
		case r.verdict != unchanged:
			test = formatP(r.p) + " " + test
		default:
			test = "~ " + test
		}
		addRow(t, r.graph, r.label, r.params, m.summary(r.samples, sample.old), m.summary(r.samples, sample.new), delta, test, r.verdict.String())
	}
	if slices.ContainsFunc(rows, func(r row) bool { return r.differs() && !r.certain }) {
		t.Notes = []string{"n: seeds, or repeats of a run without a seed. ~: taken alone, this row may be chance."}
	}
	return t
}

// summary returns the mean of one side of samples, with its interval.
func (m *metric) summary(samples []sample, side func(sample) float64) string {
	mean := meanOf(samples, side)
	interval, ok := stats.MeanInterval(valuesOf(samples, side))
	if !ok || interval.Low == interval.High || m.kind == event {
		return m.format(mean)
	}
	return m.format(mean) + " ± " + m.format(interval.High-mean)
}

// delta returns a change in per cent, or in points of a share.
func (m *metric) delta(s sample) string {
	switch {
	case m.kind == event:
		return fmt.Sprintf("%+.0f points", 100*(s.after-s.before))
	case s.before == 0:
		return "from 0"
	}
	percent, digits := 100*(s.after/s.before-1), 2
	if percent != 0 { // one vertex in a million still shows
		digits = min(max(digits, int(math.Ceil(-math.Log10(math.Abs(percent))))), 6)
	}
	return fmt.Sprintf("%+.*f%%", digits, percent)
}

func formatP(p float64) string {
	if p < 0.001 {
		return "p<0.001"
	}
	return fmt.Sprintf("p=%.3f", p)
}
