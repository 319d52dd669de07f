package treewidth

import (
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A candidate is an entry of the table being built.
//
// Entry x dominates entry y if x's cost, plus the weight of each scope vertex that
// only x deletes, plus a price for each connection that only x makes, is at most
// y's cost. Each such connection closes at most one cycle. Putting the scope back
// from its heaviest vertex to its lightest, and deleting those that close a cycle,
// shows that the weight of the connection's lighter end is price enough.
//
// Such an exchange either refines the partition or deletes more of the vertices
// eliminated later, so the optimum that deletes the latest vertices survives in
// every table at once.
type candidate struct {
	links       partition
	closed      partition // links with the edges inside the scope added
	cost        graph.Cost
	left, right choice
	pivotGone   bool
}

// A combiner is the scratch space of combine.
type combiner struct {
	left, right operand
	closure     []partition
	// front holds the candidates that none in their own group dominates, group
	// k at front[frontStart[k]:frontStart[k+1]] with the least cost cheapest[k].
	front      []candidate
	frontStart []int32
	cheapest   []graph.Cost
	entries    []entry
	start      []int32
	steps      int64 // work not yet charged
	stopped    bool  // the meter or the memory has run out
}

// The steps after which a join looks at the meter: between two groups, and within
// one. Undeletable vertices make groups few and large.
const chargeEvery, longGroup = 1 << 14, 1 << 20

// charge spends the combiner's steps if there are more than some, and reports whether
// the join may go on.
func (s *Solver) charge(some int64) bool {
	c := &s.combiner
	if c.steps > some && !c.stopped {
		s.spend()
	}
	return !c.stopped
}

func (s *Solver) spend() {
	c := &s.combiner
	c.stopped, c.steps = !s.meter.Spend(c.steps) || s.bytes() > s.byteLimit, 0
}

// combine consumes two tables and returns their join over scope. If there is a
// pivot, it also adds the pivot's edges and eliminates it. The bit set
// everKept is the union of the groups that have an entry. The table is nil if the
// meter or the memory ran out.
func (s *Solver) combine(a, b *table, scope []int32, pivot int32) (t *table, everKept uint32) {
	s.fill(scope, pivot)
	c, bag := &s.combiner, &s.bag
	s.align(&c.left, a)
	s.align(&c.right, b)
	s.empty()
	c.closure = bag.closures(c.closure)
	groups := len(c.closure)
	c.cheapest = scratch.Resized(c.cheapest, groups)
	c.front, c.frontStart = c.front[:0], append(c.frontStart[:0], 0)
	c.entries, c.start = c.entries[:0], append(c.start[:0], 0)
	c.stopped = false
	c.steps = int64(48 + 3*groups + 2*len(a.entries) + 2*len(b.entries))

	canDelete := pivot == noPivot || s.graph.Deletable(pivot)
	for kept := range uint32(groups) {
		if c.closure[kept] != cyclic {
			if pivot != noPivot {
				s.pair(kept, true)
			}
			if canDelete {
				s.pair(kept, false)
			}
		}
		if s.finishGroup(kept) {
			everKept |= kept
		}
		if !s.charge(chargeEvery) {
			return nil, 0
		}
	}
	if !s.charge(0) {
		return nil, 0
	}
	s.tables.release(a)
	s.tables.release(b)
	t = s.tables.take(c.entries)
	t.scope, t.locked = append(t.scope, bag.vertices[:bag.size]...), bag.locked
	t.start = append(t.start[:0], c.start...)
	return t, everKept
}

// pair offers every acyclic combination of a left and a right entry that keeps
// the given positions, and the pivot if keepPivot.
func (s *Solver) pair(kept uint32, keepPivot bool) {
	c, bag := &s.combiner, &s.bag
	leftGroup, rightGroup := c.left.groupOf[kept], c.right.groupOf[kept]
	pivotGone, pivotCost := false, graph.Cost(0)
	if keepPivot {
		leftGroup |= c.left.pivotBit
		rightGroup |= c.right.pivotBit
	} else if bag.pivot != noPivot {
		pivotGone, pivotCost = true, bag.weights[bag.size&15]
	}
	lefts, rights := c.left.group(leftGroup), c.right.group(rightGroup)
	if len(rights) == 0 {
		return
	}
	closure, pivotAt := c.closure[kept], bag.size
	for _, l := range lefts {
		c.steps += int64(4 * len(rights))
		if !s.charge(longGroup) {
			return
		}
		if keepPivot {
			l.links = bag.connect(l.links, pivotAt, bag.keptPositions(kept))
			if l.links == cyclic {
				continue
			}
		}
		for _, r := range rights {
			links := l.links.join(r.links)
			if links == cyclic {
				continue
			}
			if keepPivot {
				links = links.isolate(pivotAt)
			}
			if closed := closure.join(links); closed != cyclic {
				c.offer(bag, candidate{links, closed, l.cost + r.cost + pivotCost, l.deleted, r.deleted, pivotGone})
				if !s.charge(longGroup) {
					return
				}
			}
		}
	}
}

// offer adds x to the current group unless a member dominates it, and removes
// the members that it dominates.
func (c *combiner) offer(bag *bag, x candidate) {
	first := int(c.frontStart[len(c.frontStart)-1])
	group := c.front[first:]
	for i := range group {
		if y := &group[i]; y.cost <= x.cost && x.closed.absorbs(y.closed, x.cost-y.cost, &bag.weights) {
			c.steps += int64(i / 2)
			// A member that dominated once tends to do so again.
			group[i/2], group[i] = group[i], group[i/2]
			return
		}
	}
	c.steps += int64(len(group))
	survivors := c.front[:first]
	for i := range group {
		if y := &group[i]; x.cost > y.cost || !y.closed.absorbs(x.closed, y.cost-x.cost, &bag.weights) {
			survivors = append(survivors, *y)
		}
	}
	c.front = append(survivors, x)
}

// finishGroup turns the current group's candidates into entries, except those
// dominated from a group that deletes one more vertex. It reports whether any
// is left.
func (s *Solver) finishGroup(kept uint32) bool {
	c, bag, h := &s.combiner, &s.bag, &s.history
	before := len(c.entries)
	cheapest := graph.Undeletable
	for _, x := range c.front[c.frontStart[kept]:] {
		if !s.charge(longGroup) {
			return false
		}
		cheapest = min(cheapest, x.cost)
		if c.dominatedByDeletion(bag, x, kept) {
			continue
		}
		deleted := h.union(x.left, x.right)
		if x.pivotGone {
			deleted = h.union(deleted, choice(^bag.pivot))
		}
		c.entries = append(c.entries, entry{x.links, x.cost, deleted})
	}
	c.cheapest[kept] = cheapest
	c.frontStart = append(c.frontStart, int32(len(c.front)))
	c.start = append(c.start, int32(len(c.entries)))
	return len(c.entries) > before
}

func (c *combiner) dominatedByDeletion(bag *bag, x candidate, kept uint32) bool {
	for rest := kept; rest != 0; rest &= rest - 1 {
		bit := uint(bits.TrailingZeros32(rest))
		other, most := kept&^(1<<bit), x.cost-bag.weights[(bag.locked+bit)&15]
		if c.cheapest[other] > most {
			continue
		}
		rivals := c.front[c.frontStart[other]:c.frontStart[other+1]]
		c.steps += int64(len(rivals))
		for i := range rivals {
			if y := &rivals[i]; y.cost <= most && x.closed.absorbs(y.closed, most-y.cost, &bag.weights) {
				return true
			}
		}
	}
	return false
}
