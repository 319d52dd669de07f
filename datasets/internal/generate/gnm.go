package generate

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// GNM returns Erdős and Rényi's G(n, m): a uniformly random simple graph of n
// vertices, isolated ones included, and m edges.
func GNM(n, m int, seed uint64) *labelled.Graph {
	if missing := n*(n-1)/2 - m; missing < m {
		return complement(GNM(n, missing, seed))
	}
	random := rng.New(seed)
	pairs := distinct(m, func() int64 {
		u := random.IntN(n)
		v := (u + 1 + random.IntN(n-1)) % n
		return int64(min(u, v))<<32 | int64(max(u, v))
	})
	edges := make([]graph.Edge, m)
	for i, pair := range pairs {
		edges[i] = graph.Edge{U: int32(pair >> 32), V: int32(pair)}
	}
	return labelled.FromOne(graph.New(n, edges))
}

// distinct returns the first n different values of draw, in ascending order.
func distinct[T ~int64](n int, draw func() T) []T {
	values := make([]T, 0, n)
	for len(values) < n {
		for len(values) < n {
			values = append(values, draw())
		}
		slices.Sort(values)
		values = slices.Compact(values)
	}
	return values
}

// complement returns the graph of the edges that the simple graph g lacks.
// Dense graphs are drawn through it, since most direct draws would be repeats.
func complement(g *labelled.Graph) *labelled.Graph {
	n := g.NumVertices()
	edges := make([]graph.Edge, 0, n*(n-1)/2-g.NumEdges())
	for u := range int32(n) {
		row := g.Neighbors(u)
		for v := range u {
			if len(row) > 0 && row[0] == v {
				row = row[1:]
			} else {
				edges = append(edges, graph.Edge{U: v, V: u})
			}
		}
	}
	return labelled.FromOne(graph.New(n, edges))
}
