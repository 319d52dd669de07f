package branch

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	linear "github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// An effort gives a node rounds of gradient steps and separation, for as long as
// some more at the same gain would prune it.
type effort struct {
	steps, mostRounds int
	roundsAhead       int64
}

// Reduced costs decide vertices only once the dual values are accurate, which is
// worth the steps at the root. Tuned on meshes and road networks of 500 vertices.
var (
	rootEffort = effort{steps: 1200, mostRounds: 12, roundsAhead: 10}
	nodeEffort = effort{steps: 80, mostRounds: 6, roundsAhead: 4}
)

// A lane bounds one node at a time.
type lane struct {
	g       *graph.Graph
	edges   []graph.Edge
	minor   minor
	program *linear.Brancher
	costs   *pseudocosts
	random  rng.Source

	// The outcome of the last node.
	bound    int64
	solution []int32
	children []openNode
}

// visit bounds a node, and branches unless it has no solution within target.
func (l *lane) visit(n openNode, target int64, effort effort, m *work.Meter) {
	g := &l.minor
	l.bound, l.solution, l.children = linear.Infeasible, nil, nil
	l.program.Load(n.program)
	g.load(l.g.NumVertices(), l.edges)
	defer func() {
		m.Spend(g.steps)
		g.steps = 0
	}()
	if !l.decide(n.decisions) {
		return
	}
	bound := n.bound
	for round, last := 0, int64(0); ; round++ {
		if g.present == 0 {
			l.solution = g.appendSolution([]int32{})
			return
		}
		if round > 0 {
			l.program.Separate(m)
		}
		latest := l.program.Improve(effort.steps, m)
		if bound = max(bound, latest); bound > target || !l.decide(l.forced(target-latest)) {
			return
		}
		if g.present > 0 && (m.Left() == 0 || round+1 == effort.mostRounds || round > 0 && (latest-last)*effort.roundsAhead < target-latest) {
			break
		}
		last = latest
	}
	l.bound, l.solution = bound, l.round()
	var decisions []decision
	for v, at := range g.vertices {
		if at.state != free {
			decisions = append(decisions, decision{int32(v), at.state == deleted})
		}
	}
	v := l.choose()
	x := float64(l.program.Deleted(v))
	program := l.program.Save()
	l.children = []openNode{
		{program: program, decisions: append(slices.Clip(decisions), decision{v, false}), bound: bound, moved: x},
		{program: program, decisions: append(slices.Clip(decisions), decision{v, true}), bound: bound, moved: 1 - x},
	}
}

// dive goes on from the node just visited and returns a solution. It deletes one
// likely vertex after another, with a few gradient steps between them, until the
// bound passes target.
func (l *lane) dive(target int64, m *work.Meter) []int32 {
	const steps, separateEvery, noise = 20, 6, 0.2
	g := &l.minor
	l.program.Load(l.children[0].program)
	l.children = nil
	for depth := 1; g.present > 0 && m.Spend(g.steps); depth++ {
		best, bestScore := int32(noVertex), -1.0
		for _, v := range g.remaining() {
			if score := float64(l.program.Deleted(v)) + float64(noise*l.random.Float64()); g.isFree(v) && score > bestScore {
				best, bestScore = v, score
			}
		}
		g.steps = int64(g.present)
		if l.decide([]decision{{best, true}}); depth%separateEvery == 0 {
			l.program.Separate(m)
		}
		if bound := l.program.Improve(steps, m); bound > target || !l.decide(l.forced(target-bound)) {
			break
		}
	}
	if g.present == 0 {
		return g.appendSolution([]int32{})
	}
	return l.round()
}

// decide applies decisions and the reductions that follow to the minor and the
// program. It reports false if the decisions contradict each other.
func (l *lane) decide(decisions []decision) bool {
	g, before := &l.minor, slices.Clone(l.minor.vertices)
	for _, d := range decisions {
		if g.decide(d.vertex, d.take); d.take != (g.vertices[d.vertex].state == deleted) {
			return false
		}
	}
	g.reduce()
	for v, at := range g.vertices {
		switch {
		case before[v].state != free || at.state == free:
		case at.state == deleted:
			l.program.Delete(int32(v))
		default:
			l.program.Keep(int32(v))
		}
	}
	g.steps += int64(len(g.vertices))
	return true
}

// forced returns the decisions that the reduced costs leave no slack to avoid.
func (l *lane) forced(slack int64) (decisions []decision) {
	for v := range int32(l.g.NumVertices()) {
		if keepable, deletable := l.program.Tighten(v, slack); l.minor.isFree(v) && (!keepable || !deletable) {
			decisions = append(decisions, decision{v, deletable})
		}
	}
	return decisions
}

// round keeps vertices greedily, starting with those that the program deletes least.
func (l *lane) round() []int32 {
	n := l.g.NumVertices()
	order, x := make([]int32, n), make([]float32, n)
	for v := range int32(n) {
		order[v], x[v] = v, l.program.Deleted(v)
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(cmp.Compare(x[v], x[u]), cmp.Compare(u, v)) })
	l.minor.steps += int64(12*n + 2*l.g.NumEdges())
	return forest.Minimal(l.g, order)
}

// choose returns the vertex to branch on: one that is fractional, has a high degree
// and has raised the bounds of both branches before.
func (l *lane) choose() int32 {
	g := &l.minor
	best, bestScore := int32(noVertex), -1.0
	for _, v := range g.remaining() {
		if !g.isFree(v) {
			continue
		}
		x := min(max(float64(l.program.Deleted(v)), 0.001), 0.999)
		d := float64(g.degree(v))
		score := x * (1 - x) * d * d * l.costs.estimate(v, false) * l.costs.estimate(v, true)
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}
