// Package greedy builds feedback vertex sets one vertex at a time, in
// near-linear time.
package greedy

import (
	"context"
	"slices"
	"sync"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// unitWeight is the weight that every vertex of an unweighted graph starts with. Weights are integers
// so that every machine rounds alike, and this one is divisible by 1 to 42 so
// that the common ties are exact.
const unitWeight = 219_060_189_739_591_200

// TwoApprox returns a minimal feedback vertex set of at most twice the optimum
// cost (Becker and Geiger, Artificial Intelligence 83, 1996). It repeatedly
// takes the vertex of least weight per edge, and charges that price for every
// edge that disappears to the end that remains.
func TwoApprox(g *graph.Graph) []int32 {
	solution, _ := TwoApproxContext(context.Background(), g)
	return solution
}

// TwoApproxContext is TwoApprox, but fails if ctx ends.
func TwoApproxContext(ctx context.Context, g *graph.Graph) (solution []int32, ok bool) {
	if ctx.Err() != nil {
		return nil, false
	}
	p := peelers.Get().(*peeler)
	taken := p.peel(ctx, g)
	if g.NumVertices() <= largestPooled {
		peelers.Put(p)
	}
	if ctx.Err() != nil {
		return nil, false
	}
	return forest.Minimal(g, taken), true
}

// peelers keeps scratch space between calls on small graphs.
var peelers = sync.Pool{New: func() any { return new(peeler) }}

const largestPooled = 1 << 16

type peeler struct {
	vertices []weighted
	leaves   []int32
	queue    radixQueue
}

type weighted struct {
	weight uint64 // without meaning if the vertex is undeletable
	degree int32  // 0 once the vertex is removed
}

// peel returns the vertices that the greedy phase takes, in order, or some of them if ctx ends.
func (p *peeler) peel(ctx context.Context, g *graph.Graph) (taken []int32) {
	n := int32(g.NumVertices())
	p.vertices = scratch.Resized(p.vertices, int(n))
	scale := scaleOf(g)
	for v := range n {
		p.vertices[v] = weighted{uint64(g.Weight(v)) * scale, g.Degree(v)}
	}
	for v := range n {
		looped := slices.Contains(g.Neighbors(v), v)
		if looped {
			taken = append(taken, v)
		}
		if looped || p.vertices[v].degree == 1 {
			p.remove(g, v, 0)
		}
	}
	p.queue.reset(int(n))
	for v := range n {
		p.enqueue(g, v)
	}
	// A charge never lowers a vertex's weight per edge, so its place in the
	// queue is corrected only when it reaches the front. It then goes behind
	// its equals, which spreads the choices and matters on grids.
	for e, ok := p.queue.pop(); ok; e, ok = p.queue.pop() {
		if p.vertices[e.vertex].degree != e.degree {
			p.enqueue(g, e.vertex)
			continue
		}
		taken = append(taken, e.vertex)
		if len(taken)%pollEvery == 0 && ctx.Err() != nil {
			break
		}
		p.remove(g, e.vertex, e.price)
	}
	return taken
}

// scaleOf returns the factor that brings the largest finite weight near 2⁶³, so that
// divisions by a degree lose little.
func scaleOf(g *graph.Graph) uint64 {
	if !g.Weighted() {
		return unitWeight
	}
	largest := graph.Cost(1)
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			largest = max(largest, g.Weight(v))
		}
	}
	return 64 * unitWeight / uint64(largest)
}

func (p *peeler) enqueue(g *graph.Graph, v int32) {
	if w := p.vertices[v]; w.degree > 0 && g.Deletable(v) {
		p.queue.push(offer{w.weight / uint64(w.degree), v, w.degree})
	}
}

// remove deletes v and then every vertex left with one edge, charging price
// for each edge.
func (p *peeler) remove(g *graph.Graph, v int32, price uint64) {
	for p.leaves = append(p.leaves, v); len(p.leaves) > 0; {
		last := len(p.leaves) - 1
		v, p.leaves = p.leaves[last], p.leaves[:last]
		if p.vertices[v].degree == 0 {
			continue
		}
		p.vertices[v].degree = 0
		for _, u := range g.Neighbors(v) {
			if w := &p.vertices[u]; w.degree > 0 {
				w.weight -= price
				w.degree--
				if w.degree == 1 {
					p.leaves = append(p.leaves, u)
				}
			}
		}
	}
}
