// Package has is the heuristic approximation scheme of Borradaile, Le and Zheng
// (arXiv 1804.07869, sections 2.4.3 and 3.3): a local search that frees a random
// part of the solution and replaces it by an optimal one.
package has

import (
	"context"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A Schedule says which fraction 1/t of the solution each round frees. All its
// numbers are positive, except that Iterations may be 0.
type Schedule struct {
	Start, End, Step int // the values of t
	Patience         int // t moves on after this many rounds in a row without gain
	Loops            int // passes over the values of t
	// Iterations, if set, is the number of rounds in all. It replaces Loops:
	// the passes repeat for as long as it takes.
	Iterations int
}

// Options configures a search.
type Options struct {
	Schedule
	Frequency int // of the hybrid algorithm, where the exact solver gives up
	Seed      uint64
	Threads   int
	// Observe is called after every round.
	Observe func(Round)
}

// A Round is what one step of the search did.
type Round struct {
	T         int
	Gain      int
	Size      int // of the solution afterwards
	Fallbacks int // pieces on which the exact solver gave up
}

// Improve returns a feedback vertex set of g that is no larger than start. It
// stops when the schedule or the context ends.
func Improve(ctx context.Context, g *graph.Graph, start []int32, opts Options) []int32 {
	s := search{
		peeler:   newPeeler(g),
		solution: slices.Clone(start),
		random:   rng.New(opts.Seed),
		solvers:  make([]pieceSolver, max(1, opts.Threads)),
	}
	for i := range s.solvers {
		s.solvers[i].frequency = opts.Frequency
	}
	opts.follow(func(t int) (gained, more bool) {
		if ctx.Err() != nil || len(s.solution) == 0 {
			return false, false
		}
		round := s.round(ctx, t)
		opts.Observe(round)
		return round.Gain > 0, true
	})
	return s.solution
}

// follow calls round with each t of the schedule, for as long as it wants more.
func (s Schedule) follow(round func(t int) (gained, more bool)) {
	rounds := 0
	for loop := 0; loop < s.Loops || s.Iterations > 0; loop++ {
		for t := s.Start; t <= s.End; t += s.Step {
			for idle := 0; idle < s.Patience; idle++ {
				gained, more := round(t)
				rounds++
				if !more || rounds == s.Iterations {
					return
				}
				if gained {
					idle = -1
				}
			}
		}
	}
}
