package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// mostActive limits the proofs under way, and so their memory.
const mostActive = 4

// proofs runs the exact solver on the open pieces in slices of work.
type proofs struct {
	meter           *work.Meter
	waiting, active []*proof
}

type proof struct {
	piece *piece
	task  *work.Task // nil unless under way
	// Past its patience a proof gives way to a waiting one, and later starts
	// again with more.
	spent, patience int64
}

func newProofs(pieces []piece, m *work.Meter) *proofs {
	ps := &proofs{meter: m}
	for i := range pieces {
		if p := &pieces[i]; !p.Settled() {
			ps.waiting = append(ps.waiting, &proof{piece: p, patience: 4000 * int64(p.Graph.NumVertices())})
		}
	}
	// The largest piece has most of the gap.
	slices.SortStableFunc(ps.waiting, func(a, b *proof) int { return b.piece.Graph.NumVertices() - a.piece.Graph.NumVertices() })
	return ps
}

func (ps *proofs) busy() bool { return len(ps.waiting)+len(ps.active) > 0 }

// run advances the proofs by about the given units and returns those spent.
func (ps *proofs) run(pool *work.Pool, units int64) (spent int64) {
	for ps.rotate(); spent < units && len(ps.active) > 0; ps.rotate() {
		share, costs := (units-spent)/int64(len(ps.active))+1, make([]int64, len(ps.active))
		pool.Each(len(ps.active), func(_, i int) {
			p := ps.active[i]
			slice, ended := share, false
			if len(ps.waiting) > 0 {
				slice = min(share, p.patience-p.spent)
			}
			if costs[i], ended = p.task.Run(slice); ended {
				p.task = nil
			}
			p.spent += costs[i]
		})
		for _, cost := range costs {
			spent += cost
		}
	}
	return spent
}

// rotate retires the proofs that are over or out of patience, and starts others.
func (ps *proofs) rotate() {
	ps.active = slices.DeleteFunc(ps.active, func(p *proof) bool {
		if p.task == nil {
			return true
		}
		if !p.piece.Settled() && (len(ps.waiting) == 0 || p.spent < p.patience) {
			return false
		}
		p.task.Stop()
		ps.waiting = append(ps.waiting, &proof{piece: p.piece, patience: 4 * p.patience})
		return true
	})
	for ; len(ps.waiting) > 0 && len(ps.active) < mostActive; ps.waiting = ps.waiting[1:] {
		if p := ps.waiting[0]; !p.piece.Settled() {
			p.task = ps.meter.NewTask(func(m *work.Meter) {
				new(Solver).Prove(p.piece, m)
				p.piece.Relax(m) // for a certificate, if another method was first
			})
			ps.active = append(ps.active, p)
		}
	}
}

// stop ends the proofs, which then hand in the bounds they have reached.
func (ps *proofs) stop() {
	for _, p := range ps.active {
		p.task.Stop()
	}
}
