// Package treewidth solves graphs of small treewidth by dynamic programming over
// an elimination order (bucket elimination; Dechter, Artif. Intell. 113, 1999).
//
// Eliminating a vertex joins the tables that mention it into one table over its
// neighbours. Dominance between entries (see candidate) keeps a table near
// 2^width entries. When every entry deletes some vertex, that vertex is taken
// at once, so hubs leave the graph before they can widen it.
package treewidth

import (
	"cmp"
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
)

// MaxWidth is the most neighbours a vertex may have when it is eliminated.
const MaxWidth = maxBag - 1

// MaxBytes is the default memory of a run's entries, candidates and history.
const MaxBytes = 512 << 20

// Options configures a run.
type Options struct {
	// Width limits the neighbours of an eliminated vertex, up to MaxWidth.
	Width int
	// Order lists all vertices in the order to eliminate them. If it is nil,
	// a vertex of least degree goes next.
	Order []int32
	// Droppable, if set, names the vertices that the run may delete to stay
	// within Width, instead of failing. An undeletable vertex is never dropped.
	Droppable func(v int32) bool
	// Slack is how far a vertex with no droppable neighbour may exceed Width.
	Slack int
	// Memory limits the bytes of the tables. 0 stands for MaxBytes.
	Memory int64
}

// Any makes every vertex droppable.
func Any(int32) bool { return true }

// A Result is a feedback vertex set in two parts. Solution is optimal for the
// graph without Dropped, so its cost is a lower bound for the whole.
type Result struct {
	Solution []int32
	Dropped  []int32
}

// A Solver holds scratch space between runs. The zero value is ready; it
// belongs to one goroutine.
type Solver struct {
	graph     *graph.Graph
	meter     *work.Meter
	result    Result
	byteLimit int

	frontier frontier
	tables   tableStore
	history  history
	bag      bag
	position []uint8 // 1 + a vertex's position in the bag, else 0
	combiner combiner
	operands []*table
	scope    []int32
	affected []int32
}

// Solve eliminates all of g. It fails if g is too wide for opts or has a cycle
// of undeletable vertices, or if the meter or the memory runs out.
func (s *Solver) Solve(g *graph.Graph, opts Options, m *work.Meter) (Result, bool) {
	s.graph, s.meter, s.result = g, m, Result{}
	s.byteLimit = int(cmp.Or(opts.Memory, MaxBytes))
	s.frontier.reset(g)
	s.history.reset()
	s.position = scratch.Zeroed(s.position, g.NumVertices())
	defer s.tables.reset()
	for v := range int32(g.NumVertices()) {
		if slices.Contains(g.Neighbors(v), v) {
			if !g.Deletable(v) {
				return Result{}, false
			}
			s.frontier.remove(v)
			s.result.Solution = append(s.result.Solution, v)
		}
	}
	for {
		v, ok := s.next(&opts.Order)
		if !ok {
			return s.harvest()
		}
		s.scope, _ = s.frontier.neighbors(s.scope[:0], v, math.MaxInt32)
		if len(s.scope) > opts.Width && s.drop(opts.Droppable) {
			ok = m.Spend(int64(8 * len(s.scope)))
		} else {
			ok = len(s.scope) <= min(opts.Width+opts.Slack, MaxWidth) && s.eliminate(v)
		}
		if !ok {
			return Result{}, false
		}
	}
}

// bytes returns the memory that the run needs beside the graph. It counts what is in
// use, which unlike the capacity of the scratch space does not depend on earlier runs.
func (s *Solver) bytes() int {
	const entryBytes, candidateBytes, unionBytes = 24, 40, 12 // a union with its place in renamed
	// The entries of the step under way are about to be copied to a table.
	return entryBytes*(s.tables.inUse+2*len(s.combiner.entries)) + candidateBytes*len(s.combiner.front) + unionBytes*len(s.history.unions)
}

// next returns the vertex to eliminate now, if any remains.
func (s *Solver) next(order *[]int32) (int32, bool) {
	for ; len(*order) > 0; *order = (*order)[1:] {
		if v := (*order)[0]; s.frontier.remains(v) {
			return v, true
		}
	}
	// A large graph is let in bit by bit while the tables are small, so that
	// those of one part are merged before the next part makes its own.
	const cheapDegree, roomyEntries = 4, 1 << 21
	for {
		v, ok := s.frontier.lowest()
		if ok && (s.frontier.vertices[v].degree <= cheapDegree || s.tables.inUse > roomyEntries) || !s.frontier.admit() {
			return v, ok
		}
	}
}

// drop narrows s.scope by its droppable vertex of highest degree for its weight,
// which is the likeliest to be in an optimum anyway. It reports whether there is one.
func (s *Solver) drop(droppable func(int32) bool) bool {
	if droppable == nil {
		return false
	}
	best, bestRank := int32(0), 0.0
	for _, v := range s.scope {
		degree := 2*s.graph.Degree(v) + int32(s.frontier.vertices[v].degree)
		rank := float64(degree) / float64(s.graph.Weight(v))
		if rank > bestRank && s.graph.Deletable(v) && droppable(v) {
			best, bestRank = v, rank
		}
	}
	if bestRank > 0 {
		s.result.Dropped = append(s.result.Dropped, best)
		s.take(best)
	}
	return bestRank > 0
}

// take removes v from the remaining graph as deleted.
func (s *Solver) take(v int32) {
	s.affected, _ = s.frontier.neighbors(s.affected[:0], v, math.MaxInt32)
	s.frontier.remove(v)
	for _, u := range s.affected {
		s.frontier.requeue(u)
	}
	if len(s.affected) > trackedDegree { // the step's own charge covers fewer
		s.meter.Spend(int64(len(s.affected)))
	}
}

// eliminate replaces v, whose neighbours are s.scope, by a table.
func (s *Solver) eliminate(v int32) bool {
	operands := append(s.operands[:0], emptyPart, emptyPart)
	s.frontier.tablesAt(v, func(t *table) bool {
		operands = append(operands, t)
		return true
	})
	s.operands = operands
	// Small tables meet each other before any meets the largest.
	slices.SortStableFunc(operands[2:], func(a, b *table) int { return len(a.start) - len(b.start) })
	for operands = operands[min(2, len(operands)-2):]; len(operands) > 2; operands = operands[1:] {
		var storage [maxBag]int32
		union := storage[:0]
		for _, t := range operands[:2] {
			for _, u := range t.scope {
				if s.frontier.remains(u) && !slices.Contains(union, u) {
					union = append(union, u)
				}
			}
		}
		operands[1], _ = s.combine(operands[0], operands[1], union, noPivot)
		if operands[1] == nil {
			return false
		}
	}
	t, everKept := s.combine(operands[1], operands[0], s.scope, v)
	if t == nil || len(t.entries) == 0 {
		return false
	}
	s.frontier.remove(v)
	s.frontier.add(t)
	everKept = s.bag.keptPositions(everKept)
	for i, u := range t.scope {
		if everKept>>i&1 == 0 {
			s.result.Solution = append(s.result.Solution, u)
			s.take(u)
		} else {
			s.frontier.requeue(u)
		}
	}
	s.history.collect(s.tables.all)
	return s.meter.Spend(int64(24 * len(t.scope)))
}

// harvest reads the solution off the tables that are left. Whatever is in their
// scopes has been taken.
func (s *Solver) harvest() (Result, bool) {
	for _, t := range s.tables.all {
		if !t.live() {
			continue
		}
		if len(t.group(0)) == 0 {
			return Result{}, false
		}
		s.result.Solution = s.history.appendVertices(s.result.Solution, t.group(0)[0].deleted)
	}
	// The order of the tables depends on how earlier runs recycled them.
	slices.Sort(s.result.Solution)
	return s.result, true
}
