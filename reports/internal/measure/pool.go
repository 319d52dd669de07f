package measure

import (
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

// Pool returns the average of numeric cells, each from another graph. The
// graphs are its samples; a single graph keeps the spread of its seeds. A
// geometric mean is taken of the values plus shift, which is then subtracted.
func Pool(how string, shift float64, cells []Cell) Cell {
	if len(cells) == 0 {
		return Cell{}
	}
	if len(cells) == 1 {
		return cells[0]
	}
	if how != layout.Geomean {
		shift = 0
	}
	numbers := make([]float64, len(cells))
	for i, c := range cells {
		numbers[i] = c.Number + shift
	}
	pooled := plain(Aggregate(how, numbers))
	if layout.Averages(how) {
		pooled.Low, pooled.High, pooled.Stddev = slices.Min(numbers), slices.Max(numbers), stddev(numbers)
		pooled.Samples, pooled.how, pooled.replicates = numbers, how, numbers
	}
	for _, c := range cells {
		pooled.Runs = append(pooled.Runs, c.Runs...)
		pooled.inherit(c)
	}
	return pooled.unshifted(shift)
}

// IsMean reports whether c is an arithmetic mean, whose interval is symmetric.
func (c Cell) IsMean() bool { return c.how != layout.Median && c.how != layout.Geomean }

// inherit takes over what qualifies a cell that c is derived from.
func (c *Cell) inherit(from Cell) {
	c.Partial, c.Unverified, c.Starved = c.Partial || from.Partial, c.Unverified || from.Unverified, c.Starved || from.Starved
}

// unshifted returns a cell that was made of values plus shift as one of the values.
func (c Cell) unshifted(shift float64) Cell {
	if shift == 0 || !c.Numeric() {
		return c
	}
	c.Value, c.Low, c.High, c.shift = expr.Number(c.Number-shift), c.Low-shift, c.High-shift, shift
	c.Samples = slices.Clone(c.Samples)
	for i := range c.Samples {
		c.Samples[i] -= shift
	}
	return c
}

// Cover chooses the graphs over which settings are compared. has[g] lists the
// settings at which graph g has a value. Averages are comparable only over the
// same graphs, so a gap costs either its graph or its setting; Cover greedily
// keeps the most values. A graph without any is always left out.
func Cover(has [][]string) (kept []bool) {
	order := make([]int, len(has))
	for g := range order {
		order[g] = g
	}
	slices.SortStableFunc(order, func(g, h int) int { return len(has[h]) - len(has[g]) })
	graphsAt := map[string]int{}
	best, mostValues := 0, 1
	for i, g := range order {
		shared := 0
		for _, setting := range has[g] {
			graphsAt[setting]++
			if graphsAt[setting] == i+1 {
				shared++
			}
		}
		if values := (i + 1) * shared; values >= mostValues {
			best, mostValues = i+1, values
		}
	}
	kept = make([]bool, len(has))
	for _, g := range order[:best] {
		kept[g] = true
	}
	return kept
}

// AverageName returns how a note calls an average.
func AverageName(how string, shift float64) string {
	switch {
	case how != layout.Geomean:
		return how
	case shift != 0:
		return "geometric mean shifted by " + numberText(shift)
	}
	return "geometric mean"
}
