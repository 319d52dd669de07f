package branch

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
)

// An effort gives a node rounds of gradient steps and separation, for as long as
// some more at the same gain would prune it.
type effort struct {
	steps, mostRounds int
	roundsAhead       int64
	whileDeciding     bool // it also goes on while rounds decide vertices
}

// Reduced costs decide vertices only once the dual values are accurate, which is
// worth the steps at the root. Tuned on meshes and road networks of 500 vertices.
var (
	rootEffort = effort{steps: 1200, mostRounds: 12, roundsAhead: 10}
	nodeEffort = effort{steps: 80, mostRounds: 6, roundsAhead: 4}
)

// A nodeSolver bounds one node of the best-first search at a time.
type nodeSolver struct {
	g       *graph.Graph
	edges   []graph.Edge
	scale   inequality.Scale
	minor   minor
	program *relaxation.Brancher
	costs   *pseudocosts
}

// An outcome is what became of a node.
type outcome struct {
	bound    int64   // relaxation.Infeasible if it has no children
	solution []int32 // nil if none was found
	children []openNode
}

// solve bounds a node, and branches unless it has no solution that costs at most allowed.
func (s *nodeSolver) solve(n openNode, allowed graph.Cost, effort effort, m *work.Meter) outcome {
	g, target, pruned := &s.minor, s.scale.Most(allowed), outcome{bound: relaxation.Infeasible}
	s.program.Load(n.program)
	g.meter = m
	g.load(s.edges)
	defer func() { m.Spend(g.steps) }()
	if !s.decide(n.decisions) {
		return pruned
	}
	bound := n.bound
	for round, last := 0, int64(0); ; round++ {
		if g.cost > allowed {
			return pruned
		}
		if !slices.ContainsFunc(g.remaining(), g.isFree) {
			return outcome{bound: relaxation.Infeasible, solution: g.appendSolution([]int32{})}
		}
		if round > 0 {
			s.program.Separate(m)
		}
		undecided, latest := g.present, s.program.Improve(effort.steps, m)
		bound = max(bound, latest)
		if bound > target || !s.decide(s.forced(target-latest)) {
			return pruned
		}
		deciding := effort.whileDeciding && g.present < undecided
		stalled := round > 0 && !deciding && (latest-last)*effort.roundsAhead < target-latest
		if slices.ContainsFunc(g.remaining(), g.isFree) && (m.Left() == 0 || round+1 >= effort.mostRounds || stalled) {
			return outcome{bound, s.round(), s.branch(bound)}
		}
		last = latest
	}
}

// branch returns the children of the current node.
func (s *nodeSolver) branch(bound int64) []openNode {
	var decisions []decision
	for v, at := range s.minor.vertices {
		if at.state != free {
			decisions = append(decisions, decision{int32(v), at.state == deleted})
		}
	}
	v := s.choose()
	x := float64(s.program.Deleted(v))
	program := s.program.Save()
	return []openNode{
		{program: program, decisions: append(slices.Clip(decisions), decision{v, false}), bound: bound, moved: x},
		{program: program, decisions: append(slices.Clip(decisions), decision{v, true}), bound: bound, moved: 1 - x},
	}
}

// decide applies decisions and the reductions that follow to the minor and the
// program. It reports false if the decisions contradict each other.
func (s *nodeSolver) decide(decisions []decision) bool {
	g, before := &s.minor, slices.Clone(s.minor.vertices)
	for _, d := range decisions {
		g.decide(d.vertex, d.take)
		if d.take != (g.vertices[d.vertex].state == deleted) {
			return false
		}
	}
	g.reduce()
	for v, at := range g.vertices {
		switch {
		case before[v].state != free || at.state == free:
		case at.state == deleted:
			s.program.Delete(int32(v))
		default:
			s.program.Keep(int32(v))
		}
	}
	g.steps += int64(len(g.vertices))
	return true
}

// forced returns the decisions that the reduced costs leave no slack to avoid.
func (s *nodeSolver) forced(slack int64) (decisions []decision) {
	for v := range int32(s.g.NumVertices()) {
		keepable, deletable := s.program.Tighten(v, slack)
		if s.minor.isFree(v) && (!keepable || !deletable) {
			decisions = append(decisions, decision{v, deletable})
		}
	}
	return decisions
}

// round keeps vertices greedily, starting with those that the program deletes least.
func (s *nodeSolver) round() []int32 {
	n := s.g.NumVertices()
	order, x := make([]int32, 0, n), make([]float32, n)
	for v := range int32(n) {
		if s.g.Deletable(v) {
			order, x[v] = append(order, v), s.program.Deleted(v)
		}
	}
	slices.SortFunc(order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(x[v], x[u]), cmp.Compare(s.g.Weight(u), s.g.Weight(v)), cmp.Compare(u, v))
	})
	s.minor.steps += int64(12*n + 2*s.g.NumEdges())
	return forest.Minimal(s.g, order)
}

// choose returns the vertex to branch on: one that is fractional, has a high degree
// and has raised the bounds of both branches before.
func (s *nodeSolver) choose() int32 {
	g := &s.minor
	best, bestScore := int32(noVertex), -1.0
	for _, v := range g.remaining() {
		if !g.isFree(v) {
			continue
		}
		x := min(max(float64(s.program.Deleted(v)), 0.001), 0.999)
		d := float64(g.degree(v))
		score := x * (1 - x) * d * d * d * s.costs.estimate(v, false) * s.costs.estimate(v, true)
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}
