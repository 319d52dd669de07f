package surface

import "slices"

// These were tuned on road networks, with and without random further edges, and on
// triangulations. Work is for each edge of the graph.
const (
	// A graph is far from planar unless a third of samples edges lie on a
	// cycle of at most sampleLength edges that a short search finds.
	samples, sampleLength = 256, 16

	greedyWork      = 800 // for all rounds
	deferringSweeps = 10  // in one round; they also end when one settles less than an eighth

	// The rounds end after one that costs more than dearRound, and more than dearFace for
	// each face it finds: what is left is a tangle of long edges.
	dearRound, dearFace = 40, 100_000

	// Beyond commonLength an unused edge, which no short cycle has wanted, costs more than
	// an open one. Beyond rareLength the rounds grow faster.
	commonLength, rareLength = 8, 32

	// longestFace ends the rounds. Longer cycles are left to closeAll.
	longestFace = 1 << 14
)

// hasShortCycles tells the graphs that look like a tree from each vertex from the rest.
func (b *builder) hasShortCycles() bool {
	b.costs = costModel{open: 1, unused: 1}
	tries, found := min(samples, len(b.edges)), 0
	for range tries {
		if cycle, _ := b.cheapestCycle(int32(b.random.IntN(len(b.edges))), sampleLength); cycle != nil {
			found++
		}
	}
	return b.charge() && 3*found >= tries
}

// chooseGreedily adds faces in rounds of growing length, and leaves no edge open.
func (b *builder) chooseGreedily() {
	seeds := make([]int32, len(b.edges))
	for id := range seeds {
		seeds[id] = int32(id)
	}
	end := b.meter.Spent() + greedyWork*b.size()
	for length := int32(3); len(seeds) > 0 && b.meter.Spent() < end && b.charge(); length = nextLength(length) {
		spent, faces := b.meter.Spent(), b.attached
		b.round(seeds, length)
		b.work += int64(len(seeds))
		seeds = slices.DeleteFunc(seeds, func(id int32) bool { return b.edges[id].full() })
		spent, faces = b.meter.Spent()-spent, b.attached-faces
		if int(length) > min(2*len(seeds)+rareLength, longestFace) || spent > dearRound*b.size() && spent > dearFace*int64(faces) {
			break
		}
	}
	b.closeAll(b.openAmong(seeds))
}

func nextLength(length int32) int32 {
	if length > rareLength {
		return 2 * length
	}
	return length + 1 + length/6
}

// roundCosts has its penalties grow with the length, as the detours that avoid them do.
func roundCosts(length int32) costModel {
	return costModel{open: 2, unused: 2 + max(length-commonLength, 0)/8, pinch: 4 + length, strand: 1 + length/8}
}

// round adds faces of about the given length. The seeds that leave no choice go
// first, and so rule out most cycles that are as short as a face but enclose something.
func (b *builder) round(seeds []int32, length int32) {
	b.costs = roundCosts(length)
	limit := b.costs.open * length
	for range deferringSweeps {
		tried := len(seeds)
		seeds = b.fill(seeds, limit, true)
		if 8*len(seeds) >= 7*tried {
			break
		}
	}
	b.fill(seeds, limit, false)
	b.added = b.added[:0]
}

// closeAll makes a face of each connected set of open edges.
func (b *builder) closeAll(open []int32) {
	b.sweep++
	var face []int32
	seen := make([]bool, len(b.vertices))
	for _, first := range open {
		if !b.edges[first].isOpen() {
			continue
		}
		face = append(face[:0], first)
		b.skipped[first] = b.sweep
		for i := 0; i < len(face); i++ {
			for _, v := range [...]int32{b.edges[face[i]].u, b.edges[face[i]].v} {
				if seen[v] {
					continue
				}
				seen[v] = true
				for _, a := range b.arcsAt(v) {
					if b.edges[a.edge].isOpen() && b.skipped[a.edge] != b.sweep {
						b.skipped[a.edge] = b.sweep
						face = append(face, a.edge)
					}
				}
			}
		}
		b.addFace(face)
	}
}
