package piece

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/kernel"
)

// DecomposeMinor is Decompose by the reductions that a certificate can state. Its
// pieces keep the certificates of their relaxations.
func DecomposeMinor(g *graph.Graph, initial []int32) Decomposition {
	d := split(kernel.ReduceToMinor(g), initial, new(subgraph.Cutter))
	for i := range d.Pieces {
		d.Pieces[i].Certify = true
	}
	return d
}
