package relaxation

import "github.com/fvsbench/fvsbench/algorithms/internal/lp/cuts"

const (
	faceRows     = "faces"
	subtreeRows  = "subtrees"
	zeroHalfRows = "zero-half"
)

// Families lists the families of rows, by the names that switch them off in problem.Settings.
var Families = []struct{ Name, Summary string }{
	{faceRows, "every set of faces is entered from outside; for planar and nearly planar pieces"},
	{subtreeRows, "the kept vertices of a clique are joined by edges to parents; for pieces with few faces"},
	{cuts.Cliques, "a forest keeps at most two vertices of a clique"},
	{cuts.Cycles, "every cycle loses a vertex"},
	{cuts.Density, "a forest has fewer edges than vertices in every set"},
	{zeroHalfRows, "half a sum of other rows, rounded up"},
}
