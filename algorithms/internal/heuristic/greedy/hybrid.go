package greedy

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
)

// Hybrid returns a minimal feedback vertex set (Borradaile, Le and Zheng,
// arXiv 1804.07869, section 2.4.2). It repeatedly takes a vertex of highest
// degree, applying reduction rules 1-5 after each and rules 6-11 at the start
// and after every frequency-th. frequency must be positive.
func Hybrid(g *graph.Graph, frequency int) []int32 {
	return HybridContext(context.Background(), g, frequency)
}

// HybridContext is Hybrid, but if ctx ends it takes all vertices that are left, and
// gives back those that close no cycle, from the lowest degree up.
func HybridContext(ctx context.Context, g *graph.Graph, frequency int) []int32 {
	if late(ctx, g) {
		return Quick(g)
	}
	r := kernel.NewReducer(g)
	defer r.Release()
	var rest []int32
	if !choose(ctx, r, g.NumVertices(), frequency, func(picks int) bool { return picks%pollEvery != 0 || ctx.Err() == nil }) {
		rest = byFallingDegree(g.NumVertices(), r.Degree)
	}
	return forest.Minimal(g, r.Solution(rest))
}

// HybridWithin is Hybrid, but fails if the meter runs out.
func HybridWithin(g *graph.Graph, frequency int, m *work.Meter) (solution []int32, ok bool) {
	const workPerPass = 200 // of the rules, around the choices since the last
	r := kernel.NewReducer(g)
	defer r.Release()
	if !choose(m.Context(), r, g.NumVertices(), frequency, func(picks int) bool { return picks%frequency != 0 || m.Spend(workPerPass) }) {
		return nil, false
	}
	return forest.Minimal(g, r.Solution(nil)), true
}

// choose takes vertices for as long as goOn allows, and reports whether no edge is left.
func choose(ctx context.Context, r *kernel.Reducer, n, frequency int, goOn func(picks int) bool) bool {
	r.ApplyAll(ctx)
	queue := newDegreeQueue(r, n)
	for picks := 1; ; picks++ {
		v, ok := queue.pop()
		if !ok {
			return true
		}
		r.Take(v)
		if picks%frequency == 0 {
			r.ApplyAll(ctx)
		}
		if !goOn(picks) {
			return false
		}
	}
}

// A degreeQueue yields a vertex of highest degree, the last pushed of equals,
// which keeps the choices close together. A vertex is pushed again when it
// gains an edge; a loss is noticed when it reaches the front.
type degreeQueue struct {
	reducer *kernel.Reducer
	stacks  [][]int32 // by degree
	highest int32     // the stacks above are empty
}

func newDegreeQueue(r *kernel.Reducer, n int) *degreeQueue {
	var sizes []int
	for v := range int32(n) {
		degree := int(r.Degree(v))
		if degree >= len(sizes) {
			sizes = append(sizes, make([]int, degree+8-len(sizes))...)
		}
		sizes[degree]++
	}
	q := &degreeQueue{reducer: r, stacks: make([][]int32, len(sizes))}
	// Room to double, as vertices come down from the stacks above.
	space := make([]int32, 2*n)
	for degree, size := range sizes {
		q.stacks[degree], space = space[:0:2*size], space[2*size:]
	}
	r.Grown()
	for v := range int32(n) {
		q.push(v)
	}
	return q
}

func (q *degreeQueue) push(v int32) {
	degree := q.reducer.Degree(v)
	if degree == 0 {
		return
	}
	for int(degree) >= len(q.stacks) {
		q.stacks = append(q.stacks, nil)
	}
	q.stacks[degree] = append(q.stacks[degree], v)
	q.highest = max(q.highest, degree)
}

func (q *degreeQueue) pop() (v int32, ok bool) {
	for _, u := range q.reducer.Grown() {
		q.push(u)
	}
	for ; q.highest > 0; q.highest-- {
		for stack := &q.stacks[q.highest]; len(*stack) > 0; {
			last := len(*stack) - 1
			v, *stack = (*stack)[last], (*stack)[:last]
			if q.reducer.Degree(v) == q.highest {
				return v, true
			}
			q.push(v)
		}
	}
	return 0, false
}
