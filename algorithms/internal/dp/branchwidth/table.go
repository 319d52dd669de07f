package branchwidth

import "github.com/fvsbench/fvsbench/algorithms/graph"

// An entry is one solution of a table's part.
type entry struct {
	links   partition  // of the scope, by paths through the part
	cost    graph.Cost // of the vertices deleted inside the part
	choice  choice     // those vertices
	deleted uint32     // the positions of the scope that are deleted
	value   int32      // the cost with the multipliers' charges
}

// A table lists the useful solutions of the part of the graph below a node, by
// what they do to its scope.
type table struct {
	scope   []int32
	alpha   []int32 // the charge for deleting each vertex of the scope
	entries []entry
	least   int32 // of the entries' values
}
