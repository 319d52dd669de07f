package portfolio

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/internal/base/work"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/algorithms/internal/lp/relaxation"
)

// A method improves the solution or the bound of one piece. It never calls another.
type method struct {
	name, summary string
	side          side
	// after names a method of the same side that must end before this one begins.
	after string
	// applies, if set, is asked just before the method begins on a piece.
	applies func(*piece) bool
	// run hands what it finds to the piece. It must call m.Spend often: that is
	// where it pauses, and the piece may be better when it goes on.
	run func(p *piece, m *work.Meter)

	// prior, if set, is the method's share of its side's work once no method gains.
	// The default is 1.
	prior func(*piece) float64
	// turn, if set, is the least work of a turn, for a method that is slow to show a gain.
	turn func(*piece) int64
	// certifies marks a method that goes on with a solved piece if a certificate is wanted.
	certifies bool
}

// A side is a group of methods that take turns on a piece.
type side int

const (
	proof   side = iota // raises the bound, and runs alone on a small piece
	search              // improves the solution, at the same time
	opening             // runs once before both, in the order of the table
)

// methods lists every method. Those of a side get their first turns in this order.
var methods []method

// The table is filled here because blocks solves its blocks with it.
func init() {
	methods = []method{
		tinyProgramme,
		degreeBound,
		greedyStart,
		quench,
		rimBound,

		decimation,
		quickRecombination,
		guidedRecombination,
		recombination,
		wideRecombination,
		wideAnnealing,

		cliquePacking,
		treewidthProgramme,
		branchwidthProgramme,
		restarts,
		latticeSweep,
		linearRelaxation,
		bestFirst,
		residualProgramme,
		dives,
		blockByBlock,
		depthFirst,
		branchAndCut,
	}
}

// kernelName switches off all rules of the kernel, and is their account in a Result.
const kernelName = "kernel"

// A Switch is something that Options.Without can name.
type Switch struct {
	Name, Summary string
	Stage         string // kernel, opening, search, proof or relaxation
}

// Switches returns the kernel, its rules, the methods and the relaxation's families of rows.
func Switches() []Switch {
	all := []Switch{{kernelName, "all the rules below; loops and triple edges are always reduced", kernelName}}
	for _, rule := range kernel.List() {
		all = append(all, Switch{rule.Name, rule.Summary, kernelName})
	}
	stages := [...]string{proof: "proof", search: "search", opening: "opening"}
	for _, m := range methods {
		all = append(all, Switch{m.name, m.summary, stages[m.side]})
	}
	for _, family := range relaxation.Families {
		all = append(all, Switch{family.Name, family.Summary, linearRelaxation.name})
	}
	return all
}

// rulesFor returns the kernel's rules less those that are switched off.
func rulesFor(set kernel.Rules, without []string) kernel.Rules {
	if slices.Contains(without, kernelName) {
		return 0
	}
	return set.Without(without)
}
