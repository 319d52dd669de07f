package generate

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Social returns a connected simple graph with hubs and many triangles, by
// preferential attachment with triad formation (Holme and Kim, Phys. Rev. E 65,
// 2002). Each new vertex tries 1 to 2d-1 edges. The first goes to a vertex drawn by
// its degree. Each other one does so with chance 1/4, and else goes to a neighbour of
// the last vertex so drawn.
func Social(n, d int, seed uint64) *labelled.Graph {
	random, rows := rng.New(seed), make([][]int32, n)
	var edges []graph.Edge
	for v := int32(1); int(v) < n; v++ {
		earlier, drawn := len(edges), int32(0)
		for try := range 1 + random.IntN(2*d-1) {
			u := drawn
			switch {
			case earlier == 0:
			case try > 0 && random.IntN(4) > 0:
				u = rows[drawn][random.IntN(len(rows[drawn]))]
			default:
				e := edges[random.IntN(earlier)]
				drawn = [2]int32{e.U, e.V}[random.IntN(2)]
				u = drawn
			}
			if u != v && !slices.Contains(rows[v], u) {
				edges = append(edges, graph.Edge{U: u, V: v})
				rows[u], rows[v] = append(rows[u], v), append(rows[v], u)
			}
		}
	}
	return labelled.FromOne(graph.New(n, edges))
}
