package algorithms

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/scheme/ptas"
)

var approximationScheme = Algorithm{
	Name:    "ptas",
	Summary: "approximation scheme for planar graphs: separators plus exact solutions of small regions",
	Params: []Param{
		{
			Name: "variant", Default: string(ptas.Optimized),
			Summary: "vanilla, minimal (drops needless vertices) or optimized (also kernelises every piece)",
			parse:   oneOf(string(ptas.Vanilla), string(ptas.Minimal), string(ptas.Optimized)),
		},
		{
			Name: "separator", Default: "sparse",
			Summary: "sparse (the best of each phase) or textbook (the first that meets the bounds, as in the paper)",
			parse:   oneOf("sparse", "textbook"),
		},
		{Name: "r", Default: "60", Summary: "most vertices in a region", parse: positiveInteger},
		{Name: "epsilon", Summary: "error parameter in place of r, which becomes 1/epsilon² rounded up", parse: positiveNumber},
		{Name: "region_work", Default: "15", Summary: "work allowed for one region, in about seconds; a harder region fails the run", parse: positiveNumber},
	},
	reconcile: func(given, resolved values) (param, reason string) {
		if given.has("epsilon") {
			if given.has("r") {
				return "epsilon", "r and epsilon both set the region size; give only one"
			}
			delete(resolved, "r")
		}
		return "", ""
	},
	run: runApproximationScheme,
}

func runApproximationScheme(ctx context.Context, j job) (Result, error) {
	r := j.params.integer("r")
	if j.params.has("epsilon") {
		r = regionSize(j.params.number("epsilon"))
	}
	result, err := ptas.Solve(ctx, j.graph, ptas.Options{
		Variant:    ptas.Variant(j.params["variant"]),
		Textbook:   j.params["separator"] == "textbook",
		RegionSize: r,
		RegionWork: int64(j.params.number("region_work") * work.PerSecond),
		Threads:    j.threads,
	})
	var hard *ptas.RegionError
	switch {
	case errors.Is(err, ptas.ErrNotPlanar):
		return Result{}, fmt.Errorf("ptas: %w; if it has coordinates, --coords FILE makes it planar by inserting "+
			"its crossings as vertices; auto, exact, has, hybrid, kernel-2approx and 2approx need no planarity", err)
	case errors.As(err, &hard):
		return Result{}, fmt.Errorf("ptas: %w at r = %d within region_work = %s; use smaller regions or allow more work",
			err, r, j.params["region_work"])
	case err != nil:
		return Result{}, err
	}
	return Result{
		Solution:   result.Solution,
		LowerBound: result.LowerBound,
		Stats:      map[string]int{"r": r, "separator": result.Separator, "regions": result.Regions},
	}, nil
}

// regionSize returns the paper's r = (c/epsilon)² with c = 1. The constant of
// its proof is about 200, which would put every region out of reach.
func regionSize(epsilon float64) int {
	inverse := 1 / epsilon
	return int(min(math.Ceil(inverse*inverse), math.MaxInt32))
}
