package problem

import "github.com/fvsbench/fvsbench/algorithms/graph"

// UnitWeights reports whether every deletable vertex weighs 1, so that a cost is a size.
func UnitWeights(g *graph.Graph) bool {
	for v := range int32(g.NumVertices()) {
		if g.Weight(v) != 1 && g.Deletable(v) {
			return false
		}
	}
	return true
}
