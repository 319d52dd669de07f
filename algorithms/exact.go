package algorithms

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

var exactSolver = Algorithm{
	Name:     "exact",
	Summary:  "minimum solution of any graph: kernel, dynamic programming, branch and bound; runs until proved unless limited",
	Params:   []Param{workParam, withoutParam},
	Methods:  portfolioMethods(),
	Weighted: true,
	Anytime:  true,
	run: func(ctx context.Context, j job) (Result, error) {
		return runPortfolio(ctx, j, portfolio.Options{ProofFirst: true}), nil
	},
}
