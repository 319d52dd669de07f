package greedy

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// pollEvery is the number of choices between two looks at a context.
const pollEvery = 1 << 10

// late reports whether ctx has ended and g is large enough for haste to save time.
func late(ctx context.Context, g *graph.Graph) bool {
	return g.NumVertices() > pollEvery && ctx.Err() != nil
}

// Quick returns a minimal feedback vertex set in a few linear passes. It takes all
// deletable vertices, and gives back those that close no cycle, from the lowest degree up.
func Quick(g *graph.Graph) []int32 {
	all := byFallingDegree(g.NumVertices(), g.Degree)
	return forest.Minimal(g, slices.DeleteFunc(all, func(v int32) bool { return !g.Deletable(v) }))
}

// byFallingDegree returns those of n vertices that have an edge, highest degree first.
func byFallingDegree(n int, degree func(v int32) int32) []int32 {
	next := []int32{0} // first the count of each degree, then its next place
	for v := range int32(n) {
		d := int(degree(v))
		if d >= len(next) {
			next = append(next, make([]int32, d+1-len(next))...)
		}
		next[d]++
	}
	placed := int32(0)
	for d := len(next) - 1; d > 0; d-- {
		next[d], placed = placed, placed+next[d]
	}
	order := make([]int32, placed)
	for v := range int32(n) {
		if d := degree(v); d > 0 {
			order[next[d]] = v
			next[d]++
		}
	}
	return order
}
