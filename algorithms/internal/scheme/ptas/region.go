package ptas

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
)

// A RegionError reports a region that was not solved within the work limit.
type RegionError struct {
	Vertices, Edges int
}

func (e *RegionError) Error() string {
	return fmt.Sprintf("the exact solver could not finish a region of %d vertices and %d edges", e.Vertices, e.Edges)
}

// memoBytes limits what one thread remembers of solved regions.
const memoBytes = 8 << 20

// A regionSolver solves regions exactly and remembers the answers, because a
// regular graph falls into the same few regions over and over. The exact solver
// is deterministic, so what is remembered does not change the solution.
type regionSolver struct {
	exact portfolio.Solver
	memo  map[string][]int32 // by adjacency rows
	bytes int
	key   []byte
}

// solve returns a minimum feedback vertex set of g, which the caller may modify.
func (s *regionSolver) solve(g *graph.Graph, m *work.Meter) ([]int32, error) {
	s.key = s.key[:0]
	for v := range int32(g.NumVertices()) {
		for _, u := range g.Neighbors(v) {
			if u <= v {
				s.key = binary.AppendUvarint(s.key, uint64(u)+1)
			}
		}
		s.key = append(s.key, 0)
	}
	if solution, ok := s.memo[string(s.key)]; ok {
		return slices.Clone(solution), nil
	}
	result := s.exact.Solve(g, nil, m)
	if !result.Optimal() {
		return nil, &RegionError{g.NumVertices(), g.NumEdges()}
	}
	if s.memo == nil || s.bytes > memoBytes {
		s.memo, s.bytes = map[string][]int32{}, 0
	}
	s.memo[string(s.key)] = slices.Clone(result.Solution)
	s.bytes += len(s.key) + 4*len(result.Solution)
	return result.Solution, nil
}
