package algorithms

import (
	"context"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
	"github.com/fvsbench/fvsbench/internal/rng"
)

var plainName = regexp.MustCompile(`^\w[\w.+-]*$`)

// Register adds an algorithm to those of Solve, List and Lookup, and so to the
// command line and to specs. Call it at the start of main, before anything is
// solved. It panics if the name is taken or is not one word.
//
// solve gets the parameters with their defaults, as text. It should stop when ctx
// ends, and then return its best solution if a.Anytime is set, or else the
// context's error. Only then does it get Options.Initial, and may it tell
// Options.Progress of each better Size, with its Cost if g is weighted. It must not
// modify g.
//
// Of its Result, Solve takes Solution, Stats, Iterations and Certificate. The
// solution is verified. A bound counts only if a certificate proves it, so a
// LowerBound is merely kept as Stats["claimed_bound"], and Optimal is ignored.
func Register(a Algorithm, solve func(ctx context.Context, g *graph.Graph, opts Options) (*Result, error)) {
	if _, err := Lookup(a.Name); err == nil || a.Name == "command" || !plainName.MatchString(a.Name) {
		panic(fmt.Sprintf("algorithms: cannot register %q: the name is taken or is not one word", a.Name))
	}
	a.Params = slices.Clone(a.Params)
	for i, p := range a.Params {
		if !plainName.MatchString(p.Name) {
			panic(fmt.Sprintf("algorithms: cannot register %s: the parameter name %q is not one word", a.Name, p.Name))
		}
		if p.parse == nil {
			a.Params[i].parse = func(text string) (string, error) { return text, nil }
		}
	}
	a.run = registered{a.Name, solve}.run
	table = append(table, a)
}

// registered is an algorithm from outside this module, of which nothing is taken on trust.
type registered struct {
	name  string
	solve func(context.Context, *graph.Graph, Options) (*Result, error)
}

func (a registered) run(ctx context.Context, j job) (Result, error) {
	opts := Options{Params: maps.Clone(j.params), Seed: j.seed, Threads: j.threads, Initial: j.initial, Memory: j.memory, Certify: j.certify != nil}
	if deadline, ok := ctx.Deadline(); ok {
		opts.TimeLimit = max(time.Until(deadline), time.Nanosecond)
	}
	bestReported := graph.Undeletable
	opts.Progress = func(s Sample) {
		cost := graph.Cost(s.Size)
		if j.graph.Weighted() {
			cost = graph.Cost(math.Round(s.Cost * math.Pow10(j.graph.Decimals())))
		}
		bestReported = min(bestReported, cost)
		j.report(portfolio.Progress{Size: s.Size, Cost: cost})
	}
	before := checksum(j.graph)
	answer, err := a.solve(ctx, j.graph, opts)
	switch {
	case checksum(j.graph) != before:
		return Result{}, fmt.Errorf("%s modified the graph; copy what Neighbors returns before changing it", a.name)
	case err != nil:
		return Result{}, fmt.Errorf("%s: %w", a.name, err)
	case answer == nil:
		return Result{}, fmt.Errorf("%s returned neither a result nor an error", a.name)
	}
	// Solve reports a wrong answer.
	if g := j.graph; bestReported != graph.Undeletable && Verify(g, answer.Solution) == nil && bestReported < g.Cost(answer.Solution) {
		return Result{}, fmt.Errorf("%s reported %s as progress, but its solution has %s", a.name, g.FormatCost(bestReported), g.FormatCost(g.Cost(answer.Solution)))
	}
	if answer.Certificate != nil && j.certify != nil {
		j.certify(func() []byte { return answer.Certificate })
	}
	result := Result{Solution: slices.Clone(answer.Solution), Stats: map[string]int{}, Iterations: answer.Iterations, Certificate: answer.Certificate}
	maps.Copy(result.Stats, answer.Stats)
	if answer.LowerBound > 0 {
		result.Stats["claimed_bound"] = answer.LowerBound
	}
	return result, nil
}

// checksum tells whether the rows of g, against which answers are verified, have changed.
func checksum(g *graph.Graph) (sum uint64) {
	for v := range int32(g.NumVertices()) {
		for _, u := range g.Neighbors(v) {
			sum = sum*31 + rng.Mix(uint64(u))
		}
	}
	return sum
}
