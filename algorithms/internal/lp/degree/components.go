package degree

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// OfComponents returns the sum of the degree bounds of the components of g, which is
// at least Bound.
func OfComponents(g *graph.Graph) (sum graph.Cost) {
	components := subgraph.Components(g, nil)
	if len(components) == 1 {
		return Bound(g)
	}
	var cutter subgraph.Cutter
	for _, vertices := range components {
		ends := 0
		for _, v := range vertices {
			ends += int(g.Degree(v))
		}
		if ends >= 2*len(vertices) { // else it is a tree
			sum += Bound(cutter.Induced(g, vertices).Graph)
		}
	}
	return sum
}
