package measure

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// A Cell is the value of a column on a graph, with what qualifies it.
type Cell struct {
	expr.Value
	Low, High, Stddev float64 // over the runs of an average; otherwise the value, the value and 0

	Solved, Tried int  // runs that gave a value, and runs that should have
	Partial       bool // the runs without a value could have changed it
	Absent        bool // the spec has no such runs on this graph
	Italic        bool
	Incumbent     expr.Value // the size or cost of the best solution that a failed run left
	Starved       bool       // it depends on the clock, and other load slowed one of its runs
	Unverified    bool       // it rests on what an outside solver wrote in its log

	Runs    []*record.Record // that it comes from
	Samples []float64        // of an average: the value of each run, with the repeats of a seed as one

	shift      float64   // what the replicates of a geometric mean have added
	how        string    // which average
	replicates []float64 // that average for each seed or, without seeds, each repeat
}

// NoBaseline is the value of a cell whose baseline has none.
var NoBaseline = expr.Missing("no baseline")

func plain(v expr.Value) Cell { return Cell{Value: v, Low: v.Number, High: v.Number} }

// Complete reports whether c has a value that lacks no run.
func (c Cell) Complete() bool { return c.Kind != expr.KindMissing && !c.Partial }

// Interval returns the confidence interval of an average over seeds or repeats.
// With too few of them there is none.
func (c Cell) Interval() (_ stats.Interval, ok bool) {
	switch c.how {
	case layout.Geomean:
		interval, ok := stats.GeomeanInterval(c.replicates)
		return stats.Interval{Low: interval.Low - c.shift, High: interval.High - c.shift}, ok
	case layout.Median:
		return stats.MedianInterval(c.replicates)
	}
	return stats.MeanInterval(c.replicates)
}

// Replicates returns the number of seeds or repeats that Interval has.
func (c Cell) Replicates() int { return len(c.replicates) }

// Undecided reports whether some of c's runs are yet to be tried.
func (c Cell) Undecided() bool {
	return slices.ContainsFunc(c.Runs, func(r *record.Record) bool { return r.Status == record.Pending || r.Status == record.Unavailable })
}

func divided(numbers []float64, by float64) []float64 {
	quotients := make([]float64, len(numbers))
	for i, x := range numbers {
		quotients[i] = x / by
	}
	return quotients
}

// over returns c divided by a baseline. Two zeros are equal, so their ratio is 1.
func (c Cell) over(baseline Cell) Cell {
	switch {
	case !c.Numeric():
		c.Incumbent = expr.Value{}
	case !baseline.Numeric():
		c.Value = NoBaseline
	case c.Number == 0 && baseline.Number == 0:
		c.Value, c.Low, c.High = expr.Number(1), 1, 1
		c.Samples, c.replicates = slices.Repeat([]float64{1}, len(c.Samples)), slices.Repeat([]float64{1}, len(c.replicates))
	default:
		by := baseline.Number
		c.Value, c.Low, c.High, c.Stddev = expr.Number(c.Number/by), c.Low/by, c.High/by, c.Stddev/by
		c.Samples, c.replicates = divided(c.Samples, by), divided(c.replicates, by)
		c.shift /= by
		c.inherit(baseline)
	}
	return c
}

// reduce returns the cell that sums up the values of the solved runs.
func reduce(how string, runs []*record.Record, value func(*record.Record) expr.Value) Cell {
	return reduceAll(how, runs, func(r *record.Record) expr.Value {
		if !Solved(r) {
			return expr.Missing(string(r.Status))
		}
		return value(r)
	})
}

// reduceAll is reduce for a value that is asked of every run, whatever its status.
func reduceAll(how string, runs []*record.Record, value func(*record.Record) expr.Value) Cell {
	if len(runs) == 0 {
		return Cell{Absent: true}
	}
	if how == layout.BestSetting {
		cell := reduceAll(layout.Mean, bestSetting(runs), value)
		cell.Partial = cell.Partial || cell.Kind != expr.KindMissing && Cell{Runs: runs}.Undecided()
		return cell
	}
	var (
		samples   []sample
		best      expr.Value // in the run with the cheapest solution
		bestRun   *record.Record
		lacking   Cell // the first run without a value
		solved    int
		tried     int
		undecided bool
	)
	for _, r := range runs {
		v := value(r)
		if r.Status != record.Skipped {
			tried++
		}
		if v.Kind == expr.KindMissing {
			undecided = undecided || r.Status == record.Pending || r.Status == record.Unavailable
			if lacking.Text == "" || lacking.Text == string(record.Skipped) {
				lacking.Value = v
			}
			continue
		}
		solved++
		if solved == 1 || cheaper(r, bestRun) {
			best, bestRun = v, r
		}
		if v.Numeric() {
			samples = append(samples, sample{r, v.Number})
		}
	}

	var cell Cell
	numbers, average := observations(how, samples), layout.Averages(how)
	switch {
	case how == layout.Count && (solved > 0 || !undecided):
		cell = plain(expr.Int(solved))
	case solved == 0:
		cell = lacking
	case len(samples) < solved || solved == 1 && (average || how == layout.Best):
		cell = plain(best)
	case how == layout.Best:
		repeats := slices.DeleteFunc(samples, func(s sample) bool { return !repeatsOneRun(s.run, bestRun) })
		cell = plain(best)
		if len(repeats) > 1 && best.Kind == expr.KindNumber {
			cell = plain(Aggregate(layout.Mean, numbersOf(repeats)))
		}
	case how == layout.Sum:
		cell = plain(Aggregate(how, withoutRepeats(layout.Mean, samples)))
	default:
		cell = plain(Aggregate(how, numbers))
		if average {
			cell.Low, cell.High, cell.Stddev = slices.Min(numbers), slices.Max(numbers), stddev(numbers)
		}
	}
	if average && cell.Numeric() {
		cell.Samples, cell.how, cell.replicates = numbers, how, replicates(how, samples)
	}
	cell.Solved, cell.Tried, cell.Runs = solved, tried, runs
	// A failure leaves the best of a sweep what it is, but biases a mean.
	cell.Partial = 0 < solved && solved < tried && (undecided || average || how == layout.Sum || how == layout.Stddev)
	return cell
}

// cheaper reports whether a has the better solution. One of a failed run is worse than any.
func cheaper(a, b *record.Record) bool {
	return Solved(a) && (!Solved(b) || layout.Cost(a) < layout.Cost(b))
}

// Aggregate returns the mean, geomean, median, min, max, sum or stddev of
// numbers, which is missing if there are none.
func Aggregate(how string, numbers []float64) expr.Value {
	n := len(numbers)
	if n == 0 {
		return expr.Value{}
	}
	if layout.Averages(how) && slices.Min(numbers) == slices.Max(numbers) {
		return expr.Number(numbers[0]) // exactly, not through a sum or a logarithm
	}
	switch how {
	case layout.Min:
		return expr.Number(slices.Min(numbers))
	case layout.Max:
		return expr.Number(slices.Max(numbers))
	case layout.Sum:
		return expr.Number(sum(numbers))
	case layout.Stddev:
		return expr.Number(stddev(numbers))
	case layout.Median:
		sorted := slices.Sorted(slices.Values(numbers))
		return expr.Number((sorted[(n-1)/2] + sorted[n/2]) / 2)
	case layout.Geomean:
		logs := 0.0
		for _, x := range numbers {
			logs += math.Log(x)
		}
		return expr.Number(math.Exp(logs / float64(n)))
	}
	return expr.Number(sum(numbers) / float64(n))
}

func sum(numbers []float64) float64 {
	total := 0.0
	for _, x := range numbers {
		total += x
	}
	return total
}

// stddev returns the sample standard deviation, or 0 for a single number.
func stddev(numbers []float64) float64 {
	mean, squares := sum(numbers)/float64(len(numbers)), 0.0
	for _, x := range numbers {
		squares += float64((x - mean) * (x - mean))
	}
	return math.Sqrt(squares / float64(max(len(numbers)-1, 1)))
}

// Average returns the cell for the mean of numbers, with their spread.
func Average(numbers []float64) Cell {
	return Cell{Value: Aggregate(layout.Mean, numbers), Low: slices.Min(numbers), High: slices.Max(numbers), Stddev: stddev(numbers), replicates: slices.Clone(numbers)}
}
