// Package labelled holds a graph together with what its source says about it.
// Generators and readers produce one; writers and the cache consume one.
package labelled

import (
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A Point is a position in a drawing.
type Point struct{ X, Y float64 }

// A Graph is a graph with vertex names and, perhaps, a drawing.
type Graph struct {
	*graph.Graph
	Names  Names
	Points []Point  // by vertex, or nil
	Chosen []bool   // by vertex, a solution to write with the graph, or nil
	Notes  []string // what was merged, ignored or assumed on the way

	// PerDegree is how many units of Points make a degree, if they are longitudes and latitudes, and else 0.
	PerDegree int32
	// Inserted is how many vertices, the last ones, stand where edges crossed.
	Inserted int32
	// Merged names the vertices that lay on top of another, and MergedInto gives that other one.
	Merged     *Table
	MergedInto []int32
}

// IsInserted reports whether v stands where edges crossed.
func (g *Graph) IsInserted(v int32) bool { return v >= int32(g.NumVertices())-g.Inserted }

// FromOne returns g with its vertices named 1, 2, 3 and so on.
func FromOne(g *graph.Graph) *Graph {
	return &Graph{Graph: g, Names: Names{First: 1, Numbered: int32(g.NumVertices())}}
}

// Notef adds a note.
func (g *Graph) Notef(format string, args ...any) {
	g.Notes = append(g.Notes, fmt.Sprintf(format, args...))
}

// Count words a quantity for a note: "1 loop", "2 loops".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// HasWholeWeights reports whether every weight is a whole number, and none is infinite.
func (g *Graph) HasWholeWeights() bool {
	for v := range int32(g.NumVertices()) {
		if !g.Deletable(v) {
			return false
		}
	}
	return g.Decimals() == 0
}
