package kernel

import "github.com/fvsbench/fvsbench/internal/rng"

// A pairTable holds what is known about pairs of hubs, whose rows are too long
// to search. Nothing is ever deleted: an edge goes only with one of its ends,
// and nobody asks about a removed vertex.
type pairTable struct {
	slots []hubPair // open addressing; the length is a power of two
	used  int
}

type hubPair struct {
	key     uint64 // 0 in a free slot
	edges   int32
	bridges [2]int32 // vertices once seen to be bridges of the pair, or none
}

// at returns the entry of two different vertices, making it if need be. The
// pointer is good until the next call.
func (t *pairTable) at(u, v int32) *hubPair {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	key := uint64(min(u, v))<<32 | uint64(max(u, v))
	slot := t.find(key)
	if slot.key == 0 {
		*slot = hubPair{key: key, bridges: [2]int32{none, none}}
		t.used++
	}
	return slot
}

func (t *pairTable) find(key uint64) *hubPair {
	for i := rng.Mix(key); ; i++ {
		if slot := &t.slots[i&uint64(len(t.slots)-1)]; slot.key == key || slot.key == 0 {
			return slot
		}
	}
}

func (t *pairTable) grow() {
	old := t.slots
	t.slots = make([]hubPair, max(16, 2*len(old)))
	for _, pair := range old {
		if pair.key != 0 {
			*t.find(pair.key) = pair
		}
	}
}
