package table

import (
	"math"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// chooseDigits sets the decimals of each column for lines. A summary keeps at
// least those of the rows above it.
func (f *formatter) chooseDigits(lines []line) {
	for i, c := range f.columns {
		f.columns[i].digits = max(c.digits, c.digitsFor(lines))
	}
	if len(lines) == 0 || lines[0].graph != nil {
		return
	}
	var free []*shownColumn
	for i, c := range f.columns {
		if c.Digits == nil {
			free = append(free, &f.columns[i])
		}
	}
	// Averages of one quantity get the same digits, and enough to tell them apart.
	for _, rivals := range measure.GroupBy(free, func(c *shownColumn) string { return c.Expression() + "\x00" + c.Baseline }) {
		const mostMore = 3
		least := slices.MaxFunc(rivals.Members, func(a, b *shownColumn) int { return a.digits - b.digits }).digits
		digits := least
		for digits < least+mostMore && slices.ContainsFunc(lines, func(l line) bool { return confusable(rivals.Members, l, digits) }) {
			digits++
		}
		for _, c := range rivals.Members {
			c.digits = digits
		}
	}
}

// confusable reports whether two of rivals have different values that read the same.
func confusable(rivals []*shownColumn, l line, digits int) bool {
	seen := map[string]expr.Value{}
	for _, c := range rivals {
		v := l.cells[c.index].Value
		if !v.Numeric() {
			continue
		}
		text := formatNumber(v.Number, digits, c.Percent)
		if other, ok := seen[text]; ok && !equal(other, v) {
			return true
		}
		seen[text] = v
	}
	return false
}

// digitsFor returns the decimals that suit the column's numbers in lines.
func (c shownColumn) digitsFor(lines []line) int {
	switch {
	case c.Digits != nil:
		return *c.Digits
	case c.Percent:
		return 2
	case c.Baseline != "":
		return 4
	}
	exact, smallest, costDecimals := true, math.Inf(1), 0
	for _, l := range lines {
		cell := l.cells[c.index]
		if cell.Kind != expr.KindNumber || cell.Number == 0 {
			continue
		}
		if c.ShowsCost() {
			costDecimals = max(costDecimals, decimalsOfCosts(cell))
		}
		interval, ok := cell.Interval()
		spread := c.Interval && ok && interval.Low != interval.High
		exact, smallest = exact && !spread && decimals(cell.Number) <= costDecimals, min(smallest, math.Abs(cell.Number))
	}
	averages := len(lines) > 0 && lines[0].graph == nil
	switch {
	case exact, averages && smallest >= 10_000:
		return costDecimals
	case smallest < 0.01:
		return max(costDecimals, 4)
	case smallest < 10:
		return max(costDecimals, 3)
	case averages && smallest < 100:
		return max(costDecimals, 2)
	}
	return max(costDecimals, 1)
}

// decimalsOfCosts returns the decimals that show the costs of a cell's runs exactly.
func decimalsOfCosts(cell measure.Cell) int {
	most := 0
	for _, r := range cell.Runs {
		for _, cost := range []*float64{r.Cost, r.CostBound, r.CertifiedCostBound} {
			if cost != nil {
				most = max(most, decimals(*cost))
			}
		}
	}
	return most
}

func decimals(x float64) int {
	_, fraction, _ := strings.Cut(measure.ValueText(expr.Number(x)), ".")
	return len(fraction)
}
