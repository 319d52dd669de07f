package cuts

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// A forest with k vertices in a clique has at least k-1 of its edges, and has
// fewer edges than vertices. So with y = 1-x, every nonempty family of
// cliques of a cover, cut down to a vertex set S, satisfies
//
//	sum over the cliques K of (y(K) - 1)  <=  y(S) - 1.
//
// With single edges for cliques this is the degree bound of the subgraph.

// maxLocal is the size up to which a set is grown around each seed.
const maxLocal = 10

type growth struct {
	members []int32
	inside  []bool
	covered []bool
	link    []float64 // what a vertex would add to the left side
	share   []float64 // y of the part of a clique that is inside
	count   []int32   // of the row's cliques that hold a vertex
	touched []int32
	queue   heap
}

// findDense looks for violated vertex sets: small ones around many seeds, and
// one of any size.
func (f *Finder) findDense() {
	f.coverEdges()
	w, n := &f.growth, len(f.x)
	w.inside, w.covered = scratch.Zeroed(w.inside, n), scratch.Zeroed(w.covered, n)
	w.link, w.count = scratch.Zeroed(w.link, n), scratch.Zeroed(w.count, n)
	w.share = scratch.Zeroed(w.share, len(f.cover.cliques))
	for i, seed := range f.live {
		if f.meter.Left() == 0 {
			return
		}
		if i == 0 {
			f.emitDense(f.growDense(seed, n))
		} else if !w.covered[seed] {
			members := f.growDense(seed, maxLocal)
			f.emitDense(members)
			// Seeds next to this one would grow much the same set.
			for _, v := range w.members[:min(len(w.members), max(len(members), 4))] {
				w.covered[v] = true
			}
		}
	}
}

// growDense adds to seed, up to limit times, the vertex that raises the
// violation most. It returns the stage with the best violation for its size.
func (f *Finder) growDense(seed int32, limit int) []int32 {
	w, c := &f.growth, &f.cover
	w.members, w.touched, w.queue = w.members[:0], w.touched[:0], w.queue[:0]
	w.queue.push(0, seed)
	violation, best, bestScore := 1.0, 0, 0.0
	for len(w.queue) > 0 && len(w.members) < limit && f.meter.Left() > 0 {
		v := w.queue.pop().vertex
		if w.inside[v] {
			continue
		}
		w.inside[v], w.members = true, append(w.members, v)
		violation += w.link[v] - (1 - f.x[v])
		score := violation * violation / float64(len(w.members))
		if len(w.members) > 2 && violation > minViolation && score > bestScore {
			best, bestScore = len(w.members), score
		}
		visits, touched := 0, len(w.touched)
		for _, k := range c.at[v] {
			before := w.share[k]
			after := before + 1 - f.x[v]
			w.share[k] = after
			visits += len(c.cliques[k])
			for _, u := range c.cliques[k] {
				if w.inside[u] {
					continue
				}
				if rise := marginal(after, f.x[u]) - marginal(before, f.x[u]); rise > tolerance {
					w.link[u] += rise
					w.touched = append(w.touched, u)
					w.queue.push(1-f.x[u]-w.link[u]+float64(hopCost*float64(len(w.members))), u)
				}
			}
		}
		f.meter.Spend(int64(4 + visits/4 + 4*(len(w.touched)-touched)))
	}
	for _, v := range w.members {
		w.inside[v] = false
		for _, k := range c.at[v] {
			w.share[k] = 0
		}
	}
	for _, v := range w.touched {
		w.link[v] = 0
	}
	return w.members[:best]
}

// marginal returns what a vertex of value x adds to the term of a clique whose
// part inside has the given y. A term that is negative is left out.
func marginal(share, x float64) float64 {
	switch {
	case share >= 1:
		return 1 - x
	case share > x:
		return share - x
	}
	return 0
}

// emitDense emits the row of the cliques, cut down to members, whose terms are positive.
func (f *Finder) emitDense(members []int32) {
	w, c := &f.growth, &f.cover
	for _, v := range members {
		w.inside[v] = true
		for _, k := range c.at[v] {
			w.share[k] += 1 - f.x[v]
		}
	}
	need := int32(1)
	var cliques [][]int32
	for _, v := range members {
		for _, k := range c.at[v] {
			if w.share[k] > 1+tolerance {
				need--
				for _, u := range c.cliques[k] {
					if w.inside[u] {
						w.count[u]++
					}
				}
				if f.Derive {
					cliques = append(cliques, slices.DeleteFunc(slices.Clone(c.cliques[k]), func(u int32) bool { return !w.inside[u] }))
				}
			}
			w.share[k] = 0
		}
	}
	for _, v := range members {
		if w.count[v] > 0 {
			f.term(v, w.count[v]-1)
			need += w.count[v] - 1
		}
		w.inside[v], w.count[v] = false, 0
	}
	if len(f.terms) > 0 {
		f.derive(inequality.Density, 0, cliques...)
		f.emit(need)
	}
}
