package algorithms

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/internal/suggest"
)

// An Algorithm describes one way to find a feedback vertex set.
type Algorithm struct {
	Name       string
	Summary    string
	Params     []Param
	Randomized bool // the seed matters
	Anytime    bool // when stopped, it returns its best solution so far
	Weighted   bool // it takes vertex weights; any other refuses a weighted graph
	// Methods lists what the parameter without can switch off.
	Methods []Method

	run func(context.Context, job) (Result, error)
	// reconcile, if set, checks parameters against each other and may drop
	// defaults from resolved. It returns the offending parameter and why.
	reconcile func(given, resolved values) (param, reason string)
	// defaultLimit, if set, gives the time limit of a run without one.
	defaultLimit func(values) time.Duration
}

// table lists every algorithm. Each is defined in the file named after it.
var table = []Algorithm{
	twoApprox,
	kernelTwoApprox,
	hybrid,
	approximationScheme,
	bakerScheme,
	heuristicScheme,
	decimation,
	exactSolver,
	autoSolver,
}

// List returns all algorithms.
func List() []Algorithm { return slices.Clone(table) }

// Lookup returns the named algorithm, or an error that suggests a name.
func Lookup(name string) (Algorithm, error) {
	var names []string
	for _, a := range table {
		if a.Name == name {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Algorithm{}, fmt.Errorf("unknown algorithm %q; %s", name, suggest.Hint(name, names))
}
