package branch

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A viewer turns minors into the graphs that cuts are sought in.
type viewer struct {
	edges   []graph.Edge
	links   []link // from the vertex whose conflicts are being listed
	related []int32
}

// A link counts the ways between two free vertices that no deletion of a third can cut.
type link struct{ trees, edges int32 }

// view returns the minor as a graph in which absent vertices are isolated.
// Two vertices that would close a cycle if both were kept get parallel edges,
// which changes no solution but shows more cliques.
func (w *viewer) view(g *minor) *graph.Graph {
	// Conflicts can be quadratic in number, and are optional.
	const maxGrowth, maxEffort = 4, 64
	w.edges, w.links = w.edges[:0], scratch.Resized(w.links, len(g.vertices))
	for _, v := range g.remaining() {
		for _, u := range g.neighbors(v) {
			if v < u {
				w.edges = append(w.edges, graph.Edge{U: v, V: u})
			}
		}
	}
	effort := 0
	for _, v := range g.remaining() {
		if g.isFree(v) && len(w.edges) < maxGrowth*int(g.edges) && effort < maxEffort*int(g.edges) {
			effort += w.addConflicts(g, v)
		}
	}
	g.steps += int64(len(g.vertices) + 6*len(w.edges) + effort/2)
	return graph.New(len(g.vertices), w.edges)
}

// addConflicts doubles the edges from v to the later vertices it conflicts
// with, and returns the number of arcs it visited.
func (w *viewer) addConflicts(g *minor, v int32) (visits int) {
	w.related = w.related[:0]
	for _, between := range g.neighbors(v) {
		if g.isFree(between) {
			continue
		}
		for _, u := range g.neighbors(between) {
			if u <= v {
				continue
			}
			w.links[u].trees++
			if w.links[u].trees == 1 {
				w.related = append(w.related, u)
			}
		}
		visits += int(g.degree(between))
	}
	for _, u := range g.neighbors(v) {
		if w.links[u].trees > 0 {
			w.links[u].edges++
		}
	}
	for _, u := range w.related {
		if l := w.links[u]; l.trees+l.edges >= 2 {
			for range 2 - l.edges {
				w.edges = append(w.edges, graph.Edge{U: v, V: u})
			}
		}
		w.links[u] = link{}
	}
	return visits
}
