package algorithms

import (
	"context"
	"errors"
	"fmt"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/scheme/baker"
)

var bakerScheme = Algorithm{
	Name:    "baker",
	Summary: "approximation scheme for planar graphs: every k-th layer plus exact solutions of the strips between",
	Params: []Param{
		{Name: "k", Default: "8", Summary: "every k-th layer of the kernel is removed", parse: positiveInteger},
		{Name: "strip_work", Default: "60", Summary: "work allowed for one strip, in about seconds; a harder strip fails the run", parse: positiveNumber},
	},
	run: runBaker,
}

func runBaker(ctx context.Context, j job) (Result, error) {
	result, err := baker.Solve(ctx, j.graph, baker.Options{
		K:         j.params.integer("k"),
		StripWork: int64(j.params.number("strip_work") * work.PerSecond),
		Threads:   j.threads,
	})
	if _, hard := errors.AsType[*baker.StripError](err); hard {
		err = fmt.Errorf("baker: %w at k = %s within strip_work = %s; use a smaller k or allow more work",
			err, j.params["k"], j.params["strip_work"])
	}
	if err != nil {
		return Result{}, err
	}
	return Result{
		Solution:   result.Solution,
		LowerBound: result.LowerBound,
		Stats:      map[string]int{"separator": result.Separator, "strips": result.Strips},
	}, nil
}
