// Package region cuts a graph with a solution into regions that can be improved
// one by one. A region sees the rest of the forest as a few undeletable
// vertices, one for each tree that it touches.
package region

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Map divides a graph into regions and holds its solution.
type Map struct {
	graph   *graph.Graph
	taken   []bool
	members [][]int32 // by region, in breadth-first order
	homes   []home    // by vertex

	// The border is the vertices with an edge that leaves their region.
	crossings []crossing
	// anchor gives each border vertex the first one in the same tree of its
	// region's forest, or inSolution.
	anchor []int32
	cost   graph.Cost // of the solution
}

type home struct {
	region int32
	place  int32 // in members[region]
	border int32 // index on the border, or none
}

// A crossing is an edge between regions, with its ends as border indices.
type crossing struct{ u, v, uRegion, vRegion int32 }

const (
	none       = -1
	inSolution = -1
)

// Split divides g into regions of about size vertices each, grown from random
// centres and in random order.
func Split(g *graph.Graph, solution []int32, size int, random *rng.Source) *Map {
	n := g.NumVertices()
	m := &Map{graph: g, taken: forest.Mask(n, solution), homes: slices.Repeat([]home{{none, none, none}}, n), cost: g.Cost(solution)}
	m.grow(max(1, (n+size/2)/size), random)
	onBorder := func(v int32) int32 {
		if m.homes[v].border == none {
			m.homes[v].border = int32(len(m.anchor))
			m.anchor = append(m.anchor, m.homes[v].border)
		}
		return m.homes[v].border
	}
	for u := range int32(n) {
		from := m.homes[u].region
		for _, v := range g.Neighbors(u) {
			if to := m.homes[v].region; v > u && to != from {
				m.crossings = append(m.crossings, crossing{onBorder(u), onBorder(v), from, to})
			}
		}
	}
	for region := range m.members {
		m.anchorBorder(int32(region))
	}
	return m
}

// grow assigns each vertex to its nearest centre.
func (m *Map) grow(centres int, random *rng.Source) {
	n := len(m.homes)
	queue := make([]int32, 0, n)
	var sizes []int32
	join := func(v, region int32) {
		m.homes[v].region, m.homes[v].place = region, sizes[region]
		sizes[region]++
		queue = append(queue, v)
	}
	for range centres {
		if v := int32(random.IntN(n)); m.homes[v].region == none {
			sizes = append(sizes, 0)
			join(v, int32(len(sizes)-1))
		}
	}
	for next, stray := 0, int32(0); next < n; next++ {
		if next == len(queue) {
			// No centre reaches this part; it goes to any region.
			for m.homes[stray].region != none {
				stray++
			}
			join(stray, int32(random.IntN(len(sizes))))
		}
		for _, u := range m.graph.Neighbors(queue[next]) {
			if m.homes[u].region == none {
				join(u, m.homes[queue[next]].region)
			}
		}
	}
	m.members = make([][]int32, len(sizes))
	for region, size := range sizes {
		m.members[region], queue = queue[:size], queue[size:]
	}
	for v, h := range m.homes {
		m.members[h.region][h.place] = int32(v)
	}
}

// anchorBorder recomputes the anchors of a region's border vertices.
func (m *Map) anchorBorder(region int32) {
	members := m.members[region]
	trees := forest.NewSets(len(members))
	for place, v := range members {
		if m.taken[v] {
			continue
		}
		for _, u := range m.graph.Neighbors(v) {
			if u > v {
				break
			}
			if h := m.homes[u]; h.region == region && !m.taken[u] {
				trees.Union(int32(place), h.place)
			}
		}
	}
	first := slices.Repeat([]int32{none}, len(members))
	for place, v := range members {
		border := m.homes[v].border
		if border == none {
			continue
		}
		tree := trees.Find(int32(place))
		if first[tree] == none && !m.taken[v] {
			first[tree] = border
		}
		m.anchor[border] = first[tree]
	}
}

// Len returns the number of regions.
func (m *Map) Len() int32 { return int32(len(m.members)) }

// Vertices returns the number of vertices in all regions.
func (m *Map) Vertices() int { return len(m.homes) }

// Cost returns the cost of the solution.
func (m *Map) Cost() graph.Cost { return m.cost }

// Solution returns the solution with all commits applied, in ascending order.
func (m *Map) Solution() []int32 { return forest.Members(m.taken) }

// solutionOf returns the places of a region's solution vertices.
func (m *Map) solutionOf(region int32) []int32 {
	var places []int32
	for place, v := range m.members[region] {
		if m.taken[v] {
			places = append(places, int32(place))
		}
	}
	return places
}

// install replaces a region's solution vertices, given by their places.
func (m *Map) install(region int32, places []int32) {
	for _, v := range m.members[region] {
		if m.taken[v] {
			m.taken[v] = false
			m.cost -= m.graph.Weight(v)
		}
	}
	for _, place := range places {
		v := m.members[region][place]
		m.taken[v] = true
		m.cost += m.graph.Weight(v)
	}
	m.anchorBorder(region)
}
