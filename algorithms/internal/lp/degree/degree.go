// Package degree bounds feedback vertex sets from below by counting degrees.
package degree

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// Bound returns the degree bound (Iwata and Kobayashi, IPEC 2019). Removing a
// vertex of degree d lowers the cycle rank by at most d-1, and a solution must
// bring it to 0, from at least m-n+1 over the vertices that have an edge. With
// weights, that is a fractional knapsack problem.
func Bound(g *graph.Graph) graph.Cost {
	bound, _ := BoundAndRate(g)
	return bound
}

// A Rate is what a vertex costs, and by how much it can lower the cycle rank.
type Rate struct {
	Cost graph.Cost
	Rank int32
}

func (r Rate) compare(other Rate) int {
	high, low := bits.Mul64(uint64(r.Cost), uint64(other.Rank))
	otherHigh, otherLow := bits.Mul64(uint64(other.Cost), uint64(r.Rank))
	return cmp.Or(cmp.Compare(high, otherHigh), cmp.Compare(low, otherLow))
}

// BoundAndRate returns Bound, and the rate of the last vertex that it counts. That
// is the dual price which proves the bound.
func BoundAndRate(g *graph.Graph) (graph.Cost, Rate) {
	if g.Weighted() {
		return cheapestVertices(g, leastCycleRank(g))
	}
	return fewestVertices(g, leastCycleRank(g))
}

// Rim sharpens the degree bound if some cycle avoids the vertices of the highest
// degree, as the rim of a lattice does: a solution then has a vertex of less.
// On a grid it is Luccio's bound. It returns 0 if there is no such cycle, or if g
// has weights.
func Rim(g *graph.Graph) graph.Cost {
	bound, _ := RimAndCycle(g)
	return bound
}

// RimAndCycle returns Rim, and the cycle that proves it.
func RimAndCycle(g *graph.Graph) (graph.Cost, []int32) {
	if g.Weighted() {
		return 0, nil
	}
	largest := Largest(g)
	var highest []int32
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) == largest {
			highest = append(highest, v)
		}
	}
	cycle := forest.Cycle(g, highest)
	if cycle == nil {
		return 0, nil
	}
	return graph.Cost(max(leastCycleRank(g), 0)/int(largest-1) + 1), cycle
}

func leastCycleRank(g *graph.Graph) int {
	rank := g.NumEdges() + 1
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) > 0 {
			rank--
		}
	}
	return rank
}

// Largest returns the highest degree.
func Largest(g *graph.Graph) (largest int32) {
	for v := range int32(g.NumVertices()) {
		largest = max(largest, g.Degree(v))
	}
	return largest
}

// fewestVertices returns how many of the highest degrees, each less 1, it
// takes to reach the rank.
func fewestVertices(g *graph.Graph, rank int) (count graph.Cost, last Rate) {
	largest := Largest(g)
	withDegree := make([]int32, largest+1)
	for v := range int32(g.NumVertices()) {
		withDegree[g.Degree(v)]++
	}
	for d := int(largest); d > 1 && rank > 0; d-- {
		worth := d - 1
		take := min(int(withDegree[d]), (rank+worth-1)/worth)
		count += graph.Cost(take)
		rank -= take * worth
		last = Rate{1, int32(worth)}
	}
	return count, last
}

// cheapestVertices returns the least cost at which parts of vertices reach the rank.
func cheapestVertices(g *graph.Graph, rank int) (cost graph.Cost, last Rate) {
	rates := make([]Rate, 0, g.NumVertices())
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) > 1 && g.Deletable(v) {
			rates = append(rates, Rate{g.Weight(v), g.Degree(v) - 1})
		}
	}
	slices.SortFunc(rates, Rate.compare)
	for ; rank > 0 && len(rates) > 0; rates = rates[1:] {
		last = rates[0]
		high, low := bits.Mul64(uint64(last.Cost), uint64(min(rank, int(last.Rank))))
		share, rest := bits.Div64(high, low, uint64(last.Rank))
		cost += graph.Cost(share + min(rest, 1))
		rank -= int(last.Rank)
	}
	return cost, last
}
