// Package packing bounds feedback vertex sets from below in linear time, by cliques
// that it packs greedily and the degree bound of what they leave. On social networks
// that is far above the degree bound alone.
package packing

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/degree"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

const mostCandidates = 32 // neighbours of a vertex among which its clique is sought

type packer struct {
	g      *graph.Graph
	meter  *work.Meter
	derive bool
	left   []graph.Cost // the grains of each vertex that no row has taken
	ticks  int64
	proof  inequality.Proof

	candidates, clique []int32
}

// Bound returns the bound of a graph without loops, with its rows if derive is set. If
// m runs out, it settles for the cliques that it has.
//
// A solution has all but two vertices of a clique. With weights, a clique takes the weight of
// its cheapest member from each, and others may use the rest (the local ratio technique).
func Bound(g *graph.Graph, derive bool, m *work.Meter) inequality.Proof {
	scale := inequality.NewScale(g)
	p := packer{g: g, meter: m, derive: derive, left: make([]graph.Cost, g.NumVertices()), proof: inequality.Proof{Scale: scale}}
	order := make([]int32, g.NumVertices())
	for v := range int32(len(order)) {
		order[v], p.left[v] = v, graph.Undeletable
		if g.Deletable(v) {
			p.left[v] = graph.Cost(scale.Ticks(g.Weight(v)) / scale.PerGrain)
		}
	}
	// A vertex of low degree has the fewest chances.
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(cmp.Compare(g.Degree(u), g.Degree(v)), cmp.Compare(u, v)) })
	for _, smallest := range []int{4, 3} { // triangles give least, so they come last
		for i := 0; i < len(order) && m.Left() > 0; {
			if v := order[i]; p.left[v] == 0 || !p.packAt(v, smallest) {
				i++
			}
		}
	}
	if m.Left() > 0 {
		p.countDegrees()
	}
	p.proof.Bound = scale.Bound(p.ticks)
	return p.proof
}

// packAt packs a double edge at v or a clique of at least the smallest size, and reports whether it found one.
func (p *packer) packAt(v int32, smallest int) bool {
	p.candidates = p.candidates[:0]
	row, twin, scanned := p.g.Neighbors(v), int32(-1), 0
	for ; scanned < len(row) && len(p.candidates) < mostCandidates; scanned++ {
		switch u := row[scanned]; {
		case p.left[u] == 0:
		case scanned > 0 && row[scanned-1] == u:
			twin = u
		default:
			p.candidates = append(p.candidates, u)
		}
	}
	p.meter.Spend(int64(10 + scanned + len(p.candidates)*len(p.candidates)))
	clique := p.growClique(v)
	switch {
	case twin >= 0 && len(clique) <= 4: // a double edge gives as much for each vertex
		return p.pack(inequality.Cycle, []int32{v, twin}, 1)
	case len(clique) >= smallest:
		return p.pack(inequality.Clique, clique, len(clique)-2)
	}
	return false
}

// growClique starts from v, and always adds the candidate that keeps most of the others.
func (p *packer) growClique(v int32) []int32 {
	var adjacent [mostCandidates]uint64
	for i, u := range p.candidates {
		row := p.g.Neighbors(u)
		for k, w := range p.candidates[:i] {
			at, found := slices.BinarySearch(row, w)
			row = row[at:]
			if found {
				adjacent[i] |= 1 << k
				adjacent[k] |= 1 << i
			}
		}
	}
	p.clique = append(p.clique[:0], v)
	for open := uint64(1)<<len(p.candidates) - 1; open != 0; {
		best, most := 0, -1
		for rest := open; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros64(rest)
			kept := bits.OnesCount64(open & adjacent[i])
			if kept > most || kept == most && p.g.Degree(p.candidates[i]) < p.g.Degree(p.candidates[best]) {
				best, most = i, kept
			}
		}
		p.clique, open = append(p.clique, p.candidates[best]), open&adjacent[best]
	}
	return p.clique
}

// pack prices a row as highly as its members allow, and reports whether any is deletable.
func (p *packer) pack(rule inequality.Rule, members []int32, need int) bool {
	grains := graph.Undeletable
	for _, v := range members {
		grains = min(grains, p.left[v])
	}
	if grains == graph.Undeletable {
		return false
	}
	for _, v := range members {
		if p.g.Deletable(v) {
			p.left[v] -= grains
		}
	}
	price := int64(grains) * p.proof.Scale.PerGrain
	p.ticks += price * int64(need)
	if p.derive {
		d := &inequality.Derivation{Rule: rule, Sets: [][]int32{slices.Clone(members)}}
		p.proof.Rows = append(p.proof.Rows, inequality.Priced{Derivation: d, Price: price})
	}
	return true
}

// countDegrees adds the degree bound of the 2-core of the vertices that have weight left.
func (p *packer) countDegrees() {
	core := new(subgraph.Cutter).Induced(p.g, p.core())
	g := core.Graph
	if g.Weighted() {
		left := make([]graph.Cost, g.NumVertices())
		for v, original := range core.Original {
			left[v] = p.left[original]
		}
		g = subgraph.WithWeights(g, left)
	}
	p.meter.Spend(int64(4 * p.g.NumEdges()))
	_, rate := degree.BoundAndRate(g)
	if rate.Rank == 0 {
		return
	}
	perGrain, need := p.proof.Scale.PerGrain, int64(g.NumEdges()-g.NumVertices()+1)
	price := int64(rate.Cost) * perGrain / int64(rate.Rank)
	p.ticks += price * need
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			p.ticks += min(0, int64(g.Weight(v))*perGrain-price*min(int64(g.Degree(v)-1), need))
		}
	}
	if p.derive {
		d := &inequality.Derivation{Rule: inequality.Density}
		for u, v := range g.Edges() {
			d.Sets = append(d.Sets, []int32{core.Original[u], core.Original[v]})
		}
		p.proof.Rows = append(p.proof.Rows, inequality.Priced{Derivation: d, Price: price})
	}
}

// core returns the vertices that have weight left, less the trees that hang from them.
func (p *packer) core() (vertices []int32) {
	degrees := make([]int32, len(p.left))
	var gone []int32
	for v := range int32(len(p.left)) {
		degrees[v] = p.g.Degree(v)
		if p.left[v] == 0 || degrees[v] < 2 {
			degrees[v], gone = 0, append(gone, v)
		}
	}
	for i := 0; i < len(gone); i++ {
		for _, u := range p.g.Neighbors(gone[i]) {
			degrees[u]--
			if degrees[u] == 1 {
				gone = append(gone, u)
			}
		}
	}
	for v, d := range degrees {
		if d > 1 {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}
