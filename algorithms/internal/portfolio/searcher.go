package portfolio

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/bpd"
	"github.com/fvsbench/fvsbench/algorithms/internal/heuristic/lns"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A searcher runs one search on the union of the open pieces.
type searcher struct {
	kernel *graph.Graph
	random rng.Source

	pieces   []*piece // numbered one after the other in the union
	vertices int
	search   *lns.Search
	stored   int // the search's size when the pieces last got its solution
}

// load prepares the search for a round. It starts afresh once a quarter of
// the union has closed, and adopts any better solution that a proof has found.
func (s *searcher) load(open []*piece) {
	vertices := 0
	for _, p := range open {
		vertices += p.Graph.NumVertices()
	}
	if s.search == nil || 4*vertices < 3*s.vertices {
		s.pieces, s.vertices = slices.Clone(open), vertices
		s.search = lns.New(s.union(), s.best(), s.treelike(), rng.New(s.random.Uint64()))
	} else if s.bestSize() < s.search.Size() {
		s.search.Replace(s.best())
	}
	s.stored = s.search.Size()
}

// treelike returns the share of the vertices in pieces that suit decimation.
func (s *searcher) treelike() float64 {
	vertices := 0
	for _, p := range s.pieces {
		if bpd.Suits(p.Graph) {
			vertices += p.Graph.NumVertices()
		}
	}
	return float64(vertices) / float64(s.vertices)
}

func (s *searcher) union() *graph.Graph {
	if len(s.pieces) == 1 {
		return s.pieces[0].Graph
	}
	vertices := make([]int32, 0, s.vertices)
	for _, p := range s.pieces {
		vertices = append(vertices, p.Original...)
	}
	return new(subgraph.Cutter).Induced(s.kernel, vertices).Graph
}

func (s *searcher) bestSize() (size int) {
	for _, p := range s.pieces {
		size += len(p.Solution)
	}
	return size
}

// best returns the pieces' solutions as one of the union.
func (s *searcher) best() []int32 {
	solution, first := make([]int32, 0, s.bestSize()), int32(0)
	for _, p := range s.pieces {
		for _, v := range p.Solution {
			solution = append(solution, first+v)
		}
		first += int32(p.Graph.NumVertices())
	}
	return solution
}

// run searches for at least the given units, or at most about limit, and returns
// those spent. It does not touch the pieces, which the proofs own meanwhile.
func (s *searcher) run(ctx context.Context, pool *work.Pool, units, limit int64) (spent int64) {
	for spent < units && ctx.Err() == nil {
		spent += s.search.Step(ctx, pool, limit-spent)
	}
	return spent
}

// store offers each piece its part of the search's solution.
func (s *searcher) store() {
	if s.search.Size() == s.stored {
		return
	}
	rest, first := s.search.Solution(), int32(0)
	for _, p := range s.pieces {
		end := first + int32(p.Graph.NumVertices())
		count, _ := slices.BinarySearch(rest, end)
		for i := range rest[:count] {
			rest[i] -= first
		}
		if !p.Optimal() {
			p.Offer(rest[:count])
		}
		rest, first = rest[count:], end
	}
}
