package branchwidth

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A leaf is an edge, a bundle of parallel edges or a triangle of single ones.
type leaf struct {
	vertices []int32
	mostKept int // of them in a forest
}

// splitIntoLeaves puts every edge into one leaf. A triangle in one table bounds
// better than its edges in three, so it packs them greedily. Each triangle makes
// its neighbours unavailable, and those beyond them are tried next, so that on a
// lattice they fall into one pattern.
func splitIntoLeaves(g *graph.Graph) (leaves []leaf) {
	unused := make([][]int32, g.NumVertices()) // neighbours over single edges in no leaf yet
	for v := range int32(g.NumVertices()) {
		for row := g.Neighbors(v); len(row) > 0; {
			u := row[0]
			copies, _ := slices.BinarySearch(row, u+1)
			row = row[copies:]
			if copies == 1 {
				unused[v] = append(unused[v], u)
			} else if v < u {
				leaves = append(leaves, leaf{[]int32{v, u}, 1})
			}
		}
	}
	isUnused := func(u, v int32) bool {
		_, found := slices.BinarySearch(unused[u], v)
		return found
	}
	apexes := func(u, v int32) []int32 {
		if len(unused[u]) > len(unused[v]) {
			u, v = v, u
		}
		return slices.DeleteFunc(slices.Clone(unused[u]), func(w int32) bool { return !isUnused(v, w) })
	}
	for u, v := range g.Edges() {
		for queue := []graph.Edge{{U: u, V: v}}; len(queue) > 0; queue = queue[1:] {
			e := queue[0]
			third := apexes(e.U, e.V)
			if len(third) == 0 || !isUnused(e.U, e.V) {
				continue
			}
			triangle := []int32{e.U, e.V, third[0]}
			leaves = append(leaves, leaf{triangle, 2})
			for _, a := range triangle {
				unused[a] = slices.DeleteFunc(unused[a], func(b int32) bool { return slices.Contains(triangle, b) })
			}
			for i, a := range triangle {
				b := triangle[(i+1)%3]
				for _, w := range apexes(a, b) {
					queue = append(queue, graph.Edge{U: a, V: w}, graph.Edge{U: b, V: w})
				}
			}
		}
	}
	for u, v := range g.Edges() {
		if isUnused(u, v) {
			leaves = append(leaves, leaf{[]int32{u, v}, 2})
		}
	}
	return leaves
}

// table returns all the solutions of the leaf.
func (l leaf) table(g *graph.Graph) *table {
	t := &table{scope: l.vertices, alpha: make([]int32, len(l.vertices))}
	all := uint32(1)<<len(l.vertices) - 1
	undeletable := uint32(0)
	for i, v := range l.vertices {
		if !g.Deletable(v) {
			undeletable |= 1 << i
		}
	}
	for deleted := range all + 1 {
		var b blocks
		if deleted&undeletable == 0 && b.addClique(all&^deleted, l.mostKept) {
			t.entries = append(t.entries, entry{links: b.within(all), deleted: deleted})
		}
	}
	return t
}
