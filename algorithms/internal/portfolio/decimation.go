package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/bpd"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/recombine"
)

var decimation = method{
	name:    "bpd",
	summary: "decimation by belief propagation, on pieces with few short cycles",
	side:    search,
	applies: func(p *piece) bool { return bpd.Suits(p.Graph) },
	prior:   func(*piece) float64 { return 13 },                              // on gnutella04 no other method gains after it
	turn:    func(p *piece) int64 { return 600 * int64(p.Graph.NumEdges()) }, // the first two plans
	run:     decimate,
}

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

// decimate frees a random share of the solution, decimates again and recombines the
// new with the old, over and over.
func decimate(p *piece, m *work.Meter) {
	var recombiner recombine.Solver
	for run := 0; m.Left() > 0; run++ {
		plan, x := laterPlans[p.random.IntN(len(laterPlans))], leastX+p.random.IntN(mostX-leastX+1)
		if run < len(firstPlans) {
			plan, x = firstPlans[run], firstX
		}
		opts := bpd.Options{X: float64(x), Fraction: plan.fraction, Sweeps: plan.sweeps}
		opts.Taken = slices.DeleteFunc(slices.Clone(p.Solution), func(int32) bool { return p.random.Float64() < plan.freed })
		if found, ok := bpd.Solve(p.Graph, opts, &p.random, m); ok {
			p.Offer(recombiner.Best(p.Graph, [][]int32{found, p.Solution}, m))
		}
	}
}
