package kernel

import (
	"iter"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// ReduceToMinor returns the kernel of g under rules 1-5 alone. These only delete,
// contract and take vertices with a loop, which a certificate can state.
func ReduceToMinor(g *graph.Graph) *Kernel {
	r := newReducer(g, nil, true)
	defer r.Release()
	return r.kernel(g)
}

// Contractions yields the pairs of vertices that ReduceToMinor merged. Each
// vertex that it took then has a loop.
func (k *Kernel) Contractions() iter.Seq2[int32, int32] {
	return func(yield func(from, into int32) bool) {
		for move := range slices.Chunk(k.journal, 2) {
			if !yield(move[0], move[1]) {
				return
			}
		}
	}
}
