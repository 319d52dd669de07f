package branchwidth

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A decomposition is a binary tree whose leaves share out the edges of a graph.
// The scope of a node holds the vertices with edges both below it and elsewhere,
// and its bag is the union of its children's scopes.
type decomposition struct {
	leaves   []leaf     // the first nodes
	children [][2]int32 // the root is the last node
	bag      []int32    // sizes
	words    int
	scopes   []uint64 // bit sets
	random   rng.Source
}

// widestBag is the size from which all bags are estimated to cost the same.
const widestBag = 127

// bagCost estimates the work of a join by the size of its bag.
var bagCost = func() (cost [widestBag + 1]float64) {
	const growth = 2.2
	cost[0] = 1
	for size := 1; size <= widestBag; size++ {
		cost[size] = growth * cost[size-1]
	}
	return cost
}()

func (d *decomposition) scope(node int32) []uint64 { return d.scopes[int(node)*d.words:][:d.words] }

func (d *decomposition) firstInner() int32 { return int32(len(d.leaves)) }

func (d *decomposition) root() int32 { return int32(len(d.children) - 1) }

// decompositionBytes returns the memory of a tree's scopes and those of a copy.
func decompositionBytes(g *graph.Graph, leaves []leaf) int64 {
	return 4 * int64(len(leaves)) * int64(g.NumVertices()/8+8)
}

// decompose returns the tree in which an elimination order joins the leaves of a
// graph, which must be two or more.
func decompose(g *graph.Graph, leaves []leaf, order []int32) *decomposition {
	n := g.NumVertices()
	d := &decomposition{leaves: leaves, words: (n + 63) / 64}
	nodes := 2*len(d.leaves) - 1
	d.children, d.bag, d.scopes = make([][2]int32, len(d.leaves), nodes), make([]int32, nodes), make([]uint64, nodes*d.words)

	// At first a node's scope holds all the vertices below it.
	above := make([]int32, nodes) // some ancestor of each node, or 0 while it has none
	top := func(node int32) int32 {
		for ; above[node] != 0; node = above[node] {
			above[node] = cmp.Or(above[above[node]], above[node])
		}
		return node
	}
	var all []int32
	leavesAt := make([][]int32, n)
	for leaf, l := range d.leaves {
		all = append(all, int32(leaf))
		for _, v := range l.vertices {
			d.scope(int32(leaf))[v/64] |= 1 << (v % 64)
			leavesAt[v] = append(leavesAt[v], int32(leaf))
		}
	}
	join := func(leaves []int32) {
		for _, leaf := range leaves {
			a, b := top(leaves[0]), top(leaf)
			if a == b {
				continue
			}
			d.children = append(d.children, [2]int32{a, b})
			for k := range d.words {
				d.scope(d.root())[k] = d.scope(a)[k] | d.scope(b)[k]
			}
			above[a], above[b] = d.root(), d.root()
		}
	}
	for _, v := range order {
		join(leavesAt[v])
	}
	join(all) // the components
	clear(d.scope(d.root()))
	for node := d.root(); node >= d.firstInner(); node-- {
		a, b := d.scope(d.children[node][0]), d.scope(d.children[node][1])
		for k, outside := range d.scope(node) {
			a[k], b[k] = a[k]&(b[k]|outside), b[k]&(a[k]|outside)
			d.bag[node] += int32(bits.OnesCount64(a[k] | b[k]))
		}
	}
	return d
}

// cost estimates the work of all joins.
func (d *decomposition) cost() (sum float64) {
	for _, size := range d.bag[d.firstInner():] {
		sum += bagCost[min(size, widestBag)]
	}
	return sum
}

// annealed returns a copy of d after simulated annealing by rotations, as is done
// for the contraction trees of tensor networks. A rotation that multiplies the cost
// of its two joins by r > 1 is made with probability r^-coldness.
func (d *decomposition) annealed(units int64, m *work.Meter) *decomposition {
	const hottest, coldest = 5, 20
	c := *d
	c.children, c.bag, c.scopes = slices.Clone(d.children), slices.Clone(d.bag), slices.Clone(d.scopes)
	c.random = rng.New(uint64(units))
	perSweep := int64(len(d.leaves) * (3 + d.words/4))
	spare := make([]uint64, d.words)
	for sweep, sweeps := int64(0), units/perSweep; sweep < sweeps && m.Spend(perSweep); sweep++ {
		for node := c.firstInner(); node <= c.root(); node++ {
			c.rotate(node, hottest+(coldest-hottest+1)*sweep/sweeps, spare)
		}
	}
	return &c
}

// rotate may turn node = ((a, b), c) into ((a, c), b).
func (d *decomposition) rotate(node int32, coldness int64, spare []uint64) {
	draw := d.random.Uint64()
	side, innerSide := draw&1, draw>>1&1
	if d.children[node][side] < d.firstInner() {
		side = 1 - side
	}
	inner := d.children[node][side]
	if inner < d.firstInner() {
		return
	}
	b, c := &d.children[inner][1-innerSide], &d.children[node][1-side]
	inA, inB, inC, outside := d.scope(d.children[inner][innerSide]), d.scope(*b), d.scope(*c), d.scope(node)
	innerBag, bag := 0, 0
	for k := range spare {
		union := inA[k] | inC[k]
		spare[k] = union & (inB[k] | outside[k])
		innerBag += bits.OnesCount64(union)
		bag += bits.OnesCount64(spare[k] | inB[k])
	}
	if max(innerBag, bag) > widestBag {
		return
	}
	ratio := (bagCost[d.bag[inner]] + bagCost[d.bag[node]]) / (bagCost[innerBag] + bagCost[bag])
	chance, needed := 1.0, float64(draw>>32)/(1<<32)
	for ; coldness > 0 && ratio < 1 && chance > needed; coldness-- {
		chance *= ratio
	}
	if chance > needed {
		copy(d.scope(inner), spare)
		d.bag[inner], d.bag[node], *b, *c = int32(innerBag), int32(bag), *c, *b
	}
}

func (d *decomposition) largestBag() int32 { return slices.Max(d.bag) }

// parents returns the parent of each node. The root's is one past it.
func (d *decomposition) parents() []int32 {
	parent := slices.Repeat([]int32{d.root() + 1}, len(d.children))
	for node := d.firstInner(); node <= d.root(); node++ {
		parent[d.children[node][0]], parent[d.children[node][1]] = node, node
	}
	return parent
}
