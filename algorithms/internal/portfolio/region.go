package portfolio

import (
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

// A Solver solves small graphs one after another, on the caller's thread. It holds
// scratch space, which does not affect its results. The zero value is ready; it
// belongs to one goroutine.
type Solver struct {
	settings problem.Settings
	cutter   subgraph.Cutter
	scratch  scratch
	accounts ledger
}

// Solve returns a feedback vertex set of g that is no dearer than initial, if that
// is not nil. It is optimal unless the meter runs out or every method gives up.
func (s *Solver) Solve(g *graph.Graph, initial []int32, m *work.Meter) problem.Result {
	d := decompose(m.Context(), g, initial, s.settings)
	m.Spend(int64(8 * g.NumEdges()))
	var solution []int32
	bound := d.kernel.Offset
	for i := range d.components {
		p := d.piece(i, &s.cutter)
		s.open(p, m)
		s.prove(p, m)
		solution = p.AppendOriginal(solution, p.Solution)
		bound += p.progress().LowerBound
	}
	solution = d.kernel.Lift(solution)
	return problem.Result{Solution: solution, Cost: g.Cost(solution), LowerBound: bound}
}

func (s *Solver) open(p *piece, m *work.Meter) {
	if s.accounts == nil {
		s.accounts = newLedger()
	}
	p.scratch = &s.scratch
	open(p, m, s.accounts)
}

// prove runs the proof side alone on an opened piece.
func (s *Solver) prove(p *piece, m *work.Meter) {
	if m.Left() == 0 || m.Context().Err() != nil || p.settled() {
		return
	}
	p.spent = 0
	t := &track{piece: p, own: p, even: true}
	t.addMethods(proof)
	// In slices, so that m itself can pause.
	for spent := t.run(longTurn, m); m.Spend(spent) && spent > 0; {
		spent = t.run(longTurn, m)
	}
	t.stop()
	t.handIn(s.accounts)
}
