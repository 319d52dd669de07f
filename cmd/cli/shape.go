package cli

import "github.com/fvsbench/fvsbench/algorithms/graph"

// A shape holds the basic counts of a graph.
type shape struct {
	Vertices      int   `json:"vertices"`
	Edges         int   `json:"edges"`
	Components    int   `json:"components"`
	Isolated      int   `json:"isolated"`
	SelfLoops     int   `json:"self_loops"`
	ParallelEdges int   `json:"parallel_edges"` // beyond the first between two vertices
	MinDegree     int32 `json:"min_degree"`
	MaxDegree     int32 `json:"max_degree"`
	CycleRank     int   `json:"cycle_rank"` // edges outside a spanning forest
}

func shapeOf(g *graph.Graph) shape {
	s := shape{Vertices: g.NumVertices(), Edges: g.NumEdges(), Components: components(g)}
	s.CycleRank = s.Edges - s.Vertices + s.Components
	for v := range int32(s.Vertices) {
		degree := g.Degree(v)
		if degree == 0 {
			s.Isolated++
		}
		if v == 0 || degree < s.MinDegree {
			s.MinDegree = degree
		}
		s.MaxDegree = max(s.MaxDegree, degree)
	}
	previous := graph.Edge{U: -1}
	for u, v := range g.Edges() {
		edge := graph.Edge{U: u, V: v}
		if u == v {
			s.SelfLoops++
		} else if edge == previous {
			s.ParallelEdges++
		}
		previous = edge
	}
	return s
}

func components(g *graph.Graph) (count int) {
	seen := make([]bool, g.NumVertices())
	var stack []int32
	for root := range int32(len(seen)) {
		if seen[root] {
			continue
		}
		count++
		seen[root], stack = true, append(stack, root)
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, u := range g.Neighbors(v) {
				if !seen[u] {
					seen[u], stack = true, append(stack, u)
				}
			}
		}
	}
	return count
}
