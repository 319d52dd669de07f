package anneal

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/portable"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

const (
	// price is the energy of a solution vertex; a forest edge has energy 1.
	// On parts of NY and COL and a Delaunay mesh, 12 did as well, and 5 and 6 worse.
	price = 8
	// topDegree is the forest degree from which all vertices have the same
	// odds, so that leaving the forest is always uphill.
	topDegree = price - 1
)

// A Schedule describes one cooling.
type Schedule struct {
	Sweeps    int
	Hot, Cold float64    // the first and the last temperature
	Enough    graph.Cost // stop at a solution this cheap
}

func (s Schedule) temperature(sweep int) float64 {
	return s.Hot + (s.Cold-s.Hot)*float64(sweep)/float64(max(s.Sweeps-1, 1))
}

// odds holds the probabilities of moves at one temperature, by forest degree.
type odds struct {
	weight [topDegree + 1]int    // of being the vertex that a swap takes
	leave  [topDegree + 1]uint64 // of leaving the forest uphill, out of 2⁶⁴
	noise  int64                 // the temperature in the energies of weighted vertices
}

func (o *odds) set(temperature float64) {
	o.noise = int64(temperature * heat * meanEnergy / price)
	perEdge := portable.Exp(1 / temperature)
	uphill, weight := 1/portable.Exp(price/temperature), float64(1<<8)
	for d := range o.leave {
		o.weight[d] = int(min(weight, 1<<36)) // the sum over any cycle must fit
		o.leave[d] = uint64(uphill * math.MaxUint64)
		uphill *= perEdge
		if d >= 2 { // no vertex on a cycle has less
			weight *= perEdge
		}
	}
}

// Run cools a feedback vertex set of g and returns the best one seen, which is
// no dearer. The result is good until the next call.
func (c *Chain) Run(g *graph.Graph, solution []int32, s Schedule, random *rng.Source, m *work.Meter) []int32 {
	c.reset(g, solution)
	c.random = random
	c.best = c.appendSolution(c.best[:0])
	bestCost, bestEdges := c.cost, c.edges
	for sweep := 0; sweep < s.Sweeps && bestCost > s.Enough; sweep++ {
		c.odds.set(s.temperature(sweep))
		goOn := c.sweep(m)
		if c.cost < bestCost || c.cost == bestCost && c.edges <= bestEdges {
			c.best, bestCost, bestEdges = c.appendSolution(c.best[:0]), c.cost, c.edges
		}
		if !goOn {
			break
		}
	}
	return c.best
}

// Sample cools a feedback vertex set as Run does, but returns a copy of the last
// one, even if that is dearer.
func (c *Chain) Sample(g *graph.Graph, solution []int32, s Schedule, random *rng.Source, m *work.Meter) []int32 {
	c.reset(g, solution)
	c.random = random
	m.Spend(int64(2 * g.NumEdges()))
	for sweep := range s.Sweeps {
		c.odds.set(s.temperature(sweep))
		if !c.sweep(m) {
			break
		}
	}
	return c.appendSolution(make([]int32, 0, len(solution)))
}
