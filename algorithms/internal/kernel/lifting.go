package kernel

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// A Lifting is all that it takes to turn solutions of a kernel into solutions of
// the original graph. Its ids are those of the original graph.
type Lifting struct {
	Vertices int     // of the original graph
	Original []int32 // by vertex of the kernel, ascending
	Taken    []int32 // the vertices that the rules put in the solution
	Folds    []Fold
}

// A Fold is an application of rule 9, the only rule whose lifting does more
// than add taken vertices. Heir is the vertex that Y stands for.
type Fold struct{ Y, W1, W2, U3, Heir int32 }

// Lift turns a feedback vertex set of the kernel into one of the original graph
// that costs at most that of Taken more. The taken vertices come first.
func (l *Lifting) Lift(solution []int32) []int32 {
	lifted := append(make([]int32, 0, len(l.Taken)+len(solution)+3*len(l.Folds)), l.Taken...)
	for _, v := range solution {
		lifted = append(lifted, l.Original[v])
	}
	return unfold(l.Folds, lifted, l.Vertices)
}

// unfold undoes rule 9, last application first, in a solution on n vertices
// that has the taken ones. It keeps their order and reuses the slice.
func unfold(folds []Fold, solution []int32, n int) []int32 {
	if len(folds) == 0 {
		return solution
	}
	in := forest.Mask(n, solution)
	for _, f := range slices.Backward(folds) {
		if swapForEnds(in, []int32{f.W1, f.W2, f.Y, f.U3}) < 2 {
			move(in, f.Y, f.Heir)
		}
		solution = append(solution, f.W1, f.W2, f.Heir)
	}
	return slices.DeleteFunc(solution, func(v int32) bool {
		keep := in[v]
		in[v] = false
		return !keep
	})
}
