package branchwidth

import (
	"iter"
	"math/bits"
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

// block returns the positions with a label.
func (p *partition) block(label uint32) uint32 {
	return (p[0] ^ (label&1 - 1)) & (p[1] ^ (label>>1&1 - 1)) & (p[2] ^ (label>>2&1 - 1)) & (p[3] ^ (label>>3&1 - 1))
}

// blocks yields the blocks of two or more positions.
func (p *partition) blocks() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for label, rest := uint32(1), p[0]|p[1]|p[2]|p[3]; rest != 0; label++ {
			block := p.block(label)
			if rest &^= block; !yield(block) {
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

// absorbs reports whether q makes at most spare connections that p lacks.
func (p *partition) absorbs(q *partition, spare int) bool {
	var b blocks
	for block := range p.blocks() {
		b.sets[b.count&15] = block
		b.count++
	}
	for block := range q.blocks() {
		if spare -= bits.OnesCount32(block) - 1 - b.connect(block); spare < 0 {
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
