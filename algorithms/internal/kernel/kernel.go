// Package kernel shrinks a graph without changing what its best feedback
// vertex set costs, by rules 1-11 of Bonamy and Kowalik ("A 13k-kernel for
// planar feedback vertex set via region decomposition", TCS 2016), as listed
// in docs/reductions.md. The rules hold on any multigraph and keep a planar
// one planar. Each is found in amortised constant time.
package kernel

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// A Kernel is a reduced graph with the means to translate its solutions. Its
// methods are safe for concurrent use.
type Kernel struct {
	// Graph has no loop, no triple edge and no vertex of degree below 3.
	Graph *graph.Graph
	// Original gives each vertex's id in the original graph, in ascending order.
	Original []int32

	history
	originalSize int
}

// Reduce returns the kernel of g under rules 1-11.
func Reduce(g *graph.Graph) *Kernel { return ReduceContext(context.Background(), g) }

// ReduceContext is Reduce, but settles for a larger kernel if ctx ends.
func ReduceContext(ctx context.Context, g *graph.Graph) *Kernel {
	r := newReducer(g, nil, true)
	defer r.Release()
	r.ApplyAll(ctx)
	return r.kernel(g)
}

// ReduceFurther returns a kernel of g that is often far smaller than that of
// Reduce, by rules that the paper does not have.
func ReduceFurther(g *graph.Graph) *Kernel { return ReduceWithout(g, nil) }

// ReduceWithout is ReduceFurther on what is left of g without the absent
// vertices. The others keep their ids.
func ReduceWithout(g *graph.Graph, absent []int32) *Kernel {
	return ReduceWithoutContext(context.Background(), g, absent)
}

// ReduceWithoutContext is ReduceWithout, but settles for a larger kernel if ctx ends.
func ReduceWithoutContext(ctx context.Context, g *graph.Graph, absent []int32) *Kernel {
	r := newReducer(g, absent, true)
	defer r.Release()
	r.further = true
	r.ApplyAll(ctx)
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
	k := &Kernel{Graph: g, Original: space[:0:n], originalSize: len(r.rows)}
	k.taken = append(space[n:n], r.taken...)
	k.journal = append(k.taken[len(k.taken):], r.journal...)
	k.folds = slices.Clone(r.folds)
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
	k.Graph = subgraph.FromRows(start, ends)
	return k
}

// Taken returns how many vertices the rules put in the solution: the optimum
// of the original graph is that of the kernel plus Taken.
func (k *Kernel) Taken() int { return len(k.taken) }

// Lift turns a feedback vertex set of the kernel into one of the original
// graph with at most Taken more vertices. The taken ones come first.
func (k *Kernel) Lift(solution []int32) []int32 {
	lifted := append(make([]int32, 0, len(k.taken)+len(solution)+3*len(k.folds)), k.taken...)
	for _, v := range solution {
		lifted = append(lifted, k.Original[v])
	}
	return k.unfold(lifted, k.originalSize)
}

// Project turns a feedback vertex set of the original graph into one of the
// kernel with at least Taken fewer vertices. The result is ascending, and
// never nil.
func (k *Kernel) Project(solution []int32) []int32 {
	in := forest.Mask(k.originalSize, solution)
	k.replay(in)
	return subgraph.Piece{Graph: k.Graph, Original: k.Original}.Restrict(in)
}
