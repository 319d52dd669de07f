package separator

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// Textbook is Find without its choices: it searches from the component's first
// vertex, and returns the first separator that Lipton and Tarjan's proof meets,
// with whole levels. The phases are entered as by Borradaile, Le and Zheng.
func (f *Finder) Textbook(g *graph.Graph, small int) ([]int32, Phase) {
	if !f.searchComponentAbove(g, max(small, 2*g.NumVertices()/3), fromFirst) {
		return nil, NotNeeded
	}
	n, median, end := len(f.order), f.medianLevel(), len(f.levels)-2
	if atMostTwiceRoot(len(f.level(median)), n) {
		return slices.Clone(f.level(median)), OneLevel
	}
	// In a shallow tree every fundamental cycle is short enough by itself, and
	// triangulating before the search only makes the tree shallower.
	if longest := 2*end - 1; atMostTwiceRoot(longest, 2*n) {
		g = triangulated(g)
		f.restartAt(g, f.order[0])
		return f.cycleBetween(g, -1, len(f.levels)-2, firstBalanced), Cycle
	}
	upToMedian := int(f.levels[median+1])
	low, high := median, median+1
	for low > 0 && !atMostTwiceRoot(len(f.level(low))+2*(median-low), upToMedian) {
		low--
	}
	for high < end && !atMostTwiceRoot(len(f.level(high))+2*(high-median-1), n-upToMedian) {
		high++
	}
	return f.levelsAndCycle(g, low, high, firstBalanced)
}

// triangulated returns g with a fan of chords in each face.
func triangulated(g *graph.Graph) *graph.Graph {
	embedding := embed(g)
	var edges []graph.Edge
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	walked := make([]bool, 2*g.NumEdges())
	var face []int32
	for first := range int32(len(walked)) {
		face = face[:0]
		for dart := first; !walked[dart]; dart = embedding.NextInFace(dart) {
			walked[dart], face = true, append(face, embedding.Head(dart))
		}
		for i := 2; i < len(face)-1; i++ {
			edges = append(edges, graph.Edge{U: face[0], V: face[i]})
		}
	}
	return graph.New(g.NumVertices(), edges)
}

// atMostTwiceRoot reports whether size ≤ 2√n.
func atMostTwiceRoot(size, n int) bool { return size*size <= 4*n }
