package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A degreeBound is the bound of Iwata and Kobayashi (IPEC 2019): deleting a
// vertex of degree d lowers the cycle rank by at most d-1, and a solution must
// bring it to 0.
type degreeBound struct {
	count     []int32  // of free vertices by degree, if they all weigh 1
	knapsack  knapsack // the free vertices otherwise
	rank      int32
	treeEdges []int32 // of each free vertex, during measureBetweenTrees
}

// measure reads a minor that is reduced and not empty.
func (b *degreeBound) measure(g *minor) {
	b.reset(g.edges - g.present + 1)
	for _, v := range g.remaining() {
		if at := &g.vertices[v]; at.state == free {
			b.add(g, v, at.degree)
		}
	}
	g.steps += int64(int(g.present)+len(b.count)) / 2
}

// measureBetweenTrees reads the minor without the edges between free vertices.
// That bounds better where hubs have many neighbours in common: once two are
// kept, deleting the other hubs no longer seems to help.
func (b *degreeBound) measureBetweenTrees(g *minor) {
	b.reset(1)
	b.treeEdges = scratch.Resized(b.treeEdges, len(g.vertices))
	for _, v := range g.remaining() {
		if g.isFree(v) {
			continue
		}
		for _, u := range g.neighbors(v) {
			b.treeEdges[u]++
		}
		b.rank--
		g.steps += int64(g.degree(v) / 2)
	}
	for _, v := range g.remaining() {
		if d := b.treeEdges[v]; d > 0 {
			b.add(g, v, d)
			b.rank, b.treeEdges[v] = b.rank+d-1, 0
		}
	}
	g.steps += int64(g.present / 2)
}

func (b *degreeBound) reset(rank int32) {
	b.count, b.knapsack.items, b.rank = b.count[:0], b.knapsack.items[:0], rank
}

func (b *degreeBound) add(g *minor, v, degree int32) {
	if !g.unit {
		b.knapsack.add(v, degree-1, g.weights[v])
		return
	}
	for int(degree) >= len(b.count) {
		b.count = append(b.count, 0)
	}
	b.count[degree]++
}

// needed returns the least cost of deletions that can bring the rank to 0.
func (b *degreeBound) needed(g *minor) graph.Cost {
	if !g.unit {
		g.steps += int64(3 * len(b.knapsack.items))
		return b.knapsack.solve(b.rank)
	}
	size := int32(0)
	for d, rank := int32(len(b.count))-1, b.rank; d > 1 && rank > 0; d-- {
		take := min(b.count[d], (rank+d-2)/(d-1))
		size, rank = size+take, rank-take*(d-1)
	}
	return graph.Cost(size)
}

// drop returns by how much the given number of deletions can lower the rank.
func (b *degreeBound) drop(deletions int32) (sum int32) {
	for d := int32(len(b.count)) - 1; d > 1 && deletions > 0; d-- {
		take := min(b.count[d], deletions)
		deletions, sum = deletions-take, sum+take*(d-1)
	}
	return sum
}

// appendForced appends the decisions that every solution shares whose further
// deletions cost at most allowed: a vertex can have too low a degree to afford, or
// too high a one to do without. It follows a call of needed.
func (b *degreeBound) appendForced(dst []decision, g *minor, allowed graph.Cost) []decision {
	if !g.unit {
		return b.knapsack.appendForced(dst, allowed)
	}
	keepBelow := b.rank - b.drop(int32(allowed-1)) + 1
	takeAbove := b.drop(int32(allowed+1)) - b.rank + 1
	if keepBelow <= 2 && int(takeAbove) >= len(b.count)-1 {
		return dst
	}
	for _, v := range g.remaining() {
		if d := g.degree(v); g.isFree(v) && (d < keepBelow || d > takeAbove) {
			dst = append(dst, decision{v, d > takeAbove})
		}
	}
	g.steps += int64(g.present / 2)
	return dst
}
