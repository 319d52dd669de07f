package algorithms

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/portfolio"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A Method is a part of an algorithm that can be switched off.
type Method struct {
	Name    string
	Summary string
	Stage   string // when it runs: "kernel", "opening", "search" or "proof"; "relaxation" for a family of its rows
}

// MethodStats is what one method has cost and earned in a run.
type MethodStats struct {
	Name string
	Work int64         // in units of which one core does about 100 million a second
	Time time.Duration // methods run side by side, so these can add up to more than the run
	// SizeGain is by how much it lowered the solution's size, or its cost on a weighted
	// graph, counting from all deletable vertices. BoundGain is by how much it raised the bound.
	SizeGain, BoundGain graph.Cost
}

func portfolioMethods() (methods []Method) {
	for _, s := range portfolio.Switches() {
		methods = append(methods, Method(s))
	}
	return methods
}

var withoutParam = Param{
	Name:    "without",
	Summary: "methods and kernel rules to switch off, separated by commas, or none",
	parse:   methodNames,
}

// methodNames returns the names in the order of the table, so that one set has one spelling.
func methodNames(text string) (string, error) {
	const none = "none"
	var known []string
	for _, m := range portfolioMethods() {
		known = append(known, m.Name)
	}
	given := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
	if len(given) == 0 || slices.Equal(given, []string{none}) {
		return none, nil
	}
	for _, name := range given {
		if !slices.Contains(known, name) {
			return "", fmt.Errorf("unknown method %q; %s", name, suggest.Hint(name, known))
		}
	}
	return strings.Join(slices.DeleteFunc(known, func(name string) bool { return !slices.Contains(given, name) }), ","), nil
}

func (r *Result) addMethod(a portfolio.Account) {
	r.Methods = append(r.Methods, MethodStats{a.Method, a.Work, a.Time, a.CostGain, a.BoundGain})
	// Expressions name these figures, and would read a hyphen as a minus.
	prefix := strings.ReplaceAll(a.Method, "-", "_")
	r.Stats[prefix+"_work"] = int(a.Work)
	r.Stats[prefix+"_milliseconds"] = int(a.Time.Milliseconds())
	r.Stats[prefix+"_size_gain"] = int(a.CostGain)
	r.Stats[prefix+"_bound_gain"] = int(a.BoundGain)
}
