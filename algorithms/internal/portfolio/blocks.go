package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
)

// findBlocks returns the vertices of each biconnected component of a connected
// graph (Hopcroft and Tarjan, CACM 16, 1973). A block's last vertex is the only
// one that later blocks can share.
func findBlocks(g *graph.Graph) [][]int32 {
	type visit struct{ order, low, next int32 }
	visits := make([]visit, g.NumVertices())
	visits[0] = visit{order: 1, low: 1}
	var blocks [][]int32
	var open []int32 // visited, and not yet in a block
	for path, count := []int32{0}, int32(1); ; {
		v := path[len(path)-1]
		if at, row := &visits[v], g.Neighbors(v); int(at.next) < len(row) {
			u := row[at.next]
			at.next++
			if visits[u].order == 0 {
				count++
				visits[u] = visit{order: count, low: count}
				path, open = append(path, u), append(open, u)
			}
			at.low = min(at.low, visits[u].order)
			continue
		}
		if path = path[:len(path)-1]; len(path) == 0 {
			return blocks
		}
		parent := path[len(path)-1]
		visits[parent].low = min(visits[parent].low, visits[v].low)
		if visits[v].low >= visits[parent].order {
			first := len(open) - 1
			for open[first] != v {
				first--
			}
			blocks = append(blocks, append(slices.Clone(open[first:]), parent))
			open = open[:first]
		}
	}
}

func largestBlock(blocks [][]int32) int {
	largest := 0
	for _, block := range blocks {
		largest = max(largest, len(block))
	}
	return largest
}

// cutBlock returns the subgraph on a block's inner vertices and its joint, if one
// is given. It reads no row of a joint, which may be a hub of many blocks. place is
// scratch space of zeros.
func cutBlock(g *graph.Graph, inner, joint, place []int32, m *work.Meter) subgraph.Piece {
	vertices := slices.Concat(joint, inner)
	var edges []graph.Edge
	for i, v := range vertices {
		if place[v] = int32(i) + 1; i < len(joint) {
			continue
		}
		for _, u := range g.Neighbors(v) {
			if place[u] > 0 {
				edges = append(edges, graph.Edge{U: place[u] - 1, V: int32(i)})
			}
		}
		m.Spend(int64(g.Degree(v)))
	}
	for _, v := range vertices {
		place[v] = 0
	}
	return subgraph.Piece{Graph: graph.New(len(vertices), edges), Original: vertices}
}

// workPerLargeBlockVertex is enough for a block of small treewidth. Any other
// block that is too large for branching is left to the relaxation of the piece.
const workPerLargeBlockVertex = 5000

// solveByBlocks solves the blocks from the leaves inwards. It takes a block's
// last vertex exactly when that costs the block nothing, since it can only help
// the blocks to come.
func (s *Solver) solveByBlocks(p *piece, blocks [][]int32, m *work.Meter) {
	if s.blocks == nil {
		s.blocks = new(Solver)
	}
	n := p.Graph.NumVertices()
	taken, known, count := make([]bool, n), forest.Mask(n, p.Solution), 0
	place := make([]int32, n)
	solve := func(inner, joint []int32) ([]int32, bool) {
		inner = slices.DeleteFunc(slices.Clone(inner), func(v int32) bool { return taken[v] })
		part, allowance := cutBlock(p.Graph, inner, joint, place, m), m.Left()
		if len(inner) > branch.MaxRelaxed {
			allowance = workPerLargeBlockVertex * int64(len(inner))
		}
		r := s.blocks.Solve(part.Graph, part.Restrict(known), m.Share(allowance))
		return part.AppendOriginal(nil, r.Solution), r.Optimal()
	}
	for _, block := range blocks {
		inner, joint := block[:len(block)-1], block[len(block)-1:]
		best, optimal := solve(inner, nil)
		if optimal && !taken[joint[0]] {
			var whole []int32
			if whole, optimal = solve(inner, joint); len(whole) == len(best) {
				best = whole
			} else {
				best = append(best, joint...)
			}
		}
		if !optimal || m.Left() == 0 {
			return
		}
		for _, v := range best {
			taken[v] = true
		}
		count += len(best)
		p.Raise(graph.Cost(count))
	}
	p.Offer(forest.Members(taken))
}
