// Package separator finds balanced separators of planar graphs in linear time,
// after Lipton and Tarjan (A Separator Theorem for Planar Graphs, 1979).
package separator

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A Phase tells which step of the algorithm found a separator.
type Phase int

const (
	NotNeeded Phase = iota // no component is too large
	OneLevel               // one level of a breadth-first search
	TwoLevels              // a level on each side of the median
	Cycle                  // those two and a fundamental cycle between them
)

// A Finder keeps scratch space between calls. The zero value is ready; it
// belongs to one goroutine.
type Finder struct {
	order   []int32 // the component in breadth-first order
	place   []int32 // a vertex's index in order, or -1 before it is reached
	onward  []bool  // by index in order: the vertex has a neighbour in the next level
	levels  []int32 // level l is order[levels[l]:levels[l+1]]
	leading []int32 // how many vertices of each level lead onward
}

// Find returns at most 2√(2n) of the n vertices of the planar graph g, whose
// removal leaves no component above 2n/3 vertices. Such components can always
// be grouped into two sides of at most 2n/3. As an exception, Find does not
// split a component of at most small vertices.
//
// The search starts at the last vertex. If g is numbered in breadth-first
// order, that one is peripheral, which makes the levels many and thin.
func (f *Finder) Find(g *graph.Graph, small int) ([]int32, Phase) {
	if !f.searchComponentAbove(g, max(small, 2*g.NumVertices()/3), fromLast) {
		return nil, NotNeeded
	}
	level, ok := f.bestLevel()
	if ok && len(level)*len(level) <= len(f.order) {
		return level, OneLevel
	}
	// Levels above √n suggest a small diameter. Then a cycle is likely to be
	// shorter even than a level that would do, the more so through a hub.
	f.restartAt(g, slices.MaxFunc(f.order, func(u, v int32) int { return int(g.Degree(u) - g.Degree(v)) }))
	low, high := f.thinLevels()
	separator, phase := f.levelsAndCycle(g, low, high, sparsest)
	if ok && len(level) <= len(separator) {
		return level, OneLevel
	}
	return separator, phase
}

// levelsAndCycle returns two levels, and a cycle too if too much lies between.
func (f *Finder) levelsAndCycle(g *graph.Graph, low, high int, choice cycleChoice) ([]int32, Phase) {
	separator := slices.Concat(f.level(low), f.level(high))
	if f.balanced(f.levels[high] - f.levels[low+1]) {
		return separator, TwoLevels
	}
	return append(separator, f.cycleBetween(g, low, high, choice)...), Cycle
}

// restartAt searches the component again, from another root or with more edges.
func (f *Finder) restartAt(g *graph.Graph, root int32) {
	for _, v := range f.order {
		f.place[v] = -1
	}
	f.search(g, root)
}

// A rootChoice says at which vertex of a component its search starts.
type rootChoice int

const (
	fromFirst rootChoice = iota
	fromLast
)

// searchComponentAbove leaves f with the levels of the component that has more
// than size vertices, if there is one. size is at least half of g.
func (f *Finder) searchComponentAbove(g *graph.Graph, size int, choice rootChoice) bool {
	n := g.NumVertices()
	if len(f.place) < n {
		f.order, f.place, f.onward = make([]int32, n), make([]int32, n), make([]bool, n)
	}
	for v := range f.place[:n] {
		f.place[v] = -1
	}
	root, step := int32(0), int32(1)
	if choice == fromLast {
		root, step = int32(n-1), -1
	}
	for unseen := n; unseen > size; root += step {
		if f.place[root] < 0 {
			f.search(g, root)
			if len(f.order) > size {
				return true
			}
			unseen -= len(f.order)
		}
	}
	return false
}

// search lays out the component of root in levels, and ends with an empty one.
func (f *Finder) search(g *graph.Graph, root int32) {
	order, place := append(f.order[:0], root), f.place
	place[root] = 0
	f.levels, f.leading = append(f.levels[:0], 0), f.leading[:0]
	for first, end := int32(0), int32(1); first < end; first, end = end, int32(len(order)) {
		leading := int32(0)
		for i := first; i < end; i++ {
			furthest := int32(0)
			for _, u := range g.Neighbors(order[i]) {
				if place[u] < 0 {
					place[u] = int32(len(order))
					order = append(order, u)
				}
				furthest = max(furthest, place[u])
			}
			f.onward[i] = furthest >= end
			if f.onward[i] {
				leading++
			}
		}
		f.levels, f.leading = append(f.levels, end), append(f.leading, leading)
	}
	f.order, f.levels = order, append(f.levels, int32(len(order)))
}

func (f *Finder) level(l int) []int32 { return f.order[f.levels[l]:f.levels[l+1]] }

// balanced reports whether a part is at most two thirds of the component.
func (f *Finder) balanced(part int32) bool { return 3*int(part) <= 2*len(f.order) }

// A cut is a separator's size and the sizes of the two sides it leaves.
type cut struct{ size, sideA, sideB int32 }

// sparser reports whether c spends fewer vertices than d for each one that it
// cuts off. Over a recursion that gives fewer in all than the smallest cut does.
func (c cut) sparser(d cut) bool {
	return int64(c.size)*int64(min(d.sideA, d.sideB)+1) < int64(d.size)*int64(min(c.sideA, c.sideB)+1)
}

// bestLevel returns the sparsest level that meets both bounds, if any does. Only
// vertices that lead onward count: the others can stay with the levels before.
func (f *Finder) bestLevel() (vertices []int32, ok bool) {
	n, level := len(f.order), 0
	var best cut
	for l, size := range f.leading {
		c := cut{size, f.levels[l+1] - size, int32(n) - f.levels[l+1]}
		if f.balanced(max(c.sideA, c.sideB)) && int(size)*int(size) <= 8*n && (!ok || c.sparser(best)) {
			level, best, ok = l, c, true
		}
	}
	vertices = make([]int32, 0, best.size)
	for i := f.levels[level]; len(vertices) < int(best.size); i++ {
		if f.onward[i] {
			vertices = append(vertices, f.order[i])
		}
	}
	return vertices, ok
}

// medianLevel returns the level of the middle vertex of the search.
func (f *Finder) medianLevel() int {
	median := 0
	for 2*int(f.levels[median+1]) < len(f.order) {
		median++
	}
	return median
}

// thinLevels returns a level up to the median vertex's and one after it. Each
// minimises its size plus twice its distance from the median, which is what it
// adds to a fundamental cycle; Lipton and Tarjan bound the sum by 2√(2n).
func (f *Finder) thinLevels() (low, high int) {
	median := f.medianLevel()
	for l := range median + 1 {
		if len(f.level(l))-2*l <= len(f.level(low))-2*low {
			low = l
		}
	}
	high = median + 1
	for l := high; l < len(f.levels)-1; l++ {
		if len(f.level(l))+2*l < len(f.level(high))+2*high {
			high = l
		}
	}
	return low, high
}
