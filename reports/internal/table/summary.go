package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// summarise returns the averages of each class and, if there are several, of
// all graphs, with a note on what they cover.
func summarise(columns []measure.Column, lines []line) (averages []line, note string) {
	classes := measure.GroupBy(lines, func(l line) string { return l.graph.Class })
	if len(classes) > 1 {
		classes = append(classes, measure.Group[line]{Key: "all", Members: lines})
	}
	var undefined []line
	for i, class := range classes {
		common, left := averageable(columns, commonlySolved(columns, class.Members))
		undefined = append(undefined, left...)
		title := textCell(fmt.Sprintf("%s (%d of %d)", class.Key, len(common), len(class.Members)))
		if i == 0 || i < len(classes)-1 {
			title.Class = class.Key
		}
		averages = append(averages, line{keys: []Cell{title}, cells: average(columns, common)})
	}
	return averages, "Rows marked (k of n) are " + averageNames(columns) + " over the k of n graphs that every column solved" + less(undefined) + "."
}

// less returns the end of a note that names the lines that averageable left out.
func less(left []line) string {
	var names []string
	for _, group := range measure.GroupBy(left, func(l line) string { return l.graph.Label }) {
		names = append(names, group.Key)
	}
	if names == nil {
		return ""
	}
	return ", less those on which a 0 leaves a ratio or geometric mean undefined: " + measure.List(names, 3)
}

func average(columns []measure.Column, lines []line) []measure.Cell {
	cells := make([]measure.Cell, len(columns))
	for i, column := range columns {
		var numbers []float64
		for _, l := range lines {
			if l.cells[i].Numeric() {
				numbers = append(numbers, l.cells[i].Number)
			}
			cells[i].Unverified = cells[i].Unverified || l.cells[i].Unverified
		}
		if column.Average != layout.None && len(numbers) == len(lines) {
			cells[i].Value = measure.Aggregate(cmp.Or(column.Average, layout.Geomean), numbers)
		}
	}
	return cells
}

func compared(c measure.Column) bool {
	return !c.Hidden && c.Average != layout.None && !c.Published && !c.Imported
}

// averageable parts lines from those with a division by 0, and from the forests,
// whose size of 0 would make the geometric mean of any others 0.
func averageable(columns []measure.Column, lines []line) (kept, left []line) {
	mixed := slices.ContainsFunc(lines, func(l line) bool { return !l.graph.Forest() })
	for _, l := range lines {
		fit := true
		for i, c := range columns {
			geometric := cmp.Or(c.Average, layout.Geomean) == layout.Geomean
			if v := l.cells[i].Value; compared(c) && (v == expr.Undefined || geometric && mixed && l.graph.Forest() && v == expr.Int(0)) {
				fit = false
			}
		}
		if fit {
			kept = append(kept, l)
		} else {
			left = append(left, l)
		}
	}
	return kept, left
}

// commonlySolved returns the lines that are complete in every averaged,
// measured column. A column without runs on any of the lines does not count.
func commonlySolved(columns []measure.Column, lines []line) []line {
	common := slices.Clone(lines)
	for i, c := range columns {
		if compared(c) && slices.ContainsFunc(lines, func(l line) bool { return !l.cells[i].Absent }) {
			common = slices.DeleteFunc(common, func(l line) bool { return !l.cells[i].Complete() && l.cells[i].Value != expr.Undefined })
		}
	}
	return common
}

func averageNames(columns []measure.Column) string {
	var exceptions []string
	for _, c := range columns {
		if !c.Hidden && c.Average != "" && c.Average != layout.Geomean && c.Average != layout.None {
			exceptions = append(exceptions, c.Label()+": "+c.Average)
		}
	}
	means := "geometric means"
	if exceptions != nil {
		means += " (" + strings.Join(exceptions, "; ") + ")"
	}
	return means
}
