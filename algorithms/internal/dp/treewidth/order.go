package treewidth

import (
	"math"
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// MaxPlanned is the most vertices that a Planner takes on: its time and memory
// grow with their square.
const MaxPlanned = 3000

// A Plan is an elimination order with an estimate of the work to solve along it.
type Plan struct {
	Order []int32
	Cost  int64
}

// A Planner searches for cheap elimination orders by randomised greedy trials.
// The zero value is ready; it belongs to one goroutine.
type Planner struct {
	words   int      // in a row
	rows    []uint64 // the adjacency matrix of the remaining graph
	score   []int32  // lower goes first; removed once eliminated
	touched []bool   // next to an eliminated vertex
	noise   []int32
	members []int32
	order   []int32
}

const removed = math.MaxInt32

// Improve makes the given number of trials on g, and replaces best by any
// cheaper plan within MaxWidth. best.Order is nil until one is found.
func (p *Planner) Improve(g *graph.Graph, best *Plan, trials int, random *rng.Source, m *work.Meter) {
	if g.NumVertices() > MaxPlanned {
		return
	}
	for trial := 0; trial < trials && m.Left() > 0; trial++ {
		limit := int64(math.MaxInt64)
		if best.Order != nil {
			limit = best.Cost
		}
		// Least fill suits irregular graphs; one advancing front suits lattices.
		if cost := p.try(g, trial%2 == 1, MaxWidth, limit, random, m); cost < limit {
			best.Order, best.Cost = append(best.Order[:0], p.order...), cost
		}
	}
}

// Greedy returns an order of least fill, or nil if that exceeds a width, which may
// be above MaxWidth. The order is valid until the planner's next use.
func (p *Planner) Greedy(g *graph.Graph, width int, m *work.Meter) []int32 {
	if g.NumVertices() > MaxPlanned || p.try(g, false, width, math.MaxInt64, new(rng.Source), m) == math.MaxInt64 {
		return nil
	}
	return p.order
}

func (p *Planner) row(v int32) []uint64 { return p.rows[int(v)*p.words:][:p.words] }

// try builds p.order and returns its cost, giving up at limit or beyond mostWidth.
func (p *Planner) try(g *graph.Graph, oneFront bool, mostWidth int, limit int64, random *rng.Source, m *work.Meter) int64 {
	n := g.NumVertices()
	if g.NumEdges() > 2*mostWidth*n { // too dense, even if every edge is double
		return limit
	}
	p.words = (n + 63) / 64
	p.rows, p.touched = scratch.Zeroed(p.rows, n*p.words), scratch.Zeroed(p.touched, n)
	p.score, p.noise, p.order = scratch.Resized(p.score, n), scratch.Resized(p.noise, n), p.order[:0]
	for u, v := range g.Edges() {
		if u != v {
			p.row(u)[v/64] |= 1 << (v % 64)
			p.row(v)[u/64] |= 1 << (u % 64)
		}
	}
	for v := range int32(n) {
		p.noise[v] = int32(random.IntN(scoreUnit))
		p.rescore(v, oneFront)
	}
	cost := int64(0)
	for range n {
		v := int32(0)
		for u, score := range p.score {
			if score < p.score[v] {
				v = int32(u)
			}
		}
		p.members = appendMembers(p.members[:0], p.row(v))
		width := len(p.members)
		if width > mostWidth || !m.Spend(int64(n/8+width*width*p.words/2)) {
			return limit
		}
		cost += stepCost[min(width, MaxWidth)]
		if cost >= limit {
			return limit
		}
		p.score[v], p.order = removed, append(p.order, v)
		for _, u := range p.members {
			row := p.row(u)
			for i, word := range p.row(v) {
				row[i] |= word
			}
			row[u/64] &^= 1 << (u % 64)
			row[v/64] &^= 1 << (v % 64)
			p.touched[u] = true
		}
		for _, u := range p.members {
			p.rescore(u, oneFront)
		}
	}
	return cost
}

// scoreUnit leaves room in a score for random tie-breaking.
const scoreUnit = 256

// rescore rates v by the edges that its elimination would add, or for one front
// by its degree, with vertices away from the front last.
func (p *Planner) rescore(v int32, oneFront bool) {
	row, degree := p.row(v), 0
	for _, word := range row {
		degree += bits.OnesCount64(word)
	}
	const last = 2 * maxBag * maxBag
	score := degree
	switch {
	case degree > MaxWidth:
		score += 2 * last
	case oneFront && !p.touched[v]:
		score += last
	case !oneFront:
		var storage [maxBag]int32
		for _, u := range appendMembers(storage[:0], row) {
			for i, word := range p.row(u) {
				score += bits.OnesCount64(row[i] &^ word)
			}
		}
		score -= 2 * degree // each neighbour counted itself
	}
	p.score[v] = int32(score)*scoreUnit + p.noise[v]
}

func appendMembers(members []int32, set []uint64) []int32 {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			members = append(members, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return members
}

// stepCost is the typical work to eliminate a vertex, by its neighbours.
var stepCost = func() (cost [MaxWidth + 1]int64) {
	for width, growth := 0, int64(1); width <= MaxWidth; width, growth = width+1, 3*growth {
		cost[width] = 60 + growth
	}
	return cost
}()
