package branchwidth

import (
	"iter"
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// maxBag is the most vertices whose blocks a partition can label.
const maxBag = 31

// A partition says which positions of a scope are connected. Bit i of word k is
// bit k of position i's label. Lone positions have the label 0, and the blocks are
// labelled from 1 in the order of their first positions.
type partition [4]uint32

// blocks are disjoint bit sets of two or more connected positions.
type blocks struct {
	count int
	sets  [16]uint32
}

func (p *partition) label(i int) uint32 {
	return p[0]>>i&1 | p[1]>>i&1<<1 | p[2]>>i&1<<2 | p[3]>>i&1<<3
}

// block returns the positions with a label.
func (p *partition) block(label uint32) uint32 {
	return (p[0] ^ (label&1 - 1)) & (p[1] ^ (label>>1&1 - 1)) & (p[2] ^ (label>>2&1 - 1)) & (p[3] ^ (label>>3&1 - 1))
}

// blocks yields the blocks of two or more positions.
func (p *partition) blocks() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for label, rest := uint32(1), p[0]|p[1]|p[2]|p[3]; rest != 0; label++ {
			block := p.block(label)
			rest &^= block
			if !yield(block) {
				return
			}
		}
	}
}

// connect joins the positions of a set, and returns how many cycles that closes.
func (b *blocks) connect(set uint32) (cycles int) {
	merged, kept := set, 0
	for _, block := range b.sets[:b.count] {
		if common := block & set; common == 0 {
			b.sets[kept&15] = block
			kept++
		} else {
			merged, cycles = merged|block, cycles+bits.OnesCount32(common)-1
		}
	}
	b.sets[kept&15], b.count = merged, kept+1
	return cycles
}

// addClique adds the edges between the kept vertices of a leaf, and reports
// whether they close no cycle.
func (b *blocks) addClique(kept uint32, mostKept int) bool {
	count := bits.OnesCount32(kept)
	return count < 2 || count <= mostKept && b.connect(kept) == 0
}

// within returns what b connects among the positions of a mask.
func (b *blocks) within(mask uint32) (p partition) {
	firsts := uint32(0)
	for _, block := range b.sets[:b.count] {
		if set := block & mask; set&(set-1) != 0 {
			firsts |= set & -set
		}
	}
	for _, block := range b.sets[:b.count] {
		if set := block & mask; set&(set-1) != 0 {
			label := uint32(bits.OnesCount32(firsts & (set ^ (set - 1))))
			for k := range p {
				p[k] |= set & -(label >> k & 1)
			}
		}
	}
	return p
}

// absorbs reports whether spare pays for the connections that q makes and p lacks.
// Weights must descend, and a connection costs that of its later position.
func (p *partition) absorbs(q *partition, spare graph.Cost, weights *[32]graph.Cost) bool {
	var b blocks
	for block := range p.blocks() {
		b.sets[b.count&15] = block
		b.count++
	}
	for i := range positions(q[0] | q[1] | q[2] | q[3]) {
		block := q.block(q.label(i))
		first := block & -block
		if first == 1<<i || b.connect(first|1<<i) > 0 {
			continue
		}
		spare -= weights[i&31]
		if spare < 0 {
			return false
		}
	}
	return true
}

// positions yields the members of a bit set.
func positions(set uint32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; set != 0 && yield(bits.TrailingZeros32(set)); set &= set - 1 {
		}
	}
}
