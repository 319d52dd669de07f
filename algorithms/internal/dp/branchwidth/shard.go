package branchwidth

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A candidate is an entry of the result with the making of its choice.
type candidate struct {
	entry
	union
	estimate int32 // the value with the slack of the lookahead
}

// A shard holds the candidates whose deleted positions have one hash.
type shard struct {
	candidates []candidate
	dominated  []bool
	groups     []int32 // a hash table: 1 + the first candidate with some deleted positions
	cutOff     int32   // the least estimate that did not fit
	work       int64
	polledAt   int64 // the work at the last look at the context
}

// cancelled reports, now and then, that the run's context has ended. The meter is
// charged only between batches of shards, which can be long under a wide beam.
func (j *join) cancelled(s *shard) bool {
	const pollEvery = 1 << 18
	if s.work < s.polledAt+pollEvery {
		return false
	}
	s.polledAt = s.work
	return j.ctx.Err() != nil
}

// A pairer is the scratch space of one thread.
type pairer struct {
	found []candidate
	slots []int32 // a hash table: 1 + an index into found
}

func (e *entry) hash() uint64 {
	return rng.Mix(uint64(e.deleted)*0x9e3779b97f4a7c15 + (uint64(e.links[0])<<32|uint64(e.links[1]))*0xc2b2ae3d27d4eb4f + (uint64(e.links[2])<<32 | uint64(e.links[3])))
}

// slot returns the place of an entry's state in the hash table.
func (p *pairer) slot(e *entry) *int32 {
	for at := e.hash(); ; at++ {
		slot := &p.slots[at&uint64(len(p.slots)-1)]
		if *slot == 0 || p.found[*slot-1].entry.deleted == e.deleted && p.found[*slot-1].links == e.links {
			return slot
		}
	}
}

// offer keeps the cheapest candidate of each state.
func (p *pairer) offer(c *candidate) {
	if slot := p.slot(&c.entry); *slot == 0 {
		p.found = append(p.found, *c)
		*slot = int32(len(p.found))
	} else if c.cost < p.found[*slot-1].cost {
		p.found[*slot-1] = *c
	}
	if 2*len(p.found) > len(p.slots) {
		p.slots = scratch.Zeroed(p.slots, 4*len(p.slots))
		for i := range p.found {
			*p.slot(&p.found[i].entry) = int32(i) + 1
		}
	}
}

// pair fills a shard with the acyclic pairs within a slack whose estimate is at most
// the given one, up to room of them.
func (j *join) pair(p *pairer, index int, runs []int32, slack, limit int32, room int) {
	p.found, p.slots = p.found[:0], scratch.Zeroed(p.slots, 64)
	s, count, scope := &j.shards[index], len(j.shards), j.scope()
	s.work = int64(len(j.left.items) / 2)
	var b blocks
	for l := range j.left.items {
		if j.cancelled(s) {
			return
		}
		left := &j.left.items[l]
		run := int(left.partners)*count + (int(left.shard)^index)&(count-1)
		for r := runs[run]; r < runs[run+1]; r++ {
			right := &j.right.items[r]
			if left.slack+right.slack > slack {
				break
			}
			s.work += 3
			deleted := left.deleted | right.deleted
			if !j.connect(&b, left, right) {
				continue
			}
			s.work += 6
			gone := deleted >> len(j.result.scope)
			c := candidate{
				entry: entry{links: b.within(scope), deleted: deleted & scope, cost: left.cost + right.cost},
				union: union{[2]choice{left.choice, right.choice}, gone},
			}
			for i := range positions(deleted &^ scope) {
				c.cost += j.weights[i&31]
			}
			j.pricing.evaluate(&c.entry)
			if c.value > limit {
				continue
			}
			s.work += 4
			c.estimate = c.value + j.lookahead.slack(c.entry.deleted)
			if c.estimate <= limit {
				s.work += 4
				p.offer(&c)
			}
		}
	}
	s.work += 12 * int64(len(p.found))
	s.keep(p.found, room)
}

// connect sets b to the links of a pair and the join's cliques, unless they close a cycle.
func (j *join) connect(b *blocks, left, right *item) bool {
	b.count = int(left.count)
	for i, set := range j.left.sets[left.first:][:left.count] {
		b.sets[i&15] = set
	}
	for _, set := range j.right.sets[right.first:][:right.count] {
		if b.connect(set) > 0 {
			return false
		}
	}
	for _, c := range j.cliques {
		if !b.addClique(c.members&^(left.deleted|right.deleted), c.mostKept) {
			return false
		}
	}
	return true
}

// keep stores up to room of the candidates, those of least estimate, in groups that
// delete the same positions.
func (s *shard) keep(found []candidate, room int) {
	s.cutOff = math.MaxInt32
	if len(found) > room {
		values := make([]int32, len(found))
		for i := range found {
			values[i] = found[i].estimate
		}
		slices.Sort(values)
		s.cutOff = values[room]
		ties := room - slices.Index(values, s.cutOff)
		found = slices.DeleteFunc(found, func(c candidate) bool {
			if c.estimate == s.cutOff {
				ties--
				return ties < 0
			}
			return c.estimate > s.cutOff
		})
	}
	type key struct {
		order uint64
		index int32
	}
	keys := make([]key, len(found))
	for i := range found {
		keys[i] = key{uint64(found[i].entry.deleted)<<32 | uint64(uint32(found[i].value)^1<<31), int32(i)}
	}
	slices.SortFunc(keys, func(a, b key) int { return cmp.Or(cmp.Compare(a.order, b.order), int(a.index-b.index)) })
	s.candidates, s.dominated = make([]candidate, len(found)), make([]bool, len(found))
	s.groups = make([]int32, 2<<bits.Len(uint(len(found))))
	for i, k := range keys {
		s.candidates[i] = found[k.index]
		if slot := s.slot(s.candidates[i].entry.deleted); *slot == 0 {
			*slot = int32(i) + 1
		}
	}
}

func (s *shard) slot(deleted uint32) *int32 {
	for at := rng.Mix(uint64(deleted)); ; at++ {
		if slot := &s.groups[at&uint64(len(s.groups)-1)]; *slot == 0 || s.candidates[*slot-1].entry.deleted == deleted {
			return slot
		}
	}
}

// group returns the first candidates, up to a number, that delete the given positions.
func (j *join) group(deleted uint32, most int) []candidate {
	s := &j.shards[int(shardOf(deleted))&(len(j.shards)-1)]
	first := int(*s.slot(deleted)) - 1
	if first < 0 {
		return nil
	}
	end := first + 1
	for end < min(first+most, len(s.candidates)) && s.candidates[end].entry.deleted == deleted {
		end++
	}
	return s.candidates[first:end]
}

// mostRivals is how many candidates of a group may dominate others.
const mostRivals = 16

// markDominated compares a shard's candidates with the best of their own group and
// of those that delete one more vertex. The rule is that of package treewidth.
func (j *join) markDominated(index int) {
	s, scope := &j.shards[index], j.scope()
	for first := 0; first < len(s.candidates) && !j.cancelled(s); {
		deleted := s.candidates[first].entry.deleted
		group := j.group(deleted, len(s.candidates))
		compare := func(rivals []candidate, handicap graph.Cost) {
			for i := range group {
				y := &group[i]
				for k := 0; k < len(rivals) && !s.dominated[first+i] && rivals[k].value < y.value; k++ {
					s.work++
					if spare := y.cost - rivals[k].cost - handicap; spare >= 0 {
						s.work += 2
						s.dominated[first+i] = y.links.absorbs(&rivals[k].links, spare, &j.weights)
					}
				}
			}
		}
		compare(group[:min(len(group), mostRivals)], 0)
		for i := range positions(scope &^ deleted) {
			s.work += 3
			compare(j.group(deleted|1<<i, mostRivals), j.weights[i&31])
		}
		first += len(group)
	}
}
