package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/inequality"
)

const (
	// cutoffMargin covers the rounding between an objective and its certificate.
	cutoffMargin = 2e-3
	// rowPatience is for how many rounds a loose row stays in the program.
	rowPatience = 2
)

// A stallRule ends the cutting at a node after so many rounds without so much gain,
// which counts in typical vertices.
type stallRule struct {
	rounds int
	gain   float64
}

// The whole search inherits the rows of the root, so they get more time.
var rootStall, nodeStall = stallRule{3, 0.05}, stallRule{2, 0.1}

// relax bounds the node by linear programming. It reports whether a better
// solution may remain, and adds to s.forced what the reduced costs decide.
func (s *search) relax(depth int) bool {
	p, g := &s.program, &s.minor
	p.follow(g)
	if !s.cut(depth) {
		return false
	}
	s.round()
	if !s.admits(p.bound(&s.minor), depth) {
		return false
	}
	slack := p.target(s.allowed()) - p.dual.Bound
	for _, v := range g.remaining() {
		if reduced := p.dual.Reduced[v]; g.isFree(v) && max(reduced, -reduced) > slack {
			s.forced = append(s.forced, decision{v, reduced < 0})
		}
	}
	return true
}

// cut solves the program and adds rows while they help. It reports whether a
// better solution may remain.
func (s *search) cut(depth int) bool {
	p, stall := &s.program, nodeStall
	if depth == 0 {
		stall = rootStall
	}
	for last, stalled := math.Inf(-1), 0; ; {
		objective := p.lp.Solve(float64(p.target(s.allowed()))/inequality.Unit+cutoffMargin, s.minor.meter)
		p.lp.Certify(&p.dual)
		if !s.admits(p.bound(&s.minor), depth) || !s.proceed() {
			return false
		}
		p.lp.Prune(rowPatience)
		stalled++
		if objective > last+float64(stall.gain*p.typical) {
			last, stalled = objective, 0
		}
		if stalled == stall.rounds || !p.separate(s.minor.meter) {
			return true
		}
	}
}

// round looks for a better solution by keeping vertices greedily, starting with
// those that the program deletes least.
func (s *search) round() {
	p, g, x := &s.program, &s.minor, s.program.lp.X()
	p.order = slices.DeleteFunc(append(p.order[:0], g.remaining()...), func(v int32) bool { return p.kept[v] })
	slices.SortFunc(p.order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(x[v], x[u]), cmp.Compare(g.weights[u], g.weights[v]), cmp.Compare(g.degree(v), g.degree(u)), cmp.Compare(u, v))
	})
	g.steps += int64(len(g.vertices) + 20*len(p.order) + 2*p.view.NumEdges())
	if rest := forest.Minimal(p.view, p.order); g.sum(rest) <= s.allowed() {
		s.best = append(g.appendSolution(s.best[:0]), rest...)
		s.cost = g.cost + g.sum(rest)
	}
}
