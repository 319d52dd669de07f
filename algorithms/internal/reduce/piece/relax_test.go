package piece

import (
	"context"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

func TestNoRelaxationBeginsForAGapThatItCannotClose(t *testing.T) {
	const size = 40_000 // only its length matters here
	g := graphtest.Grid(5, 5)
	for _, c := range []struct {
		gap             int
		certify, begins bool
	}{{1, false, false}, {2, false, true}, {1, true, true}} {
		p := Piece{Piece: subgraph.Piece{Graph: g}, Result: Result{make([]int32, size), size - c.gap}, Certify: c.certify}
		if p.Relax(work.NewMeter(context.Background(), 1<<20)); (p.Relaxation != nil) != c.begins {
			t.Errorf("%+v: the relaxation is %v", c, p.Relaxation)
		}
	}
}
