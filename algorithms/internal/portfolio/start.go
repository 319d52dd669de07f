package portfolio

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// Small pieces can be too many to take turns, so each gets a short run of the proofs at
// the start. A tiny one that is solved gets a longer one for its certificate.
const (
	smallPiece, smallWorkPerVertex = 2000, 1000
	tinyPiece, tinyWorkPerVertex   = 200, 20_000
)

// A beginning is the state of all pieces after the start. Of a finished piece it keeps
// only the solution and the totals, since there may be millions.
type beginning struct {
	pieces     []*piece // those that are not finished; all if a certificate is wanted
	inSolution []bool   // by vertex of the kernel
	accounts   ledger
	tally
}

// A tally sums up finished pieces.
type tally struct {
	finished Progress
	unsolved int // the time limit finished them
}

// start opens every piece and settles the easy ones. This comes on top of the work budget.
func start(ctx context.Context, d decomposition, threads int) beginning {
	k := d.kernel
	b := beginning{pieces: make([]*piece, len(d.components)), inSolution: make([]bool, k.Graph.NumVertices())}
	cutter := subgraph.ForComponents(k.Graph)
	solvers, tallies := make([]Solver, threads), make([]tally, threads)
	work.Each(threads, len(d.components), func(worker, i int) {
		p := d.piece(i, cutter)
		solvers[worker].start(ctx, p)
		if p.Certify || !p.settled() && ctx.Err() == nil {
			b.pieces[i] = p
			return
		}
		b.finish(p, &tallies[worker])
	})
	b.pieces = slices.DeleteFunc(b.pieces, func(p *piece) bool { return p == nil })
	b.finished, b.accounts = Progress{len(k.Taken), k.Offset, k.Offset}, newLedger()
	for worker, t := range tallies {
		b.finished.add(t.finished)
		b.unsolved += t.unsolved
		for i, account := range solvers[worker].accounts {
			b.accounts[i].add(account)
		}
	}
	return b
}

func (s *Solver) start(ctx context.Context, p *piece) {
	n := int64(p.Graph.NumVertices())
	m := work.NewMeter(ctx, smallWorkPerVertex*n)
	s.open(p, m)
	if n <= smallPiece {
		s.prove(p, m)
	}
	if n <= tinyPiece && p.Certify && p.solved() {
		s.prove(p, m.Fork(tinyWorkPerVertex*n))
	}
	p.scratch = nil
}

// finish enters a piece's solution, and adds the piece to a tally.
func (b *beginning) finish(p *piece, t *tally) {
	for _, v := range p.Solution {
		b.inSolution[p.Original[v]] = true
	}
	t.finished.add(p.progress())
	if !p.solved() {
		t.unsolved++
	}
}
