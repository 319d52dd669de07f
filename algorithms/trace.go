package algorithms

import "time"

// A tracer keeps the improvements of a run, thinned so that their number grows
// with the logarithm of the running time.
type tracer struct {
	start    time.Time
	progress func(Sample)
	best     Sample
	samples  []Sample
}

// sampleSpacing is the least ratio between the times of two kept samples.
const sampleSpacing = 1.05

func (t *tracer) record(size, lowerBound int) {
	if len(t.samples) > 0 {
		size, lowerBound = min(size, t.best.Size), max(lowerBound, t.best.LowerBound)
		if size == t.best.Size && lowerBound == t.best.LowerBound {
			return
		}
	}
	t.best = Sample{Seconds: time.Since(t.start).Seconds(), Size: size, LowerBound: lowerBound}
	if last := len(t.samples) - 1; last > 0 && t.samples[last].Seconds < t.samples[last-1].Seconds*sampleSpacing {
		t.samples = t.samples[:last]
	}
	t.samples = append(t.samples, t.best)
	if t.progress != nil {
		t.progress(t.best)
	}
}

func (t *tracer) finish(final Sample) []Sample { return append(t.samples, final) }
