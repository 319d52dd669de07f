package portfolio

import (
	"context"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

func TestNoRelaxationBeginsForAGapThatItCannotClose(t *testing.T) {
	const size = 40_000 // only its length matters here
	g := graphtest.Grid(5, 5)
	for _, c := range []struct {
		gap             int
		certify, begins bool
	}{{1, false, false}, {2, false, true}, {1, true, true}} {
		p := piece{Piece: *problem.New(g, make([]int32, size))}
		p.LowerBound, p.Certify = graph.Cost(size-c.gap), c.certify
		relax(&p, work.NewMeter(context.Background(), 1<<20))
		if (p.relaxation != nil) != c.begins {
			t.Errorf("%+v: the relaxation is %v", c, p.relaxation)
		}
	}
}
