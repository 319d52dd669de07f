package algorithms

import (
	"cmp"
	"context"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
	"github.com/fvsbench/fvsbench/algorithms/internal/scheme/has"
)

var heuristicScheme = Algorithm{
	Name:       "has",
	Summary:    "hybrid, then local search that re-solves a random 1/t of the solution",
	Randomized: true,
	Anytime:    true,
	Params: []Param{
		frequencyParam,
		{Name: "t", Summary: "a fixed t, in place of t_start, t_end and t_step", parse: positiveInteger},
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
	if given.has("t") {
		for _, name := range []string{"t_start", "t_end", "t_step"} {
			if given.has(name) {
				return "t", fmt.Sprintf("give t or %s, not both", name)
			}
			delete(resolved, name)
		}
	}
	if start, end := resolved.integer("t_start"), resolved.integer("t_end"); start > end {
		param = "t_start"
		if given.has("t_end") {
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

func scheduleOf(params values) has.Schedule {
	t := params.integer("t")
	return has.Schedule{
		Start:      cmp.Or(t, params.integer("t_start")),
		End:        cmp.Or(t, params.integer("t_end")),
		Step:       cmp.Or(t, params.integer("t_step")),
		Patience:   params.integer("patience"),
		Loops:      params.integer("loops"),
		Iterations: params.integer("iterations"),
	}
}

func runHAS(ctx context.Context, j job) (Result, error) {
	k := kernel.Reduce(ctx, j.graph, kernel.Paper)
	result := Result{LowerBound: len(k.Taken) + int(degree.Bound(k.Graph)), Stats: kernelStats(k)}
	frequency := j.params.integer("frequency")
	var start []int32
	if j.initial != nil {
		start = k.Project(j.initial)
	} else {
		start = greedy.HybridContext(ctx, k.Graph, frequency)
	}
	result.Stats["start_size"] = len(k.Taken) + len(start)
	result.Stats["fallbacks"] = 0
	report := func(inKernel int) {
		size := len(k.Taken) + inKernel
		j.report(portfolio.Progress{Size: size, Cost: graph.Cost(size), LowerBound: graph.Cost(result.LowerBound)})
	}
	report(len(start))

	best := has.Improve(ctx, k.Graph, start, has.Options{
		Schedule:  scheduleOf(j.params),
		Frequency: frequency,
		Seed:      j.seed,
		Threads:   j.threads,
		Observe: func(round has.Round) {
			result.Iterations = append(result.Iterations, Iteration{round.T, round.Gain})
			result.Stats["fallbacks"] += round.Fallbacks
			report(round.Size)
		},
	})
	result.Solution = forest.Minimal(j.graph, k.Lift(best))
	return result, nil
}
