package kernel

import "math/bits"

// A site is a vertex with at most four distinct neighbours, at which rules
// 6-11 are tried.
type site struct {
	vertex   int32
	kind     siteKind
	size     int
	neighbor [4]int32
	double   [4]bool

	// Most sites fit no rule. These sketches show that without a search.
	near  sketch    // the neighbours
	reach [4]sketch // each neighbour's other neighbours; full for a large one
}

// A siteKind is a set of traits, which spares a site the rules that cannot fit.
type siteKind uint8

const (
	fewNeighbors siteKind = 1 << iota // at most three
	afterBridge                       // it may be a bridge's further neighbour
	inPath                            // a gadget's path may run through it
	doubled                           // it has a double edge
)

// survey describes v in s and reports whether it has few enough neighbours.
func (r *Reducer) survey(v int32, s *site) bool {
	if !r.listNeighbors(v, s) {
		return false
	}
	r.look(s)
	s.kind = 0
	followers := 0
	for i := range s.size {
		if s.mayFollow(i) {
			followers++
			if s.mayBeBridge(i) {
				s.kind |= afterBridge
			}
		}
	}
	if followers >= 2 {
		s.kind |= inPath
	}
	if s.size <= 3 {
		s.kind |= fewNeighbors
	}
	if s.double != [4]bool{} {
		s.kind |= doubled
	}
	return true
}

// listNeighbors is the part of survey that reads only the row of v.
func (r *Reducer) listNeighbors(v int32, s *site) bool {
	if !r.small(v) {
		return false
	}
	s.vertex, s.size, s.double = v, 0, [4]bool{}
ends:
	for _, u := range r.neighbors(v) {
		for i := range s.size {
			if s.neighbor[i] == u {
				s.double[i] = true
				continue ends
			}
		}
		if s.size == len(s.neighbor) {
			return false
		}
		s.neighbor[s.size] = u
		s.size++
	}
	return true
}

// A sketch is a set of vertices hashed into one word. It may seem to hold more
// vertices than it does, and to be smaller than it is.
type sketch uint64

func sketchOf(v int32) sketch { return 1 << (uint32(v) * 0x9e3779b1 >> 26) }

func (k sketch) size() int { return bits.OnesCount64(uint64(k)) }

// look fills in the sketches of a site.
func (r *Reducer) look(s *site) {
	s.near = 0
	for i, v := range s.neighbor[:s.size] {
		s.near |= sketchOf(v)
		reach := ^sketch(0)
		if r.small(v) {
			reach = 0
			for _, u := range r.neighbors(v) {
				bit := sketchOf(u)
				if u == s.vertex {
					bit = 0
				}
				reach |= bit
			}
		}
		s.reach[i] = reach
	}
}

// mayTouch reports whether two neighbours could be adjacent.
func (s *site) mayTouch(i, j int) bool {
	return s.reach[i]&sketchOf(s.neighbor[j]) != 0 && s.reach[j]&sketchOf(s.neighbor[i]) != 0
}

// mayFollow reports whether a neighbour could come next to the site on a path
// strung between w1 and w2. It may then reach one vertex that the site does not,
// and w2 as well if the site has only w1.
func (s *site) mayFollow(i int) bool {
	return !s.double[i] && (s.reach[i]&^s.near).size() <= 5-s.size
}

// mayBeBridge reports whether a neighbour could be a bridge whose further edge
// leads to the site, and one of whose ends is adjacent to the site.
func (s *site) mayBeBridge(i int) bool {
	return !s.double[i] && s.reach[i].size() <= 2 && s.reach[i]&s.near != 0
}

// besides returns the other two neighbours of a site that has three.
func (s *site) besides(i int) (int32, int32) {
	return s.neighbor[(i+1)%3], s.neighbor[(i+2)%3]
}
