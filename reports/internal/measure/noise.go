package measure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/stats"
)

// An Outcome is a yes or no on one graph, with how firmly the runs support it.
type Outcome struct {
	Cell
	// Margin says how far the averages behind it are from giving the opposite.
	// Its Variance is 0 if no noise can do that.
	Margin   stats.Estimate
	P        float64 // one-sided, from Margin
	Samples  int     // the fewest that a noisy average has
	Seeded   bool    // those are seeds, not repeats
	OneTrial bool    // it rests on one seed or one run that the clock stopped, whose noise is unknown
}

// A single time counts as uncertain by a share and a few milliseconds, with the
// heavy tails of few degrees of freedom.
const (
	loneTimeShare   = 0.25
	loneTimeSeconds = 0.002
	loneTimeFreedom = 4
)

// fewSamples is the most that agree by chance often enough to matter.
const fewSamples = 4

var durations = []string{layout.FieldSeconds, "cpu_seconds", layout.FieldPrimalIntegral, expr.PAR, expr.TimeTo}

// An input is a figure from runs that an outcome rests on.
type input struct {
	formula  *formula
	cell     Cell
	relative bool    // variance is that of its logarithm
	variance float64 // of the figure, not of one sample
	freedom  float64
	borrowed bool // variance is from another graph
}

// A trial evaluates one column on a graph with its inputs moved.
type trial struct {
	row
	needed []int
	inputs []input
}

// Outcomes evaluates a column of yes and no on graphs. Starved runs count for
// nothing that depends on the clock.
func (e *Evaluator) Outcomes(column int, graphs []*Graph) []Outcome {
	trials := make([]*trial, len(graphs))
	least := map[*formula]float64{} // the smallest relative variance that an input has on any graph
	for i, g := range graphs {
		trials[i] = e.newTrial(column, g)
		for _, in := range trials[i].inputs {
			if in.relative && in.variance > 0 {
				least[in.formula] = min(cmp.Or(least[in.formula], in.variance), in.variance)
			}
		}
	}
	outcomes := make([]Outcome, len(graphs))
	for i, t := range trials {
		for j, in := range t.inputs {
			if n := in.cell.Replicates(); in.relative && in.variance == 0 && 1 < n && n <= fewSamples && in.random() {
				t.inputs[j].variance, t.inputs[j].borrowed = least[in.formula], true
			}
		}
		outcomes[i] = t.outcome()
	}
	return outcomes
}

func (e *Evaluator) newTrial(column int, g *Graph) *trial {
	t := &trial{row: row{Evaluator: e, graph: g, runs: g.Runs, cells: make([]Cell, column+1)}, needed: e.needed(column, g)}
	starved := false
	t.evaluate(func(f *formula) Cell {
		cell := t.cell(f)
		if cell.Starved && f.Runs != "" {
			t.runs = g.Without(func(r *record.Record) bool { return r.Starved }).Runs
			cell, starved = t.cell(f), true
			t.runs = g.Runs
		}
		if f.Runs != "" {
			t.inputs = append(t.inputs, newInput(f, cell))
		}
		return cell
	})
	t.cells[column].Starved = starved
	return t
}

func newInput(f *formula, cell Cell) input {
	in, samples := input{formula: f, cell: cell}, cell.replicates
	in.relative = cell.Number > 0 && !slices.ContainsFunc(samples, func(x float64) bool { return x <= 0 })
	isDuration := slices.ContainsFunc(f.value.Names, func(name string) bool { return slices.Contains(durations, name) })
	switch n := float64(len(samples)); {
	case cell.Kind != expr.KindNumber:
	case n > 1:
		in.freedom = n - 1
		if in.relative {
			samples = divided(samples, stat.Mean(samples, nil))
		}
		if slices.Min(samples) < slices.Max(samples) {
			in.variance = stat.Variance(samples, nil) / n
		}
	case isDuration && in.relative:
		share := loneTimeShare + loneTimeSeconds/max(cell.Seconds(), loneTimeSeconds)
		in.variance, in.freedom = share*share, loneTimeFreedom
	}
	return in
}

// random reports whether other runs might give another answer.
func (in input) random() bool {
	return slices.ContainsFunc(in.cell.Runs, func(r *record.Record) bool { return !r.Optimal && (r.Seed != 0 || r.TimeLimit > 0) })
}

// evaluate computes the needed columns from the cells that value gives, and
// returns the last.
func (t *trial) evaluate(value func(*formula) Cell) Cell {
	for _, i := range t.needed {
		f := t.Columns[i].on(t.graph)
		cell := value(f)
		if f.baseline != nil {
			cell = cell.over(value(f.baseline))
		}
		t.cells[i] = cell
	}
	return t.cells[len(t.cells)-1]
}

// moved returns the outcome with each input moved by some standard errors.
func (t *trial) moved(by []float64) expr.Value {
	return t.evaluate(func(f *formula) Cell {
		i := slices.IndexFunc(t.inputs, func(in input) bool { return in.formula == f })
		if i < 0 {
			return t.cell(f)
		}
		in := t.inputs[i]
		cell, step := plain(in.cell.Value), by[i]*math.Sqrt(in.variance)
		if len(f.columns) > 0 && !in.cell.Starved {
			cell = plain(t.cell(f).Value) // it follows the inputs that it names
		}
		if in.relative {
			cell.Number *= math.Exp(step)
		} else {
			cell.Number += step
		}
		return cell
	}).Value
}

// distance returns after how many standard errors in a direction the outcome
// first turns, or +Inf.
func (t *trial) distance(direction []float64, outcome expr.Value) float64 {
	const nearest, farthest = 0.01, 200
	turned := func(length float64) bool {
		v := t.moved(divided(direction, 1/length))
		return v.Numeric() && v.Number != 0 != (outcome.Number != 0)
	}
	low, high := 0.0, nearest
	for !turned(high) {
		low, high = high, 1.5*high+0.2
		if high > farthest {
			return math.Inf(+1)
		}
	}
	for range 10 {
		middle := (low + high) / 2
		if turned(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

func (t *trial) outcome() Outcome {
	o := Outcome{Cell: t.cells[len(t.cells)-1]}
	if !o.Numeric() || o.Partial {
		return o
	}
	var noisy []int
	settings, borrowed := 1, true
	for i, in := range t.inputs {
		n := max(in.cell.Replicates(), 1)
		if in.variance == 0 {
			o.OneTrial = o.OneTrial || in.random() && len(OnePerSeed(in.cell.Runs)) == 1
			continue
		}
		noisy, borrowed = append(noisy, i), borrowed && in.borrowed
		if o.Samples == 0 || n < o.Samples {
			o.Samples, o.Seeded = n, in.cell.Runs[0].Seed != 0
		}
		settings = max(settings, len(in.formula.filter(t.runs))/len(in.cell.Runs))
	}
	o.Margin = t.margin(noisy, o.Value)
	if borrowed && o.Margin.Mean < 0.01*math.Sqrt(o.Margin.Variance) { // a tie in every run is taken as one
		o.Margin = stats.Estimate{}
	}
	if o.Margin.Variance > 0 {
		o.P = min(1, o.Margin.Above()*float64(settings)) // the best of several settings has had as many chances
	}
	return o
}

// margin measures the way to the opposite outcome, as 1 with a variance. If one
// input turns it after d standard errors, that adds a variance of 1/d², which for
// a comparison of two averages gives Welch's test. Moving all inputs at once
// covers the checks that no single one turns, such as a < min(b, c).
func (t *trial) margin(noisy []int, outcome expr.Value) stats.Estimate {
	const mostCorners = 64
	var terms []stats.Estimate
	fewest := math.Inf(+1)
	for _, i := range noisy {
		axis := make([]float64, len(t.inputs))
		axis[i] = 1
		d := min(t.distance(axis, outcome), t.distance(divided(axis, -1), outcome))
		terms = append(terms, stats.Estimate{Variance: 1 / (d * d), Freedom: t.inputs[i].freedom})
		fewest = min(fewest, t.inputs[i].freedom)
	}
	margin := stats.Sum(terms...)
	for corner := 0; len(noisy) > 1 && corner < 1<<len(noisy) && corner < mostCorners; corner++ {
		direction := make([]float64, len(t.inputs))
		for bit, i := range noisy {
			direction[i] = float64(corner>>bit&1*2-1) / math.Sqrt(float64(len(noisy)))
		}
		const rounding = 1.05 // of distances, lest a corner win where it only ties
		if d := t.distance(direction, outcome); 1/(d*d) > rounding*margin.Variance {
			margin = stats.Estimate{Variance: 1 / (d * d), Freedom: fewest}
		}
	}
	margin.Mean = 1
	return margin
}
