package bpd

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

const (
	balls    = 32
	ballSize = 32
	// In a smaller graph, chance explains the cycles of any ball, and annealing does as well.
	leastVertices = 1000
	// mostExcessCycles parts the graphs on which decimation won (random, regular,
	// preferential attachment, gnutella04: at most 0) from those on which annealing
	// did (a hypercube 7; roads, small worlds, meshes and social networks 11 to 41).
	mostExcessCycles = 5
)

// Suits reports whether g looks from close by like a random graph of the same
// degrees: whether a small ball holds few cycles beyond twice those due to chance.
func Suits(g *graph.Graph) bool {
	n, excess := g.NumVertices(), 0.0
	if n < leastVertices {
		return false
	}
	for i := range balls {
		ball := ballAround(g, int32(i*n/balls))
		excess -= float64(len(ball) - 1)
		for j, u := range ball {
			for _, v := range ball[:j] {
				if _, adjacent := slices.BinarySearch(g.Neighbors(u), v); adjacent {
					excess++
				}
				excess -= min(1, float64(g.Degree(u))*float64(g.Degree(v))/float64(g.NumEdges()))
			}
		}
	}
	return excess < balls*mostExcessCycles
}

// ballAround returns the first vertices of a breadth-first search that follows
// only a few edges of each, lest one hub fill the ball.
func ballAround(g *graph.Graph, centre int32) []int32 {
	const branching = 6
	ball := append(make([]int32, 0, ballSize), centre)
	for i := 0; i < len(ball); i++ {
		row := g.Neighbors(ball[i])
		for k := range min(len(row), branching) {
			if u := row[k*len(row)/min(len(row), branching)]; len(ball) < ballSize && !slices.Contains(ball, u) {
				ball = append(ball, u)
			}
		}
	}
	return ball
}
