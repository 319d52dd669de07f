package graphtest

import (
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// LeastCost returns the cost of a cheapest feedback vertex set by trying every
// subset, or graph.Undeletable if there is none.
func LeastCost(g *graph.Graph) graph.Cost {
	best := graph.Undeletable
	var subset []int32
	for mask := range uint32(1) << g.NumVertices() {
		subset = subset[:0]
		for rest := mask; rest != 0; rest &= rest - 1 {
			subset = append(subset, int32(bits.TrailingZeros32(rest)))
		}
		if cost := g.Cost(subset); cost < best && Feasible(g, subset) {
			best = cost
		}
	}
	return best
}

// Weigh returns g with random weights of a random kind: equal, small with zeros
// and ties, wide, huge, or small beside huge. Half the time some vertices are
// undeletable, but never all those of a cycle.
func Weigh(r *rng.Source, g *graph.Graph) *graph.Graph {
	huge := graph.MaxTotalCost / graph.Cost(g.NumVertices()+1)
	below := func(n int) graph.Cost { return graph.Cost(r.IntN(n)) }
	kinds := []func() graph.Cost{
		func() graph.Cost { return 6 },
		func() graph.Cost { return below(4) },
		func() graph.Cost { return 1 + below(100) },
		func() graph.Cost { return huge - below(4) },
		func() graph.Cost { return 1 + below(3) + below(2)*(huge-3) },
	}
	weights, draw := make([]graph.Cost, g.NumVertices()), kinds[r.IntN(len(kinds))]
	for v := range weights {
		weights[v] = draw()
	}
	if r.IntN(2) == 0 {
		deletable := Shuffled(r, g)
		for range g.NumVertices() / 3 {
			if !Feasible(g, deletable[1:]) {
				break
			}
			weights[deletable[0]], deletable = graph.Undeletable, deletable[1:]
		}
	}
	weighted, err := g.WithWeights(weights, 0)
	if err != nil {
		panic(err)
	}
	return weighted
}
