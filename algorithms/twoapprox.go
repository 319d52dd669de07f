package algorithms

import "github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"

var twoApprox = Algorithm{
	Name:     "2approx",
	Summary:  "Becker and Geiger's greedy 2-approximation",
	Weighted: true,
	run: onePass(func(j job) Result {
		return Result{Solution: greedy.TwoApprox(j.graph)}
	}),
}
