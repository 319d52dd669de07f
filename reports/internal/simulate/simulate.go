// Package simulate makes up records with known effects, so that tests can
// measure how often a verdict is false and how often a true one is found.
package simulate

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fvsbench/fvsbench/internal/record"
)

const quickTrials = 200

var trials = flag.Int("trials", quickTrials, "the trials of each simulation")

// A Design is the shape of an experiment and of its noise.
type Design struct {
	Graphs   int
	Seeds    int // 0 for a deterministic solver that the clock stops, whose repeats differ
	Repeats  int // 0 means 1, as for Settings
	Settings int
	Noise    Noise
	Steady   bool // times do not drift, as within one experiment
}

// A Noise draws the logarithm of the factor by which a run on a graph deviates.
type Noise func(random *rand.Rand, graph int) float64

const deviation = 0.016

// Normal is noise of 1.6% on every graph.
func Normal(r *rand.Rand, _ int) float64 { return deviation * r.NormFloat64() }

// Unequal is normal noise of 0 to 8%, depending on the graph.
func Unequal(r *rand.Rand, graph int) float64 {
	return []float64{1, 0, 0.1, 0.5, 5}[graph%5] * Normal(r, graph)
}

// Heavy has the tails of Student's t with two degrees of freedom.
func Heavy(r *rand.Rand, graph int) float64 {
	return min(1, Normal(r, graph)/math.Sqrt(r.ExpFloat64()))
}

func skewed(r *rand.Rand, _ int) float64 { return deviation * r.ExpFloat64() }

// ties adds one vertex to one run in four.
func ties(r *rand.Rand, _ int) float64 { return 0.002 * float64(r.IntN(4)/3) }

var noises = []Noise{Normal, Unequal, Heavy, skewed, ties}

// Designs covers what a spec can ask for.
var Designs = []Design{
	{Graphs: 1, Seeds: 1}, {Graphs: 1, Seeds: 2}, {Graphs: 1, Seeds: 3}, {Graphs: 1, Seeds: 10}, {Graphs: 1, Repeats: 5},
	{Graphs: 3, Seeds: 3}, {Graphs: 5, Seeds: 1}, {Graphs: 6, Seeds: 1},
	{Graphs: 10, Seeds: 1}, {Graphs: 10, Seeds: 2}, {Graphs: 10, Seeds: 3}, {Graphs: 10, Seeds: 4},
	{Graphs: 10, Seeds: 3, Repeats: 5}, {Graphs: 10, Seeds: 1, Repeats: 5}, {Graphs: 10}, {Graphs: 10, Repeats: 3},
	{Graphs: 10, Seeds: 1, Settings: 12}, {Graphs: 10, Seeds: 3, Settings: 4}, {Graphs: 60, Seeds: 1},
}

func (d Design) String() string {
	return fmt.Sprintf("%d graphs, %d seeds, %d repeats, %d settings", d.Graphs, d.Seeds, max(d.Repeats, 1), max(d.Settings, 1))
}

// Records returns the runs of one label. Effect, unless nil, gives the true
// factor in size on a graph at a setting. A seed's luck is partly shared by its
// settings. Times vary by 10% between seeds and again between runs, one run in
// 30 takes three times as long, and all drift together by up to 10%.
func (d Design) Records(random *rand.Rand, label string, effect func(graph, setting int) float64) (records []record.Record) {
	noise := d.Noise
	if noise == nil {
		noise = Normal
	}
	drift := 1 + 0.1*random.Float64()
	if d.Steady {
		drift = 1
	}
	for g := range d.Graphs {
		name := "g" + strconv.Itoa(g)
		for seed := min(d.Seeds, 1); seed <= d.Seeds; seed++ {
			shared, pace := 0.0, drift
			if d.Seeds > 0 {
				pace *= math.Exp(0.1 * random.NormFloat64())
			}
			if d.Seeds > 0 && d.Settings > 1 {
				shared = (noise(random, g) - noise(random, g)) / 3 // symmetric, so that it is no effect
			}
			for setting := range cmp.Or(d.Settings, 1) {
				r := record.Record{Graph: name, GraphHash: name, Class: "file", Label: label, Seed: uint64(seed), Status: record.OK, PeakRSSBytes: 100 << 20}
				if d.Settings > 1 {
					r.Params = record.Params{"x": strconv.Itoa(setting)}
				}
				if d.Seeds == 0 {
					r.TimeLimit = 1
				}
				size := float64(500 + 10*g)
				if effect != nil {
					size *= effect(g, setting)
				}
				luck := noise(random, g)
				for r.Repeat = range cmp.Or(d.Repeats, 1) {
					if d.Seeds == 0 {
						luck = noise(random, g)
					}
					r.Size = new(int(math.Round(size * math.Exp(shared+luck))))
					r.Seconds = 10 * pace * math.Exp(0.1*random.NormFloat64())
					if random.IntN(30) == 0 {
						r.Seconds *= 3
					}
					records = append(records, r)
				}
			}
		}
	}
	return records
}

// rate returns the share of seeded trials in which something happens.
func rate(happens func(*rand.Rand) bool) float64 {
	random, n := rand.New(rand.NewPCG(1, 2)), 0
	for range *trials {
		if happens(random) {
			n++
		}
	}
	return float64(n) / float64(*trials)
}

// Rare fails a test if something happens in over 7% of the trials of any design,
// with the kinds of noise mixed; or, with more -trials, of any
// design with any one kind. A design may fix its own. It allows for two standard errors of the simulation.
func Rare(t *testing.T, designs []Design, happens func(Design, *rand.Rand) bool) {
	t.Helper()
	const most = 0.07
	for _, d := range designs {
		mixes := [][]Noise{noises}
		if d.Noise != nil {
			mixes = [][]Noise{{d.Noise}}
		} else if *trials > quickTrials {
			mixes = slices.Collect(slices.Chunk(noises, 1))
		}
		t.Run(d.String(), func(t *testing.T) {
			var rates []float64
			for _, mix := range mixes {
				rates = append(rates, rate(func(random *rand.Rand) bool {
					d.Noise = mix[random.IntN(len(mix))]
					return happens(d, random)
				}))
			}
			t.Logf("%.3f, by kind of noise %.3f", stat.Mean(rates, nil), rates)
			if slices.Max(rates) > most+2*math.Sqrt(most*(1-most)/float64(*trials)) {
				t.Error("too many false verdicts")
			}
		})
	}
}

// Likely fails a test if something happens in under 80% of the trials.
func Likely(t *testing.T, what string, happens func(*rand.Rand) bool) {
	t.Helper()
	t.Run(what, func(t *testing.T) {
		found := rate(happens)
		t.Logf("%.3f", found)
		if found < 0.8 {
			t.Error("too rarely found")
		}
	})
}
