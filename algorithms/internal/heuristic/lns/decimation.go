package lns

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/bpd"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/region"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// decimationMove returns the move for a graph with that share of its vertices in
// treelike components. It takes the whole graph, since a part holds few of its
// cycles. Every vertex is thus movable.
func decimationMove(treelike float64) move {
	const extraHope = 6 // on gnutella04 no other move gains after it
	return move{regionSize: graph.MaxVertices, extraHope: float64(extraHope * treelike), escalates: true, method: decimation{}}
}

// A decimation frees a random share of the solution in each component that suits
// belief propagation, decimates again, and recombines the new with the old.
type decimation struct{}

// A plan frees a share of the solution, and decimates with these of bpd's options.
type plan struct {
	freed, fraction float64
	sweeps          int
}

// The plans were tuned on a 6-regular graph, G(n, m) of mean degree 3.5 and gnutella04.
var (
	// firstPlans go from rough to fine, so that a large graph soon has a result.
	firstPlans = []plan{
		{freed: 1, fraction: 0.05, sweeps: 2},
		{freed: 1, fraction: 0.01, sweeps: 3},
		{freed: 1, fraction: 0.002, sweeps: 3},
	}
	// laterPlans are drawn at random.
	laterPlans = []plan{
		{freed: 1, fraction: 0.002, sweeps: 3},
		{freed: 1, fraction: 0.01, sweeps: 8},
		{freed: 0.5, fraction: 0.005, sweeps: 3},
		{freed: 0.3, fraction: 0.01, sweeps: 3},
		{freed: 0.1, fraction: 0.02, sweeps: 2},
	}
)

// The first plans take Zhou's inverse temperature. The later ones draw theirs:
// the best was about 10 on the regular graph, and 20 on the other two.
const firstX, leastX, mostX = 12, 8, 22

func (decimation) improve(s *scratch, p region.Problem, effort int, random *rng.Source, m *work.Meter) []int32 {
	plan, x := laterPlans[random.IntN(len(laterPlans))], leastX+random.IntN(mostX-leastX+1)
	if effort < len(firstPlans) {
		plan, x = firstPlans[effort], firstX
	}
	inSolution := forest.Mask(p.Graph.NumVertices(), p.Solution)
	improved := make([]int32, 0, len(p.Solution))
	for _, vertices := range subgraph.Components(p.Graph, nil) {
		component := s.cutter.Induced(p.Graph, vertices)
		g, best := component.Graph, component.Restrict(inSolution)
		if m.Spend(int64(16*g.NumEdges())) && bpd.Suits(g) {
			opts := bpd.Options{X: float64(x), Fraction: plan.fraction, Sweeps: plan.sweeps}
			opts.Taken = slices.DeleteFunc(slices.Clone(best), func(int32) bool { return random.Float64() < plan.freed })
			if found, ok := bpd.Solve(g, opts, random, m); ok {
				best = s.recombiner.Best(g, [][]int32{found, best}, m)
			}
		}
		improved = component.AppendOriginal(improved, best)
	}
	return improved
}
