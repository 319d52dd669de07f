// Package forest checks and shrinks solutions by looking at the forest that
// they leave.
package forest

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// Mask returns, for each of n vertices, whether it is in the list.
func Mask(n int, vertices []int32) []bool {
	mask := make([]bool, n)
	for _, v := range vertices {
		mask[v] = true
	}
	return mask
}

// Members returns the vertices set in mask, in ascending order.
func Members(mask []bool) []int32 {
	var vertices []int32
	for v, in := range mask {
		if in {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

// trees joins the edges that survive the removal. It stops at the first edge
// that closes a cycle and returns it.
func trees(g *graph.Graph, removed []bool) (sets Sets, closing graph.Edge, acyclic bool) {
	sets = NewSets(g.NumVertices())
	for u := range int32(g.NumVertices()) {
		if removed[u] {
			continue
		}
		for _, v := range g.Neighbors(u) {
			if v > u {
				break
			}
			if !removed[v] && !sets.Union(v, u) {
				return sets, graph.Edge{U: u, V: v}, false
			}
		}
	}
	return sets, graph.Edge{}, true
}

// Cycle returns the vertices of a cycle that avoids solution, in order, or nil
// if solution is a feedback vertex set.
func Cycle(g *graph.Graph, solution []int32) []int32 {
	removed := Mask(g.NumVertices(), solution)
	_, closing, acyclic := trees(g, removed)
	if acyclic {
		return nil
	}
	from, to := closing.U, closing.V
	if from == to {
		return []int32{from}
	}
	// A shortest way between the closing edge's ends, without one copy of it.
	via := slices.Repeat([]int32{-1}, g.NumVertices())
	via[from] = from
	skipped := false
	for queue := []int32{from}; via[to] < 0; queue = queue[1:] {
		for _, v := range g.Neighbors(queue[0]) {
			if v == to && !skipped {
				skipped = true
			} else if !removed[v] && via[v] < 0 {
				via[v] = queue[0]
				queue = append(queue, v)
			}
		}
	}
	cycle := []int32{to}
	for v := to; v != from; v = via[v] {
		cycle = append(cycle, via[v])
	}
	return cycle
}

// Cheapen is Minimal, but tries to drop the dearest vertices first.
func Cheapen(g *graph.Graph, solution []int32) []int32 {
	if g.Weighted() {
		slices.SortStableFunc(solution, func(u, v int32) int { return cmp.Compare(g.Weight(u), g.Weight(v)) })
	}
	return Minimal(g, solution)
}

// Minimal goes through a feedback vertex set from last to first and drops each
// vertex that closes no cycle. It returns the rest in their order, reusing the
// storage of solution, whose vertices must be distinct.
func Minimal(g *graph.Graph, solution []int32) []int32 {
	removed := Mask(g.NumVertices(), solution)
	sets, _, _ := trees(g, removed)
	seenBy := make([]int32, g.NumVertices()) // 1 + the last vertex that met this tree
	for _, v := range slices.Backward(solution) {
		closes := false
		for _, u := range g.Neighbors(v) {
			if removed[u] && u != v {
				continue
			}
			// The two ends of a loop meet v's own singleton twice.
			root := sets.Find(u)
			closes = seenBy[root] == v+1
			if closes {
				break
			}
			seenBy[root] = v + 1
		}
		if closes {
			continue
		}
		removed[v] = false
		for _, u := range g.Neighbors(v) {
			if !removed[u] {
				sets.Union(u, v)
			}
		}
	}
	return slices.DeleteFunc(solution, func(v int32) bool { return !removed[v] })
}
