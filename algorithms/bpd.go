package algorithms

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/bpd"
	"github.com/fvsbench/fvsbench/internal/rng"
)

var decimation = Algorithm{
	Name:    "bpd",
	Summary: "Zhou's belief-propagation-guided decimation, for graphs with few short cycles",
	Params: []Param{
		{Name: "x", Default: "12", Summary: "inverse temperature of the spin glass model", parse: numberUpTo(bpd.MaxX)},
		{Name: "fraction", Default: "0.005", Summary: "share of the remaining vertices taken in each round", parse: numberUpTo(1)},
		{Name: "sweeps", Default: "3", Summary: "sweeps of belief propagation in each round", parse: positiveInteger},
	},
	Randomized: true,
	Weighted:   true,
	run: func(ctx context.Context, j job) (Result, error) {
		opts := bpd.Options{X: j.params.number("x"), Fraction: j.params.number("fraction"), Sweeps: j.params.integer("sweeps")}
		random := rng.New(j.seed)
		solution, ok := bpd.Solve(j.graph, opts, &random, work.NewMeter(ctx, work.Unlimited))
		if !ok {
			return Result{}, ctx.Err()
		}
		return Result{Solution: solution}, nil
	},
}
