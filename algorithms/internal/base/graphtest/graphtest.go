// Package graphtest holds what the algorithms' tests share: small graphs and
// brute-force answers that use none of the code under test.
package graphtest

import (
	"context"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Feasible reports whether solution is a set of distinct deletable vertices whose
// removal leaves no cycle, by peeling leaves.
func Feasible(g *graph.Graph, solution []int32) bool {
	n := int32(g.NumVertices())
	gone, degree := make([]bool, n), make([]int32, n)
	for _, v := range solution {
		if v < 0 || v >= n || gone[v] || !g.Deletable(v) {
			return false
		}
		gone[v] = true
	}
	var leaves []int32
	for v := range n {
		for _, u := range g.Neighbors(v) {
			if !gone[u] {
				degree[v]++
			}
		}
		if !gone[v] && degree[v] <= 1 {
			leaves = append(leaves, v)
		}
	}
	for i := 0; i < len(leaves); i++ {
		gone[leaves[i]] = true
		for _, u := range g.Neighbors(leaves[i]) {
			degree[u]--
			if !gone[u] && degree[u] == 1 {
				leaves = append(leaves, u)
			}
		}
	}
	return len(leaves)+len(solution) == int(n)
}

// Optimum returns the size of a minimum feedback vertex set by trying every
// subset. It suits graphs of up to about 16 vertices.
func Optimum(g *graph.Graph) int { return OptimumAmong(g, g.NumVertices()) }

// OptimumAmong is Optimum for solutions within the first n vertices. It returns
// n+1 if there is none.
func OptimumAmong(g *graph.Graph, n int) int {
	best := n + 1
	var subset []int32
	for mask := uint32(0); mask < 1<<n; mask++ {
		if bits.OnesCount32(mask) >= best {
			continue
		}
		subset = subset[:0]
		for rest := mask; rest != 0; rest &= rest - 1 {
			subset = append(subset, int32(bits.TrailingZeros32(rest)))
		}
		if Feasible(g, subset) {
			best = len(subset)
		}
	}
	return best
}

// Multigraph returns m random edges on n vertices, with parallel edges and
// now and then a loop.
func Multigraph(r *rng.Source, n, m int) *graph.Graph {
	var edges []graph.Edge
	for range m {
		if u, v := int32(r.IntN(n)), int32(r.IntN(n)); u != v || r.IntN(4) == 0 {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return graph.New(n, edges)
}

// Lattice returns a planar graph: a grid in which each cell has a diagonal with
// probability diagonals, and of whose edges each is kept with probability keep.
func Lattice(r *rng.Source, rows, cols int32, diagonals, keep float64) *graph.Graph {
	var edges []graph.Edge
	add := func(u, v int32) {
		if r.Float64() < keep {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	for v := range rows * cols {
		right, down := v%cols+1 < cols, v/cols+1 < rows
		if right {
			add(v, v+1)
		}
		if down {
			add(v, v+cols)
		}
		if right && down && r.Float64() < diagonals {
			if r.IntN(2) == 0 {
				add(v, v+cols+1)
			} else {
				add(v+1, v+cols)
			}
		}
	}
	return graph.New(int(rows*cols), edges)
}

// Grid returns the rows × cols grid.
func Grid(rows, cols int32) *graph.Graph {
	return Lattice(new(rng.Source), rows, cols, 0, 1)
}

// Shuffled returns the deletable vertices of g in random order.
func Shuffled(r *rng.Source, g *graph.Graph) []int32 {
	order := make([]int32, g.NumVertices())
	for v := range order {
		order[v] = int32(v)
	}
	rng.Shuffle(r, order)
	return slices.DeleteFunc(order, func(v int32) bool { return !g.Deletable(v) })
}

// Unlimited returns a meter that never runs out.
func Unlimited() *work.Meter { return work.NewMeter(context.Background(), work.Unlimited) }
