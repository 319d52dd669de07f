// Package measure groups records by graph and evaluates the columns of a table,
// or the series of a plot, on them.
package measure

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/layout/expr"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A Graph is one graph of an experiment with its runs.
type Graph struct {
	Name, Class string
	Label       string // what readers see
	ID          string // what CSV files have: the spec's label, or else Name
	ScaledDown  bool
	Weighted    bool
	Runs        []*record.Record

	given, markup                        string // the spec's label, and the same as LaTeX if it is that
	bestCost, bestCostBound              expr.Value
	params                               record.Params
	vertices, edges, bestSize, bestBound expr.Value
	horizon                              float64             // the longest time limit or, for a run without one, time
	swept                                map[string][]string // by label, as far as it has been asked for
}

// Graphs returns the graphs of records in order of first appearance.
func Graphs(records []record.Record) []*Graph {
	var graphs []*Graph
	byName := map[[2]string]*Graph{}
	for i := range records {
		r := &records[i]
		g := byName[[2]string{r.Class, r.Graph}]
		if g == nil {
			g = &Graph{Name: r.Graph, Class: r.Class, Label: r.GraphLabel, given: r.GraphLabel, ID: cmp.Or(r.GraphLabel, r.Graph)}
			byName[[2]string{r.Class, r.Graph}] = g
			graphs = append(graphs, g)
		}
		g.add(r)
	}
	labelGraphs(graphs)
	return graphs
}

func (g *Graph) add(r *record.Record) {
	g.Runs = append(g.Runs, r)
	g.ScaledDown = g.ScaledDown || r.ScaledDown
	g.Weighted = g.Weighted || r.WeightsHash != "" || r.Cost != nil
	if g.params == nil {
		g.params = r.GraphParams
	}
	if r.Vertices > 0 || Solved(r) {
		g.vertices, g.edges = expr.Int(r.Vertices), expr.Int(r.Edges)
	}
	if r.Size == nil {
		return
	}
	if Solved(r) {
		g.horizon = max(g.horizon, cmp.Or(r.TimeLimit, r.Seconds))
	}
	if !g.bestSize.Numeric() || float64(*r.Size) < g.bestSize.Number {
		g.bestSize = expr.Int(*r.Size)
	}
	g.bestBound = expr.Int(max(r.LowerBound, int(g.bestBound.Number)))
	if !g.bestCost.Numeric() || layout.Cost(r) < g.bestCost.Number {
		g.bestCost = expr.Number(layout.Cost(r))
	}
	g.bestCostBound = expr.Number(max(layout.CostBound(r), g.bestCostBound.Number))
}

// field returns one of the values that every graph has.
func (g *Graph) field(name string) (v expr.Value, ok bool) {
	switch name {
	case layout.FieldVertices:
		return g.vertices, true
	case layout.FieldEdges:
		return g.edges, true
	case layout.FieldClass:
		return expr.Text(g.Class), true
	case layout.FieldBestSize:
		return g.bestSize, true
	case layout.FieldBestBound:
		return g.bestBound, true
	case layout.FieldBestCost:
		return g.bestCost, true
	case layout.FieldBestCostBound:
		return g.bestCostBound, true
	}
	return expr.Value{}, false
}

// Properties returns g's values of names such as class and graph.n, as text.
func (g *Graph) Properties(names []string) []string {
	values := make([]string, len(names))
	for i, name := range names {
		v, ok := g.field(name)
		if !ok {
			v = expr.Infer(g.params[strings.TrimPrefix(name, layout.PrefixGraph+".")])
		}
		values[i] = ValueText(v)
	}
	return values
}

// ValueText returns a number with all its digits, a text, or "" for no value.
func ValueText(v expr.Value) string {
	switch {
	case v.Numeric():
		return numberText(v.Number)
	case v.Kind == expr.KindText:
		return v.Text
	}
	return ""
}

func numberText(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Objective returns the name of what the runs on graphs minimise.
func Objective(graphs []*Graph) string {
	if slices.ContainsFunc(graphs, func(g *Graph) bool { return g.Weighted }) {
		return layout.FieldCost
	}
	return layout.FieldSize
}

// Select returns the graphs that s admits.
func Select(graphs []*Graph, s layout.Selection) []*Graph {
	return slices.DeleteFunc(slices.Clone(graphs), func(g *Graph) bool { return !g.In(s) })
}

// In reports whether s admits g, by its name or its label in the spec.
func (g *Graph) In(s layout.Selection) bool {
	return s.Admits(g.Name, g.Class) || s.Admits(g.ID, g.Class) || g.given != "" && s.Admits(g.given, g.Class)
}

// Unavailable reports whether g's data could not be had for any of its runs.
func (g *Graph) Unavailable() bool {
	return slices.ContainsFunc(g.Runs, func(r *record.Record) bool { return r.Status == record.Unavailable }) &&
		!slices.ContainsFunc(g.Runs, func(r *record.Record) bool { return r.Status == record.OK || r.Status.Failed() })
}

// Forest reports whether some run found that g needs no vertex removed, or none that costs anything.
func (g *Graph) Forest() bool { return g.bestCost == expr.Int(0) }

// Swept returns the parameters that vary among the runs of a label on g.
func (g *Graph) Swept(label string) []string {
	if g.swept == nil {
		g.swept = map[string][]string{}
		for _, group := range GroupBy(g.Runs, func(r *record.Record) string { return r.Label }) {
			g.swept[group.Key] = Varying(group.Members)
		}
	}
	return g.swept[label]
}

// Swept returns the parameters that vary among the runs of a label on any one
// of graphs, in order of name.
func Swept(graphs []*Graph, label string) []string {
	var names []string
	for _, g := range graphs {
		names = append(names, g.Swept(label)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// AnyScaledDown reports whether some graph is smaller than its name says.
func AnyScaledDown(graphs []*Graph) bool {
	return slices.ContainsFunc(graphs, func(g *Graph) bool { return g.ScaledDown })
}

// Solved reports whether r ended with an accepted solution.
func Solved(r *record.Record) bool { return r.Status == record.OK && r.Size != nil }

// timeLimit is swept like a parameter but stored apart from them.
const timeLimit = "time_limit"

// Param returns a parameter of a run, or "" if it has none of that name.
func Param(r *record.Record, name string) string {
	if name == timeLimit && r.TimeLimit > 0 {
		return numberText(r.TimeLimit)
	}
	return r.Params[name]
}

func paramsOf(r *record.Record, names []string) []string {
	values := make([]string, len(names))
	for i, name := range names {
		values[i] = Param(r, name)
	}
	return values
}

// hasAny reports whether a run has one of the parameters, be it empty.
func hasAny(r *record.Record, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return HasParam(r, name) })
}

// HasParam reports whether a run has a parameter, be it empty.
func HasParam(r *record.Record, name string) bool {
	_, has := r.Params[name]
	return has || Param(r, name) != ""
}

// Varying returns the parameters that differ among runs, in order of name.
func Varying(runs []*record.Record) []string {
	if len(runs) < 2 {
		return nil
	}
	names := slices.AppendSeq([]string{timeLimit}, maps.Keys(runs[0].Params))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return !slices.ContainsFunc(runs, func(r *record.Record) bool { return Param(r, name) != Param(runs[0], name) })
	})
}

// A Group is the elements of a list that share a key.
type Group[T any] struct {
	Key     string
	Members []T
}

// GroupBy returns the groups of list in order of first appearance.
func GroupBy[T any](list []T, key func(T) string) []Group[T] {
	var groups []Group[T]
	index := map[string]int{}
	for _, member := range list {
		k := key(member)
		i, seen := index[k]
		if !seen {
			i, index[k] = len(groups), len(groups)
			groups = append(groups, Group[T]{Key: k})
		}
		groups[i].Members = append(groups[i].Members, member)
	}
	return groups
}

// Setting describes the named parameters of r, as in "r=60, variant=minimal".
func Setting(r *record.Record, names []string) string {
	text := ""
	for i, name := range names {
		if i > 0 {
			text += ", "
		}
		text += name + "=" + cmp.Or(Param(r, name), "none")
	}
	return text
}

// List joins up to most names and counts the rest.
func List(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + strconv.Itoa(len(names)-most) + " more"
}

// Count returns n with a noun, as in "1 graph" and "2 graphs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
