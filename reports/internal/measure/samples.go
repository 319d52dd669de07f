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

// seeded reports whether any of samples has a seed. Its repeats then only repeat
// that seed's luck, and are no further samples.
func seeded(samples []sample) bool {
	return slices.ContainsFunc(samples, func(s sample) bool { return s.run.Seed != 0 })
}

// replicates returns an average for each seed or, without seeds, for each repeat.
// Those are independent of each other, which the values of a swept parameter are not.
func replicates(how string, samples []sample) []float64 {
	switch {
	case len(samples) == 1:
		return numbersOf(samples)
	case seeded(samples):
		return averagesBy(how, samples, func(s sample) string { return strconv.FormatUint(s.run.Seed, 10) })
	}
	return averagesBy(how, samples, func(s sample) string { return strconv.Itoa(s.run.Repeat) })
}

// observations returns the numbers that an average or a spread is taken of.
func observations(how string, samples []sample) []float64 {
	switch {
	case !seeded(samples) || how == layout.Min || how == layout.Max:
		return numbersOf(samples)
	case layout.Averages(how):
		return withoutRepeats(how, samples)
	}
	return withoutRepeats(layout.Mean, samples)
}

// withoutRepeats counts the repeats of a run once, by their average.
func withoutRepeats(how string, samples []sample) []float64 {
	if !slices.ContainsFunc(samples, func(s sample) bool { return s.run.Repeat > 0 }) {
		return numbersOf(samples)
	}
	return averagesBy(how, samples, func(s sample) string { return repeated(s.run) })
}

// repeated returns a text that the repeats of a run share.
func repeated(r *record.Record) string {
	first := *r
	first.Repeat = 0
	return first.Configuration()
}

// OnePerSeed keeps of the repeats of a seed the first that has a result.
func OnePerSeed(runs []*record.Record) []*record.Record {
	if !slices.ContainsFunc(runs, func(r *record.Record) bool { return r.Seed != 0 && r.Repeat > 0 }) {
		return runs
	}
	var kept []*record.Record
	for _, repeats := range GroupBy(runs, repeated) {
		kept = append(kept, repeats.Members[max(0, slices.IndexFunc(repeats.Members, Solved))])
	}
	return kept
}

func repeatsOneRun(a, b *record.Record) bool {
	return a.Seed == b.Seed && a.TimeLimit == b.TimeLimit && maps.Equal(a.Params, b.Params)
}

// bestSetting returns those of runs whose setting has the smallest mean cost.
func bestSetting(runs []*record.Record) []*record.Record {
	swept := Varying(runs)
	var costs []Cell
	for _, group := range GroupBy(runs, func(r *record.Record) string { return Setting(r, swept) }) {
		costs = append(costs, reduce(layout.Mean, group.Members, layout.RunFields[layout.FieldCost]))
	}
	return slices.MinFunc(costs, Ranking(layout.Min)).Runs
}

// Ranking returns an order of cells with the best first: those that lack no
// run, then by value as better says, then by the time that their runs took.
func Ranking(better string) func(a, b Cell) int {
	return func(a, b Cell) int {
		order := cmp.Compare(a.Number, b.Number)
		if better == layout.Max {
			order = -order
		}
		order = cmp.Or(cmp.Compare(a.Lack(), b.Lack()), order)
		if order != 0 || !a.Numeric() {
			return order
		}
		return cmp.Compare(a.Seconds(), b.Seconds())
	}
}

// Lack returns the share of c's runs that gave no value.
func (c Cell) Lack() float64 {
	if !c.Numeric() {
		return 1
	}
	return float64(c.Tried-c.Solved) / float64(max(c.Tried, 1))
}

// Seconds returns the mean time of c's runs.
func (c Cell) Seconds() float64 {
	total := 0.0
	for _, r := range c.Runs {
		total += r.Seconds
	}
	return total / float64(max(len(c.Runs), 1))
}
