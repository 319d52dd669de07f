package treewidth

import (
	"math/bits"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A partition says which of up to 16 positions are connected. Nibble i holds
// the smallest position in i's block, so equal partitions have equal bits.
type partition uint64

const (
	singletons partition = 0xFEDCBA9876543210
	// cyclic stands for a set of links that closes a cycle. No real partition
	// has these bits: a nibble never exceeds its position.
	cyclic partition = 1<<64 - 1

	lowBits = 0x1111111111111111
)

// nonzero returns the low bit of each nibble of x that is not 0.
func nonzero(x uint64) uint64 {
	x |= x >> 2
	return (x | x>>1) & lowBits
}

func (p partition) block(position uint) uint64 { return uint64(p) >> (4 * position & 63) & 15 }

// merge unites the blocks labelled a and b.
func (p partition) merge(a, b uint64) partition {
	low, high := min(a, b), max(a, b)
	members := nonzero(uint64(p)^high*lowBits) ^ lowBits
	return p - partition(members*(high-low))
}

// followers marks the positions that are not the first of their block. Linking
// each to that first position rebuilds the partition.
func (p partition) followers() uint64 { return nonzero(uint64(p ^ singletons)) }

func firstPosition(marks uint64) uint { return uint(bits.TrailingZeros64(marks)) / 4 }

// join returns the connections of two edge-disjoint forests together, or
// cyclic if they close a cycle.
func (p partition) join(q partition) partition {
	for rest := q.followers(); rest != 0; rest &= rest - 1 {
		i := firstPosition(rest)
		a, b := p.block(i), p.block(uint(q.block(i)))
		if a == b {
			return cyclic
		}
		p = p.merge(a, b)
	}
	return p
}

// star adds an edge from centre to each position in the bit set ends, or
// returns cyclic.
func (p partition) star(centre uint, ends uint32) partition {
	for ; ends != 0; ends &= ends - 1 {
		a, b := p.block(centre), p.block(uint(bits.TrailingZeros32(ends)))
		if a == b {
			return cyclic
		}
		p = p.merge(a, b)
	}
	return p
}

// absorbs reports whether spare pays for the connections that q makes and p lacks.
// A connection costs the weight of its later position.
func (p partition) absorbs(q partition, spare graph.Cost, weights *[maxBag]graph.Cost) bool {
	for rest := q.followers(); rest != 0; rest &= rest - 1 {
		i := firstPosition(rest)
		if a, b := p.block(i), p.block(uint(q.block(i))); a != b {
			spare -= weights[i&15]
			if spare < 0 {
				return false
			}
			p = p.merge(a, b)
		}
	}
	return true
}

// isolate makes a singleton of position, which must be the last of its block.
func (p partition) isolate(position uint) partition {
	nibble := partition(15) << (4 * position & 63)
	return p&^nibble | singletons&nibble
}

// moved returns p with each position i renamed to place[i].
func (p partition) moved(place *[maxBag]uint8) partition {
	q := singletons
	for rest := p.followers(); rest != 0; rest &= rest - 1 {
		i := firstPosition(rest)
		q = q.merge(q.block(uint(place[i&15])), q.block(uint(place[p.block(i)])))
	}
	return q
}
