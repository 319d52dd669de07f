package algorithms

import "github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"

var hybrid = Algorithm{
	Name:    "hybrid",
	Summary: "greedy by degree, with the reduction rules between the choices",
	Params:  []Param{frequencyParam},
	run: onePass(func(j job) Result {
		return Result{Solution: greedy.Hybrid(j.graph, j.params.integer("frequency"))}
	}),
}

var frequencyParam = Param{
	Name:    "frequency",
	Summary: "greedy choices between two passes of reduction rules 6-11",
	Default: "41",
	parse:   positiveInteger,
}
