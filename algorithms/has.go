package algorithms

import (
	"context"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/scheme/has"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/greedy"
)

var heuristicScheme = Algorithm{
	Name:       "has",
	Summary:    "hybrid, then local search that re-solves a random 1/t of the solution",
	Randomized: true,
	Anytime:    true,
	Params: []Param{
		frequencyParam,
		{Name: "t_start", Summary: "first value of t", Default: "3", parse: positiveInteger},
		{Name: "t_end", Summary: "largest value of t", Default: "30", parse: positiveInteger},
		{Name: "t_step", Summary: "increase of t when patience runs out", Default: "3", parse: positiveInteger},
		{Name: "patience", Summary: "rounds in a row without gain before t moves on", Default: "6", parse: positiveInteger},
		{Name: "loops", Summary: "passes over the values of t", Default: "1", parse: positiveInteger},
		{Name: "iterations", Summary: "a fixed number of rounds, in place of loops", parse: positiveInteger},
	},
	reconcile: reconcileSchedule,
	run:       runHAS,
}

func reconcileSchedule(given, resolved values) (param, reason string) {
	if start, end := resolved.integer("t_start"), resolved.integer("t_end"); start > end {
		if param = "t_start"; given.has("t_end") {
			param = "t_end"
		}
		return param, fmt.Sprintf("t_start = %d is above t_end = %d", start, end)
	}
	if given.has("iterations") {
		if given.has("loops") {
			return "iterations", "give loops or iterations, not both"
		}
		delete(resolved, "loops")
	}
	return "", ""
}

func runHAS(ctx context.Context, j job) (Result, error) {
	k := kernel.ReduceContext(ctx, j.graph)
	result := Result{LowerBound: k.Taken() + bound.Degree(k.Graph), Stats: kernelStats(k)}
	frequency := j.params.integer("frequency")
	var start []int32
	if j.initial != nil {
		start = k.Project(j.initial)
	} else {
		start = greedy.HybridContext(ctx, k.Graph, frequency)
	}
	result.Stats["start_size"] = k.Taken() + len(start)
	result.Stats["fallbacks"] = 0
	j.report(k.Taken()+len(start), result.LowerBound)

	best := has.Improve(ctx, k.Graph, start, has.Options{
		Schedule: has.Schedule{
			Start:      j.params.integer("t_start"),
			End:        j.params.integer("t_end"),
			Step:       j.params.integer("t_step"),
			Patience:   j.params.integer("patience"),
			Loops:      j.params.integer("loops"),
			Iterations: j.params.integer("iterations"),
		},
		Frequency: frequency,
		Seed:      j.seed,
		Threads:   j.threads,
		Observe: func(round has.Round) {
			result.Iterations = append(result.Iterations, Iteration{round.T, round.Gain})
			result.Stats["fallbacks"] += round.Fallbacks
			j.report(k.Taken()+round.Size, result.LowerBound)
		},
	})
	result.Solution = forest.Minimal(j.graph, k.Lift(best))
	return result, nil
}
