package algorithms

import (
	"context"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

var autoSolver = Algorithm{
	Name:       "auto",
	Summary:    "solves exactly what it can, anneals the rest, and proves a lower bound; 10 s unless limited otherwise",
	Params:     []Param{workParam, withoutParam},
	Methods:    portfolioMethods(),
	Weighted:   true,
	Randomized: true,
	Anytime:    true,
	run: func(ctx context.Context, j job) (Result, error) {
		return runPortfolio(ctx, j, portfolio.Options{Seed: j.seed, UseIdle: !j.params.has(workParam.Name)}), nil
	},
	defaultLimit: func(params values) time.Duration {
		if params.has(workParam.Name) {
			return 0
		}
		return 10 * time.Second
	},
}

var workParam = Param{
	Name:    "work",
	Summary: "repeatable budget in place of a time limit, in about seconds of one core",
	parse:   positiveNumber,
}

// runPortfolio completes opts from the job and solves it.
func runPortfolio(ctx context.Context, j job, opts portfolio.Options) Result {
	opts.Threads, opts.Initial, opts.Report, opts.Work = j.threads, j.initial, j.report, work.Unlimited
	opts.Certify, opts.Memory, opts.Without = j.certify != nil, j.memory, strings.Split(j.params[withoutParam.Name], ",")
	if j.params.has(workParam.Name) {
		opts.Work = int64(j.params.number(workParam.Name) * work.PerSecond)
	}
	r := portfolio.Solve(ctx, j.graph, opts)
	if opts.Certify {
		j.certify(r.Certificate)
	}
	result := Result{
		Solution:  r.Solution,
		CostBound: r.LowerBound,
		Stats:     map[string]int{"kernel_vertices": r.KernelVertices, "pieces": r.Pieces, "open_pieces": r.OpenPieces},
	}
	for _, account := range r.Accounts {
		result.addMethod(account)
	}
	return result
}
