package algorithms

import (
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

// A tracer keeps the improvements of a run, thinned so that their number grows
// with the logarithm of the running time.
type tracer struct {
	graph    *graph.Graph
	start    time.Time
	progress func(Sample)
	best     portfolio.Progress
	samples  []Sample
}

// sampleSpacing is the least ratio between the times of two kept samples.
const sampleSpacing = 1.05

func (t *tracer) record(now portfolio.Progress) {
	if len(t.samples) > 0 {
		if now.Cost >= t.best.Cost {
			now.Size, now.Cost = t.best.Size, t.best.Cost
		}
		now.LowerBound = max(now.LowerBound, t.best.LowerBound)
		if now == t.best {
			return
		}
	}
	t.best = now
	sample := t.sample(time.Since(t.start), now)
	if last := len(t.samples) - 1; last > 0 && t.samples[last].Seconds < t.samples[last-1].Seconds*sampleSpacing {
		t.samples = t.samples[:last]
	}
	t.samples = append(t.samples, sample)
	if t.progress != nil {
		t.progress(sample)
	}
}

// sample gives no bound on the size of a weighted graph's solutions.
func (t *tracer) sample(elapsed time.Duration, p portfolio.Progress) Sample {
	if g := t.graph; g.Weighted() {
		return Sample{Seconds: elapsed.Seconds(), Size: p.Size, Cost: g.CostValue(p.Cost), CostBound: g.CostValue(p.LowerBound)}
	}
	return Sample{Seconds: elapsed.Seconds(), Size: p.Size, LowerBound: int(p.LowerBound)}
}

// finish returns the samples, of which the last is the result.
func (t *tracer) finish(r *Result) []Sample {
	final := t.sample(r.Elapsed, portfolio.Progress{Size: len(r.Solution), Cost: r.Cost, LowerBound: r.CostBound})
	final.LowerBound = r.LowerBound
	return append(t.samples, final)
}
