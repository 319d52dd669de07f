package algorithms

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
)

// IsPlanar reports whether g can be drawn in the plane without crossings. It
// takes linear time. Loops and parallel edges do not change the answer.
func IsPlanar(g *graph.Graph) bool { return planar.Is(g) }
