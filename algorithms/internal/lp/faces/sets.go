package faces

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

// A SetFinder finds violated rows of this kind: a set of faces without the root,
// with their vertices and perhaps others, is entered from outside. It sends flow
// from the root to each face, where an entry carries up to its value and a vertex
// feeds its faces without limit.
//
// As in Hao and Orlin's algorithm (1994), a face becomes a source once it has
// been the sink, and the flow is kept. With sinks in random order a source is
// nearly always close, so searches stay local.
//
// The zero value is ready; it belongs to one goroutine.
type SetFinder struct {
	Derive bool // give rows their derivations

	net       *Network
	x         []float32
	tolerance float32 // smaller violations and capacities are ignored
	limit     int     // arcs after which a search gives up

	flow     []float32 // by arc, less that in the other direction
	flowing  []int32   // the arcs whose flow may not be 0
	isSource []bool    // by node
	inside   []bool    // by node: reached by the current search
	reached  []hop
	vertices []int32
}

// A hop is a node of a search, with the way on to the sink.
type hop struct {
	node int32
	next int32 // an index into reached
	arc  int32 // into the next node, or unlimited if that is a face
}

const unlimited = -1

// Find appends to found the rows that x violates around the given faces, which it
// takes as sinks in that order. Greater effort, from 0, finds larger sets and
// slighter violations.
func (s *SetFinder) Find(found *inequality.Rows, net *Network, x []float32, sinks []int32, effort int, m *work.Meter) {
	const tolerance, limit = 0.2, 120 // at the least effort; tuned on road networks
	if s.net != net {
		nodes := int(net.vertices + net.Faces())
		s.net, s.flow = net, scratch.Zeroed(s.flow, len(net.sources.Items))
		s.isSource, s.inside = scratch.Zeroed(s.isSource, nodes), scratch.Zeroed(s.inside, nodes)
	}
	s.x, s.tolerance, s.limit = x, tolerance/float32(int(1)<<effort), limit<<effort
	s.isSource[net.vertices] = true
	for _, face := range sinks {
		sink := net.vertices + face
		if !s.isSource[sink] && !m.Spend(2*int64(s.examine(found, sink))) {
			break
		}
		s.isSource[sink] = true
	}
	for _, face := range sinks {
		s.isSource[net.vertices+face] = false
	}
	for _, arc := range s.flowing {
		s.flow[arc] = 0
	}
	s.flowing = s.flowing[:0]
}

// examine appends a violated row around a face, if it finds one, and returns the arcs scanned.
func (s *SetFinder) examine(found *inequality.Rows, sink int32) (spent int) {
	before := len(s.flowing)
	for need, again := 1-s.tolerance, true; again; {
		pushed, scanned, closed := s.search(sink, need)
		spent += scanned
		need -= pushed
		again = pushed > 0 && need >= s.tolerance && spent < 4*s.limit
		if closed && pushed == 0 && len(s.reached) > 1+len(s.net.members.At(sink-s.net.vertices)) {
			s.appendIfViolated(found)
		}
		for _, h := range s.reached {
			s.inside[h.node] = false
		}
	}
	// A hub has no arcs by which flow could turn back, so it serves every sink anew.
	for _, arc := range s.flowing[before:] {
		if s.net.sources.Items[arc] == anywhere {
			s.flow[arc] = 0
		}
	}
	return spent
}

// search goes backwards from the sink, breadth first, and pushes up to need from
// the sources it meets. It is closed if it reached all that it could.
func (s *SetFinder) search(sink int32, need float32) (pushed float32, scanned int, closed bool) {
	net := s.net
	s.reached = s.reached[:0]
	reach := func(h hop) {
		s.inside[h.node] = true
		s.reached = append(s.reached, h)
	}
	reach(hop{node: sink})
	for i := int32(0); int(i) < len(s.reached); i++ {
		node := s.reached[i].node
		if node >= net.vertices {
			members := net.members.At(node - net.vertices)
			scanned += len(members)
			if scanned > s.limit {
				return pushed, s.limit, false
			}
			for _, v := range members {
				if !s.inside[v] {
					reach(hop{v, i, unlimited})
				}
			}
			continue
		}
		sources := net.sources.At(node)
		scanned += len(sources)
		if scanned > s.limit {
			return pushed, scanned, false
		}
		for k, source := range sources {
			switch h := (hop{source, i, net.sources.Start[node] + int32(k)}); {
			case s.residual(node, h.arc) < s.tolerance:
			case source == anywhere || s.isSource[source]:
				pushed += s.push(h, need-pushed)
				if need-pushed < s.tolerance {
					return pushed, scanned, false
				}
			case !s.inside[source]:
				reach(h)
			}
		}
	}
	return pushed, scanned, true
}

// residual returns what an arc into v can still carry.
func (s *SetFinder) residual(v, arc int32) float32 {
	if k := arc - s.net.sources.Start[v]; k < int32(s.net.entries[v]) {
		return s.x[s.net.first[v]+k] - s.flow[arc]
	}
	return -s.flow[arc]
}

// push sends up to amount along the hops from first, and returns how much.
func (s *SetFinder) push(first hop, amount float32) float32 {
	sink := s.reached[0]
	for h := first; h != sink; h = s.reached[h.next] {
		if h.arc != unlimited {
			amount = min(amount, s.residual(s.reached[h.next].node, h.arc))
		}
	}
	if amount <= 0 {
		return 0
	}
	send := func(arc int32, amount float32) {
		if s.flow[arc] == 0 {
			s.flowing = append(s.flowing, arc)
		}
		s.flow[arc] += amount
	}
	for h := first; h != sink; h = s.reached[h.next] {
		if h.arc != unlimited {
			send(h.arc, amount)
		}
		if h.node != anywhere && h.node < s.net.vertices {
			if back := slices.Index(s.net.sources.At(h.node), s.reached[h.next].node); back >= 0 {
				send(s.net.sources.Start[h.node]+int32(back), -amount)
			}
		}
	}
	return amount
}

// appendIfViolated appends the row of the nodes reached, unless x meets it.
func (s *SetFinder) appendIfViolated(found *inequality.Rows) {
	s.vertices = s.vertices[:0]
	for _, h := range s.reached {
		if h.node < s.net.vertices {
			s.vertices = append(s.vertices, h.node)
		}
	}
	slices.Sort(s.vertices)
	first := len(found.Items)
	found.Items = s.net.appendEntering(found.Items, s.vertices, s.inside)
	if inequality.Sum(found.Items[first:], s.x) > 1-s.tolerance {
		found.Items = found.Items[:first]
		return
	}
	var d *inequality.Derivation
	if s.Derive {
		var faces, further []int32
		for _, h := range s.reached {
			if h.node >= s.net.vertices {
				faces = append(faces, h.node-s.net.vertices)
			} else if h.arc != unlimited {
				further = append(further, h.node)
			}
		}
		d = &inequality.Derivation{Rule: inequality.Entry, Sets: [][]int32{faces, further}}
	}
	found.End(1, d)
}
