package separator

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
)

// A cycleChoice selects among the fundamental cycles with two balanced sides.
type cycleChoice int

const (
	firstBalanced cycleChoice = iota
	sparsest
)

// cycleBetween returns vertices strictly between two levels, at most two from
// each level, that split what lies between into balanced parts. Lipton and
// Tarjan contract the levels before and delete those after; giving their
// vertices no weight has the same effect.
func (f *Finder) cycleBetween(g *graph.Graph, low, high int, choice cycleChoice) []int32 {
	t := tree{Finder: f, Embedding: embed(g), first: f.levels[low+1], end: f.levels[high]}
	t.grow(g)

	var cycle []int32
	for u, v := t.chord(choice); ; u = t.nodes[u].parent {
		u, v = max(u, v), min(u, v)
		if t.weight(u) > 0 {
			cycle = append(cycle, f.order[u])
		}
		if u == v {
			return cycle
		}
	}
}

func embed(g *graph.Graph) *planar.Embedding {
	embedding, ok := planar.Embed(g)
	if !ok {
		panic("separator: the graph is not planar")
	}
	return embedding
}

// A tree is the breadth-first tree of a Finder's component in an embedding. It
// names vertices by their index in the order of the search.
type tree struct {
	*Finder
	*planar.Embedding
	first, end int32 // the vertices from first to end-1 have weight 1, the others 0
	nodes      []node
	inTree     []bool // by dart
}

type node struct {
	parent int32
	depth  int32 // the weight of the path from the root
}

func (t *tree) weight(v int32) int32 {
	if t.first <= v && v < t.end {
		return 1
	}
	return 0
}

func (t *tree) grow(g *graph.Graph) {
	t.nodes, t.inTree = make([]node, len(t.order)), make([]bool, 2*g.NumEdges())
	for v := int32(1); int(v) < len(t.order); v++ {
		up, end := t.Darts(t.order[v])
		for dart := up + 1; dart < end; dart++ {
			if t.place[t.Head(dart)] < t.place[t.Head(up)] {
				up = dart
			}
		}
		parent := t.place[t.Head(up)]
		t.nodes[v] = node{parent, t.nodes[parent].depth + t.weight(v)}
		t.inTree[up], t.inTree[t.Twin(up)] = true, true
	}
}

// A corner is a stop of the walk around the tree.
type corner struct {
	vertex int32
	walked int32 // the weight of the tree edges before it; an edge weighs as its lower end
	top    int32 // the vertex nearest the root since the corner before it on the stack
}

// chord triangulates the graph and returns the ends of an edge whose fundamental
// cycle has two balanced sides. Lipton and Tarjan's Lemma 2 shows that there is one.
//
// Cutting the plane along the tree leaves a polygon, whose corners a walk around
// the tree meets in order. The other edges are chords of it that nest like
// brackets. When the walk closes a chord, the corners stacked since it opened
// form a face, which a fan of new chords from the last corner triangulates.
func (t *tree) chord(choice cycleChoice) (u, v int32) {
	var best cut
	found := false
	corners := []corner{{}}
	fanBackTo := func(opening int) {
		last, i := corners[len(corners)-1], len(corners)-2
		for ; i > opening; i-- {
			last.top = min(last.top, corners[i].top)
			if c, ok := t.cutBy(corners[i-1], last); ok && (!found || choice == sparsest && c.sparser(best)) {
				best, u, v, found = c, corners[i-1].vertex, last.vertex, true
			}
		}
		corners = append(corners[:i+1], last)
	}

	type bracket struct{ dart, corner int32 }
	var open []bracket
	start, _ := t.Darts(t.order[0])
	for dart, done := start, false; !done; done = dart == start {
		switch at := corners[len(corners)-1]; {
		case t.inTree[dart]:
			next := t.place[t.Head(dart)]
			corners = append(corners, corner{next, at.walked + t.weight(max(at.vertex, next)), min(at.vertex, next)})
			dart = t.NextInFace(dart)
			continue
		case len(open) > 0 && open[len(open)-1].dart == t.Twin(dart):
			fanBackTo(int(open[len(open)-1].corner))
			open = open[:len(open)-1]
		default:
			open = append(open, bracket{dart, int32(len(corners) - 1)})
		}
		dart = t.NextAround(t.order[corners[len(corners)-1].vertex], dart)
	}
	fanBackTo(0)
	return u, v
}

// cutBy returns the cut of the chord between two corners, and whether it is
// balanced. The walk between them passes once along each edge of the tree path,
// and twice along the edge above each enclosed vertex.
func (t *tree) cutBy(from, to corner) (cut, bool) {
	path := t.nodes[from.vertex].depth + t.nodes[to.vertex].depth - 2*t.nodes[to.top].depth
	size, inside := path+t.weight(to.top), (to.walked-from.walked-path)/2
	c := cut{size, inside, t.end - t.first - inside - size}
	return c, t.balanced(max(c.sideA, c.sideB))
}
