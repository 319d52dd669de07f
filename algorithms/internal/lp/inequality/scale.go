package inequality

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// A Scale turns weights into the costs of a linear program, and its bounds back.
// A weight counts in whole grains, and a grain is a number of ticks, of which Unit
// make a cost of 1. Weights are only ever rounded down, so bounds stay valid.
type Scale struct {
	Grain    graph.Cost // 1, unless the weights have more digits than a float32
	PerGrain int64      // ticks; a power of two
	heaviest graph.Cost // greater weights count as this
}

// NewScale returns a scale in which no vertex of g costs more than MostCost. If g is
// unweighted, each costs 1.
func NewScale(g *graph.Graph) Scale {
	if !g.Weighted() {
		return Scale{1, Unit, 1}
	}
	const floatBits = 24
	heaviest := heaviestThatMatters(g)
	length := bits.Len64(uint64(heaviest))
	kept := min(length, floatBits)
	return Scale{1 << (length - kept), Unit << costBits >> kept, heaviest}
}

// heaviestThatMatters returns the greatest finite weight, or less if that only stands
// in for infinity and would take the precision from the other weights.
func heaviestThatMatters(g *graph.Graph) graph.Cost {
	const spread = 1 << 10
	order := make([]int32, g.NumVertices())
	heaviest := graph.Cost(1)
	for v := range int32(len(order)) {
		order[v] = v
		if g.Deletable(v) {
			heaviest = max(heaviest, g.Weight(v))
		}
	}
	// The first vertex to close a cycle is the dearest that every solution must match.
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(g.Weight(v), g.Weight(u)) })
	trees, kept := forest.NewSets(len(order)), make([]bool, len(order))
	for _, v := range order {
		kept[v] = true
		for _, u := range g.Neighbors(v) {
			if kept[u] && !trees.Union(u, v) {
				return min(heaviest, spread*min(max(g.Weight(v), 1), heaviest))
			}
		}
	}
	return heaviest
}

// Ticks returns the cost of a vertex of the given weight, which may be graph.Undeletable.
func (s Scale) Ticks(weight graph.Cost) int64 {
	return int64(min(weight, s.heaviest)/s.Grain) * s.PerGrain
}

// Cost returns Ticks / Unit, which is exact.
func (s Scale) Cost(weight graph.Cost) float32 { return float32(s.Ticks(weight)) / Unit }

// Bound returns the least cost of a solution that has at least the given ticks, or
// more than graph.MaxTotalCost if none can.
func (s Scale) Bound(ticks int64) graph.Cost {
	grains := graph.Cost((max(ticks, 0) + s.PerGrain - 1) / s.PerGrain)
	return min(grains, graph.MaxTotalCost/s.Grain+1) * s.Grain
}

// Most returns the most ticks whose Bound does not exceed a cost of 0 or more. It
// is at most 2^60.
func (s Scale) Most(cost graph.Cost) int64 {
	return min(int64(cost/s.Grain), 1<<60/s.PerGrain) * s.PerGrain
}

// Weight returns the weight that a cost stands for, which need not be whole.
func (s Scale) Weight(cost float64) float64 {
	return cost * Unit / float64(s.PerGrain) * float64(s.Grain)
}
