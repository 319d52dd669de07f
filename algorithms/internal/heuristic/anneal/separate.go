package anneal

import (
	"math"
	"slices"
)

// Under weights, a swap of one vertex for one is too weak: a dear vertex is often
// worth several cheap ones. The move then puts a vertex into the forest and
// separates its neighbours there at least cost, by dynamic programming on the
// paths between them. Each weight is first lowered by Gumbel noise, so that among
// single vertices the choice is that of a heat bath.

const (
	// meanEnergy is the energy of a solution vertex of mean weight.
	meanEnergy = 1 << 16
	// mostEnergy caps that of any vertex, so that sums along a tree stay below impossible.
	mostEnergy = 1 << 30
	impossible = 1 << 61

	// Each edge into the forest lowers a vertex's energy by one part in discount, and
	// temperatures are heat times those without weights. Both were tuned on a road
	// network, census tracts and random graphs.
	discount, heat = 10, 3
)

// gumbel holds quantiles of the Gumbel distribution, in 256ths. Rounding makes
// them the same on every processor.
var gumbel = func() (quantiles [256]int64) {
	for i := range quantiles {
		quantiles[i] = int64(math.Round(-256 * math.Log(-math.Log((float64(i)+0.5)/256))))
	}
	return quantiles
}()

// A subtree holds the least energy that separates the neighbours of the new vertex
// at and below one vertex of the forest.
type subtree struct {
	none, one int64 // the vertex is kept, and is connected to none of them, or to at most one
	cut       int64 // the vertex is taken
	heir      int32 // the child that leads to that one
	open      bool  // on the way down: each child, or only the heir, may lead to one
	taken     bool
}

// setEnergies scales the weights by the mean of those in the solution.
func (c *Chain) setEnergies(solution []int32) {
	mean := float64(max(c.cost, 1)) / float64(max(len(solution), 1))
	for v := range c.energy {
		c.energy[v] = int32(min(float64(c.graph.Weight(int32(v)))/mean*meanEnergy, mostEnergy))
	}
}

// noisy returns what it costs to have v in the solution, in this move. As without
// weights, a vertex with more edges into the forest costs less.
func (c *Chain) noisy(v int32) int64 {
	if !c.graph.Deletable(v) {
		return impossible
	}
	energy := int64(c.energy[v])
	energy -= energy * int64(min(c.degree[v], topDegree)) / discount
	return max(1, energy-c.odds.noise*gumbel[uint8(c.random.Uint64())]>>8)
}

// separate returns x to the forest, if the vertices that must then leave it cost less.
func (c *Chain) separate(x int32) {
	row := c.graph.Neighbors(x)
	c.steps += int64(4 + len(row)/4)
	if _, looped := slices.BinarySearch(row, x); looped {
		return
	}
	gain := c.noisy(x)
	trail := c.climbFrom(row)
	c.steps += int64(len(trail))

	var loss int64
	for _, v := range slices.Backward(trail) {
		s := &c.subtrees[v]
		s.cut += c.noisy(v)
		none, one := min(s.none, s.cut), min(s.one, s.cut)
		parent := c.nodes[v].parent
		if parent == root {
			loss = min(loss+one, impossible)
			continue
		}
		p := &c.subtrees[parent]
		p.one += none
		if p.none+one < p.one {
			p.one, p.heir = p.none+one, v
		}
		p.none, p.one, p.cut = min(p.none+none, impossible), min(p.one, impossible), min(p.cut+one, impossible)
		if one >= gain {
			return
		}
	}
	if loss >= gain {
		return
	}
	for _, v := range trail {
		s := &c.subtrees[v]
		s.open = true
		if parent := c.nodes[v].parent; parent != root {
			p := &c.subtrees[parent]
			s.open = p.taken || p.open && p.heir == v
		}
		s.taken = s.open && s.cut < s.one || !s.open && s.cut < s.none
	}
	for _, v := range trail {
		if c.subtrees[v].taken {
			c.take(v)
		}
	}
	c.insert(x)
	c.steps += int64(4 + len(trail)/2)
}

// climbFrom returns the forest's paths from a vertex's neighbours up to their
// roots, parents before children, and readies their subtrees.
func (c *Chain) climbFrom(row []int32) []int32 {
	c.rewindClock()
	nodes, trail := c.nodes, c.trail[:0]
	c.clock++
	for _, neighbor := range row {
		if nodes[neighbor].parent == taken {
			continue
		}
		from := len(trail)
		for u := neighbor; u != root && nodes[u].visit != c.clock; u = nodes[u].parent {
			nodes[u].visit, c.subtrees[u] = c.clock, subtree{heir: root}
			trail = append(trail, u)
		}
		slices.Reverse(trail[from:])
		s := &c.subtrees[neighbor]
		s.none, s.one = impossible, s.none // a second edge leaves no way to keep it
	}
	return trail
}
