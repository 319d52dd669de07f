package kernel

import "slices"

// removeBridges is rule 6. Three bridges of v and w make it safe to assume that
// v or w is in the solution. It removes three, and leaves a double edge vw that
// says the same, so that any others can go one at a time. Under the extended
// rule, a double edge of any origin will do.
func (r *Reducer) removeBridges(s *site) bool {
	for further := range 3 {
		if s.double[further] || s.size == 2 && further != 2 {
			continue
		}
		i, j := (further+1)%3, (further+2)%3
		v, w := s.neighbor[i], s.neighbor[j]
		// Two bridges may share a bit, but then the rule is found at one of them.
		if (s.reach[i] & s.reach[j]).size() >= 2 {
			if others := r.otherBridges(s.vertex, v, w); others[1] != none {
				r.bypassBridges(v, w, s.vertex, others[0], others[1])
				return true
			}
		}
		if (r.rules&rule6Extended != 0 || r.marks[v]&r.marks[w]&bridged != 0) && s.mayTouch(i, j) && r.edges(v, w) == 2 {
			r.bypassBridges(v, w, s.vertex)
			return true
		}
	}
	return false
}

// bypassBridges removes bridges of v and w, one of which is sure to be taken.
func (r *Reducer) bypassBridges(v, w int32, bridges ...int32) {
	r.noteSwap(swapPair, v, w, bridges...)
	if r.takeForcedEnd(v, w, bridges) {
		return
	}
	r.join(v, w)
	r.join(v, w)
	r.marks[v] |= bridged
	r.marks[w] |= bridged
	for _, bridge := range bridges {
		x := r.tally(bridge, v, w, none).next
		r.remove(bridge)
		r.join(x, v)
		r.join(x, w)
	}
}

// takeForcedEnd covers the cases of rule 6 that take v, w or both. If none
// holds, every bridge has simple edges to v, w and a vertex outside bridges.
func (r *Reducer) takeForcedEnd(v, w int32, bridges []int32) bool {
	for _, bridge := range bridges {
		switch t := r.tally(bridge, v, w, none); {
		case slices.Contains(bridges, t.next):
			r.take(v)
			r.take(w)
		case t.w1 == 2:
			r.take(v)
		case t.w2 == 2:
			r.take(w)
		default:
			continue
		}
		return true
	}
	return false
}

// contractDiamond is rule 7, at u. Only uv may be double.
//
//	    w              w
//	  /   \          / ‖
//	u ----- v   =>  |  v
//	  \   /          \ ‖
//	    x              x
func (r *Reducer) contractDiamond(s *site) bool {
	apex := r.diamondApex(s)
	if apex < 0 {
		return false
	}
	u, v := s.vertex, s.neighbor[apex]
	w, x := s.besides(apex)
	r.noteDetour(u, v, w)
	r.remove(u)
	r.join(w, x)
	if s.double[apex] {
		r.take(v)
	} else {
		r.join(v, w)
		r.join(v, x)
	}
	return true
}

// diamondApex returns the index of the neighbour that can be v in rule 7, or -1.
func (r *Reducer) diamondApex(s *site) int {
	if s.size != 3 || r.rows[s.vertex].degree > 4 {
		return -1
	}
	touch := func(i, j int) bool { return s.mayTouch(i, j) && r.edges(s.neighbor[i], s.neighbor[j]) > 0 }
	ab, ac := touch(0, 1), touch(0, 2)
	if !ab && !ac {
		return -1
	}
	bc := touch(1, 2)
	apex := -1
	for i, fits := range [...]bool{ab && ac, ab && bc, ac && bc} {
		if fits && !s.double[(i+1)%3] && !s.double[(i+2)%3] &&
			(apex < 0 || r.rows[s.neighbor[i]].degree > r.rows[s.neighbor[apex]].degree) {
			apex = i
		}
	}
	return apex
}

// contractTriangle is rule 8, at v2. Edges from v1 to a w may be double.
//
//	       w1 ----.                    w1 ----.
//	     /    \    \                 /    \\   \
//	-- u1      v1 - v2 - v3  =>  -- u1     v1 - v3
//	     \    /                      \    /
//	       w2                          w2
func (r *Reducer) contractTriangle(s *site) bool {
	return r.rows[s.vertex].degree == 3 && r.anyBridgeNeighbor(s, func(v1, w1, w2 int32, t tally) bool {
		v2, v3, u1 := s.vertex, t.next, r.otherBridges(v1, w1, w2)[0]
		if v3 == none || u1 == none || u1 == v3 || r.rows[u1].degree != 3 {
			return false
		}
		r.noteSwap(swapPair, w1, w2, u1, v1, v2)
		r.remove(v2)
		r.join(v1, w1)
		r.join(v1, v3)
		r.join(v3, w1)
		return true
	})
}

// foldPath is rule 9, at u2, whose id y inherits. Edges from u1 or else from
// u2 to a w may be double.
//
//	  w1                       w1
//	 /  \                     // \
//	u1 - u2 - u3 - u4   =>   y -- u3 - u4
//	 \       /                \\ /
//	  w2 ---'                  w2
func (r *Reducer) foldPath(s *site) bool {
	return r.anyBridgeNeighbor(s, func(u1, w1, w2 int32, t tally) bool {
		u2, u3 := s.vertex, t.next
		if t.w2 > 0 || u3 == none || r.rows[u3].degree != 3 || min(r.rows[u1].degree, r.rows[u2].degree) != 3 {
			return false
		}
		if last := r.tally(u3, w1, w2, u2); last.w2 != 1 || last.further != 1 {
			return false
		}
		f := Fold{Y: u2, W1: w1, W2: w2, U3: u3, Heir: u1}
		if r.rows[u1].degree == 3 {
			f.Heir = u2
		}
		r.folds = append(r.folds, f)
		r.noteSwap(swapPair, w1, w2, u1, u2, u3)
		r.noteMove(u1, u2)
		r.remove(u1)
		r.join(u2, w1)
		r.join(u2, w2)
		r.join(u2, w2)
		r.join(u3, w1)
		return true
	})
}
