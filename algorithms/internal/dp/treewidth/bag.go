package treewidth

import (
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// noPivot is the pivot of a step that only joins two tables.
const noPivot = -1

// A bag holds the vertices of one step: the scope of the table being built, at
// positions 0 to size-1 from heaviest to lightest, and after them the pivot that
// the step eliminates.
type bag struct {
	vertices     [maxBag]int32
	weights      [maxBag]graph.Cost
	size, locked uint // locked counts the undeletable vertices
	pivot        int32
	// Bit sets of the earlier positions joined to a position by an edge of the
	// graph, and by more than one.
	edges, doubles [maxBag]uint32
}

// fill lays out the bag for a scope, and marks the positions in s.position
// until empty is called.
func (s *Solver) fill(scope []int32, pivot int32) {
	b := &s.bag
	b.size, b.locked, b.pivot = uint(len(scope)), 0, pivot
	last := len(scope)
	for _, v := range scope {
		if !s.graph.Deletable(v) {
			b.vertices[b.locked] = v
			b.locked++
		} else {
			last--
			b.vertices[last] = v
		}
	}
	members := b.vertices[:b.size]
	if s.graph.Weighted() {
		sortHeaviestFirst(s.graph, members[b.locked:])
	}
	if pivot != noPivot {
		members = append(members, pivot)
	}
	for i, v := range members {
		s.position[v] = uint8(i) + 1
		b.weights[i], b.edges[i], b.doubles[i] = s.graph.Weight(v), 0, 0
		row := s.graph.Neighbors(v)
		if len(row) <= 4*maxBag {
			for _, u := range row {
				bit := uint32(1) << s.position[u] >> 1
				b.doubles[i] |= b.edges[i] & bit
				b.edges[i] |= bit
			}
			continue
		}
		// A hub's row is searched, never scanned.
		for j, u := range members[:i] {
			if at, found := slices.BinarySearch(row, u); found {
				b.edges[i] |= 1 << j
				if at+1 < len(row) && row[at+1] == u {
					b.doubles[i] |= 1 << j
				}
			}
		}
	}
}

// sortHeaviestFirst is an insertion sort, which costs equal weights next to nothing.
func sortHeaviestFirst(g *graph.Graph, vertices []int32) {
	for i := 1; i < len(vertices); i++ {
		for j := i; j > 0 && g.Weight(vertices[j]) > g.Weight(vertices[j-1]); j-- {
			vertices[j], vertices[j-1] = vertices[j-1], vertices[j]
		}
	}
}

func (s *Solver) empty() {
	for _, v := range s.bag.vertices[:s.bag.size] {
		s.position[v] = 0
	}
	if s.bag.pivot != noPivot {
		s.position[s.bag.pivot] = 0
	}
}

// connect adds the edges from position i to the earlier kept positions.
func (b *bag) connect(p partition, i uint, kept uint32) partition {
	if p == cyclic || b.doubles[i&15]&kept != 0 {
		return cyclic
	}
	return p.star(i, b.edges[i&15]&kept)
}

// keptPositions returns the bit set of the positions that a group keeps.
func (b *bag) keptPositions(group uint32) uint32 { return (group+1)<<b.locked - 1 }

// closures returns, for each group, what the edges among its kept positions
// connect. The tables leave those edges to later steps.
func (b *bag) closures(storage []partition) []partition {
	closure := scratch.Resized(storage, 1<<(b.size-b.locked))
	closure[0] = singletons
	for i := range b.locked {
		closure[0] = b.connect(closure[0], i, b.keptPositions(0))
	}
	for group := uint32(1); int(group) < len(closure); group++ {
		last := uint(bits.Len32(group) - 1)
		closure[group] = b.connect(closure[group^1<<last], b.locked+last, b.keptPositions(group))
	}
	return closure
}

// An operand is a table seen from the positions of a bag.
type operand struct {
	*table
	groupOf  []int32 // the table's group for each group of the bag
	pivotBit int32   // added to the group when the pivot is kept
}

// align makes o the view of t from the current bag, rewriting t's partitions.
// Scope vertices that were taken since t was built count as deleted.
func (s *Solver) align(o *operand, t *table) {
	var place [maxBag]uint8
	var bitOf [maxBag + 1]int32
	inPlace := true
	for i, v := range t.scope {
		if s.position[v] == 0 {
			continue
		}
		place[i] = s.position[v] - 1
		inPlace = inPlace && int(place[i]) == i
		bitOf[place[i]] = 1 << i >> t.locked
	}
	if !inPlace {
		for i := range t.entries {
			t.entries[i].links = t.entries[i].links.moved(&place)
		}
	}
	o.table, o.pivotBit = t, bitOf[s.bag.size]
	o.groupOf = scratch.Resized(o.groupOf, 1<<(s.bag.size-s.bag.locked))
	o.groupOf[0] = 0
	for i, bit := range bitOf[s.bag.locked:s.bag.size] {
		for kept, group := range o.groupOf[:1<<i] {
			o.groupOf[kept|1<<i] = group | bit
		}
	}
}
