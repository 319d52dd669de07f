// Package planar tests planarity and embeds planar multigraphs in linear time.
//
// It is the left-right test of de Fraysseix and Rosenstiehl, in the form of
// Brandes (The Left-Right Planarity Test, 2009). A graph is planar exactly if
// the back edges of a depth-first search can be put to the left and right of
// the tree so that no two on one side cross. Nothing recurses.
package planar

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// Is reports whether g is planar.
func Is(g *graph.Graph) bool {
	_, ok := chooseSides(newPalm(g))
	return ok
}

// An interval is a chain of back edges that must share a side, linked by ref
// from the one that returns highest to the one that returns lowest.
type interval struct{ low, high int32 }

var emptyInterval = interval{none, none}

func (i interval) empty() bool { return i.high == none }

// A conflict is two intervals that must lie on opposite sides.
type conflict struct{ left, right interval }

func (c conflict) swapped() conflict { return conflict{c.right, c.left} }

// sides holds the side of each edge of a palm relative to another edge.
type sides struct {
	*palm
	ref       []int32 // the edge that this one is placed by; none for the right side
	flipped   []bool  // on the other side than ref
	conflicts []conflict
}

// A visit is the state of the search at one vertex of the current path.
type visit struct {
	edge    int32 // the edge being explored
	bottom  int32 // the conflicts from here up stem from that edge
	lowEdge int32 // a back edge from the subtree that returns lowest
}

// chooseSides reports whether p is planar, and if so how to place its edges.
func chooseSides(p *palm) (*sides, bool) {
	s := &sides{palm: p, ref: slices.Repeat([]int32{none}, len(p.target)), flipped: make([]bool, len(p.target))}
	path := make([]visit, 0, len(p.parent)) // only the pages that are used become resident
	for root, parent := range p.parent {
		if parent == none && !s.searchFrom(int32(root), path) {
			return nil, false
		}
	}
	s.conflicts = nil
	return s, true
}

func (s *sides) searchFrom(v int32, path []visit) bool {
	at := visit{edge: s.start[v]}
	for {
		lowEdge := at.edge
		if at.edge == s.start[v+1] {
			if len(path) == 0 {
				return true
			}
			child := v
			v, lowEdge = s.parent[v], at.lowEdge
			at, path = path[len(path)-1], path[:len(path)-1]
			s.dropEdgesTo(v)
			if s.low[child] == v {
				at.edge++
				continue
			}
			s.ref[at.edge] = s.highestReturn()
		} else if at.bottom = int32(len(s.conflicts)); s.target[at.edge] > v {
			path = append(path, at)
			v = s.target[at.edge]
			at = visit{edge: s.start[v]}
			continue
		} else {
			s.conflicts = append(s.conflicts, conflict{emptyInterval, interval{at.edge, at.edge}})
		}
		if at.edge == s.start[v] {
			at.lowEdge = lowEdge
		} else if !s.constrain(at, s.target[lowEdge]) {
			return false
		}
		at.edge++
	}
}

func (s *sides) pop() conflict {
	top := s.conflicts[len(s.conflicts)-1]
	s.conflicts = s.conflicts[:len(s.conflicts)-1]
	return top
}

// extend appends the chain below to the low end of i.
func (s *sides) extend(i *interval, below interval) {
	switch {
	case below.empty():
	case i.empty():
		*i = below
	default:
		s.ref[i.low], i.low = below.high, below.low
	}
}

// above reports whether an edge of i returns higher than the vertex w.
func (s *sides) above(i interval, w int32) bool { return !i.empty() && s.target[i.high] > w }

// constrain merges the back edges that stem from at.edge, which reach down to
// the vertex low, with those of the edges before it. It reports whether they fit.
func (s *sides) constrain(at visit, low int32) bool {
	merged := conflict{emptyInterval, emptyInterval}
	for len(s.conflicts) > int(at.bottom) {
		c := s.pop()
		if !c.left.empty() {
			c = c.swapped()
		}
		if !c.left.empty() {
			return false
		}
		if s.target[c.right.low] > s.target[at.lowEdge] {
			s.extend(&merged.right, c.right)
		} else {
			s.ref[c.right.low] = at.lowEdge
		}
	}
	for len(s.conflicts) > 0 {
		c := s.conflicts[len(s.conflicts)-1]
		if s.above(c.right, low) {
			c = c.swapped()
		}
		if !s.above(c.left, low) {
			break
		}
		if s.above(c.right, low) {
			return false
		}
		s.pop()
		s.extend(&merged.right, c.right)
		s.extend(&merged.left, c.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		s.conflicts = append(s.conflicts, merged)
	}
	return true
}

// dropEdgesTo removes the back edges that end at v from the conflicts.
func (s *sides) dropEdgesTo(v int32) {
	endsAtV := func(i interval) bool { return i.empty() || s.target[i.low] == v }
	for len(s.conflicts) > 0 {
		top := &s.conflicts[len(s.conflicts)-1]
		if !endsAtV(top.left) || !endsAtV(top.right) {
			s.trim(&top.left, top.right, v)
			s.trim(&top.right, top.left, v)
			return
		}
		if c := s.pop(); !c.left.empty() {
			s.flipped[c.left.low] = true
		}
	}
}

// trim removes the edges that end at v from i. If none is left, it ties them
// to the side across from the opposite interval.
func (s *sides) trim(i *interval, opposite interval, v int32) {
	for !i.empty() && s.target[i.high] == v {
		i.high = s.ref[i.high]
	}
	if i.empty() && i.low != none {
		s.ref[i.low], s.flipped[i.low] = opposite.low, true
		i.low = none
	}
}

// highestReturn returns the open back edge that returns highest.
func (s *sides) highestReturn() int32 {
	top := s.conflicts[len(s.conflicts)-1]
	if top.right.empty() || s.above(top.left, s.target[top.right.high]) {
		return top.left.high
	}
	return top.right.high
}

// resolve follows the references and returns for each edge whether it lies on
// the left.
func (s *sides) resolve() []bool {
	var chain []int32
	for e := range int32(len(s.ref)) {
		for link := e; s.ref[link] != none; link = s.ref[link] {
			chain = append(chain, link)
		}
		for _, link := range slices.Backward(chain) {
			s.flipped[link] = s.flipped[link] != s.flipped[s.ref[link]]
			s.ref[link] = none
		}
		chain = chain[:0]
	}
	return s.flipped
}
