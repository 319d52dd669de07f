package portfolio

import (
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// An Account is what one method has cost and earned. Gains count from a solution
// of all deletable vertices and a bound of 0.
type Account struct {
	Method              string
	Work                int64
	Time                time.Duration // summed over its turns, which may overlap those of others
	CostGain, BoundGain graph.Cost
}

// A ledger has an account for each row of the table of methods.
type ledger []Account

func newLedger() ledger { return make(ledger, len(methods)) }

func (a *Account) add(other Account) {
	a.Work += other.Work
	a.Time += other.Time
	a.CostGain += other.CostGain
	a.BoundGain += other.BoundGain
}

// epoch spares a turn the wall clock, which doubles the cost of time.Now.
var epoch = time.Now()

// A turn is one stretch of a method on a piece.
type turn struct {
	method                  int
	work                    int64
	began, time             time.Duration
	costBefore, costAfter   graph.Cost
	boundBefore, boundAfter graph.Cost
}

func beginTurn(method int, p *piece) turn {
	t := turn{method: method, began: time.Since(epoch)}
	t.costBefore, t.boundBefore = p.standing()
	return t
}

func (t *turn) end(p *piece, work int64) {
	t.work, t.time = work, time.Since(epoch)-t.began
	t.costAfter, t.boundAfter = p.standing()
}

// book enters a turn on a piece. It has gained only what it got below the ceiling,
// a cost that another method reached in the meantime.
func (l ledger) book(t turn, p *piece, ceiling graph.Cost) {
	l[t.method].add(Account{
		Work:      t.work,
		Time:      t.time,
		CostGain:  p.scale * (min(t.costBefore, ceiling) - min(t.costAfter, ceiling)),
		BoundGain: p.scale * (t.boundAfter - t.boundBefore),
	})
}
