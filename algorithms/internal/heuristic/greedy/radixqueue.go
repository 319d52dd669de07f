package greedy

import (
	"math"
	"math/bits"
	"slices"
)

// An offer is a vertex with its weight per edge, as of when it had this degree.
type offer struct {
	price          uint64
	vertex, degree int32
}

const (
	digitBits   = 6
	digitValues = 1 << digitBits
	numDigits   = (64 + digitBits - 1) / digitBits
	blockOffers = 31
)

// A radixQueue yields offers by ascending price, equal ones in the order they
// came. No price may be below that of the last offer popped. It is a radix
// heap (Ahuja, Mehlhorn, Orlin and Tarjan, JACM 1990).
type radixQueue struct {
	// buckets[i][d] holds the offers whose price first differs from floor in
	// digit i, where it has d. Each of buckets[0] holds a single price.
	buckets  [numDigits][digitValues]struct{ first, last int32 }
	occupied [numDigits]uint64 // bit d is set if buckets[i][d] has offers
	floor    uint64
	blocks   []block // block 0 ends every list
	free     int32   // a list of unused blocks
}

// A block is a link of a bucket, holding offers[from:to].
type block struct {
	offers         [blockOffers]offer
	from, to, next int32
}

// reset empties the queue and readies it for about n offers of any price.
func (q *radixQueue) reset(n int) {
	q.floor, q.free, q.occupied = 0, 0, [numDigits]uint64{}
	q.blocks = slices.Grow(q.blocks[:0], 1+n/blockOffers+min(n, numDigits*digitValues))[:1]
}

func (q *radixQueue) push(o offer) {
	i := uint(bits.Len64(o.price^q.floor|1)-1) / digitBits
	d := o.price >> (i * digitBits) % digitValues
	bucket := &q.buckets[i][d]
	if q.occupied[i]>>d&1 == 0 {
		q.occupied[i] |= 1 << d
		bucket.first = q.newBlock()
		bucket.last = bucket.first
	} else if q.blocks[bucket.last].to == blockOffers {
		next := q.newBlock()
		q.blocks[bucket.last].next, bucket.last = next, next
	}
	b := &q.blocks[bucket.last]
	b.offers[b.to] = o
	b.to++
}

func (q *radixQueue) pop() (offer, bool) {
	if q.occupied[0] == 0 && !q.refill() {
		return offer{}, false
	}
	d := bits.TrailingZeros64(q.occupied[0])
	bucket := &q.buckets[0][d]
	b := &q.blocks[bucket.first]
	o := b.offers[b.from]
	b.from++
	if b.from == b.to {
		bucket.first = q.release(bucket.first)
		if bucket.first == 0 {
			q.occupied[0] &^= 1 << d
		}
	}
	return o, true
}

// refill raises the floor to the lowest price, and reports whether there is one.
func (q *radixQueue) refill() bool {
	i := slices.IndexFunc(q.occupied[:], func(digits uint64) bool { return digits != 0 })
	if i < 0 {
		return false
	}
	d := bits.TrailingZeros64(q.occupied[i])
	q.occupied[i] &^= 1 << d
	first := q.buckets[i][d].first
	q.floor = math.MaxUint64
	for b := first; b != 0; b = q.blocks[b].next {
		for _, o := range q.blocks[b].offers[:q.blocks[b].to] {
			q.floor = min(q.floor, o.price)
		}
	}
	for b := first; b != 0; b = q.release(b) {
		for _, o := range q.blocks[b].offers[:q.blocks[b].to] {
			q.push(o)
		}
	}
	return true
}

func (q *radixQueue) newBlock() int32 {
	i := q.free
	if i == 0 {
		q.blocks = append(q.blocks, block{})
		return int32(len(q.blocks) - 1)
	}
	b := &q.blocks[i]
	q.free, b.from, b.to, b.next = b.next, 0, 0, 0
	return i
}

// release frees a block and returns the one that followed it.
func (q *radixQueue) release(b int32) (next int32) {
	next, q.blocks[b].next, q.free = q.blocks[b].next, q.free, b
	return next
}
