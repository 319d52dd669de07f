package algorithms

import (
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// A CycleError reports a cycle that a claimed solution leaves in the graph.
type CycleError struct {
	Cycle []int32 // in order; one vertex for a loop, two for a double edge
}

func (e *CycleError) Error() string {
	return fmt.Sprintf("a cycle of %d vertices survives", len(e.Cycle))
}

// Verify returns nil if solution lists distinct deletable vertices of g whose removal
// leaves no cycle. If a cycle survives, the error is a *CycleError.
func Verify(g *graph.Graph, solution []int32) error {
	listed := make([]bool, g.NumVertices())
	for _, v := range solution {
		if v < 0 || int(v) >= len(listed) {
			return fmt.Errorf("vertex %d is not among the graph's %d vertices", v, len(listed))
		}
		if listed[v] {
			return fmt.Errorf("vertex %d is listed twice", v)
		}
		if !g.Deletable(v) {
			return fmt.Errorf("vertex %d is undeletable", v)
		}
		listed[v] = true
	}
	if cycle := forest.Cycle(g, solution); cycle != nil {
		return &CycleError{cycle}
	}
	return nil
}
