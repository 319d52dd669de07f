package branchwidth

import (
	"math"
	"math/bits"
	"slices"
)

// A lookahead bounds the slack that other tables must add to an entry, by which
// vertices the entry deletes.
type lookahead []projection

// A projection has a table's least slack for each way to delete some of the
// vertices that it shares with a scope.
type projection struct {
	at    []uint8 // their positions in that scope
	slack []int32
}

// impossible is the slack of a way that no entry has. Some dozens of them fit a sum.
const impossible = math.MaxInt32 >> 6

// gather returns the bits of a set at the given positions.
func gather(set uint32, at []uint8) (index uint32) {
	for _, i := range at {
		index = index<<1 | set>>(i&31)&1
	}
	return index
}

// with returns the lookahead from a scope with one more table in it.
func (o lookahead) with(t *table, scope []int32) lookahead {
	var own []uint8
	var p projection
	for i, v := range t.scope {
		// More ways than entries would cost more to clear than they save.
		if at := slices.Index(scope, v); at >= 0 && len(own) <= bits.Len(uint(len(t.entries))) {
			own, p.at = append(own, uint8(i)), append(p.at, uint8(at))
		}
	}
	p.slack = slices.Repeat([]int32{impossible}, 1<<len(own))
	for i := range t.entries {
		least := &p.slack[gather(t.entries[i].deleted, own)]
		*least = min(*least, t.entries[i].value-t.least)
	}
	return append(o, p)
}

func (o lookahead) slack(deleted uint32) (sum int32) {
	for _, p := range o {
		sum = min(sum+p.slack[gather(deleted, p.at)], impossible)
	}
	return sum
}

// lookAhead gives a join the lookaheads from its operands and its result. It passes
// over tables that are too large to be worth reading for a join of that cost.
func (r *run) lookAhead(j *join, cost int64) {
	const leastCost, costPerEntry = 3200, 8
	if cost < leastCost {
		return
	}
	shared := func(t *table, scope []int32) (count int) {
		for _, v := range t.scope {
			if slices.Contains(scope, v) {
				count++
			}
		}
		return count
	}
	for _, t := range r.live() {
		r.meter.Spend(int64(len(t.scope)))
		if costPerEntry*int64(len(t.entries)) > cost || shared(t, j.result.scope) == 0 {
			continue
		}
		j.lookahead = j.lookahead.with(t, j.result.scope)
		// The slacks of a pair are summed, so only one operand may count a table.
		o := &j.left
		if shared(t, j.right.scope) > shared(t, j.left.scope) {
			o = &j.right
		}
		o.lookahead = o.lookahead.with(t, o.scope)
		r.meter.Spend(int64(50 + 3*len(t.entries)))
	}
}
