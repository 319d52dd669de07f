package relaxation

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
)

// Root each tree of the forest that a solution leaves. Every edge of the forest
// then leads from a vertex to its parent, and the members of a clique that stay
// are joined by such edges. So for a clique K, and in particular for an edge,
//
//	deleted members of K  +  members whose parent is in K  >=  |K| - 1.
//
// With at most one parent for each vertex, these subtree rows imply the degree
// bound of every subgraph, and do so by short rows, which gradient steps need.

// needsParents reports whether so many faces are lost that subtree rows repay
// doubling the program. On roads and meshes with random further edges, they do from
// about 1 face in 40. A small graph can afford them for any loss.
func needsParents(g *graph.Graph, drawn surface.Map) bool {
	const tolerated, smallGraph = 40, 5000 // edges
	rank := g.NumEdges() - g.NumVertices() + 1
	lost := rank + 1 - int(drawn.Faces)
	return lost > 0 && (lost*tolerated > rank || g.NumEdges() <= smallGraph)
}

// parent returns the variable for the parent u of v, or false if they are not
// joined by exactly one edge.
func (r *Relaxation) parent(v, u int32) (int32, bool) {
	row := r.g.Neighbors(v)
	i, found := slices.BinarySearch(row, u)
	_, end := r.net.Entries(v)
	return end + int32(i), found && (i+1 == len(row) || row[i+1] != u)
}

// subtreeRow returns the row of a clique, given in ascending order.
func (r *Relaxation) subtreeRow(clique []int32) inequality.Row {
	row := inequality.Row{Terms: make([]inequality.Term, 0, len(clique)*len(clique)), Need: int32(len(clique) - 1)}
	for _, v := range clique {
		row.Terms = r.appendDeleted(row.Terms, v, 1)
		for _, u := range clique {
			if variable, single := r.parent(v, u); single {
				row.Terms = append(row.Terms, inequality.Term{Var: variable, Coef: 1})
			}
		}
	}
	if r.derive {
		row.Derivation = &inequality.Derivation{Rule: inequality.Subtree, Sets: [][]int32{slices.Clone(clique)}}
	}
	return row
}

// addEdgeRows starts the program with the subtree row of every edge.
func (r *Relaxation) addEdgeRows() {
	previous := [2]int32{}
	for u, v := range r.g.Edges() {
		if edge := [2]int32{u, v}; edge != previous {
			row := r.subtreeRow(edge[:])
			r.program.add(row)
			r.edgeTerms += len(row.Terms)
			previous = edge
		}
	}
}

// findSubtrees grows a clique greedily from each edge at the seeds, and appends
// the rows that x violates.
func (r *Relaxation) findSubtrees(rows []inequality.Row, seeds []int32) (_ []inequality.Row, spent int64) {
	const largest, leastViolation, mostCandidates = 6, 0.05, 200
	x, deleted := r.search.x, r.search.deleted
	// used returns how much of the forest lies on an edge.
	used := func(v, u int32) float64 {
		up, single := r.parent(v, u)
		if !single {
			return 0
		}
		down, _ := r.parent(u, v)
		return x[up] + x[down]
	}
	type candidate struct {
		vertex int32
		gain   float64
	}
	var around, candidates []candidate
	var clique []int32
	for _, v := range seeds {
		if deleted[v] > gone {
			continue
		}
		around = around[:0]
		row := r.g.Neighbors(v)
		for i, u := range row {
			if deleted[u] <= gone && (i == 0 || row[i-1] != u) {
				around = append(around, candidate{u, 1 - deleted[u] - used(v, u)})
			}
		}
		spent += int64(len(row) + 4*len(around))
		for i, next := range around {
			if next.vertex < v {
				continue
			}
			clique = append(clique[:0], v)
			candidates = append(candidates[:0], around[max(i-mostCandidates/2, 0):min(i+mostCandidates/2, len(around))]...)
			violation := -deleted[v]
			for {
				clique, violation = append(clique, next.vertex), violation+next.gain
				joined, kept := next.vertex, candidates[:0]
				next.gain = leastViolation / 2
				spent += int64(4 * len(candidates))
				for _, c := range candidates {
					if _, adjacent := slices.BinarySearch(r.g.Neighbors(joined), c.vertex); adjacent {
						c.gain -= used(joined, c.vertex)
						if kept = append(kept, c); c.gain > next.gain {
							next = c
						}
					}
				}
				if candidates = kept; next.vertex == joined || len(clique) == largest {
					break
				}
			}
			if violation > leastViolation {
				slices.Sort(clique)
				rows = append(rows, r.subtreeRow(clique))
			}
		}
	}
	return rows, spent
}
