package portfolio

import (
	"context"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func TestMatchesBruteForce(t *testing.T) {
	r := rng.New(1)
	var s Solver
	for trial := range 1000 {
		n := 1 + r.IntN(13)
		g := graphtest.Multigraph(&r, n, r.IntN(4*n))
		got, want := s.Solve(g, nil, graphtest.Unlimited()), graphtest.Optimum(g)
		if !got.Optimal() || len(got.Solution) != want || !graphtest.Feasible(g, got.Solution) {
			t.Fatalf("trial %d: got %v; the optimum is %d", trial, got, want)
		}
	}
}

// crudePiece returns a connected graph as a piece that has only a poor solution.
func crudePiece(r *rng.Source, g *graph.Graph) *piece {
	deletable := slices.DeleteFunc(graphtest.Shuffled(r, g), func(v int32) bool { return !g.Deletable(v) })
	return &piece{Piece: *problem.New(g, forest.Minimal(g, deletable)), scratch: new(scratch)}
}

// Dynamic programming and branching share no code, so each checks the other beyond
// the reach of brute force.
func TestMethodsAgree(t *testing.T) {
	r := rng.New(2)
	for trial := range 60 {
		g := graphtest.Lattice(&r, 5, int32(5+r.IntN(6)), r.Float64(), 1)
		if trial%2 == 1 {
			g = graphtest.Weigh(&r, g)
		}
		byTreewidth, byBranching, byFaces := crudePiece(&r, g), crudePiece(&r, g), crudePiece(&r, g)
		programDynamically(byTreewidth, graphtest.Unlimited())
		if !byTreewidth.Optimal() {
			branchwidthProgramme.run(byTreewidth, graphtest.Unlimited())
		}
		branchAndCut.run(byBranching, graphtest.Unlimited())
		relax(byFaces, graphtest.Unlimited())
		if !byTreewidth.Optimal() || !byBranching.Optimal() || byTreewidth.LowerBound != byBranching.LowerBound || byFaces.LowerBound > byTreewidth.LowerBound {
			t.Fatalf("trial %d: dynamic programming %v, branching %v, face prices %d", trial, byTreewidth.Result, byBranching.Result, byFaces.LowerBound)
		}
	}
}

func TestBlocksMatchBruteForce(t *testing.T) {
	r := rng.New(3)
	for trial := range 500 {
		// Each new cycle, with a few chords, hangs on one earlier vertex.
		var edges []graph.Edge
		n, cycles := int32(1), 0
		for ; n < 10; cycles++ {
			ring := []int32{int32(r.IntN(int(n)))}
			for range 1 + r.IntN(4) {
				ring, n = append(ring, n), n+1
			}
			for i, v := range ring {
				edges = append(edges, graph.Edge{U: v, V: ring[(i+1)%len(ring)]})
				if u := ring[r.IntN(len(ring))]; u != v {
					edges = append(edges, graph.Edge{U: u, V: v})
				}
			}
		}
		g := graph.New(int(n), edges)
		if trial%4 > 0 {
			g = graphtest.Weigh(&r, g)
		}
		p, blocks := crudePiece(&r, g), findBlocks(g)
		solveByBlocks(p, blocks, graphtest.Unlimited())
		if want := graphtest.LeastCost(g); len(blocks) != cycles || !p.Optimal() || p.Cost != want || !graphtest.Feasible(g, p.Solution) {
			t.Fatalf("trial %d: %d blocks and %v, want %d blocks and cost %d", trial, len(blocks), p.Result, cycles, want)
		}
	}
}

// A hub's row must not be read for each of its blocks.
func TestManyBlocksOnOneHub(t *testing.T) {
	const blocks = 1000
	var edges []graph.Edge
	for v := int32(1); v < 2*blocks; v += 2 {
		edges = append(edges, graph.Edge{U: 0, V: v}, graph.Edge{U: 0, V: v + 1}, graph.Edge{U: v, V: v + 1})
	}
	g, m := graph.New(2*blocks+1, edges), graphtest.Unlimited()
	part := cutBlock(g, []int32{1, 2}, []int32{0}, make([]int32, g.NumVertices()), m)
	if part.Graph.NumEdges() != 3 || m.Spent() != 4 {
		t.Errorf("%d edges for %d arcs read, want 3 for 4", part.Graph.NumEdges(), m.Spent())
	}
	p := crudePiece(new(rng.Source), g)
	if solveByBlocks(p, findBlocks(g), m); !p.Optimal() || len(p.Solution) != 1 {
		t.Errorf("got %v, want the hub", p.Result)
	}
}

func TestLargeWidePiecesAreGivenUpEarly(t *testing.T) {
	r := rng.New(6)
	g := graphtest.Lattice(&r, 80, 80, 0.3, 1)
	p, m := crudePiece(&r, g), graphtest.Unlimited()
	programDynamically(p, m)
	if depthFirst.applies(p) || branchAndCut.applies(p) {
		t.Error("a depth-first search takes it on")
	}
	if m.Spent() > work.PerSecond/2 {
		t.Errorf("spent %d units", m.Spent())
	}
}

func TestOutOfWorkTheBoundHoldsAndTheStartIsKept(t *testing.T) {
	r := rng.New(4)
	var s Solver
	cut := 0
	for trial := range 40 {
		g := graphtest.Lattice(&r, 9, 10, 0.7, 1)
		optimum := s.Solve(g, nil, graphtest.Unlimited())
		for _, units := range []int64{0, 1e4, 1e5, 3e5} {
			for _, initial := range [][]int32{nil, optimum.Solution} {
				got := s.Solve(g, initial, work.NewMeter(context.Background(), units))
				if !graphtest.Feasible(g, got.Solution) || got.LowerBound > optimum.LowerBound || initial != nil && len(got.Solution) > len(initial) {
					t.Fatalf("trial %d, %d units: %v; the optimum is %d", trial, units, got, optimum.LowerBound)
				}
				if !got.Optimal() {
					cut++
				}
			}
		}
	}
	if cut == 0 {
		t.Error("no run was cut short")
	}
}

func TestScratchDoesNotChangeTheAnswer(t *testing.T) {
	r := rng.New(5)
	var reused Solver
	for trial := range 150 {
		g := graphtest.Lattice(&r, int32(3+r.IntN(8)), int32(3+r.IntN(8)), r.Float64(), 0.95)
		got, want := reused.Solve(g, nil, graphtest.Unlimited()), new(Solver).Solve(g, nil, graphtest.Unlimited())
		if !slices.Equal(got.Solution, want.Solution) {
			t.Fatalf("trial %d: a used solver gives %v and a new one %v", trial, got.Solution, want.Solution)
		}
	}
}

func BenchmarkRegion(b *testing.B) {
	g := graphtest.Lattice(new(rng.Source), 12, 12, 0.2, 0.85)
	var s Solver
	for b.Loop() {
		s.Solve(g, nil, graphtest.Unlimited())
	}
}
