package algorithms

import (
	"context"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
)

var kernelTwoApprox = Algorithm{
	Name:    "kernel-2approx",
	Summary: "the 2-approximation, run on the kernel and lifted",
	run: onePass(func(j job) Result {
		k := kernel.Reduce(context.Background(), j.graph, kernel.Paper)
		return Result{
			Solution:   forest.Minimal(j.graph, k.Lift(greedy.TwoApprox(k.Graph))),
			LowerBound: len(k.Taken) + int(degree.Bound(k.Graph)),
			Stats:      kernelStats(k),
		}
	}),
}

func kernelStats(k *kernel.Kernel) map[string]int {
	return map[string]int{
		"kernel_vertices": k.Graph.NumVertices(),
		"kernel_edges":    k.Graph.NumEdges(),
		"kernel_taken":    len(k.Taken),
	}
}
