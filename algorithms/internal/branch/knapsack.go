package branch

import (
	"math"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A knapsack is the degree bound under weights: the cheapest fractions of vertices
// that together lower the cycle rank to 0.
//
// Any price for a unit of rank gives a bound: the price of the whole rank, less
// what the vertices that are cheaper than that price save. The best price is the
// ratio of the vertex at which the cheapest ones reach the rank.
type knapsack struct {
	items        []item
	price, bound float64
}

// An item is a free vertex.
type item struct {
	vertex, gain  int32   // deleting it lowers the rank by at most gain
	weight, ratio float64 // ratio is weight / gain
}

// roundingError bounds the relative error of a sum over maxEdges items, amply.
const roundingError = 1e-10

func (k *knapsack) add(v, gain int32, weight graph.Cost) {
	if gain > 0 {
		k.items = append(k.items, item{v, gain, float64(weight), float64(weight) / float64(gain)})
	}
}

// solve returns a lower bound on the cost of lowering the rank to 0.
func (k *knapsack) solve(rank int32) graph.Cost {
	k.price = criticalRatio(k.items, rank)
	whole, saved, magnitude := float64(k.price*float64(rank)), 0.0, 0.0
	for _, it := range k.items {
		worth := float64(k.price * float64(it.gain))
		if it.ratio <= k.price {
			saved, magnitude = saved+(worth-it.weight), magnitude+worth
		}
	}
	k.bound = whole - saved - float64(roundingError*(whole+magnitude))
	return graph.Cost(math.Ceil(min(max(k.bound, 0), float64(graph.Undeletable))))
}

// criticalRatio returns the least ratio up to which the gains reach the rank, by
// quickselect. It reorders the items.
func criticalRatio(items []item, rank int32) (ratio float64) {
	for len(items) > 0 && rank > 0 {
		ratio = items[len(items)/2].ratio
		below, above, gainBelow, gainEqual := 0, len(items), int32(0), int32(0)
		for i := 0; i < above; {
			switch it := items[i]; {
			case it.ratio < ratio:
				items[i], items[below] = items[below], it
				below, i, gainBelow = below+1, i+1, gainBelow+it.gain
			case it.ratio > ratio:
				above--
				items[i], items[above] = items[above], it
			default:
				i, gainEqual = i+1, gainEqual+it.gain
			}
		}
		if gainBelow >= rank {
			items = items[:below]
		} else {
			items, rank = items[above:], rank-gainBelow-gainEqual
		}
	}
	return ratio
}

// appendForced appends the decisions whose opposite would lift the bound above allowed.
func (k *knapsack) appendForced(dst []decision, allowed graph.Cost) []decision {
	for _, it := range k.items {
		worth := float64(k.price * float64(it.gain))
		penalty := math.Abs(it.weight-worth) - float64(roundingError*(it.weight+worth))
		if penalty > 0 && k.bound+penalty > float64(allowed) {
			dst = append(dst, decision{it.vertex, it.weight < worth})
		}
	}
	return dst
}

// branchVertex returns the vertex to branch on: one of high degree, which is cheap for it.
func (k *knapsack) branchVertex() int32 {
	best := k.items[0]
	for _, it := range k.items {
		if float64(it.gain)*best.ratio > float64(best.gain)*it.ratio {
			best = it
		}
	}
	return best.vertex
}
