package generate

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// Regular returns a random simple graph of n vertices of degree d. It pairs
// the edge ends at random (the configuration model), and switches each of the
// about d²/4 loops and repeated edges with a random other edge.
func Regular(n, d int, seed uint64) *labelled.Graph {
	if missing := n - 1 - d; missing < d {
		return complement(Regular(n, missing, seed))
	}
	p := pairing{degree: int32(d), mate: make([]int32, n*d), random: rng.New(seed)}
	p.shuffle()
	for !p.simplify(int32(n)) {
		p.shuffle()
	}
	edges := make([]graph.Edge, 0, n*d/2)
	for end, mate := range p.mate {
		if int32(end) < mate {
			edges = append(edges, graph.Edge{U: p.vertex(int32(end)), V: p.vertex(mate)})
		}
	}
	return labelled.FromOne(graph.New(n, edges))
}

// A pairing matches edge ends. Vertex v has the ends v·degree to (v+1)·degree - 1.
type pairing struct {
	degree int32
	mate   []int32
	random rng.Source
}

func (p *pairing) vertex(end int32) int32 { return end / p.degree }
func (p *pairing) row(v int32) []int32    { return p.mate[v*p.degree:][:p.degree] }
func (p *pairing) join(a, b int32)        { p.mate[a], p.mate[b] = b, a }

func (p *pairing) shuffle() {
	ends := make([]int32, len(p.mate))
	for i := range ends {
		ends[i] = int32(i)
	}
	rng.Shuffle(&p.random, ends)
	for i := 0; i < len(ends); i += 2 {
		p.join(ends[i], ends[i+1])
	}
}

// simplify removes all loops and repeated edges. It can fail on a tiny graph.
func (p *pairing) simplify(n int32) bool {
	seenBy := make([]int32, n) // one more than the last vertex seen to be adjacent
	for v := range n {
		seenBy[v] = v + 1
		for end := v * p.degree; end < (v+1)*p.degree; end++ {
			if seenBy[p.vertex(p.mate[end])] == v+1 && !p.switchAway(end) {
				return false
			}
			seenBy[p.vertex(p.mate[end])] = v + 1
		}
	}
	return true
}

// switchAway replaces the edge uv at an end, and a random edge xy, by two new edges ux and vy.
func (p *pairing) switchAway(a int32) bool {
	const tries = 200 // about a quarter succeed even at the highest degree, n/2
	for range tries {
		c := int32(p.random.IntN(len(p.mate)))
		b, d := p.mate[a], p.mate[c]
		u, v, x, y := p.vertex(a), p.vertex(b), p.vertex(c), p.vertex(d)
		if (u != v || x != y) && p.apart(u, x) && p.apart(v, y) {
			p.join(a, c)
			p.join(b, d)
			return true
		}
	}
	return false
}

// apart reports whether u and v are neither equal nor adjacent.
func (p *pairing) apart(u, v int32) bool {
	for _, mate := range p.row(u) {
		if p.vertex(mate) == v {
			return false
		}
	}
	return u != v
}
