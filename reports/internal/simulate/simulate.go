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

	"github.com/fvsbench/fvsbench/internal/record"
)

var trials = flag.Int("trials", 200, "the trials of each simulation")

// A Design is the shape of an experiment and of its noise.
type Design struct {
	Graphs   int
	Seeds    int // 0 for a deterministic solver that the clock stops, whose repeats differ
	Repeats  int // 0 means 1, as for Settings
	Settings int
	Noise    Noise
}

// A Noise draws the logarithm of the factor by which a run on a graph deviates.
type Noise struct {
	Name string
	Draw func(random *rand.Rand, graph int) float64
}

const deviation = 0.016

// The kinds of noise in sizes, which are 500 or more.
var (
	Normal  = Noise{"normal", func(r *rand.Rand, _ int) float64 { return deviation * r.NormFloat64() }}
	Unequal = Noise{"unequal", func(r *rand.Rand, g int) float64 {
		return deviation * []float64{1, 0, 0.1, 0.5, 5}[g%5] * r.NormFloat64()
	}}
	Heavy  = Noise{"heavy tails", func(r *rand.Rand, _ int) float64 { return min(1, deviation*r.NormFloat64()/math.Sqrt(r.ExpFloat64())) }}
	Skewed = Noise{"skewed", func(r *rand.Rand, _ int) float64 { return deviation * r.ExpFloat64() }}
	Ties   = Noise{"ties", func(r *rand.Rand, _ int) float64 { return 0.002 * float64(r.IntN(4)/3) }}
	Noises = []Noise{Normal, Unequal, Heavy, Skewed, Ties}
)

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
	noise := d.Noise.Draw
	if noise == nil {
		noise = Normal.Draw
	}
	drift := 1 + 0.1*random.Float64()
	for g := range d.Graphs {
		name := "g" + strconv.Itoa(g)
		for seed := min(d.Seeds, 1); seed <= d.Seeds; seed++ {
			shared, pace := 0.0, drift
			if d.Seeds > 0 {
				pace *= math.Exp(0.1 * random.NormFloat64())
			}
			if d.Seeds > 0 && d.Settings > 1 {
				shared = noise(random, g) / 2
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

// Rate returns the share of seeded trials in which something happens.
func Rate(happens func(*rand.Rand) bool) float64 {
	random, n := rand.New(rand.NewPCG(1, 2)), 0
	for range *trials {
		if happens(random) {
			n++
		}
	}
	return float64(n) / float64(*trials)
}

// Rare fails a test if something happens in over 7% of the trials of any design,
// which take the kinds of noise in turn; or, with -trials above 200, of any
// design with any one kind. It allows for two standard errors of the simulation.
func Rare(t *testing.T, designs []Design, happens func(Design, *rand.Rand) bool) {
	t.Helper()
	const most = 0.07
	for _, d := range designs {
		mixes := [][]Noise{Noises}
		if *trials > 200 {
			mixes = slices.Collect(slices.Chunk(Noises, 1))
		}
		var rates []float64
		for _, mix := range mixes {
			rates = append(rates, Rate(func(random *rand.Rand) bool {
				d.Noise = mix[random.IntN(len(mix))]
				return happens(d, random)
			}))
		}
		t.Logf("%s: %.3f", d, rates)
		if slices.Max(rates) > most+2*math.Sqrt(most*(1-most)/float64(*trials)) {
			t.Errorf("%s: false in %.3f of the trials", d, rates)
		}
	}
}

// Likely fails a test if something happens in under 80% of the trials.
func Likely(t *testing.T, what string, happens func(*rand.Rand) bool) {
	t.Helper()
	rate := Rate(happens)
	t.Logf("%s: %.3f", what, rate)
	if rate < 0.8 {
		t.Errorf("%s: found in only %.3f of the trials", what, rate)
	}
}
