package branchwidth

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// A run is one pass of dynamic programming, in search of a solution that is
// cheaper than the piece's.
type run struct {
	piece *problem.Piece
	meter *work.Meter
	beam  int // the most entries in a table
	scale scale
	worth []int32 // by vertex: the value of its weight

	tree     *decomposition
	tables   []*table  // by node; nil unless live
	leavesAt [][]int32 // by vertex
	tablesAt []int32   // by vertex: how many live tables have it in their scope
	place    []uint8   // by vertex: 1 + its position in the current join
	entries  int       // in the live tables
	history  history
	pairers  []pairer

	mu, alphaSum []int32 // by vertex
	rooted       *table
	tuneAt       int64 // the work spent when the next tuning is due
	// Both are values. A cheapest solution is worth at least bound if
	// the tables still hold it, and else at least cutOff.
	bound, cutOff int64
}

func newRun(p *problem.Piece, tree *decomposition, beam int, m *work.Meter) *run {
	n := p.Graph.NumVertices()
	r := &run{
		piece: p, meter: m, beam: beam, tree: tree, cutOff: math.MaxInt64,
		tables: make([]*table, len(tree.children)+1), leavesAt: make([][]int32, n), tablesAt: make([]int32, n), place: make([]uint8, n),
		mu: make([]int32, n), alphaSum: make([]int32, n), pairers: make([]pairer, m.Threads()),
	}
	r.scale, r.worth = newScale(p.Graph, p.Cost), make([]int32, n)
	for v := range int32(n) {
		if p.Graph.Deletable(v) {
			r.worth[v] = min(r.scale.value(p.Graph.Weight(v)), mostWorth)
		}
	}
	mentions := 0
	for leaf, l := range tree.leaves {
		r.tables[leaf], mentions = l.table(p.Graph), mentions+len(l.vertices)
		for _, v := range l.vertices {
			r.leavesAt[v] = append(r.leavesAt[v], int32(leaf))
			r.tablesAt[v]++
		}
	}
	// These multipliers give the degree bound of a regular graph, with leaves for edges.
	mu := int32(unit * n / max(mentions-n, n))
	for _, t := range r.live() {
		r.entries += len(t.entries)
		for i, v := range t.scope {
			r.mu[v], t.alpha[i] = mu, (r.worth[v]+mu)/r.tablesAt[v]
		}
	}
	r.revalue(r.live())
	return r
}

func (r *run) live() []*table {
	r.meter.Spend(int64(len(r.tables) / 4))
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *table) bool { return t == nil })
}

// target returns the most that a cheaper solution can be worth.
func (r *run) target() int64 {
	if r.piece.Cost == 0 {
		return -1
	}
	return int64(r.scale.value(r.piece.Cost - 1))
}

// exhaust notes that the tables hold no cheaper solution.
func (r *run) exhaust() { r.bound = r.target() + 1 }

// slack returns by how much a cheaper solution can exceed the bound.
func (r *run) slack() int32 {
	return int32(min(max(r.target()-r.bound, -1), math.MaxInt32/4))
}

// report hands in the bound, and reports whether the run should go on.
func (r *run) report() bool {
	r.piece.Raise(r.scale.cost(min(r.bound, r.cutOff), r.piece.Cost))
	return r.slack() >= 0 && !r.piece.Optimal() && r.meter.Left() > 0 && !r.outOfMemory()
}

// outOfMemory reports whether the live tables and the history leave no room for a join.
func (r *run) outOfMemory() bool {
	const entryBytes, unionBytes = 40, 12
	return int64(entryBytes*r.entries+unionBytes*cap(r.history.unions)+joinBytes*r.beam) > r.piece.Bytes(maxBytes)
}

// A step is an inner node of the tree. It can make its join once two of its three
// neighbours are done, so the tables close in on the widest part from all sides.
type step struct {
	node   int32
	inputs []int32 // the nodes that hold the tables of the neighbours that are done
	next   int32   // the other neighbour; until then the exclusive or of those not done
	cost   int64
}

// solve makes the joins, the cheapest first, so that the bound has risen when it
// must prune the large ones. It tunes the multipliers between them.
func (r *run) solve() {
	tree, parent := r.tree, r.tree.parents()
	steps := make([]step, len(parent)+1)
	for node := tree.firstInner(); node <= tree.root(); node++ {
		steps[node] = step{node: node, next: parent[node] ^ tree.children[node][0] ^ tree.children[node][1]}
	}
	var ready []*step
	deliver := func(from, to int32) {
		s := &steps[to]
		s.inputs = append(s.inputs, from)
		if len(s.inputs) <= 2 {
			s.next ^= from
		}
		if len(s.inputs) == 2 {
			s.cost, ready = r.joinCost(s.inputs[0], s.inputs[1]), append(ready, s)
		}
	}
	deliver(tree.root()+1, tree.root())
	for leaf := range tree.firstInner() {
		deliver(leaf, parent[leaf])
	}
	r.tuneAt = r.meter.Spent() + tuningCost(r.live())/4
	for {
		s := slices.MinFunc(ready, func(a, b *step) int { return cmp.Compare(a.cost, b.cost) })
		ready = slices.DeleteFunc(ready, func(other *step) bool { return other == s })
		r.meter.Spend(int64(len(ready) / 2))
		if len(s.inputs) == 3 { // the last step joins its two smallest tables first
			slices.SortStableFunc(s.inputs, func(a, b int32) int { return r.size(a) - r.size(b) })
			if r.advance(s.node, s.inputs[0], s.inputs[1]) && r.advance(s.node, s.node, s.inputs[2]) {
				last := r.tables[s.node].entries[0]
				r.piece.Offer(r.history.vertices(last.choice))
				r.exhaust()
				r.report()
			}
			return
		}
		if !r.advance(s.node, s.inputs[0], s.inputs[1]) {
			return
		}
		deliver(s.node, s.next)
	}
}

// size returns the entries of a node's table.
func (r *run) size(node int32) int {
	if r.tables[node] == nil {
		return 0
	}
	return len(r.tables[node].entries)
}

// joiningPerTuning is the work on joins for each unit spent on the multipliers.
const joiningPerTuning = 3

// advance gives node the join of the tables at a and b, and reports whether the
// run should go on. Either may be nil, as its edges were taken in elsewhere.
func (r *run) advance(node, a, b int32) bool {
	if r.tables[a] == nil || r.tables[b] == nil {
		t := cmp.Or(r.tables[a], r.tables[b])
		r.tables[a], r.tables[b] = nil, nil
		r.tables[node] = t
		return true
	}
	if r.meter.Spent()+r.joinCost(a, b) >= r.tuneAt {
		live := r.live()
		r.tune(live)
		r.tuneAt = r.meter.Spent() + joiningPerTuning*tuningCost(live)
	}
	return r.report() && r.join(node, a, b) && r.report()
}

// The work to try a pair of entries, and to load and sort one entry.
const workPerPair, workPerItem = 4, 25

// joinCost is a rough estimate of the work to join the tables of two nodes.
func (r *run) joinCost(a, b int32) int64 {
	pairs := int64(r.size(a)) * int64(r.size(b))
	if pairs == 0 {
		return 0
	}
	for _, v := range r.tables[a].scope {
		if slices.Contains(r.tables[b].scope, v) {
			pairs = pairs * 3 / 5 // about so many agree on a vertex
		}
	}
	return workPerPair*min(pairs, pairsPerEntry*int64(r.beam)) + workPerItem*int64(r.size(a)+r.size(b))
}

// inChunks calls do for ranges that cover count items, on any free threads.
func (r *run) inChunks(count int, unitsEach int64, do func(first, end int)) {
	const chunk = 1 << 13
	r.meter.Each((count+chunk-1)/chunk, func(_, i int) { do(i*chunk, min(count, (i+1)*chunk)) })
	r.meter.Spend(int64(count) * unitsEach)
}
