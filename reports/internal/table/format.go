package table

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/escape"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// noValue fills a cell that has neither a value nor a reason to lack one.
const noValue = "–"

// A formatter turns the cells of the visible columns into text.
type formatter struct {
	columns []shownColumn
	quiet   bool // the spec wants no remarks

	sawPartial, sawFailedWithin, sawStarved   bool
	sawInterval, sawPooledInterval, sawTooFew bool
}

type shownColumn struct {
	measure.Column
	index      int // among all columns
	digits     int
	text       bool
	unverified bool
}

func newFormatter(columns []measure.Column, lines []line, quiet bool) *formatter {
	f := &formatter{quiet: quiet}
	for i, column := range columns {
		if column.Hidden {
			continue
		}
		shown := shownColumn{Column: column, index: i}
		for _, l := range lines {
			shown.text = shown.text || l.cells[i].Kind == expr.KindText
			shown.unverified = shown.unverified || l.cells[i].Unverified
		}
		f.columns = append(f.columns, shown)
	}
	return f
}

func (f *formatter) headings() []Column {
	var columns []Column
	for _, c := range f.columns {
		columns = append(columns, Column{Heading: c.Origin.Label(c.Heading()), Group: c.Group, ID: c.Name(), Numeric: !c.text, Label: c.Runs})
	}
	return columns
}

// rows formats the lines of graphs, or of averages.
func (f *formatter) rows(lines []line) [][]Cell {
	f.chooseDigits(lines)
	var rows [][]Cell
	for _, l := range lines {
		row := append(make([]Cell, 0, len(l.keys)+len(f.columns)), l.keys...)
		for _, c := range f.columns {
			cell := f.cell(c, l.cells[c.index])
			f.sawPooledInterval = f.sawPooledInterval || cell.Interval != nil && l.graph == nil
			row = append(row, cell)
		}
		f.embolden(row[len(l.keys):], layout.Min, -1)
		f.embolden(row[len(l.keys):], layout.Max, +1)
		rows = append(rows, row)
	}
	return rows
}

func (f *formatter) cell(c shownColumn, m measure.Cell) Cell {
	cell := Cell{Value: m.Value, Text: m.Text, Italic: m.Italic, Starved: m.Starved, Runs: m.Runs, cost: c.ShowsCost()}
	f.sawStarved = f.sawStarved || m.Starved
	switch m.Kind {
	case expr.KindMissing:
		cell.Text, cell.Italic = cmp.Or(m.Text, noValue), false
		if m.Incumbent.Numeric() {
			cell.Remark, f.sawFailedWithin = measure.ValueText(m.Incumbent), true
		}
		return cell
	case expr.KindBool:
		cell.Text = "no"
		if m.Number != 0 {
			cell.Text = "yes"
		}
	case expr.KindNumber:
		cell.Text = formatNumber(m.Number, c.digits, c.Percent)
		if c.Interval && m.Replicates() > 0 {
			f.addInterval(&cell, c, m)
		}
	}
	if m.Solved < m.Tried {
		cell.Remark, f.sawPartial = fmt.Sprintf("%d/%d", m.Solved, m.Tried), true
	} else if m.Partial {
		cell.Remark, f.sawPartial = "partial", true
	}
	return cell
}

func (f *formatter) addInterval(cell *Cell, c shownColumn, m measure.Cell) {
	interval, ok := m.Interval()
	show := func(x float64) string { return formatNumber(x, c.digits, c.Percent) }
	switch half := (interval.High - interval.Low) / 2; {
	case !ok && f.quiet:
		return
	case !ok:
		cell.Remark, f.sawTooFew = fmt.Sprintf("n=%d", m.Replicates()), true
		return
	case m.IsMean() && show(interval.Low+half) == cell.Text:
		cell.Margin = " ± " + show(half)
	default:
		cell.Margin = " [" + show(interval.Low) + ", " + show(interval.High) + "]"
	}
	cell.Interval, f.sawInterval = &interval, true
}

func formatNumber(x float64, digits int, percent bool) string {
	unit := ""
	if percent {
		x, unit = 100*x, "%"
	}
	// FormatFloat rounds an exact half to even, but readers expect 1.0625 as 1.063.
	text := strconv.FormatFloat(math.Nextafter(x, 2*x), 'f', digits, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return text + unit
}

// embolden marks the best of the cells whose columns compete for it, and those
// equal to it. The sign is that of a better value minus a worse one.
func (f *formatter) embolden(cells []Cell, rule string, sign int) {
	best, rivals := -1, 0
	for i, c := range f.columns {
		if c.Bold != rule {
			continue
		}
		rivals++
		if cells[i].Value.Numeric() && (best < 0 || cmp.Compare(cells[i].Value.Number, cells[best].Value.Number) == sign) {
			best = i
		}
	}
	if best < 0 || rivals < 2 {
		return
	}
	for i, c := range f.columns {
		if c.Bold == rule && equal(cells[i].Value, cells[best].Value) {
			cells[i].Bold = true
		}
	}
}

// equal reports whether two numbers differ by no more than rounding errors.
func equal(a, b expr.Value) bool {
	return a.Numeric() && b.Numeric() && (a == b || escape.ExactNumber(a.Number) == escape.ExactNumber(b.Number))
}

// remarks says how far the rows so far can be trusted.
func (f *formatter) remarks() []string {
	var notes []string
	if f.sawPooledInterval {
		notes = append(notes, "Intervals have 95% confidence, over graphs; for a single graph, over its seeds.")
	} else if f.sawInterval {
		notes = append(notes, "Intervals have 95% confidence, over seeds or repeats.")
	}
	if f.sawTooFew {
		notes = append(notes, "(n=k): k seeds or repeats are too few for an interval.")
	}
	var unverified []string
	for _, c := range f.columns {
		if c.unverified {
			unverified = append(unverified, c.Label())
		}
	}
	return append(notes, ownWord(unverified)...)
}

// caveats explains the marks of failed runs that the rows so far have needed.
func (f *formatter) caveats() []string {
	var notes []string
	if f.sawPartial {
		notes = append(notes, "(k/n): only k of n runs gave a value; (partial): derived from such a cell.")
	}
	if f.sawFailedWithin {
		notes = append(notes, "A number after a status is that of the solution which the run had when it was stopped.")
	}
	if f.sawStarved {
		notes = append(notes, starvedMark+": other load took much of the processor time of a run.")
	}
	return notes
}

// ownWord returns the note on the columns, if any, that rest on a solver's log.
func ownWord(headings []string) []string {
	if headings == nil {
		return nil
	}
	return []string{strings.Join(headings, ", ") + ": the solver's own word, read from its log and not verified."}
}
