package portfolio

import (
	"slices"
	"sync/atomic"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A scheduler runs the table of methods on open pieces, in rounds. A round divides
// its work between the two sides, and each side's among its tracks. Tracks exchange
// results only between rounds, so the outcome depends on neither the clock nor the
// number of threads, unless useIdle is set.
type scheduler struct {
	pool     *work.Pool
	meter    *work.Meter
	accounts ledger
	seed     uint64

	proofFirst bool   // the proofs keep their share when they stall
	useIdle    bool   // a track goes on while its round waits for other tracks
	report     func() // is called after each round

	sides    [2]queue
	vertices int64 // of all pieces
	begun    uint64
}

// A queue holds the tracks of one side.
type queue struct {
	active, waiting []*track
	spent           int64
	spentAtGain     int64 // at the side's last gain
}

// mostActive limits the tracks under way, and so their memory.
var mostActive = [...]int{proof: 4, search: 64}

const (
	// Rounds start short so that an easy graph ends soon, and stay short enough for a
	// progress display.
	firstRoundPerVertex, longestFirstRound, longestRound = 400, 1 << 19, 1 << 25
	// patiencePerVertex is a track's first patience. It grows fourfold with each restart.
	patiencePerVertex = 4000
	// spreadable is the least number of vertices whose search can use many threads.
	spreadable = 20_000
)

// run works on the pieces until all are settled, no method has more to give, or the
// meter runs out.
func (s *scheduler) run(pieces []*piece) {
	if s.meter.Context().Err() != nil {
		return
	}
	// The largest piece has most of the gap.
	slices.SortStableFunc(pieces, func(a, b *piece) int { return b.Graph.NumVertices() - a.Graph.NumVertices() })
	for _, p := range pieces {
		n := int64(p.Graph.NumVertices())
		s.vertices += n
		for side := range s.sides {
			s.sides[side].waiting = append(s.sides[side].waiting, &track{piece: p, patience: patiencePerVertex * n})
		}
	}
	for s.meter.Spend(0) && s.meter.Context().Err() == nil && s.rotate() {
		s.round()
		s.report()
	}
	for side := range s.sides {
		for _, t := range s.sides[side].active {
			s.retire(t)
		}
	}
}

// rotate retires the tracks that are over or out of patience, begins waiting ones,
// and reports whether any is under way.
func (s *scheduler) rotate() bool {
	for i := range s.sides {
		q := &s.sides[i]
		q.active = slices.DeleteFunc(q.active, func(t *track) bool {
			t.catchUp()
			busy := t.busy()
			if busy && (len(q.waiting) == 0 || t.own.spent < t.patience) {
				return false
			}
			s.retire(t)
			if busy {
				q.waiting = append(q.waiting, &track{piece: t.piece, patience: 4 * t.patience})
			}
			return true
		})
		for ; len(q.waiting) > 0 && len(q.active) < mostActive[i]; q.waiting = q.waiting[1:] {
			if t := q.waiting[0]; !t.piece.settled() && s.begin(t, side(i)) {
				q.active = append(q.active, t)
			}
		}
	}
	return len(s.sides[proof].active)+len(s.sides[search].active) > 0
}

// begin gives a track its jobs, and reports whether it has any to do.
func (s *scheduler) begin(t *track, side side) bool {
	t.own = t.piece
	if side == search {
		t.own = &piece{Piece: t.piece.Piece}
	}
	s.begun++
	t.own.spent, t.own.random, t.own.scratch = 0, rng.New(s.seed, s.begun), new(scratch)
	t.addMethods(side)
	return t.busy()
}

func (s *scheduler) retire(t *track) {
	t.stop()
	t.handIn(s.accounts)
	t.own.scratch = nil
}

// weight is 8 for a side that gains, and falls to 1 as its fruitless work outgrows
// the fruitful.
func (s *scheduler) weight(side side) int64 {
	const full = 8
	grace := max(1<<24, 2000*s.vertices) // a round of the relaxation shows its gain only at its end
	switch q := &s.sides[side]; {
	case len(q.active) == 0:
		return 0
	case side == proof && s.proofFirst:
		return full
	default:
		return max(1, min(full, full*(q.spentAtGain+grace)/(q.spent-q.spentAtGain+1)))
	}
}

// allot divides the work of a round. A side shares half of its part equally, so that
// small pieces get done, and half by size.
func (s *scheduler) allot() {
	shortest := min(firstRoundPerVertex*s.vertices, longestFirstRound)
	round := min(max((s.sides[proof].spent+s.sides[search].spent)/4, shortest), longestRound, s.meter.Left())
	for i, q := range s.sides {
		half := round * s.weight(side(i)) / (s.weight(proof) + s.weight(search)) / 2
		var vertices int64
		for _, t := range q.active {
			vertices += int64(t.piece.Graph.NumVertices())
		}
		for _, t := range q.active {
			t.credit += 1 + half/int64(len(q.active)) + half*int64(t.piece.Graph.NumVertices())/vertices
		}
	}
}

func (s *scheduler) round() {
	s.allot()
	tracks := slices.Concat(s.sides[proof].active, s.sides[search].active)
	spent := make([]int64, len(tracks))
	s.runInParallel(tracks, spent)
	for i, t := range tracks {
		q := &s.sides[proof]
		if i >= len(q.active) {
			q = &s.sides[search]
		}
		t.credit -= spent[i]
		q.spent += spent[i]
		if t.handIn(s.accounts) {
			q.spentAtGain = q.spent
		}
		s.meter.Spend(spent[i])
	}
}

// runInParallel gives each track its credit. With useIdle, a track of a large piece then
// goes on while others are at work. A search can stop only between its batches, which
// may be long, so the proofs wait for it to stop.
func (s *scheduler) runInParallel(tracks []*track, spent []int64) {
	const idleSlice = 1 << 18
	var waiting, owed, searching atomic.Int64
	waiting.Store(int64(len(tracks)))
	owed.Store(int64(len(tracks)))
	searching.Store(int64(len(s.sides[search].active)))
	s.pool.Each(len(tracks), func(_, i int) {
		t, searches := tracks[i], i >= len(s.sides[proof].active)
		waiting.Add(-1)
		spent[i] = t.run(t.credit, s.meter)
		owed.Add(-1)
		idle := s.useIdle && t.piece.Graph.NumVertices() > spreadable
		for idle && waiting.Load() == 0 && (owed.Load() > 0 || !searches && searching.Load() > 0) {
			idle = t.run(idleSlice, s.meter) > 0
		}
		if searches {
			searching.Add(-1)
		}
	})
}
