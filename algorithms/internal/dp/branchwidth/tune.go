package branchwidth

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A sample stands for a table's entries of low value during gradient steps.
type sample struct {
	entries []entry
	weight  []float32
	// By position: the mean of deleted and of being charged mu, and alpha's momentum.
	deleted, charged, speed [32]float32
}

// softWeight falls like exp(-slack/temperature), but reaches 0 and is the same on every machine.
func softWeight(slack int32, temperature float32) float32 {
	w := max(0, 1-float32(slack)/(8*temperature))
	w *= w
	w *= w
	return float32(w * w)
}

// draw picks about sampleSize entries, with chances that favour low values.
func (s *sample) draw(t *table) {
	const size, temperature = sampleSize, 2 * temperature
	s.entries, s.weight = s.entries[:0], s.weight[:0]
	if len(t.entries) <= size {
		s.entries, s.weight = append(s.entries, t.entries...), scratch.Filled(s.weight, len(t.entries), 1)
		return
	}
	total := float32(0)
	for i := range t.entries {
		total += softWeight(t.entries[i].value-t.least, temperature)
	}
	due := float32(0)
	for i := range t.entries {
		chance := min(1, softWeight(t.entries[i].value-t.least, temperature)*size/total)
		due += chance
		if due >= 1 {
			due--
			s.entries, s.weight = append(s.entries, t.entries[i]), append(s.weight, 1/chance)
		}
	}
}

// measure takes the means over the sample, weighted by softWeight. They are the
// gradient of a smoothed least value.
func (s *sample) measure(f *pricing, charges [][2]uint32) {
	least := int32(math.MaxInt32)
	for i := range s.entries {
		charges[i][0], charges[i][1] = f.evaluate(&s.entries[i])
		least = min(least, s.entries[i].value)
	}
	s.deleted, s.charged = [32]float32{}, [32]float32{}
	total := float32(0)
	for i := range s.entries {
		w := float32(s.weight[i] * softWeight(s.entries[i].value-least, temperature))
		if w == 0 {
			continue
		}
		total += w
		for at := range positions(s.entries[i].deleted) {
			s.deleted[at&31] += w
		}
		for _, set := range charges[i] {
			for at := range positions(set) {
				s.charged[at&31] += w
			}
		}
	}
	for i := range s.deleted {
		s.deleted[i] /= total
		s.charged[i] /= total
	}
}

const (
	// A tuning makes laps of gradient steps, each on a new sample of every table.
	laps, stepsPerLap, sampleSize = 3, 15, 400
	// temperature smooths the least value of a table. Samples are drawn at twice that.
	temperature        = 0.05 * unit
	stepSize, momentum = 0.15 * temperature, 0.85
)

// tuningCost estimates the work of tune.
func tuningCost(live []*table) (units int64) {
	for _, t := range live {
		units += int64(laps * (len(t.entries) + stepsPerLap*(8+min(len(t.entries), sampleSize))) * (3 + len(t.scope)/3))
	}
	return units
}

// tune moves the multipliers uphill by gradient steps with momentum.
func (r *run) tune(live []*table) {
	r.rooted = slices.MaxFunc(live, func(a, b *table) int { return cmp.Compare(len(a.scope), len(b.scope)) })
	r.revalue(live)
	samples, n := make([]sample, len(live)), len(r.mu)
	deleted, charged, speed := make([]float32, n), make([]float32, n), make([]float32, n)
	change := make([]int32, n)
	var charges [][2]uint32
	for range laps {
		for i, t := range live {
			samples[i].draw(t)
		}
		for range stepsPerLap {
			clear(deleted)
			clear(charged)
			units := n / 2
			for i, t := range live {
				s, f := &samples[i], r.pricing(t)
				charges = scratch.Resized(charges, len(s.entries))
				s.measure(&f, charges)
				for at, v := range t.scope {
					deleted[v] += s.deleted[at] / float32(r.tablesAt[v])
					charged[v] += s.charged[at]
				}
				units += (8 + len(s.entries)) * (3 + len(t.scope)/3)
			}
			push := func(speed *float32, gradient float32) int32 {
				*speed = float32(momentum**speed) + float32(stepSize*gradient)
				return int32(*speed)
			}
			for v, count := range r.tablesAt {
				if count > 0 {
					r.mu[v] = min(max(r.mu[v]+push(&speed[v], charged[v]+deleted[v]-1), 0), mostMultiplier)
					change[v] = r.worth[v] + r.mu[v]
				}
			}
			for i, t := range live {
				for at, v := range t.scope {
					t.alpha[at] += push(&samples[i].speed[at], samples[i].deleted[at]-deleted[v])
					change[v] -= t.alpha[at]
				}
			}
			// A vertex does best to get back as much when deleted as when kept.
			for _, t := range live {
				for at, v := range t.scope {
					t.alpha[at] = min(max(t.alpha[at]+change[v]/r.tablesAt[v], -mostMultiplier), mostMultiplier)
				}
			}
			if !r.meter.Spend(int64(units)) {
				break
			}
		}
		r.revalue(live)
	}
}
