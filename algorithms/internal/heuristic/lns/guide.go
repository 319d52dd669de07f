package lns

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
)

// guided returns a region's graph with weights that lean towards a fractional
// solution of the whole: a vertex that it deletes costs a quarter less, and one that
// it keeps a quarter more. Under weights the relaxation is nearly integral, so this
// leads annealing to the optimum. Without weights it gained nothing.
func guided(p region.Problem, guide []float32) *graph.Graph {
	const meanWeight = 1 << 16
	g := p.Graph
	mostWeight := float64(graph.MaxTotalCost / graph.Cost(2*g.NumVertices()))
	perUnit := meanWeight * float64(len(p.Solution)) / float64(max(g.Cost(p.Solution), 1))
	weights := make([]graph.Cost, g.NumVertices())
	for v := range int32(g.NumVertices()) {
		weights[v] = graph.Undeletable
		if g.Deletable(v) {
			factor := 1.25 - float64(0.5*guide[p.Original[v]])
			weights[v] = 1 + graph.Cost(min(float64(g.Weight(v))*perUnit*factor, mostWeight))
		}
	}
	return subgraph.WithWeights(g, weights)
}
