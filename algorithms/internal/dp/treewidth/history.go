package treewidth

import (
	"cmp"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
)

// A choice is an immutable set of deleted vertices: 0 is the empty set, ^v is
// {v}, and a positive number indexes a union in the history.
type choice int32

// A history stores the sets behind all table entries, sharing common parts.
type history struct {
	unions    [][2]choice // each refers only to earlier ones; 0 is unused
	tolerated int         // the unions below which garbage does not matter
	collectAt int
	renamed   []choice
}

func (h *history) reset() {
	h.unions = append(h.unions[:0], [2]choice{})
	h.tolerated = cmp.Or(h.tolerated, 1<<22)
	h.collectAt = h.tolerated
}

func (h *history) union(a, b choice) choice {
	if a == 0 || b == 0 {
		return a | b
	}
	h.unions = append(h.unions, [2]choice{a, b})
	return choice(len(h.unions) - 1)
}

// appendVertices appends the members of c to vertices.
func (h *history) appendVertices(vertices []int32, c choice) []int32 {
	for stack := append(make([]choice, 0, 32), c); len(stack) > 0; {
		c, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if c < 0 {
			vertices = append(vertices, int32(^c))
		} else if c > 0 {
			stack = append(stack, h.unions[c][0], h.unions[c][1])
		}
	}
	return vertices
}

// collect discards the unions that no live table reaches, once enough have
// piled up. Nearly all belong to entries that were dominated later.
func (h *history) collect(tables []*table) {
	if len(h.unions) < h.collectAt {
		return
	}
	renamed := scratch.Zeroed(h.renamed, len(h.unions))
	h.renamed = renamed
	reach := func(c choice) {
		if c > 0 {
			renamed[c] = 1
		}
	}
	rename := func(c choice) choice {
		if c > 0 {
			return renamed[c]
		}
		return c
	}
	entries := 0
	for _, t := range tables {
		entries += len(t.entries)
		for _, e := range t.entries {
			reach(e.deleted)
		}
	}
	for i := len(h.unions) - 1; i > 0; i-- {
		if renamed[i] != 0 {
			reach(h.unions[i][0])
			reach(h.unions[i][1])
		}
	}
	kept := h.unions[:1]
	for i, parts := range h.unions {
		if renamed[i] != 0 {
			renamed[i] = choice(len(kept))
			kept = append(kept, [2]choice{rename(parts[0]), rename(parts[1])})
		}
	}
	h.unions = kept
	for _, t := range tables {
		for i := range t.entries {
			t.entries[i].deleted = rename(t.entries[i].deleted)
		}
	}
	h.collectAt = max(h.tolerated, 2*len(kept)+entries)
}
