package kernel

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
)

// Rules 10 and 11 find a few vertices that hang between w1 and w2 in such a
// way that a solution loses nothing by containing w1.

// takeDoubleNeighbor extends rule 4. It takes a vertex v with
// a double edge to the site if at most one other edge of the site leads to a
// vertex without a double edge to v. A solution that lacks v has the site and
// all those vertices, so v can replace the site. It must have v if the site is
// undeletable.
func (r *Reducer) takeDoubleNeighbor(s *site) bool {
	for i, v := range s.neighbor[:s.size] {
		if !s.double[i] {
			continue
		}
		loose := 0
		for _, u := range r.neighbors(s.vertex) {
			if loose <= 1 && u != v && r.edges(u, v) < 2 {
				loose++
			}
		}
		if r.undeletable(s.vertex) || loose <= 1 && r.canReplace(v, s.vertex) {
			r.noteDetour(s.vertex, v, s.vertex)
			r.take(v)
			return true
		}
	}
	return false
}

// takeOverGadget is rule 10.
func (r *Reducer) takeOverGadget(s *site) bool { return r.takeOverBridges(s) || r.takeOverShortPath(s) }

// takeOverBridges is rule 10 on the shape {u, v1, v2}, at v2: two bridges and
// the further neighbour of the second.
func (r *Reducer) takeOverBridges(s *site) bool {
	return r.anyBridgeNeighbor(s, func(v1, w1, w2 int32, _ tally) bool {
		u := r.otherBridges(v1, w1, w2)[0]
		return u != none && u != s.vertex && r.takeDominant([3]int32{u, v1, s.vertex}, w1, w2)
	})
}

// takeOverShortPath is rule 10 on a path u1 u2 u3 that starts with a bridge, at u2.
func (r *Reducer) takeOverShortPath(s *site) bool {
	return r.anyBridgeNeighbor(s, func(u1, w1, w2 int32, t tally) bool {
		u2, u3 := s.vertex, t.next
		return u3 != none && r.tally(u3, w1, w2, u2).further <= 1 && r.takeDominant([3]int32{u1, u2, u3}, w1, w2)
	})
}

// takeDominant takes w1 or w2 if no other single vertex breaks all cycles
// among them and inner. Every cycle through inner must meet w1 or w2.
func (r *Reducer) takeDominant(inner [3]int32, w1, w2 int32) bool {
	gadget := [...]int32{inner[0], inner[1], inner[2], w1, w2}
	var edges [len(gadget)][len(gadget)]int
	for i, u := range gadget {
		for j, v := range gadget[:i] {
			edges[i][j] = r.edges(u, v)
		}
	}
	breaksAll := func(without int) bool {
		trees := forest.Sets{-1, -1, -1, -1, -1}
		for i := range gadget {
			for j := range i {
				if i != without && j != without && edges[i][j] > 0 && (edges[i][j] > 1 || !trees.Union(int32(i), int32(j))) {
					return false
				}
			}
		}
		return true
	}
	if breaksAll(0) || breaksAll(1) || breaksAll(2) {
		return false
	}
	if breaksAll(4) {
		if breaksAll(3) {
			return false
		}
		w1, w2 = w2, w1
	}
	r.noteSwap(swapPair, w1, w2, inner[:]...)
	r.take(w1)
	return true
}

// A longPath is the gadget of rule 11 while it is being followed.
type longPath struct {
	vertex [8]int32 // u, v1 to v6, v
	w1, w2 int32    // w2 is none until an inner vertex leads to it
}

// takeOverLongPath is rule 11, at v2.
func (r *Reducer) takeOverLongPath(s *site) bool {
	for i := range s.size {
		for j := range i {
			// Of v1, v2 and v3, two are adjacent to the same w.
			if !s.mayFollow(i) || !s.mayFollow(j) || s.reach[i]&s.reach[j]|(s.reach[i]|s.reach[j])&s.near == 0 {
				continue
			}
			w1, w2 := none, none
			for k, w := range s.neighbor[:s.size] {
				if k != i && k != j {
					w1, w2 = w, w1
				}
			}
			if r.follow(&longPath{[8]int32{none, s.neighbor[i], s.vertex, s.neighbor[j]}, w1, w2}, 3) ||
				r.follow(&longPath{[8]int32{none, s.neighbor[j], s.vertex, s.neighbor[i]}, w1, w2}, 3) {
				return true
			}
		}
	}
	return false
}

// follow extends a path that is known from v1 to vertex[i], and applies rule 11
// if it gets to both ends.
func (r *Reducer) follow(path *longPath, i int) bool {
	for ; i < len(path.vertex)-1; i++ {
		v, previous := path.vertex[i], path.vertex[i-1]
		t := r.tally(v, path.w1, path.w2, previous)
		if t.further > 1 {
			return path.w2 == none && t.further <= 3 && r.guessSecondEnd(path, i)
		}
		if t.next == none || t.w1+t.w2 == 0 || slices.Contains(path.vertex[:i], t.next) {
			return false
		}
		path.vertex[i+1] = t.next
	}
	t := r.tally(path.vertex[1], path.w1, path.w2, path.vertex[2])
	return t.further == 1 && t.w1+t.w2 > 0 && !slices.Contains(path.vertex[:], t.next) && r.takeBusierEnd(path)
}

// guessSecondEnd tries each new neighbour of vertex[i] as w2.
func (r *Reducer) guessSecondEnd(path *longPath, i int) bool {
	for _, w2 := range r.neighbors(path.vertex[i]) {
		if w2 == path.w1 || slices.Contains(path.vertex[:i], w2) {
			continue
		}
		path.w2 = w2
		if r.follow(path, i) {
			return true
		}
	}
	return false
}

// takeBusierEnd takes the w with more neighbours on the path, unless rule 7
// applies to an inner vertex, as it does whenever w2 is none.
func (r *Reducer) takeBusierEnd(path *longPath) bool {
	inner, w1, w2 := path.vertex[1:7], path.w1, path.w2
	lead := int32(0)
	for _, v := range inner {
		var s site
		if !r.survey(v, &s) || r.diamondApex(&s) >= 0 {
			return false
		}
		t := r.tally(v, w1, w2, none)
		lead += min(t.w1, 1) - min(t.w2, 1)
	}
	if lead < 0 {
		w1, w2 = w2, w1
	}
	r.noteSwap(swapPath, w1, w2, inner...)
	r.take(w1)
	return true
}
