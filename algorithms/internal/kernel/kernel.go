// Package kernel shrinks a graph without changing what its best feedback
// vertex set costs, by rules 1-11 of Bonamy and Kowalik ("A 13k-kernel for
// planar feedback vertex set via region decomposition", TCS 2016), as listed
// in docs/reductions.md. The rules hold on any multigraph and keep a planar
// one planar. Each is found in amortised constant time.
package kernel

import (
	"context"
	"iter"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// A Kernel is a reduced graph with the means to translate its solutions. Its
// methods are safe for concurrent use.
type Kernel struct {
	// Graph has the weights of the original graph. It has no loop, no triple edge,
	// no vertex of weight 0 and no edge between undeletable vertices. Without
	// weights, rules 2-4 leave no vertex of degree below 3.
	Graph *graph.Graph
	// Offset is the optimum of the original graph less that of the kernel.
	Offset graph.Cost
	Lifting

	journal journal
}

// Reduce returns the kernel of g without the absent vertices, under those of the
// rules that are safe for its weights. It settles for a larger kernel if ctx ends.
// Every cycle of g must have a deletable vertex.
func Reduce(ctx context.Context, g *graph.Graph, set Rules, absent ...int32) *Kernel {
	r := newReducer(g, set, absent, true)
	defer r.Release()
	switch set {
	case set & basicRules:
	case Quick:
		r.applyOnce()
	default:
		r.ApplyAll(ctx)
	}
	return r.kernel(g)
}

// kernel copies out what is left of g, and spoils the reducer's rows.
func (r *Reducer) kernel(g *graph.Graph) *Kernel {
	n, degrees := 0, 0
	for _, row := range r.rows {
		n += int(min(row.degree, 1))
		degrees += int(row.degree)
	}
	space := make([]int32, n+len(r.taken)+len(r.journal))
	k := &Kernel{Graph: g, Offset: g.Cost(r.taken)}
	k.Lifting = Lifting{Vertices: len(r.rows), Original: space[:0:n], Taken: append(space[n:n], r.taken...), Folds: slices.Clone(r.folds)}
	k.journal = append(k.Taken[len(k.Taken):], r.journal...)
	for v := range int32(len(r.rows)) {
		if r.rows[v].degree > 0 {
			r.rows[v].capacity = int32(len(k.Original)) // from here on, the new id
			k.Original = append(k.Original, v)
		}
	}
	if n == g.NumVertices() && degrees == 2*g.NumEdges() {
		return k
	}
	rows := make([]int32, n+1+degrees)
	start, ends := rows[:n+1], rows[n+1:n+1]
	for i, v := range k.Original {
		for _, u := range r.neighbors(v) {
			ends = append(ends, r.rows[u].capacity)
		}
		start[i+1] = int32(len(ends))
	}
	k.Graph = subgraph.WithWeightsOf(subgraph.FromRows(start, ends), g, k.Original)
	return k
}

// Project turns a feedback vertex set of the original graph into one of the
// kernel that costs at least Offset less. The result is ascending, and
// never nil.
func (k *Kernel) Project(solution []int32) []int32 {
	in := forest.Mask(k.Vertices, solution)
	k.journal.replay(in)
	return subgraph.Piece{Graph: k.Graph, Original: k.Original}.Restrict(in)
}

// Contractions yields the pairs of vertices that were merged, if only Certifiable
// rules were applied. Each taken vertex then has a loop or weighs 0, and every
// other vertex is the cheapest of those merged into it.
func (k *Kernel) Contractions() iter.Seq2[int32, int32] {
	return func(yield func(from, into int32) bool) {
		for move := range slices.Chunk(k.journal, 2) {
			if !yield(move[0], move[1]) {
				return
			}
		}
	}
}
