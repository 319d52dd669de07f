package restart

import (
	"context"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/greedy"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

func TestSweepsNearlyMeetLucciosBound(t *testing.T) {
	const rows, cols = 92, 121
	k := kernel.Reduce(context.Background(), graphtest.Grid(rows, cols), kernel.All)
	part := new(subgraph.Cutter).Induced(k.Graph, subgraph.BreadthFirst(k.Graph, 0))
	p := problem.New(part.Graph, greedy.Hybrid(part.Graph, 41))
	p.Raise(degree.Bound(p.Graph))
	before := len(k.Taken) + len(p.Solution)
	Sweep(p, graphtest.Unlimited())
	got, luccio := k.Lift(part.AppendOriginal(nil, p.Solution)), ((rows-1)*(cols-1)+3)/3
	if len(got) >= before || len(got) > luccio+2 || !graphtest.Feasible(graphtest.Grid(rows, cols), got) {
		t.Errorf("from %d to %d vertices; the bound is %d", before, len(got), luccio)
	}
}
