package surface

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A builder adds faces to a cover.
type builder struct {
	*finder
	meter  *work.Meter
	random rng.Source

	added   []int32 // the faces made since the list was last emptied
	sweep   int64   // larger for each call of fill
	skipped []int64 // the last sweep in which each edge was known to be of no use
}

func newBuilder(g *graph.Graph, m *work.Meter) *builder {
	return &builder{finder: newFinder(newCover(g)), meter: m, random: rng.New(1), skipped: make([]int64, g.NumEdges())}
}

// charge passes the work on to the meter, and reports whether more may follow.
func (b *builder) charge() bool {
	units := b.work
	b.work = 0
	return b.meter.Spend(units)
}

// size is the unit of all budgets.
func (b *builder) size() int64 { return int64(len(b.edges)) }

func (b *builder) addFace(edges []int32) {
	b.work += int64(4 * len(edges))
	b.added = append(b.added, b.add(edges))
}

// fill gives each seed edge in turn the cheapest faces within the limit. With deferTies, it
// leaves out the seeds that have more such cycles than room, and returns them.
func (b *builder) fill(seeds []int32, limit int32, deferTies bool) (ambiguous []int32) {
	b.sweep++
	for _, id := range seeds {
		for e := &b.edges[id]; b.skipped[id] != b.sweep && !e.full() && b.charge(); {
			cycle, ties := b.cheapestCycle(id, limit)
			switch {
			case cycle == nil:
				b.skipChain(id)
			case deferTies && ties > e.room():
				ambiguous = append(ambiguous, id)
				b.skipped[id] = b.sweep
			case b.seals(cycle):
				for _, id := range cycle {
					b.skipped[id] = b.sweep
				}
			default:
				b.addFace(cycle)
			}
		}
	}
	return ambiguous
}

// skipChain skips an edge, and those that every cycle through it must follow.
// Otherwise a long face would be searched for from each of its edges.
func (b *builder) skipChain(from int32) {
	b.skipped[from] = b.sweep
	for _, v := range [...]int32{b.edges[from].u, b.edges[from].v} {
		for id := from; b.vertices[v].open+b.vertices[v].unused == 2; v = b.edges[id].otherEnd(v) {
			arcs := b.arcsAt(v)
			b.work += int64(len(arcs))
			id = arcs[slices.IndexFunc(arcs, func(a arc) bool { return a.edge != id && !b.edges[a.edge].full() })].edge
			if b.skipped[id] == b.sweep {
				break
			}
			b.skipped[id] = b.sweep
		}
	}
}

// openAmong returns the open edges of a list once each, in the list's storage.
func (b *builder) openAmong(edges []int32) []int32 {
	edges = slices.DeleteFunc(edges, func(id int32) bool { return !b.edges[id].isOpen() })
	slices.Sort(edges)
	return slices.Compact(edges)
}
