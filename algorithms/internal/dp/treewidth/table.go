package treewidth

import (
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// maxBag is the most vertices that a partition can describe.
const maxBag = 16

// A table lists the useful ways to solve an eliminated part of the graph, by
// what they do to its scope: the remaining vertices that the part touches.
type table struct {
	scope  []int32 // heaviest first
	locked uint    // how many are undeletable
	// Group k keeps the i-th deletable vertex if k has bit i. Its entries
	// are entries[start[k]:start[k+1]].
	start   []int32
	entries []entry
	version int32 // changes when the table is consumed, which voids references

	scopeStorage [maxBag]int32
}

// An entry is one solution of a table's part.
type entry struct {
	links   partition  // of the scope, by paths through the part
	cost    graph.Cost // of the vertices deleted inside the part
	deleted choice
}

func (t *table) group(kept int32) []entry { return t.entries[t.start[kept]:t.start[kept+1]] }

// emptyPart is the table of no vertices at all. It is never written.
var emptyPart = &table{start: []int32{0, 1}, entries: []entry{{links: singletons}}}

// A tableStore recycles tables by capacity, since most live only briefly.
type tableStore struct {
	all      []*table
	spare    [bits.UintSize][]*table // class c has room for 1<<c entries
	capacity int                     // of all tables, in entries
	inUse    int                     // the capacity of the live ones
}

// largestSpareClass keeps the spare tables small beside the cap on the live ones.
const largestSpareClass = 16

// take returns a table that holds a copy of entries.
func (s *tableStore) take(entries []entry) *table {
	class := bits.Len(uint(len(entries)) | 3)
	var t *table
	if spare := s.spare[class]; len(spare) > 0 {
		t, s.spare[class] = spare[len(spare)-1], spare[:len(spare)-1]
	} else {
		t = &table{entries: make([]entry, 0, 1<<class)}
		s.all = append(s.all, t)
		s.capacity += 1 << class
	}
	t.entries = append(t.entries, entries...)
	t.scope = t.scopeStorage[:0]
	s.inUse += cap(t.entries)
	return t
}

func (s *tableStore) release(t *table) {
	if t == emptyPart {
		return
	}
	t.version++
	s.inUse -= cap(t.entries)
	t.scope, t.entries = nil, t.entries[:0]
	class := bits.Len(uint(cap(t.entries))) - 1
	if class > largestSpareClass {
		s.capacity -= cap(t.entries)
		t.entries, t.start = nil, nil
		return
	}
	s.spare[class] = append(s.spare[class], t)
}

// live reports whether the table has been taken and not yet released.
func (t *table) live() bool { return t.scope != nil }

// reset releases every table, and lets go of them after a large run.
func (s *tableStore) reset() {
	const mostTables, mostEntries = 1 << 9, 1 << 20
	if len(s.all) > mostTables || s.capacity > mostEntries {
		*s = tableStore{}
	}
	for _, t := range s.all {
		if t.live() {
			s.release(t)
		}
	}
}
