package branchwidth

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A join pairs the entries of two tables. Its positions are those of the result's
// scope, heaviest first, and then those of the vertices that it eliminates.
type join struct {
	left, right operand
	shared      uint32   // the positions in both scopes
	cliques     []clique // the leaves that it takes in
	result      *table
	eliminated  []int32
	weights     [32]graph.Cost // by position
	pricing     pricing
	lookahead   lookahead
	// Each entry of the result belongs to a shard by what it deletes. Shards are
	// built apart, on any thread.
	shards []shard
	ctx    context.Context
}

// A clique is a leaf seen from the positions of a join.
type clique struct {
	members  uint32
	mostKept int
}

// scope returns the positions of the result.
func (j *join) scope() uint32 { return 1<<len(j.result.scope) - 1 }

// An operand is a table seen from the positions of a join.
type operand struct {
	*table
	lookahead lookahead
	place     [32]uint8
	items     []item
	sets      []uint32 // the items' blocks
}

// An item is an entry of an operand.
type item struct {
	cost     graph.Cost
	deleted  uint32
	slack    int32
	choice   choice
	first    int32 // of its blocks in sets
	partners int32 // on the left: the class of the right items that agree with it
	count    uint8 // of its blocks
	shard    uint8
}

func (o *operand) moved(set uint32) (moved uint32) {
	for i := range positions(set) {
		moved |= 1 << (o.place[i&31] & 31)
	}
	return moved
}

// shardOf hashes a set of positions so that disjoint sets combine by exclusive or.
func shardOf(deleted uint32) (shard uint8) {
	for i := range positions(deleted) {
		shard ^= uint8(rng.Mix(uint64(i) + 1))
	}
	return shard
}

// load lists the entries within a slack. Their shards depend on the given positions.
func (o *operand) load(slack int32, hashed uint32) {
	o.items = make([]item, 0, len(o.entries))
	for i := range o.entries {
		e := &o.entries[i]
		own := e.value - o.least + o.lookahead.slack(e.deleted)
		if own > slack {
			continue
		}
		it := item{deleted: o.moved(e.deleted), slack: own, cost: e.cost, choice: e.choice, first: int32(len(o.sets))}
		for block := range e.links.blocks() {
			o.sets = append(o.sets, o.moved(block))
			it.count++
		}
		it.shard = shardOf(it.deleted & hashed)
		o.items = append(o.items, it)
	}
}

// match loads both operands within a slack, sorts them by what they delete of the
// shared vertices, and returns where each class of right items starts.
func (j *join) match(slack int32) (starts []int32) {
	j.left.load(slack, j.scope())
	j.right.load(slack, j.scope()&^j.shared)
	for _, o := range [...]*operand{&j.left, &j.right} {
		slices.SortFunc(o.items, func(a, b item) int {
			if x, y := a.deleted&j.shared, b.deleted&j.shared; x != y {
				return cmp.Compare(x, y)
			}
			if a.slack != b.slack {
				return int(a.slack - b.slack)
			}
			return cmp.Or(int(a.first-b.first), cmp.Compare(a.deleted, b.deleted))
		})
	}
	rights := j.right.items
	for i := range rights {
		if i == 0 || (rights[i].deleted^rights[i-1].deleted)&j.shared != 0 {
			starts = append(starts, int32(i))
		}
	}
	class, lefts := 0, j.left.items[:0]
	for _, it := range j.left.items {
		for class < len(starts) && rights[starts[class]].deleted&j.shared < it.deleted&j.shared {
			class++
		}
		if class < len(starts) && (rights[starts[class]].deleted^it.deleted)&j.shared == 0 {
			it.partners = int32(class)
			lefts = append(lefts, it)
		}
	}
	j.left.items = lefts
	return append(starts, int32(len(rights)))
}

// countPairs estimates the pairs whose slacks sum to at most the given one.
func (j *join) countPairs(starts []int32, slack int32) (pairs int64) {
	const samples = 512
	stride := len(j.left.items)/samples + 1
	for i := 0; i < len(j.left.items); i += stride {
		it := &j.left.items[i]
		class := j.right.items[starts[it.partners]:starts[it.partners+1]]
		fitting, _ := slices.BinarySearchFunc(class, slack-it.slack+1, func(b item, slack int32) int { return cmp.Compare(b.slack, slack) })
		pairs += int64(fitting)
	}
	return pairs * int64(stride)
}

// split makes a power of two of shards, and returns where the right items of each
// class and shard start.
func (j *join) split(starts []int32, pairs, pairsPerShard int64) []int32 {
	const mostShards, mostRuns = 256, 1 << 24
	count := 1
	for count < min(mostShards, mostRuns/len(starts)) && int64(count)*max(pairsPerShard, int64(len(j.left.items)+len(j.right.items))/16) < pairs {
		count *= 2
	}
	j.shards = make([]shard, count)
	if count == 1 {
		return starts
	}
	runs := make([]int32, (len(starts)-1)*count+2)
	eachRun := func(do func(run int, it *item)) {
		for class := range len(starts) - 1 {
			for i := starts[class]; i < starts[class+1]; i++ {
				do(class*count+int(j.right.items[i].shard)&(count-1), &j.right.items[i])
			}
		}
	}
	eachRun(func(run int, _ *item) { runs[run+2]++ })
	for i := 2; i < len(runs); i++ {
		runs[i] += runs[i-1]
	}
	sorted := make([]item, len(j.right.items))
	eachRun(func(run int, it *item) {
		sorted[runs[run+1]] = *it
		runs[run+1]++
	})
	j.right.items = sorted
	return runs
}

// join replaces the tables of two nodes by their parent's. It reports false if the
// meter runs out.
func (r *run) join(node, a, b int32) bool {
	slack, cost := r.slack(), r.joinCost(a, b)
	j, others := r.lay(a, b)
	r.lookAhead(j, cost)
	starts := j.match(slack)
	if !r.meter.Spend(int64(60 + workPerItem*(len(j.left.entries)+len(j.right.entries)))) {
		return false
	}
	slack, pairs := r.fitBeam(j, starts, slack)
	runs := j.split(starts, pairs, min(int64(r.beam), cachedPairs))
	limit := int32(min(r.target()-others, math.MaxInt32))
	if !r.eachShard(j, func(worker, i int) { j.pair(&r.pairers[worker], i, runs, slack, limit, r.beam/len(j.shards)+1) }) ||
		!r.eachShard(j, func(_, i int) { j.markDominated(i) }) {
		return false
	}
	r.tables[node] = j.result
	r.collect(j, others)
	return true
}

// cachedPairs is about how many candidates of a shard fit the cache.
const cachedPairs = 1 << 14

// pairsPerEntry is how many pairs a join may try for each entry of the beam.
const pairsPerEntry = 16

// fitBeam lowers the slack of a join until its pairs fit the beam, and returns both.
func (r *run) fitBeam(j *join, starts []int32, slack int32) (_ int32, pairs int64) {
	most := pairsPerEntry * int64(r.beam)
	pairs = j.countPairs(starts, slack)
	if pairs <= most {
		return slack, pairs
	}
	slack = int32(sort.Search(int(slack), func(s int) bool { return j.countPairs(starts, int32(s)+1) > most }))
	r.cutOff = min(r.cutOff, r.bound+int64(slack)+1)
	pairs = j.countPairs(starts, slack)
	if pairs > 2*most { // too many have no slack at all
		j.left.items = j.left.items[:int64(len(j.left.items))*most/pairs]
		pairs, r.cutOff = most, min(r.cutOff, r.bound)
	}
	return slack, pairs
}

// collect moves the candidates that survive into the result, and updates the bounds.
func (r *run) collect(j *join, others int64) {
	t, total := j.result, 0
	for i := range j.shards {
		total += len(j.shards[i].candidates)
	}
	t.entries, t.least = make([]entry, 0, total), math.MaxInt32
	r.history.begin(j.eliminated)
	for i := range j.shards {
		s := &j.shards[i]
		if s.cutOff < math.MaxInt32 {
			r.cutOff = min(r.cutOff, others+int64(s.cutOff))
		}
		for k, c := range s.candidates {
			if !s.dominated[k] {
				c.choice = r.history.add(c.union)
				t.entries, t.least = append(t.entries, c.entry), min(t.least, c.value)
			}
		}
	}
	r.entries += len(t.entries)
	r.bound = others + int64(t.least)
	if len(t.entries) == 0 {
		r.exhaust()
	}
}

// lay takes the tables of two nodes, and the leaves within their bag, off the
// live ones. It returns their join and the part of the bound that others give.
func (r *run) lay(a, b int32) (j *join, others int64) {
	j, others = &join{left: operand{table: r.tables[a]}, right: operand{table: r.tables[b]}, result: new(table), ctx: r.meter.Context()}, r.bound
	var bag []int32
	var alpha [maxBag]int32
	take := func(node int32) {
		t := r.tables[node]
		for i, v := range t.scope {
			if r.place[v] == 0 {
				bag = append(bag, v)
				r.place[v] = uint8(len(bag))
			}
			alpha[r.place[v]-1] += t.alpha[i]
			r.tablesAt[v]--
		}
		if t == r.rooted {
			r.rooted = j.result
		}
		r.tables[node], others = nil, others-int64(t.least)
		r.entries -= len(t.entries)
	}
	take(a)
	take(b)
	var leaves []leaf
	for _, v := range bag {
		for _, leaf := range r.leavesAt[v] {
			if t := r.tables[leaf]; t != nil && !slices.ContainsFunc(t.scope, func(u int32) bool { return r.place[u] == 0 }) {
				leaves = append(leaves, r.tree.leaves[leaf])
				take(leaf)
			}
		}
	}
	g := r.piece.Graph
	if g.Weighted() {
		slices.SortStableFunc(bag, func(u, v int32) int { return cmp.Compare(g.Weight(v), g.Weight(u)) })
	}
	for _, v := range bag {
		if r.tablesAt[v] == 0 {
			j.eliminated, others = append(j.eliminated, v), others-r.vertexValue(v)
		} else {
			j.result.scope, j.result.alpha = append(j.result.scope, v), append(j.result.alpha, alpha[r.place[v]-1])
			r.tablesAt[v]++
		}
	}
	for i, v := range slices.Concat(j.result.scope, j.eliminated) {
		r.place[v], j.weights[i] = uint8(i), g.Weight(v)
	}
	for _, l := range leaves {
		c := clique{mostKept: l.mostKept}
		for _, v := range l.vertices {
			c.members |= 1 << r.place[v]
		}
		j.cliques = append(j.cliques, c)
	}
	j.shared = math.MaxUint32
	for _, o := range [...]*operand{&j.left, &j.right} {
		for i, v := range o.scope {
			o.place[i] = r.place[v]
		}
		j.shared &= o.moved(1<<len(o.scope) - 1)
	}
	for _, v := range bag {
		r.place[v] = 0
	}
	j.pricing = r.pricing(j.result)
	return j, others
}

// batch is how many tasks run between two looks at the meter.
const batch = 16

// eachShard calls do for every shard and charges their work, unless the meter runs out.
func (r *run) eachShard(j *join, do func(worker, shard int)) bool {
	for first := 0; first < len(j.shards); first += batch {
		shards, units := j.shards[first:min(first+batch, len(j.shards))], int64(0)
		r.meter.Each(len(shards), func(worker, i int) { do(worker, first+i) })
		for i := range shards {
			units += shards[i].work
			shards[i].work, shards[i].polledAt = 0, 0
		}
		if !r.meter.Spend(units) || j.ctx.Err() != nil {
			return false
		}
	}
	return true
}
