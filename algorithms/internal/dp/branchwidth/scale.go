package branchwidth

import (
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A scale turns costs into the values of the Lagrangian bound, in which a typical
// vertex is worth one unit. It is the value of a cost of 1, in fixed point. Values
// are rounded down, so they can only weaken a bound; entries keep their true costs.
type scale uint64

// scalePoint leaves the largest scale, and the largest cost shifted by the other
// bits, within 64 bits.
const scalePoint = 51

// mostValue caps the value of a cost, far above that of any solution that is sought.
const mostValue = 1 << 28

// newScale returns a scale for the solutions of g that cost less than limit.
func newScale(g *graph.Graph, limit graph.Cost) scale {
	var weights []graph.Cost
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			weights = append(weights, g.Weight(v))
		}
	}
	typical := max(1, limit/graph.Cost(g.NumVertices()+1))
	if len(weights) > 0 {
		slices.Sort(weights)
		typical = max(typical, min(weights[len(weights)/2], limit))
	}
	return unit << scalePoint / scale(typical)
}

// value returns what a finite cost is worth.
func (s scale) value(cost graph.Cost) int32 {
	value, _ := bits.Mul64(uint64(cost)<<(64-scalePoint), uint64(s))
	return int32(min(value, mostValue))
}

// cost returns the least cost that is worth value or more, but at most limit.
func (s scale) cost(value int64, limit graph.Cost) graph.Cost {
	if value <= 0 {
		return 0
	}
	if value > int64(s.value(limit)) {
		return limit
	}
	cost, rest := bits.Div64(uint64(value)>>(64-scalePoint), uint64(value)<<scalePoint, uint64(s))
	return graph.Cost(cost + min(rest, 1))
}
