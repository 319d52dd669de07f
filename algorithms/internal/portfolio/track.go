package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// A track runs the methods of one side on one piece, a turn at a time. Each turn
// goes to the method that has lately gained most for its work.
type track struct {
	piece *piece
	// own is what the methods work on. A search has a copy of the piece, so that it
	// can run beside the proof.
	own  *piece
	jobs []*job // of the methods that have not ended
	// even makes the methods share the work by their priors alone. A run that must end
	// in a proof learns little from gains on the way.
	even bool

	current  *job  // nil between turns
	turnLeft int64 // of its work
	turns    []turn

	credit   int64 // work that is due to the track; negative after an overrun
	patience int64 // the work after which it gives way to a waiting track
}

// A job is one method on one piece.
type job struct {
	method int
	task   *work.Task // nil until it begins
	spent  int64
	// These fade, so that the method is judged by its last turns. A gain counts in
	// vertices of mean weight.
	gain, work, turnGain float64
}

// The choice of methods, tuned on NY and the paper's grids.
const (
	// Every method is credited with priorGain times its prior, and starts as if that
	// had taken untriedWork.
	priorGain, untriedWork = 0.5, 2_000_000
	// memory is the weight that a method's record keeps after each turn.
	memory = 0.5
	// A method's turns double from the first to the last, in units for each vertex.
	// On a small piece they grow to longTurn.
	firstTurn, lastTurn, longTurn = 100, 300, 1 << 20
)

func (j *job) prior(p *piece) float64 {
	if prior := methods[j.method].prior; prior != nil {
		return prior(p)
	}
	return 1
}

// promise returns the gain to expect for a unit of work.
func (j *job) promise(p *piece) float64 { return (j.gain + float64(priorGain*j.prior(p))) / j.work }

// addMethods gives the track a job for each method of a side that is switched on.
func (t *track) addMethods(side side) {
	for i := range methods {
		if methods[i].side == side && t.own.Uses(methods[i].name) {
			j := &job{method: i}
			j.work = float64(untriedWork+i) * j.prior(t.own) // equal promise, but for the order
			t.jobs = append(t.jobs, j)
		}
	}
}

// wanted reports whether a job can still do something for the piece.
func (t *track) wanted(j *job) bool {
	return !t.own.solved() || t.own.Certify && methods[j.method].certifies
}

func (t *track) busy() bool { return slices.ContainsFunc(t.jobs, t.wanted) }

// choose returns the job for the next turn, or nil if none is left.
func (t *track) choose() *job {
	var best *job
	for _, j := range t.jobs {
		after := methods[j.method].after
		waits := after != "" && slices.ContainsFunc(t.jobs, func(other *job) bool { return methods[other.method].name == after })
		if !waits && t.wanted(j) && (best == nil || j.promise(t.own) > best.promise(t.own)) {
			best = j
		}
	}
	return best
}

// run works for about the given units and returns those spent. The methods stop
// where m would run out, but m is not charged.
func (t *track) run(units int64, m *work.Meter) (spent int64) {
	for spent < min(units, m.Left()) && m.Context().Err() == nil {
		if (t.current == nil || !t.wanted(t.current)) && !t.nextTurn(m) {
			break
		}
		j, record := t.current, beginTurn(t.current.method, t.own)
		j.task.Limit(m.Left() - spent)
		used, ended := j.task.Run(min(units-spent, t.turnLeft))
		record.end(t.own, used)
		t.turns = append(t.turns, record)

		spent += used
		t.own.spent += used
		t.turnLeft -= used
		j.spent += used
		j.work += float64(used)
		if !t.even {
			j.turnGain += t.inVertices(record.costBefore - record.costAfter + record.boundAfter - record.boundBefore)
		}
		if ended {
			t.drop(j)
		} else if t.turnLeft <= 0 {
			t.endTurn()
		}
	}
	return spent
}

func (t *track) inVertices(cost graph.Cost) float64 {
	return float64(cost) * float64(len(t.own.Solution)) / float64(max(t.own.Cost, 1))
}

// nextTurn chooses a job and begins it if need be. It reports whether there is one.
func (t *track) nextTurn(m *work.Meter) bool {
	for t.current = t.choose(); t.current != nil; t.current = t.choose() {
		j, method := t.current, &methods[t.current.method]
		if j.task == nil && method.applies != nil && !method.applies(t.own) {
			t.drop(j)
			continue
		}
		if j.task == nil {
			j.task = m.NewTask(func(m *work.Meter) { method.run(t.own, m) })
		}
		t.turnLeft = t.turnOf(j)
		return true
	}
	return false
}

func (t *track) turnOf(j *job) int64 {
	n := int64(t.own.Graph.NumVertices())
	longest := max(lastTurn*n, longTurn)
	if t.even {
		return min(j.spent+lastTurn*n, longest)
	}
	units := min(max(j.spent, firstTurn*n), longest)
	if least := methods[j.method].turn; least != nil {
		units = max(units, least(t.own))
	}
	return units
}

func (t *track) endTurn() {
	j := t.current
	j.gain = float64((j.gain + j.turnGain) * memory)
	// Fruitless work adds up, which shares the work by the priors once all stall.
	if j.turnGain > 0 {
		j.work = float64(j.work * memory)
	}
	j.turnGain, t.current = 0, nil
}

func (t *track) drop(j *job) {
	t.jobs, t.current = slices.DeleteFunc(t.jobs, func(other *job) bool { return other == j }), nil
}

// stop ends the methods under way, which then hand in what they have reached.
func (t *track) stop() {
	for _, j := range t.jobs {
		if j.task != nil {
			record := beginTurn(j.method, t.own)
			j.task.Stop()
			record.end(t.own, 0)
			t.turns = append(t.turns, record)
		}
	}
	t.jobs, t.current = nil, nil
}

// handIn books the track's turns, gives the piece any better solution, and reports
// whether the piece has gained.
func (t *track) handIn(accounts ledger) (gained bool) {
	ceiling := graph.Undeletable
	if t.own != t.piece {
		ceiling = t.piece.Cost
	}
	for _, turn := range t.turns {
		accounts.book(turn, t.piece, ceiling)
		gained = gained || turn.costAfter < min(turn.costBefore, ceiling) || turn.boundAfter > turn.boundBefore
	}
	t.turns = t.turns[:0]
	if t.own.Cost < t.piece.Cost {
		t.piece.Solution, t.piece.Cost = t.own.Solution, t.own.Cost
	}
	return gained
}

// catchUp gives a search what the proof has found.
func (t *track) catchUp() {
	if t.piece.Cost < t.own.Cost {
		t.own.Solution, t.own.Cost = t.piece.Solution, t.piece.Cost
	}
	t.own.Raise(t.piece.LowerBound)
	t.own.Guide = t.piece.Guide
}
