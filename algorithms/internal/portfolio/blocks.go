package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/branch"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

var blockByBlock = method{
	name:    "blocks",
	summary: "solves a piece block by block, if its largest block has at most 90% of it",
	side:    proof,
	// Its bound counts only the blocks solved so far, so it shows no gain until near the
	// end. On a large piece no other method can finish in its place.
	prior: func(p *piece) float64 {
		if p.Graph.NumVertices() > branch.MaxRelaxed {
			return 8
		}
		return 1
	},
	run: func(p *piece, m *work.Meter) {
		const largestUseful = 0.9
		if !m.Spend(int64(2 * p.Graph.NumEdges())) {
			return
		}
		if blocks := findBlocks(p.Graph); float64(largestBlock(blocks)) <= largestUseful*float64(p.Graph.NumVertices()) {
			solveByBlocks(p, blocks, m)
		}
	},
}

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
		path = path[:len(path)-1]
		if len(path) == 0 {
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

// cutBlock returns the edges on a block's inner vertices and its joint, if one
// is given. It reads no row of a joint, which may be a hub of many blocks. place is
// scratch space of zeros.
func cutBlock(g *graph.Graph, inner, joint, place []int32, m *work.Meter) subgraph.Piece {
	vertices := slices.Concat(joint, inner)
	var edges []graph.Edge
	for i, v := range vertices {
		place[v] = int32(i) + 1
		if i < len(joint) {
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

// solveByBlocks solves the blocks from the leaves inwards, each with and without
// its last vertex, the joint. What the joint's deletion saves there is taken off its
// weight for the blocks to come, and a joint that is left without weight is deleted.
func solveByBlocks(p *piece, blocks [][]int32, m *work.Meter) {
	if p.scratch.blocks == nil {
		p.scratch.blocks = new(Solver)
	}
	solver := p.scratch.blocks
	solver.settings = problem.Settings{Without: p.Without, Memory: p.Memory}
	n := p.Graph.NumVertices()
	taken, known, place := make([]bool, n), forest.Mask(n, p.Solution), make([]int32, n)
	saved := make([]graph.Cost, n)
	solve := func(inner, joint []int32) problem.Result {
		inner = slices.DeleteFunc(slices.Clone(inner), func(v int32) bool { return taken[v] })
		part, allowance := cutBlock(p.Graph, inner, joint, place, m), m.Left()
		if len(inner) > branch.MaxRelaxed {
			allowance = workPerLargeBlockVertex * int64(len(inner))
		}
		if p.Graph.Weighted() {
			weights := make([]graph.Cost, len(part.Original))
			for i, v := range part.Original {
				weights[i] = p.Graph.Weight(v) - saved[v]
			}
			part.Graph = subgraph.WithWeights(part.Graph, weights)
		}
		r := solver.Solve(part.Graph, part.Restrict(known), m.Share(allowance))
		r.Solution = part.AppendOriginal(nil, r.Solution)
		return r
	}

	type solutions struct{ ifDeleted, ifKept []int32 }
	byJoint, total := make([]solutions, len(blocks)), graph.Cost(0)
	for i, block := range blocks {
		inner, joint := block[:len(block)-1], block[len(block)-1]
		var without problem.Result
		if p.Graph.Deletable(joint) {
			without = solve(inner, nil)
		}
		with := without
		if without.Optimal() && !taken[joint] {
			with = solve(inner, []int32{joint})
		}
		if !with.Optimal() || m.Left() == 0 {
			return
		}
		if p.Graph.Deletable(joint) {
			saved[joint] += with.Cost - without.Cost
			taken[joint] = saved[joint] == p.Graph.Weight(joint)
		}
		byJoint[i], total = solutions{without.Solution, with.Solution}, total+with.Cost
		p.Raise(total)
	}
	for i, block := range slices.Backward(blocks) {
		solution := byJoint[i].ifKept
		if taken[block[len(block)-1]] {
			solution = byJoint[i].ifDeleted
		}
		for _, v := range solution {
			taken[v] = true
		}
	}
	p.Offer(forest.Members(taken))
}
