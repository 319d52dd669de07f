package cuts

import (
	"math"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// hopCost makes the search prefer short cycles, whose rows are sparse.
const hopCost = 1e-4

type cycleSearch struct {
	nodes   []pathNode
	reached []int32
	cycle   []int32
	queue   heap
}

type pathNode struct {
	distance float64 // from the source, not counting the source
	parent   int32
	branch   int32 // the first vertex after the source
	excluded bool
}

// findCycles looks for cycles on which x sums to less than 1. A source is left
// out of later searches, since its lightest cycle is known.
func (f *Finder) findCycles() {
	c := &f.cycles
	c.nodes = scratch.Filled(c.nodes, len(f.x), pathNode{excluded: true})
	for _, v := range f.live {
		c.nodes[v] = pathNode{distance: math.Inf(1)}
	}
	for _, source := range f.live {
		if f.meter.Left() == 0 {
			return
		}
		c.nodes[source].excluded = true
		if u, v, ok := f.lightestCycle(source); ok {
			c.cycle = c.cycle[:0]
			for _, end := range [...]int32{u, v} {
				slices.Reverse(c.cycle)
				for ; end != source; end = c.nodes[end].parent {
					c.cycle = append(c.cycle, end)
				}
			}
			c.cycle = append(c.cycle, source)
			for _, v := range c.cycle {
				f.term(v, 1)
			}
			f.derive(inequality.Cycle, 0, c.cycle)
			f.emit(1)
		}
		for _, v := range c.reached {
			c.nodes[v] = pathNode{distance: math.Inf(1)}
		}
	}
}

// lightestCycle runs Dijkstra's algorithm and returns the edge that closes the
// lightest violated cycle through source.
func (f *Finder) lightestCycle(source int32) (from, to int32, ok bool) {
	c := &f.cycles
	c.reached, c.queue = c.reached[:0], c.queue[:0]
	limit := 1 - minViolation - f.x[source]
	// With weights on vertices, the first path to reach one is its lightest.
	reach := func(v, parent, branch int32, before float64) {
		if distance := before + max(f.x[v], 0) + hopCost; distance < min(c.nodes[v].distance, limit) {
			c.nodes[v] = pathNode{distance: distance, parent: parent, branch: branch}
			c.reached = append(c.reached, v)
			c.queue.push(distance, v)
		}
	}
	for _, v := range f.g.Neighbors(source) {
		if node := c.nodes[v]; node.distance < limit && !node.excluded { // a parallel edge
			from, to, ok, limit = source, v, true, node.distance
		} else if !node.excluded {
			reach(v, source, v, 0)
		}
	}
	visits := int(f.g.Degree(source))
	for len(c.queue) > 0 {
		u := c.queue.pop().vertex
		at := &c.nodes[u]
		if at.distance+at.distance >= limit {
			break
		}
		for _, v := range f.g.Neighbors(u) {
			next := &c.nodes[v]
			if next.excluded {
				continue
			}
			if length := at.distance + next.distance; length < limit && next.branch != at.branch {
				from, to, ok, limit = u, v, true, length
			} else {
				reach(v, u, at.branch, at.distance)
			}
		}
		visits += int(f.g.Degree(u)) + 2*bits.Len(uint(len(c.queue)))
	}
	f.meter.Spend(int64(visits/2 + 2*len(c.reached)))
	return from, to, ok
}
