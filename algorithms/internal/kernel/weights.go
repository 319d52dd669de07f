package kernel

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// uniform reports whether all vertices have the same positive, finite weight.
// Every rule is then as safe as without weights.
func uniform(g *graph.Graph) bool {
	if !g.Weighted() {
		return true
	}
	for v := range int32(g.NumVertices()) {
		if w := g.Weight(v); w != g.Weight(0) || w == 0 || w == graph.Undeletable {
			return false
		}
	}
	return true
}

// canReplace reports whether a solution loses nothing in cost by taking u in place of v.
func (r *Reducer) canReplace(u, v int32) bool {
	return r.weights == nil || r.weights.Weight(u) <= r.weights.Weight(v)
}

func (r *Reducer) undeletable(v int32) bool { return r.weights != nil && !r.weights.Deletable(v) }

// mergeUndeletable returns g with each tree of undeletable vertices contracted
// into one of them. No rule makes two of them adjacent again.
func (r *Reducer) mergeUndeletable(g *graph.Graph) *graph.Graph {
	trees, merged := forest.NewSets(g.NumVertices()), false
	for u, v := range g.Edges() {
		if r.undeletable(u) && r.undeletable(v) && trees.Union(u, v) {
			merged = true
		}
	}
	if !merged {
		return g
	}
	for v := range int32(g.NumVertices()) {
		if root := trees.Find(v); root != v {
			r.noteMove(v, root)
		}
	}
	edges := make([]graph.Edge, 0, g.NumEdges())
	for u, v := range g.Edges() {
		if !r.undeletable(u) || !r.undeletable(v) {
			edges = append(edges, graph.Edge{U: trees.Find(u), V: trees.Find(v)})
		}
	}
	return graph.New(g.NumVertices(), edges)
}

// takeFree takes the vertices of weight 0.
func (r *Reducer) takeFree() {
	for v := range int32(len(r.rows)) {
		if r.weights.Weight(v) == 0 && r.rows[v].degree > 0 {
			r.take(v)
		}
	}
}
