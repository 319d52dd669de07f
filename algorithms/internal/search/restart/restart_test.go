package restart

import (
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/bound"
	"github.com/fvsbench/fvsbench/algorithms/internal/reduce/piece"
	"github.com/fvsbench/fvsbench/algorithms/internal/search/greedy"
)

func TestSweepsNearlyMeetLucciosBound(t *testing.T) {
	const rows, cols = 92, 121
	d := piece.Decompose(graphtest.Grid(rows, cols), nil, new(subgraph.Cutter))
	d.Pieces[0].Offer(greedy.Hybrid(d.Pieces[0].Graph, 41))
	d.Pieces[0].Raise(bound.Degree(d.Pieces[0].Graph))
	before, _ := d.Totals()
	sweep(&d.Pieces[0], graphtest.Unlimited())
	got, luccio := d.Result().Solution, ((rows-1)*(cols-1)+3)/3
	if len(got) >= before || len(got) > luccio+2 || !graphtest.Feasible(graphtest.Grid(rows, cols), got) {
		t.Errorf("from %d to %d vertices; the bound is %d", before, len(got), luccio)
	}
}
