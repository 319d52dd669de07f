package cuts

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A cover is a family of cliques, single edges included, that share no edge
// that a forest could hold. Parallel edges are in no forest, so any number of
// cliques may share them.
type cover struct {
	cliques  [][]int32
	at       [][]int32 // the cliques that hold a vertex
	unused   [][]int32 // a vertex's neighbours over single edges in no clique yet
	parallel [][]int32 // and over parallel edges
	storage  []int32
	common   []int32
	adjacent []bool
	tiling   bool // start cliques at the most covered neighbour, not that of least x
}

// coverEdges packs cliques greedily among the live vertices. It goes breadth
// first, so that on a lattice the cliques fall into a regular pattern.
func (f *Finder) coverEdges() {
	c := &f.cover
	n := len(f.x)
	c.cliques, c.storage = c.cliques[:0], c.storage[:0]
	c.at, c.unused, c.parallel = scratch.Resized(c.at, n), scratch.Resized(c.unused, n), scratch.Resized(c.parallel, n)
	c.adjacent = scratch.Zeroed(c.adjacent, n)
	c.tiling = !c.tiling // tiling suits lattices, but not irregular graphs
	for _, v := range f.live {
		c.at[v], c.unused[v], c.parallel[v] = c.at[v][:0], c.unused[v][:0], c.parallel[v][:0]
		row := f.g.Neighbors(v)
		for i, u := range row {
			switch {
			case !f.isLive(u) || i > 0 && row[i-1] == u:
			case i+1 < len(row) && row[i+1] == u:
				c.parallel[v] = append(c.parallel[v], u)
			default:
				c.unused[v] = append(c.unused[v], u)
			}
		}
	}
	for _, seed := range f.live {
		next := len(c.storage)
		for f.coverAround(seed); next < len(c.storage); next++ {
			f.coverAround(c.storage[next])
		}
	}
}

// coverAround uses up the single edges at v.
func (f *Finder) coverAround(v int32) {
	c := &f.cover
	for len(c.unused[v]) > 0 && f.meter.Left() > 0 {
		first, share := len(c.storage), 1-f.x[v]
		c.storage, c.common = append(c.storage, v), append(append(c.common[:0], c.unused[v]...), c.parallel[v]...)
		for choices := c.unused[v]; len(choices) > 0; choices = c.common {
			best := f.nextMember(choices, c.tiling && len(c.storage) == first+1)
			c.storage, share = append(c.storage, best), share+1-f.x[best]
			f.meter.Spend(int64(len(c.common)+len(c.unused[best])+len(c.parallel[best])) / 2)
			c.keepCommonWith(best)
		}
		clique := c.storage[first:]
		if share <= 1+tolerance { // it would add nothing to a row
			clique, c.storage = clique[:2], c.storage[:first+2]
		} else {
			for _, u := range clique {
				c.at[u] = append(c.at[u], int32(len(c.cliques)))
			}
			c.cliques = append(c.cliques, clique)
		}
		f.useEdges(clique)
	}
}

// useEdges takes the edges of a clique from the unused ones.
func (f *Finder) useEdges(clique []int32) {
	c := &f.cover
	for _, v := range clique {
		c.adjacent[v] = true
	}
	for _, v := range clique {
		f.meter.Spend(int64(4 + len(c.unused[v])/2))
		c.unused[v] = slices.DeleteFunc(c.unused[v], func(u int32) bool { return c.adjacent[u] })
	}
	for _, v := range clique {
		c.adjacent[v] = false
	}
}

// nextMember returns the choice with the least x, or the fewest unused edges.
func (f *Finder) nextMember(choices []int32, mostCovered bool) int32 {
	unused, best := f.cover.unused, choices[0]
	for _, u := range choices {
		if mostCovered && len(unused[u]) < len(unused[best]) || !mostCovered && f.x[u] < f.x[best]-tolerance {
			best = u
		}
	}
	return best
}

// keepCommonWith narrows common to the vertices that may share a clique with v.
func (c *cover) keepCommonWith(v int32) {
	mark := func(adjacent bool) {
		for _, u := range c.unused[v] {
			c.adjacent[u] = adjacent
		}
		for _, u := range c.parallel[v] {
			c.adjacent[u] = adjacent
		}
	}
	mark(true)
	c.common = slices.DeleteFunc(c.common, func(u int32) bool { return !c.adjacent[u] })
	mark(false)
}
