package kernel

import "slices"

// Most gadgets are built from bridges. A bridge of w1 and w2 is a vertex
// adjacent to both that has at most one further edge.
//
//	w1 --- bridge --- w2
//	         |
//	      further

// anyBridgeNeighbor calls try, until it returns true, on each bridge whose
// further edge leads to the site, if the site in turn has at most one further
// edge. It passes the tally of the site, and names the ends so that the site is
// adjacent to w1.
func (r *Reducer) anyBridgeNeighbor(s *site, try func(bridge, w1, w2 int32, t tally) bool) bool {
	for i, bridge := range s.neighbor[:s.size] {
		var b site
		if !s.mayBeBridge(i) || !r.listNeighbors(bridge, &b) || b.size != 3 {
			continue
		}
		w1, w2 := b.besides(slices.Index(b.neighbor[:3], s.vertex))
		t := r.tally(s.vertex, w1, w2, bridge)
		if t.w1 == 0 {
			w1, w2, t.w1, t.w2 = w2, w1, t.w2, t.w1
		}
		if t.further <= 1 && try(bridge, w1, w2, t) {
			return true
		}
	}
	return false
}

// otherBridges returns up to two bridges of w1 and w2 other than the bridge v.
// Between two hubs it knows only those that have asked before.
func (r *Reducer) otherBridges(v, w1, w2 int32) [2]int32 {
	w1, w2, short := r.shorter(w1, w2)
	candidates := r.stored(w1)
	var pair *hubPair
	if !short {
		pair = r.hubs.at(w1, w2)
		candidates = pair.bridges[:]
	}
	others := [2]int32{none, none}
	for _, u := range candidates {
		if u == v || u == none || u == others[0] || !r.isBridge(u, w1, w2) {
			continue
		}
		if others[0] != none {
			others[1] = u
			break
		}
		others[0] = u
	}
	if pair != nil {
		pair.bridges = [2]int32{v, others[0]}
	}
	return others
}

func (r *Reducer) isBridge(v, w1, w2 int32) bool {
	if r.marks[v]&removed != 0 {
		return false
	}
	t := r.tally(v, w1, w2, none)
	return t.w1 > 0 && t.w2 > 0 && t.further <= 1
}

// A tally counts the edges of a vertex in a gadget by where they lead: to w1,
// to w2, or further, which is anywhere else but the previous vertex.
type tally struct {
	w1, w2, further int32
	next            int32 // the end of the last further edge, or none
}

// tally counts the edges of v. A vertex too large for any gadget counts as
// having further edges only.
func (r *Reducer) tally(v, w1, w2, previous int32) tally {
	t := tally{next: none}
	if !r.small(v) {
		t.further = r.rows[v].degree
		return t
	}
	for _, u := range r.neighbors(v) {
		switch u {
		case w1:
			t.w1++
		case w2:
			t.w2++
		case previous:
		default:
			t.further++
			t.next = u
		}
	}
	return t
}
