package kernel

import (
	"context"
	"math/bits"
	"sync"

	"github.com/fvsbench/fvsbench/algorithms/graph"
)

// A Reducer is a graph under reduction, for callers that take vertices of
// their own choice between the rules. It belongs to one goroutine.
type Reducer struct {
	multigraph
	rules   Rules
	weights *graph.Graph // nil if all vertices weigh the same

	taken     []int32
	folds     []Fold
	journal   journal
	journaled bool // the journal is kept, for Project

	basic   []int32 // vertices that rules 2-4 may apply to
	changed []int32 // small vertices whose edges changed since rules 6-11 last ran
	pending []int32 // vertices at which to try rules 6-11
	swept   bool    // every vertex has been pending once
	grown   []int32 // vertices that gained an edge; kept unless journaled
	site    site
}

// pools keep reducers between calls, which come by the million on tiny graphs.
// There is one for each order of magnitude, or those calls would keep the
// space of a huge graph alive.
var pools [7]sync.Pool

func poolFor(vertices int) *sync.Pool { return &pools[bits.Len32(uint32(vertices)>>8)/4] }

// NewReducer returns a reducer with the paper's rules for g, with rules 1-5 applied.
func NewReducer(g *graph.Graph) *Reducer { return newReducer(g, Paper, nil, false) }

func newReducer(g *graph.Graph, set Rules, absent []int32, journaled bool) *Reducer {
	r, ok := poolFor(g.NumVertices()).Get().(*Reducer)
	if !ok {
		r = new(Reducer)
	}
	r.taken, r.folds, r.journal = r.taken[:0], r.folds[:0], r.journal[:0]
	r.basic, r.changed, r.pending, r.grown = r.basic[:0], r.changed[:0], r.pending[:0], r.grown[:0]
	r.rules, r.weights, r.journaled, r.swept = set, nil, journaled, false
	if !uniform(g) {
		r.rules, r.weights = set&weightedRules, g
		g = r.mergeUndeletable(g)
	}

	r.taken = r.load(g, absent, r.taken)
	for _, looped := range r.taken { // rule 1; no rule makes a loop
		r.remove(looped)
	}
	if r.weights != nil {
		r.takeFree()
	}
	for v := range int32(len(r.rows)) {
		if r.rows[v].degree <= 3 && r.marks[v]&removed == 0 {
			r.reduceLowDegree(v)
		}
		r.applyBasic()
	}
	return r
}

// Release gives up the reducer, so that its memory can serve another.
func (r *Reducer) Release() {
	r.weights = nil
	poolFor(len(r.rows)).Put(r)
}

// Take puts v in the solution, removes it, and applies rules 1-5.
func (r *Reducer) Take(v int32) {
	r.take(v)
	r.applyBasic()
}

// Grown returns the vertices that have gained an edge since the last call, in
// order and with repeats. The slice is good until the graph changes.
func (r *Reducer) Grown() []int32 {
	grown := r.grown
	r.grown = grown[:0]
	return grown
}

// Solution returns a feedback vertex set of the original graph, in the order
// its vertices were taken, given one of the graph that is left.
func (r *Reducer) Solution(rest []int32) []int32 {
	solution := make([]int32, 0, len(r.taken)+len(rest))
	return unfold(r.folds, append(append(solution, r.taken...), rest...), len(r.rows))
}

func (r *Reducer) take(v int32) {
	r.taken = append(r.taken, v)
	r.remove(v)
}

func (r *Reducer) remove(v int32) {
	r.marks[v] |= removed
	for _, u := range r.stored(v) {
		if r.marks[u]&removed == 0 {
			r.rows[u].degree--
			r.touch(u)
		}
	}
	r.rows[v] = row{}
}

// join adds an edge between two different vertices.
func (r *Reducer) join(u, v int32) {
	if !r.link(u, v) {
		return
	}
	r.touch(u)
	r.touch(v)
	if !r.journaled {
		r.grown = append(r.grown, u, v)
	}
}

// touch queues v for the rules that a change in its edges may have enabled.
func (r *Reducer) touch(v int32) {
	if !r.small(v) {
		return
	}
	if r.rows[v].degree <= 3 && r.marks[v]&inBasic == 0 {
		r.marks[v] |= inBasic
		r.basic = append(r.basic, v)
	}
	if r.swept && r.marks[v]&inChanged == 0 {
		r.marks[v] |= inChanged
		r.changed = append(r.changed, v)
	}
}

// pop takes the last vertex off a stack whose members carry the mark in.
func (r *Reducer) pop(stack *[]int32, in mark) (v int32, present bool) {
	last := len(*stack) - 1
	v, *stack = (*stack)[last], (*stack)[:last]
	r.marks[v] &^= in
	return v, r.marks[v]&removed == 0
}

func (r *Reducer) applyBasic() {
	for len(r.basic) > 0 {
		if v, present := r.pop(&r.basic, inBasic); present && r.rows[v].degree <= 3 {
			r.reduceLowDegree(v)
		}
	}
}

// reduceLowDegree applies rule 2, 3 or 4 to a vertex of degree at most 3. Under
// weights, rules 3 and 4 need a neighbour that can replace it.
func (r *Reducer) reduceLowDegree(v int32) {
	if r.rows[v].degree <= 1 {
		if r.rules&rule2 != 0 {
			r.remove(v)
		}
		return
	}
	ends := r.neighbors(v)
	a, b, c := ends[0], ends[1], none
	if len(ends) == 3 {
		c = ends[2]
	}
	if b == c {
		a = b
	}
	switch {
	case a == b || a == c:
		if r.rules&rule4 != 0 && r.canReplace(a, v) {
			r.noteMove(v, a)
			r.take(a)
		}
	case c == none && r.rules&rule3 != 0:
		heir := a
		if !r.canReplace(a, v) {
			heir = b
		}
		if r.canReplace(heir, v) {
			r.noteMove(v, heir)
			r.remove(v)
			r.join(a, b)
		}
	}
}

// pollEvery is the number of sites between two looks at a context.
const pollEvery = 1 << 12

// ApplyAll applies all the rules: everywhere on the first call, and from then on
// around the vertices that have changed. If ctx ends, it soon returns with only
// rules 1-5 exhausted.
func (r *Reducer) ApplyAll(ctx context.Context) {
	if !r.swept {
		r.swept = true
		for v := int32(len(r.rows)) - 1; v >= 0; v-- {
			r.propose(v)
		}
	}
	for sites := 0; len(r.changed) > 0 || len(r.pending) > 0; {
		for len(r.pending) > 0 {
			sites++
			if sites%pollEvery == 0 && ctx.Err() != nil {
				return
			}
			if v, present := r.pop(&r.pending, inPending); present && r.applyAt(v) {
				r.applyBasic()
				r.propose(v)
			}
		}
		for len(r.changed) > 0 {
			if v, present := r.pop(&r.changed, inChanged); present && r.small(v) {
				r.propose(v)
				for _, u := range r.neighbors(v) {
					r.propose(u)
				}
			}
		}
	}
}

// applyOnce is a cheaper ApplyAll. It tries each vertex once, and again when its
// own edges change.
func (r *Reducer) applyOnce() {
	r.swept = true
	try := func(v int32) {
		if r.marks[v]&removed == 0 && r.applyAt(v) {
			r.applyBasic()
		}
	}
	for v := range int32(len(r.rows)) {
		try(v)
		for len(r.changed) > 0 {
			u, _ := r.pop(&r.changed, inChanged)
			try(u)
		}
	}
}

func (r *Reducer) propose(v int32) {
	if r.marks[v]&(removed|inPending) == 0 && r.small(v) {
		r.marks[v] |= inPending
		r.pending = append(r.pending, v)
	}
}

// applyAt applies the first rule of the table that fits at v, if any does.
func (r *Reducer) applyAt(v int32) bool {
	s := &r.site
	if !r.survey(v, s) {
		return false
	}
	for i := range rules {
		if rule := &rules[i]; s.kind&rule.sites != 0 && r.rules>>i&1 != 0 && rule.apply(r, s) {
			return true
		}
	}
	return false
}
