package cuts

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

type cliqueSearch struct {
	members    []int32
	candidates []int32 // adjacent to every member
	edgesTo    []int8  // from the vertex being joined, else 0
	covered    []bool
}

// findCliques looks for violated cliques. A forest holds at most two vertices
// of a clique, and a vertex with parallel edges to all the others counts twice.
func (f *Finder) findCliques() {
	c := &f.cliques
	c.edgesTo = scratch.Zeroed(c.edgesTo, len(f.x))
	c.covered = scratch.Zeroed(c.covered, len(f.x))
	for _, seed := range f.live {
		if f.meter.Left() == 0 {
			return
		}
		if !c.covered[seed] {
			f.growClique(seed, true)
			f.growClique(seed, false)
		}
	}
}

// growClique extends seed greedily to a maximal clique, whose first members
// count twice if doubled is set.
func (f *Finder) growClique(seed int32, doubled bool) {
	c := &f.cliques
	c.members, c.candidates = append(c.members[:0], seed), c.candidates[:0]
	row := f.g.Neighbors(seed)
	for i, v := range row {
		parallel := i+1 < len(row) && row[i+1] == v
		if (i == 0 || row[i-1] != v) && (parallel || !doubled) {
			c.candidates = append(c.candidates, v)
		}
	}
	twice := 0 // members that count twice
	if doubled {
		twice++
	}
	for len(c.candidates) > 0 {
		next := f.promisingCandidate()
		c.members = append(c.members, next)
		doubled = doubled && (len(c.candidates) == 1 || f.random.IntN(4) > 0)
		if doubled {
			twice++
		}
		f.narrowCandidates(next, doubled)
	}
	if len(c.members) < 3 {
		return
	}
	for i, v := range c.members {
		if i < twice {
			f.term(v, 2)
		} else {
			f.term(v, 1)
		}
	}
	f.derive(inequality.Clique, twice, c.members)
	if f.emit(int32(len(c.members) + twice - 2)) {
		for _, v := range c.members {
			c.covered[v] = true
		}
	}
}

// promisingCandidate returns a candidate with a small x. Noise varies the
// cliques from round to round.
func (f *Finder) promisingCandidate() int32 {
	best, bestScore := f.cliques.candidates[0], 0.0
	for _, v := range f.cliques.candidates {
		if score := (1.01 - f.x[v]) * (1 + float64(f.random.Float64())); score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}

// narrowCandidates keeps the candidates that are joined to a new member, by
// parallel edges if it counts twice.
func (f *Finder) narrowCandidates(member int32, doubled bool) {
	c := &f.cliques
	row, needed := f.g.Neighbors(member), int8(1)
	if doubled {
		needed = 2
	}
	for _, v := range row {
		c.edgesTo[v] = min(c.edgesTo[v]+1, 2)
	}
	f.meter.Spend(int64(len(row)/2 + len(c.candidates)))
	c.candidates = slices.DeleteFunc(c.candidates, func(v int32) bool { return c.edgesTo[v] < needed })
	for _, v := range row {
		c.edgesTo[v] = 0
	}
}
