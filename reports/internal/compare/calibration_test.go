package compare

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/simulate"
)

func compared(before, after runs) *Comparison {
	c, _ := New([]study.Study{before.spec("s")}, []study.Study{after.spec("s")}, 0.25)
	return c
}

func (c *Comparison) anyVerdict() bool {
	return c.Worse() != nil || slices.ContainsFunc(c.questions, func(q *question) bool { return q.found(better) })
}

func TestCalibrationOnNoise(t *testing.T) {
	simulate.Rare(t, simulate.Designs, func(d simulate.Design, random *rand.Rand) bool {
		return compared(d.Records(random, "mine", nil), d.Records(random, "mine", nil)).anyVerdict()
	})
}

// Everything is noise here: four labels, their bounds, memory, and proofs and
// timeouts near the limit.
func TestCalibrationOnNoiseInEverything(t *testing.T) {
	designs := []simulate.Design{{Graphs: 1, Seeds: 3}, {Graphs: 5, Seeds: 1}, {Graphs: 10, Seeds: 1}, {Graphs: 6, Seeds: 3}}
	simulate.Rare(t, designs, func(d simulate.Design, random *rand.Rand) bool {
		sitting := func() (all runs) {
			for _, label := range []string{"a", "b", "c", "d"} {
				all = append(all, d.Records(random, label, nil)...)
			}
			return all.with(func(r *record.Record) {
				r.TimeLimit, r.Timeout = 10, 1.2*r.Seconds
				r.LowerBound, r.Optimal = 400+random.IntN(10), random.IntN(5) == 0
				r.PeakRSSBytes = int64(float64(r.PeakRSSBytes) * math.Exp(0.15*random.NormFloat64()))
				if random.IntN(10) == 0 {
					r.Status, r.Size = record.Timeout, nil
				}
			})
		}
		return compared(sitting(), sitting()).anyVerdict()
	})
}

func TestCalibrationOnLosses(t *testing.T) {
	slight := func(int, int) float64 { return 1.02 }
	onFirst := func(graphs int) func(int, int) float64 {
		return func(g, _ int) float64 { return 1 + 0.5*indicator(g < graphs) }
	}
	for _, c := range []struct {
		loss   string
		design simulate.Design
		effect func(graph, setting int) float64
	}{
		{"2%", simulate.Design{Graphs: 10, Seeds: 3}, slight},
		{"2%", simulate.Design{Graphs: 10, Seeds: 3, Repeats: 5}, slight},
		{"2%, unequal noise", simulate.Design{Graphs: 10, Seeds: 3, Noise: simulate.Unequal}, slight},
		{"3%, heavy tails", simulate.Design{Graphs: 10, Seeds: 3, Noise: simulate.Heavy}, func(int, int) float64 { return 1.03 }},
		{"3% at one setting", simulate.Design{Graphs: 10, Seeds: 3, Settings: 4}, func(_, s int) float64 { return 1 + 0.03*indicator(s == 0) }},
		{"50% on 5 graphs", simulate.Design{Graphs: 60, Seeds: 1}, onFirst(5)},
		{"50% on 5 graphs", simulate.Design{Graphs: 30, Seeds: 2, Noise: simulate.Unequal}, onFirst(5)},
		{"50% on 1 graph", simulate.Design{Graphs: 10, Seeds: 3}, onFirst(1)},
	} {
		simulate.Likely(t, c.loss+"; "+c.design.String(), func(random *rand.Rand) bool {
			return compared(c.design.Records(random, "mine", nil), c.design.Records(random, "mine", c.effect)).Worse() != nil
		})
	}
	simulate.Likely(t, "10 of 100 graphs take ten times as long, one run each", func(random *rand.Rand) bool {
		d := simulate.Design{Graphs: 100, Seeds: 1}
		after := d.Records(random, "mine", nil)
		for i := range after[:10] {
			after[i].Seconds *= 10
		}
		return compared(d.Records(random, "mine", nil), after).Worse() != nil
	})
}
