package branchwidth

import "math"

// The live tables split the edges between them, and Lagrange multipliers stand in
// for what they demand of each other:
//
//   - They agree on which vertices are deleted. Each charges alpha for a deleted
//     vertex of its scope, which the vertex gets back.
//   - Their links form a forest, where a kept vertex has at most one parent. In
//     each block all members but one have their parent there, so a table charges mu
//     for all but the dearest. Each kept vertex gets its mu back.
//   - Some vertex has no parent, and may be taken to be the dearest one kept. So
//     one table, the rooted one, also charges for its dearest kept vertex.
//
// No solution is charged more than it gets back. So the least values of the tables
// and of the vertices sum to a lower bound, and an entry adds its slack, the
// excess over its table's least, to the bound on every solution that contains it.
// Floating point only proposes multipliers; the sums are in integers.

const (
	// unit is the value of a typical vertex.
	unit = 1 << 12
	// mostMultiplier keeps values far from overflow.
	mostMultiplier = 4 * unit
	// mostWorth caps the weight of a vertex that is not yet eliminated.
	mostWorth = 2 * mostMultiplier
)

// A pricing gives the values of one table's entries.
type pricing struct {
	alpha, mu [32]int32
	rank      [32]int32 // mu with the position in its last 5 bits
	scale     scale
	rooted    uint32 // the whole scope if the table is the rooted one
}

func (r *run) pricing(t *table) (f pricing) {
	f.scale = r.scale
	for i, v := range t.scope {
		f.alpha[i], f.mu[i], f.rank[i] = t.alpha[i], r.mu[v], r.mu[v]<<5|int32(i)
	}
	if t == r.rooted {
		f.rooted = 1<<len(t.scope) - 1
	}
	return f
}

// dearest returns the position of a set with the highest mu, as a set.
func (f *pricing) dearest(set uint32) uint32 {
	best := int32(0)
	for i := range positions(set) {
		best = max(best, f.rank[i&31])
	}
	return set & (1 << (best & 31))
}

// evaluate sets the value of an entry. It returns the positions that are charged
// mu as children, and the one that is as the root.
func (f *pricing) evaluate(e *entry) (children, root uint32) {
	value := f.scale.value(e.cost)
	for i := range positions(e.deleted) {
		value += f.alpha[i&31]
	}
	for block := range e.links.blocks() {
		best := int32(0)
		for i := range positions(block) {
			value += f.mu[i&31]
			best = max(best, f.rank[i&31])
		}
		value -= best >> 5
		children |= block &^ (1 << (best & 31))
	}
	root = f.dearest(f.rooted &^ e.deleted)
	for i := range positions(root) {
		value += f.mu[i&31]
	}
	e.value = value
	return children, root
}

// vertexValue is the least that a vertex costs after getting its charges back.
func (r *run) vertexValue(v int32) int64 {
	if !r.piece.Graph.Deletable(v) {
		return int64(-r.mu[v])
	}
	return int64(min(-r.mu[v], r.worth[v]-r.alphaSum[v]))
}

// revalue computes all values and the bound from the multipliers.
func (r *run) revalue(live []*table) {
	clear(r.alphaSum)
	r.bound = 0
	for _, t := range live {
		f := r.pricing(t)
		t.least = math.MaxInt32
		r.inChunks(len(t.entries), int64(2+len(t.scope)/3), func(first, end int) {
			for i := first; i < end; i++ {
				f.evaluate(&t.entries[i])
			}
		})
		for i := range t.entries {
			t.least = min(t.least, t.entries[i].value)
		}
		r.bound += int64(t.least)
		for i, v := range t.scope {
			r.alphaSum[v] += t.alpha[i]
		}
	}
	for v, count := range r.tablesAt {
		if count > 0 {
			r.bound += r.vertexValue(int32(v))
		}
	}
}
