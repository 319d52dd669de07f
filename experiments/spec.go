// Package experiments reads experiment specs, checks them, and expands them
// into runs. docs/spec.md describes the format.
package experiments

import (
	"time"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/sealed"
)

// MaxRuns is the most runs that a spec may expand to.
const MaxRuns = 1_000_000

// A Spec is a checked experiment.
type Spec struct {
	Name        string
	Description string
	Dir         string // absolute; where the spec's relative paths start
	File        string // the absolute path or shipped name that Load read, or the name given to Parse
	Text        string // its content
	Solutions   string // which to keep: "all", "best", "none", or "" to go by the study's size
	Quick       bool   // Runs are those of the scaled-down mode
	// Runs is ordered by graph, then algorithm entry, parameters, seed and repeat.
	Runs     []Run
	Layout   sealed.Box[layout.Layout] // the tables and plots of these runs
	Slurm    Slurm
	Included []*Spec  // directly or not, each once
	Files    []string // of its graphs, coordinates and weights, in both modes; absolute
	// Warnings name the keys that have no effect, here and in the included specs,
	// each as "file:line: reason".
	Warnings []string
}

// A Run is one algorithm with one setting of its parameters on one graph.
type Run struct {
	Graph     *Graph
	Label     string
	Algorithm string            // "command" for an outside solver
	Command   *Command          // nil for a built-in algorithm
	Params    map[string]string // with defaults filled in; shared between runs
	Defaulted []string          // the names in Params that the spec does not set, in order
	Seed      uint64            // 0 for a deterministic algorithm
	Repeat    int               // how many runs just like it come before it
	Certify   bool              // it is to give a certificate of its lower bound

	// Kernel gives the algorithm the kernel in place of the graph. KernelWithout
	// names the rules to leave out of it, with commas between them.
	Kernel        bool
	KernelWithout string
	// Initial, unless nil, is the run whose solution this one starts from.
	Initial *Run

	TimeLimit time.Duration // ends the run with its best so far; 0 if none
	Timeout   time.Duration // ends the run as a failure
	Memory    int64         // in bytes; 0 if only the machine limits it
	Threads   int

	// Sweep, unless 0, is shared by runs that execute in order and stop at
	// the first failure among them.
	Sweep int
}

// A Graph is an input of a spec.
type Graph struct {
	Name       string // unique within the spec
	Label      string // what tables and plots call it; empty for Name
	Source     datasets.Source
	ScaledDown bool // it stands in for a larger graph
}
