package relaxation

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/surface"
	"github.com/fvsbench/fvsbench/internal/rng"
)

const (
	regionSize = 1 << 14
	reach      = 30 // vertices of a region for each undrawn one
)

// undrawnVertices returns the vertices with an edge that the map lacks.
func undrawnVertices(g *graph.Graph, drawn surface.Map) (vertices []int32) {
	degree := make([]int32, g.NumVertices())
	for _, e := range drawn.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	for v := range int32(g.NumVertices()) {
		if degree[v] < g.Degree(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// undrawnRegions returns disjoint sets of vertices that are not yet deleted, around
// the edges that no face accounts for. Cycles, cliques and dense sets are sought there.
func (r *Relaxation) undrawnRegions() (regions [][]int32) {
	if len(r.undrawn) == 0 {
		return nil
	}
	taken, undrawn := make([]bool, r.g.NumVertices()), forest.Mask(r.g.NumVertices(), r.undrawn)
	rng.Shuffle(&r.search.random, r.undrawn)
	var region []int32
	for _, seed := range r.undrawn {
		credit := 0 // how many more vertices the seed may take
		take := func(v int32) {
			if taken[v] || r.search.deleted[v] > gone {
				return
			}
			taken[v], region, credit = true, append(region, v), credit-1
			if undrawn[v] {
				credit += reach
			}
		}
		next := len(region)
		for take(seed); next < len(region) && credit > 0 && len(region) < regionSize; next++ {
			for _, u := range r.g.Neighbors(region[next]) {
				take(u)
			}
		}
		if len(region) >= regionSize {
			regions, region = append(regions, region), nil
		}
	}
	return append(regions, region)
}

// findInRegion appends the violated rows of package cuts within a region.
func (r *Relaxation) findInRegion(f *finders, region []int32, found *inequality.Rows, m *work.Meter) {
	const workPerEdge = 2000
	slices.Sort(region) // keeps terms ascending
	part := f.cutter.Induced(r.g, region)
	x, kept := make([]float64, len(region)), make([]bool, len(region))
	for v, original := range region {
		x[v], kept[v] = float64(r.search.deleted[original]), !r.g.Deletable(original)
	}
	m.Spend(int64(4 * part.Graph.NumEdges()))
	f.cuts.Reset()
	f.cuts.Derive, f.cuts.Without = r.settings.Certify, r.settings.Without
	for _, row := range f.cuts.Find(part.Graph, kept, x, m.Share(workPerEdge*int64(part.Graph.NumEdges()+1))) {
		if len(row.Terms) > longestRow {
			continue
		}
		for _, t := range row.Terms {
			found.Items = r.appendDeleted(found.Items, region[t.Var], t.Coef)
		}
		if d := row.Derivation; d != nil {
			if d.Rule == inequality.Rounding {
				d = d.From[0]
			}
			for _, set := range d.Sets {
				part.AppendOriginal(set[:0], set)
			}
		}
		found.End(row.Need, row.Derivation)
	}
}

// appendDeleted appends the terms of coef times x(v).
func (r *Relaxation) appendDeleted(row []int32, v, coef int32) []int32 {
	if !r.g.Deletable(v) {
		return row
	}
	for j, end := r.net.Entries(v); j < end; j++ {
		for range coef {
			row = append(row, j)
		}
	}
	return row
}
