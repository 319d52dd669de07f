package checker

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A minor is the graph with each set of merged vertices contracted, and at most
// two edges between two sets. A vertex of it is the root of its set.
type minor struct {
	g      *graph.Graph
	merged sets
	h      *graph.Graph // nil until the merges are over; without loops
	looped []bool
	weight []graph.Cost // of the cheapest member; nil until the merges are over
	owner  []int64      // the loop or part that has used a vertex, counted from 1
	local  []int32      // a vertex's index in its part
	owners int64
}

// sets is a union-find structure: each element's parent.
type sets []int32

func newSets(n int) sets {
	s := make(sets, n)
	for v := range s {
		s[v] = int32(v)
	}
	return s
}

func (s sets) find(v int32) int32 {
	for ; s[v] != v; v = s[v] {
		s[v] = s[s[v]]
	}
	return v
}

// union reports whether the sets were different. The root of v stays a root.
func (s sets) union(u, v int32) bool {
	u, v = s.find(u), s.find(v)
	s[u] = v
	return u != v
}

func newMinor(g *graph.Graph) minor {
	n := g.NumVertices()
	return minor{g: g, merged: newSets(n), looped: make([]bool, n), owner: make([]int64, n), local: make([]int32, n)}
}

func (m *minor) vertex(number int64) (int32, error) {
	if number < 1 || number > int64(m.g.NumVertices()) {
		return 0, fmt.Errorf("there is no vertex %d", number)
	}
	return m.merged.find(int32(number - 1)), nil
}

func (m *minor) merge(first, second int64) error {
	if m.h != nil {
		return errors.New("merges come before every loop and part")
	}
	u, errU := m.vertex(first)
	v, errV := m.vertex(second)
	if err := errors.Join(errU, errV); err != nil {
		return err
	}
	m.merged.union(u, v)
	return nil
}

// open begins a loop or a part. The first one contracts the merged sets.
func (m *minor) open() error {
	m.owners++
	if m.h != nil {
		return nil
	}
	n := m.g.NumVertices()
	joined := newSets(n)
	var edges []graph.Edge
	for u, v := range m.g.Edges() {
		if a, b := m.merged.find(u), m.merged.find(v); a != b {
			edges = append(edges, graph.Edge{U: a, V: b})
		} else if !joined.union(u, v) {
			m.looped[a] = true
		}
	}
	m.weight = slices.Repeat([]graph.Cost{graph.Undeletable}, n)
	for v := range int32(n) {
		root := m.merged.find(v)
		m.weight[root] = min(m.weight[root], m.g.Weight(v))
		if joined.find(v) != joined.find(root) {
			return fmt.Errorf("the vertices merged with %d are not connected: no path among them leads to %d", root+1, v+1)
		}
	}
	m.h = graph.New(n, edges)
	return nil
}

// edges returns the number of edges between two vertices, up to 2.
func (m *minor) edges(u, v int32) (count int) {
	row := m.h.Neighbors(u)
	for i, _ := slices.BinarySearch(row, v); count < 2 && i < len(row) && row[i] == v; i++ {
		count++
	}
	return count
}

// claim gives a vertex to the current loop or part, and reports whether it is new there.
func (m *minor) claim(number int64) (v int32, fresh bool, err error) {
	v, err = m.vertex(number)
	if err != nil {
		return 0, false, err
	}
	if m.owner[v] != 0 && m.owner[v] != m.owners {
		return 0, false, fmt.Errorf("vertex %d belongs to an earlier loop or part", number)
	}
	fresh, m.owner[v] = m.owner[v] == 0, m.owners
	return v, fresh, nil
}

// takeLoop returns the weight of a vertex that has a loop.
func (m *minor) takeLoop(number int64) (graph.Cost, error) {
	if err := m.open(); err != nil {
		return 0, err
	}
	v, _, err := m.claim(number)
	if err != nil {
		return 0, err
	}
	if !m.looped[v] {
		return 0, fmt.Errorf("vertex %d has no loop", number)
	}
	return m.weight[v], nil
}
