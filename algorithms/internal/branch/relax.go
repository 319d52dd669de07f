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

// A stallRule ends the cutting at a node after so many rounds without so much gain.
type stallRule struct {
	rounds int
	gain   float64
}

// The whole search inherits the rows of the root, so they get more time.
var rootStall, nodeStall = stallRule{3, 0.05}, stallRule{2, 0.1}

// relax bounds the node by linear programming. It reports whether a better
// solution may remain, and adds to s.forced what the reduced costs decide.
func (s *search) relax(depth int) bool {
	r, g := &s.relaxation, &s.minor
	r.follow(g)
	if !s.cut(depth) {
		return false
	}
	s.round()
	if !s.admits(r.dual.Ceil(), depth) {
		return false
	}
	slack := int64(s.size-1)*inequality.Unit - r.dual.Bound
	for _, v := range g.remaining() {
		if reduced := r.dual.Reduced[v]; g.isFree(v) && max(reduced, -reduced) > slack {
			s.forced = append(s.forced, decision{v, reduced < 0})
		}
	}
	return true
}

// cut solves the program and adds rows while they help. It reports whether a
// better solution may remain.
func (s *search) cut(depth int) bool {
	r, stall := &s.relaxation, nodeStall
	if depth == 0 {
		stall = rootStall
	}
	for last, stalled := math.Inf(-1), 0; ; {
		objective := r.program.Solve(float64(s.size-1)+cutoffMargin, s.meter)
		r.program.Certify(&r.dual)
		if !s.admits(r.dual.Ceil(), depth) || !s.proceed() {
			return false
		}
		r.program.Prune(rowPatience)
		if stalled++; objective > last+stall.gain {
			last, stalled = objective, 0
		}
		if stalled == stall.rounds || !r.separate(s.meter) {
			return true
		}
	}
}

// round looks for a better solution by keeping vertices greedily, starting with
// those that the program deletes least.
func (s *search) round() {
	r, g, x := &s.relaxation, &s.minor, s.relaxation.program.X()
	r.order = slices.DeleteFunc(append(r.order[:0], g.remaining()...), func(v int32) bool { return r.kept[v] })
	slices.SortFunc(r.order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(x[v], x[u]), cmp.Compare(g.degree(v), g.degree(u)), cmp.Compare(u, v))
	})
	g.steps += int64(len(g.vertices) + 20*len(r.order) + 2*r.view.NumEdges())
	if rest := forest.Minimal(r.view, r.order); int32(len(rest)) <= s.allowed() {
		s.best = append(g.appendSolution(s.best[:0]), rest...)
		s.size = int32(len(s.best))
	}
}
