package scan

import (
	"maps"
	"math/bits"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// MaxUnseen is how many vertices a header may promise beyond those that the
// edges could touch. More would let one line of a file claim gigabytes.
const MaxUnseen = 2_000_000

// BuildNumbered returns the graph of p.Edges on the vertices 1 to n.
func (p *Parser) BuildNumbered(n int) (*labelled.Graph, error) { return p.BuildFrom(1, n) }

// BuildFrom returns the graph of p.Edges on n vertices that are numbered from first.
func (p *Parser) BuildFrom(first int32, n int) (*labelled.Graph, error) {
	if n > 2*len(p.Edges)+MaxUnseen {
		g, err := p.BuildNamed()
		if err == nil {
			g.Notef("left out %d isolated vertices that only the header mentions", n-g.NumVertices())
		}
		return g, err
	}
	p.shift(first)
	return p.build(n, labelled.Names{Numbered: int32(n), First: first}), nil
}

// BuildNamed returns the graph of the keys in p.Edges and p.Lone.
func (p *Parser) BuildNamed() (*labelled.Graph, error) {
	if p.errName != nil {
		return nil, p.errName
	}
	p.pairTwoWay()
	ids, rank := p.RankNumbers()
	names := labelled.NumberedBy(ids)
	names.Text = &p.Texts
	n := len(ids) + p.Texts.Len()
	if n > graph.MaxVertices {
		return nil, p.tooLarge()
	}
	if names.IDs == nil && p.Texts.Len() == 0 {
		p.shift(names.First)
		return p.build(n, names), nil
	}
	vertex := func(key int32) int32 {
		if key < 0 {
			return names.Numbered + ^key
		}
		return rank(key)
	}
	for i, e := range p.Edges {
		p.Edges[i] = graph.Edge{U: vertex(e.U), V: vertex(e.V)}
	}
	return p.build(n, names), nil
}

func (p *Parser) shift(first int32) {
	for i, e := range p.Edges {
		p.Edges[i] = graph.Edge{U: e.U - first, V: e.V - first}
	}
}

// eachKey visits the key of every end of an edge, and of every lone vertex.
func (p *Parser) eachKey(visit func(key int32)) {
	for _, e := range p.Edges {
		visit(e.U)
		visit(e.V)
	}
	for _, key := range p.Lone {
		visit(key)
	}
}

// RankNumbers returns the distinct keys that are numbers, in ascending order,
// and the function from each to its index. It uses a bit for each possible
// number if that takes no more memory than the edges do, and otherwise a map.
func (p *Parser) RankNumbers() (ids []int32, rank func(int32) int32) {
	var largest int32
	p.eachKey(func(key int32) { largest = max(largest, key) })
	words := int(largest)/64 + 1
	if words > len(p.Edges)+len(p.Lone) {
		index := map[int32]int32{}
		p.eachKey(func(key int32) {
			if key >= 0 {
				index[key] = 0
			}
		})
		ids = slices.Sorted(maps.Keys(index))
		for i, id := range ids {
			index[id] = int32(i)
		}
		return ids, func(id int32) int32 { return index[id] }
	}

	present := make([]uint64, words)
	p.eachKey(func(key int32) {
		if key >= 0 {
			present[key>>6] |= 1 << (key & 63)
		}
	})
	before := make([]int32, words+1)
	for i, word := range present {
		before[i+1] = before[i] + int32(bits.OnesCount64(word))
	}
	ids = make([]int32, 0, before[words])
	for i, word := range present {
		for ; word != 0; word &= word - 1 {
			ids = append(ids, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return ids, func(id int32) int32 {
		return before[id>>6] + int32(bits.OnesCount64(present[id>>6]&(1<<(id&63)-1)))
	}
}

// build finishes the result, once the ends of p.Edges are vertices.
func (p *Parser) build(n int, names labelled.Names) *labelled.Graph {
	g := p.Result
	listed := len(p.Edges)
	if p.DropLoops {
		p.Edges = slices.DeleteFunc(p.Edges, func(e graph.Edge) bool { return e.U == e.V })
	}
	if dropped := listed - len(p.Edges); dropped > 0 {
		g.Notef("dropped %s", labelled.Count(dropped, "self-loop", "self-loops"))
	}
	g.Graph, g.Names = graph.New(n, p.Edges), names
	if names.Text.Len() == 0 {
		g.Names.Text = nil
	} else { // a copy, so that the parser and its buffers can be freed
		g.Names.Text = &labelled.Table{Bytes: names.Text.Bytes, Ends: names.Text.Ends}
	}
	if !p.Multigraph && HasParallelEdges(g.Graph) {
		distinct := p.Edges[:0]
		for u, v := range g.Edges() {
			if e := (graph.Edge{U: u, V: v}); len(distinct) == 0 || e != distinct[len(distinct)-1] {
				distinct = append(distinct, e)
			}
		}
		NoteMerged(&g, g.NumEdges()-len(distinct))
		g.Graph = graph.New(n, distinct)
	}
	if p.Directed {
		g.Notef("the graph is directed, and the directions are ignored: the problem solved is undirected")
	}
	if p.Weighted {
		g.Notes = append(g.Notes, UnweightedNote)
	}
	if n == 0 {
		g.Notef("the file lists no edge")
	}
	return &g
}

func NoteMerged(g *labelled.Graph, repeated int) {
	if repeated > 0 {
		g.Notef("merged %s listed twice or in both directions; --multigraph keeps them as cycles of length two",
			labelled.Count(repeated, "duplicate edge", "duplicate edges"))
	}
}

func HasParallelEdges(g *graph.Graph) bool {
	for v := range int32(g.NumVertices()) {
		row := g.Neighbors(v)
		for i := 1; i < len(row); i++ {
			// A single loop is in its row twice.
			if row[i] == row[i-1] && (row[i] != v || i >= 2 && row[i-2] == v) {
				return true
			}
		}
	}
	return false
}

// IsSymmetric reports whether each of p.Edges that is not a loop has an opposite.
// It compares sums of hashes, which takes no memory and all but never errs.
func (p *Parser) IsSymmetric() bool {
	hash := func(u, v int32) uint64 {
		hi, lo := bits.Mul64(uint64(u)<<32^uint64(v)^0x9e3779b97f4a7c15, uint64(v)<<32^uint64(u)^0xbf58476d1ce4e5b9)
		return hi ^ lo
	}
	var sum uint64
	for _, e := range p.Edges {
		sum += hash(e.U, e.V) - hash(e.V, e.U)
	}
	return sum == 0
}

// PairArcs turns p.Edges, arcs read from the rows of their tails, into edges:
// an arc and its opposite are one. It returns an arc that has no opposite, if
// there is one. Such an arc is an edge too, as is each loop.
func (p *Parser) PairArcs() (unpaired graph.Edge, found bool) {
	const keyBits, keyMask = 32, 1<<32 - 1
	var upward, downward []uint64
	for _, e := range p.Edges {
		if u, v := uint64(uint32(e.U)), uint64(uint32(e.V)); u <= v {
			upward = append(upward, u<<keyBits|v)
		} else {
			downward = append(downward, v<<keyBits|u)
		}
	}
	slices.Sort(upward)
	slices.Sort(downward)
	unpack := func(arc uint64) graph.Edge { return graph.Edge{U: int32(arc >> keyBits), V: int32(arc & keyMask)} }

	p.Edges = p.Edges[:0]
	for len(upward) > 0 || len(downward) > 0 {
		var e graph.Edge
		paired := false
		switch {
		case len(downward) == 0 || len(upward) > 0 && upward[0] < downward[0]:
			e, upward = unpack(upward[0]), upward[1:]
		case len(upward) == 0 || downward[0] < upward[0]:
			e, downward = unpack(downward[0]), downward[1:]
			e.U, e.V = e.V, e.U
		default:
			e, upward, downward, paired = unpack(upward[0]), upward[1:], downward[1:], true
		}
		if !found && !paired && e.U != e.V {
			unpaired, found = e, true
		}
		p.Edges = append(p.Edges, e)
	}
	return unpaired, found
}

// PairLoops follows PairArcs where each loop is listed twice too.
func (p *Parser) PairLoops() {
	kept, open := p.Edges[:0], false // the last edge is a loop with one mention so far
	for _, e := range p.Edges {
		if open && e == kept[len(kept)-1] {
			open = false
		} else {
			kept, open = append(kept, e), e.U == e.V
		}
	}
	p.Edges = kept
}

// UnweightedNote says that a file has more than its edges.
const UnweightedNote = "weights and further columns are ignored: the problem solved is unweighted"

// vertexOf returns the vertex of g that had the given key, if it is still there.
func vertexOf(g *labelled.Graph, key int32) (int32, bool) {
	if key < 0 {
		return g.Names.Numbered + ^key, true
	}
	var name [10]byte
	return g.Names.Vertex(strconv.AppendInt(name[:0], int64(key), 10))
}
