// Package degree bounds feedback vertex sets from below by counting degrees.
package degree

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// Bound returns the degree bound (Iwata and Kobayashi, IPEC 2019). Removing a
// vertex of degree d lowers the cycle rank by at most d-1, and a solution must
// bring it to 0, from at least m-n+1 over the vertices that have an edge.
func Bound(g *graph.Graph) graph.Cost { return fewestVertices(g, leastCycleRank(g)) }

// Rim sharpens the degree bound if some cycle avoids the vertices of the highest
// degree, as the rim of a lattice does: a solution then has a vertex of less.
// On a grid it is Luccio's bound. It returns 0 if there is no such cycle.
func Rim(g *graph.Graph) graph.Cost {
	largest := largestDegree(g)
	var highest []int32
	for v := range int32(g.NumVertices()) {
		if g.Degree(v) == largest {
			highest = append(highest, v)
		}
	}
	if forest.Cycle(g, highest) == nil {
		return 0
	}
	return 1 + fewestVertices(g, leastCycleRank(g)-int(largest-2))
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

func largestDegree(g *graph.Graph) (largest int32) {
	for v := range int32(g.NumVertices()) {
		largest = max(largest, g.Degree(v))
	}
	return largest
}

// fewestVertices returns how many of the highest degrees, each less 1, it
// takes to reach the sum.
func fewestVertices(g *graph.Graph, sum int) graph.Cost {
	largest := largestDegree(g)
	withDegree := make([]int32, largest+1)
	for v := range int32(g.NumVertices()) {
		withDegree[g.Degree(v)]++
	}
	count := 0
	for d := int(largest); d > 1 && sum > 0; d-- {
		worth := d - 1
		take := min(int(withDegree[d]), (sum+worth-1)/worth)
		count += take
		sum -= take * worth
	}
	return graph.Cost(count)
}
