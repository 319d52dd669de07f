package relaxation

import (
	"iter"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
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

// appendSubtreeRow appends the row of a clique, given in ascending order.
func (r *Relaxation) appendSubtreeRow(rows *inequality.Rows, clique []int32) {
	for _, v := range clique {
		rows.Items = r.appendDeleted(rows.Items, v, 1)
		for _, u := range clique {
			if u == v {
				continue
			}
			if variable, single := r.parent(v, u); single {
				rows.Items = append(rows.Items, variable)
			}
		}
	}
	var d *inequality.Derivation
	if r.settings.Certify {
		d = &inequality.Derivation{Rule: inequality.Subtree, Sets: [][]int32{slices.Clone(clique)}}
	}
	rows.End(int32(len(clique)-1), d)
}

// addEdgeRows starts the program with the subtree row of every edge, unless m runs out.
func (r *Relaxation) addEdgeRows(m *work.Meter) {
	const workPerRow = 15
	previous := [2]int32{}
	for u, v := range r.g.Edges() {
		if edge := [2]int32{u, v}; edge != previous {
			r.appendSubtreeRow(&r.program.rows, edge[:])
			previous = edge
		}
		if !m.Spend(workPerRow) {
			return
		}
	}
}

// subtreeRanges cuts the vertices into ranges with equally many edges, if there are
// parent variables.
func (r *Relaxation) subtreeRanges() iter.Seq2[int32, int32] {
	const endsPerRange = 1 << 16
	return func(yield func(from, to int32) bool) {
		n, from, ends := int32(r.g.NumVertices()), int32(0), int32(0)
		for v := int32(0); v < n && r.parents; v++ {
			ends += r.g.Degree(v)
			if ends < endsPerRange && v+1 < n {
				continue
			}
			if !yield(from, v+1) {
				return
			}
			from, ends = v+1, 0
		}
	}
}

// A candidate is a vertex that could join a clique, with what it would add to the violation.
type candidate struct {
	vertex int32
	gain   float32
}

const leastSubtreeViolation = 0.05

// findSubtrees grows a clique greedily from each edge at the seeds, and appends
// the rows that the point violates.
func (r *Relaxation) findSubtrees(_ *finders, seeds []int32, found *inequality.Rows, m *work.Meter) {
	const largest, mostCandidates, workPerEnd, workPerCandidate = 6, 200, 128, 5
	deleted := r.search.deleted
	ends := int64(0)
	for _, v := range seeds {
		ends += int64(r.g.Degree(v))
	}
	m = m.Share(max(workPerEnd*ends, mostTaskWork/8))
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
				around = append(around, candidate{u, 1 - deleted[u] - r.forestOn(v, i)})
			}
		}
		m.Spend(int64(len(row) + workPerCandidate*len(around)))
		for i, next := range around {
			if m.Left() == 0 {
				return
			}
			if next.vertex < v {
				continue
			}
			clique = append(clique[:0], v)
			candidates = append(candidates[:0], around[max(i-mostCandidates/2, 0):min(i+mostCandidates/2, len(around))]...)
			violation := -deleted[v]
			for more := true; more && len(clique) < largest; {
				clique, violation = append(clique, next.vertex), violation+next.gain
				before := len(candidates)
				candidates, next, more = r.narrow(candidates, next.vertex)
				m.Spend(int64(workPerCandidate * (before + len(candidates))))
			}
			if violation > leastSubtreeViolation {
				slices.Sort(clique)
				r.appendSubtreeRow(found, clique)
				m.Spend(int64(workPerCandidate * len(clique) * len(clique)))
			}
		}
	}
}

// forestOn returns how much of the point's forest lies on the i-th edge at v, which is
// the first to that neighbour.
func (r *Relaxation) forestOn(v int32, i int) float32 {
	down, single := r.parent(r.g.Neighbors(v)[i], v)
	if !single {
		return 0
	}
	_, firstParent := r.net.Entries(v)
	return r.search.x[firstParent+int32(i)] + r.search.x[down]
}

// narrow keeps the ascending candidates that are adjacent to a new member of the
// clique. It returns the best of them too, and whether that is worth adding.
func (r *Relaxation) narrow(candidates []candidate, member int32) (kept []candidate, best candidate, worthwhile bool) {
	kept, best = candidates[:0], candidate{gain: leastSubtreeViolation / 2}
	row, at := r.g.Neighbors(member), 0
	for _, c := range candidates {
		skipped, adjacent := slices.BinarySearch(row[at:], c.vertex)
		at += skipped
		if !adjacent {
			continue
		}
		c.gain -= r.forestOn(member, at)
		kept = append(kept, c)
		if c.gain > best.gain {
			best, worthwhile = c, true
		}
	}
	return kept, best, worthwhile
}
