package measure

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A sample is the value of an expression on one run.
type sample struct {
	run    *record.Record
	number float64
}

func numbersOf(samples []sample) []float64 {
	numbers := make([]float64, len(samples))
	for i, s := range samples {
		numbers[i] = s.number
	}
	return numbers
}

func averagesBy(how string, samples []sample, key func(sample) string) []float64 {
	var averages []float64
	for _, group := range GroupBy(samples, key) {
		averages = append(averages, Aggregate(how, numbersOf(group.Members)).Number)
	}
	return averages
}

// replicates returns an average for each seed and repeat. Those are independent
// of each other, which the values of a swept parameter are not.
func replicates(how string, samples []sample) []float64 {
	if len(samples) == 1 {
		return numbersOf(samples)
	}
	return averagesBy(how, samples, func(s sample) string { return Replicate(s.run) })
}

// Replicate tells apart the runs of one setting on one graph.
func Replicate(r *record.Record) string {
	return strconv.FormatUint(r.Seed, 10) + " " + strconv.Itoa(r.Repeat)
}

// withoutRepeats counts the repeats of a run once, by their mean.
func withoutRepeats(samples []sample) []float64 {
	if !slices.ContainsFunc(samples, func(s sample) bool { return s.run.Repeat > 0 }) {
		return numbersOf(samples)
	}
	return averagesBy(layout.Mean, samples, func(s sample) string {
		first := *s.run
		first.Repeat = 0
		return first.Configuration()
	})
}

func repeatsOneRun(a, b *record.Record) bool {
	return a.Seed == b.Seed && a.TimeLimit == b.TimeLimit && maps.Equal(a.Params, b.Params)
}

// bestSetting returns those of runs whose setting has the smallest mean size.
func bestSetting(runs []*record.Record) []*record.Record {
	swept := Varying(runs)
	var sizes []Cell
	for _, group := range GroupBy(runs, func(r *record.Record) string { return Setting(r, swept) }) {
		sizes = append(sizes, reduce(layout.Mean, group.Members, layout.RunFields["size"]))
	}
	return slices.MinFunc(sizes, Ranking(layout.Min)).Runs
}

// Ranking returns an order of cells with the best first: those that lack no
// run, then by value as better says, then by the time that their runs took.
func Ranking(better string) func(a, b Cell) int {
	lack := func(c Cell) float64 {
		if !c.Numeric() {
			return 1
		}
		return float64(c.Tried-c.Solved) / float64(max(c.Tried, 1))
	}
	return func(a, b Cell) int {
		order := cmp.Compare(a.Number, b.Number)
		if better == layout.Max {
			order = -order
		}
		if order = cmp.Or(cmp.Compare(lack(a), lack(b)), order); order != 0 || !a.Numeric() {
			return order
		}
		return cmp.Compare(a.Seconds(), b.Seconds())
	}
}

// Seconds returns the mean time of c's runs.
func (c Cell) Seconds() float64 {
	total := 0.0
	for _, r := range c.Runs {
		total += r.Seconds
	}
	return total / float64(max(len(c.Runs), 1))
}
