package greedy

import (
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func checkMinimal(t *testing.T, g *graph.Graph, solution []int32) {
	t.Helper()
	if !graphtest.Feasible(g, solution) {
		t.Fatalf("%v is not feasible", solution)
	}
	for i, v := range solution {
		if graphtest.Feasible(g, slices.Delete(slices.Clone(solution), i, i+1)) {
			t.Fatalf("%v does not need %d", solution, v)
		}
	}
}

func TestTwoApproxKeepsItsRatio(t *testing.T) {
	r := rng.New(1)
	for range 2000 {
		n := 1 + r.IntN(11)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		solution := TwoApprox(g)
		checkMinimal(t, g, solution)
		if optimum := graphtest.Optimum(g); len(solution) > 2*optimum {
			t.Fatalf("size %d, optimum %d", len(solution), optimum)
		}
	}
}

func TestSolutionsAreMinimal(t *testing.T) {
	r := rng.New(2)
	for i := range 400 {
		g := graphtest.Lattice(&r, 12, 12, r.Float64(), 0.9)
		if i%2 == 0 {
			g = graphtest.Multigraph(&r, r.IntN(100)+1, r.IntN(300))
		}
		checkMinimal(t, g, TwoApprox(g))
		checkMinimal(t, g, Hybrid(g, 1+r.IntN(10)))
	}
	checkMinimal(t, graph.New(0, nil), TwoApprox(graph.New(0, nil)))
	checkMinimal(t, graph.New(0, nil), Hybrid(graph.New(0, nil), 1))
}

// The sizes are those of the paper's table 4, which ties decide.
func TestPublishedGrid(t *testing.T) {
	g := graphtest.Grid(300, 1500)
	if size := len(TwoApprox(g)); size > 149_527*1005/1000 {
		t.Errorf("2approx gives %d", size)
	}
	if size := len(Hybrid(g, 41)); size > 149_511*1005/1000 {
		t.Errorf("hybrid gives %d", size)
	}
}

func TestRadixQueueIsAStableSort(t *testing.T) {
	r := rng.New(3)
	var queue radixQueue
	queue.reset(0)
	var naive []offer
	floor := uint64(0)
	for v := range int32(5000) {
		o := offer{price: floor + uint64(r.IntN(4))<<r.IntN(40), vertex: v}
		queue.push(o)
		naive = append(naive, o)
		for len(naive) > 0 && r.IntN(2) == 0 {
			first := 0
			for i, o := range naive {
				if o.price < naive[first].price {
					first = i
				}
			}
			if got, _ := queue.pop(); got != naive[first] {
				t.Fatalf("popped %v, want %v", got, naive[first])
			}
			floor = naive[first].price
			naive = slices.Delete(naive, first, first+1)
		}
	}
}

func TestDegreeQueueYieldsHighestDegree(t *testing.T) {
	source := rng.New(4)
	g := graphtest.Lattice(&source, 30, 30, 0.5, 0.9)
	r := kernel.NewReducer(g)
	queue := newDegreeQueue(r, g.NumVertices())
	for {
		highest := int32(0)
		for v := range int32(g.NumVertices()) {
			highest = max(highest, r.Degree(v))
		}
		v, ok := queue.pop()
		if ok != (highest > 0) || ok && r.Degree(v) != highest {
			t.Fatalf("popped %d, %v while the highest degree is %d", v, ok, highest)
		}
		if !ok {
			return
		}
		r.Take(v)
		r.ApplyAll(t.Context())
	}
}
