package experiments

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/internal/layout"
)

// An entry is a checked [[algorithms]] table.
type entry struct {
	*algorithmText
	path      keyPath
	label     string
	algorithm algorithms.Algorithm // zero for a command
	command   *Command
	only      layout.Selection
	initial   *entry // whose solution it starts from, if any

	classes   []string         // those that templates has
	templates map[string][]Run // by class: the runs on any one graph
}

func (n *entry) admits(g classified) bool { return n.only.Admits(g.Name, g.class) }

// listEntries fills e.entries, and refuses a spec of more than runsLeft runs
// before it expands anything.
func (e *expansion) listEntries(known layout.Known, runsLeft int) error {
	if e.text.Algorithms == nil {
		return e.errorAt(nil, "the spec has no [[algorithms]]")
	}
	labels, err := e.labels()
	if err != nil {
		return err
	}
	for i := range e.text.Algorithms {
		n := &entry{algorithmText: &e.text.Algorithms[i], path: keyPath{"algorithms"}.index(i), label: labels[i]}
		if e.quick && n.Quick.omitted {
			continue
		}
		if err := cmp.Or(e.chooseSolver(n), e.restrict(n, known), e.checkLayers(n, known), e.checkTakesWeights(n)); err != nil {
			return err
		}
		e.entries = append(e.entries, n)
	}
	if err := cmp.Or(e.checkKernel(e.text.Kernel, nil), e.checkKernel(e.text.Quick.Kernel, keyPath{"quick"}), e.findInitials(labels)); err != nil {
		return err
	}
	total := 0.0
	for _, n := range e.entries {
		total += e.countRuns(n)
		if total > float64(runsLeft) {
			return e.errTooManyRuns(n.path)
		}
	}
	for _, n := range e.entries {
		n.templates = map[string][]Run{}
		for _, class := range n.classes {
			if n.templates[class], err = e.templates(n, e.settings(n, class)); err != nil {
				return err
			}
		}
	}
	for _, n := range e.entries {
		if err := e.linkInitials(n); err != nil {
			return err
		}
	}
	return nil
}

// countRuns fills n.classes, and returns how many runs it takes to expand and check n.
func (e *expansion) countRuns(n *entry) (runs float64) {
	graphs := map[string]int{}
	for class := range n.Class {
		graphs[class] = 0 // an override is checked even if no graph needs it
	}
	for _, g := range e.graphs {
		if n.admits(g) {
			graphs[g.class]++
		}
	}
	if len(graphs) == 0 {
		graphs[""] = 0
	}
	n.classes = slices.Sorted(maps.Keys(graphs))
	for _, class := range n.classes {
		runs += e.settings(n, class).size() * float64(max(graphs[class], 1))
	}
	return runs
}

// ownLayers returns the tables within an entry that hold its settings.
func (n *entry) ownLayers() []layer {
	layers := []layer{{n.settingsText, n.path}, {n.Quick.settingsText, n.path.key("quick")}}
	for _, class := range slices.Sorted(maps.Keys(n.Class)) {
		layers = append(layers, layer{n.Class[class], n.path.key("class").key(class)})
	}
	return layers
}

// checkLayers refuses an unknown class, and a parameter that one table sets twice.
func (e *expansion) checkLayers(n *entry, known layout.Known) error {
	for _, class := range slices.Sorted(maps.Keys(n.Class)) {
		if err := e.checkName(n.path.key("class").key(class), "class", class, known.Classes); err != nil {
			return err
		}
	}
	for _, l := range n.ownLayers() {
		if err := e.checkKernel(l.Kernel, l.path); err != nil {
			return err
		}
		for i, setting := range l.Settings {
			for _, name := range setting.names() {
				if l.Params[name] != nil {
					return e.errorAt(l.path.key("settings").index(i).key(name), "%s is in both settings and params; keep one of them", name)
				}
			}
		}
	}
	return nil
}

func (e *expansion) chooseSolver(n *entry) (err error) {
	switch {
	case (n.Name == "") == (n.Command == nil):
		return e.errorAt(n.path, "an algorithm needs either a name or a command; to name a command, use label")
	case n.Command != nil:
		n.command, err = e.command(n)
		return err
	}
	for _, key := range []string{"input", "env", "grace", "depends", "build", "metrics", "trace"} {
		if e.locator.lines[n.path.key(key).id()] > 0 {
			return e.errorAt(n.path.key(key), "%s applies only to a command", key)
		}
	}
	if n.algorithm, err = algorithms.Lookup(n.Name); err != nil {
		return e.errorAt(n.path.key("name"), "%v", err)
	}
	return nil
}

func (e *expansion) restrict(n *entry, known layout.Known) error {
	path := n.path
	n.only = n.Selection
	if e.quick && (n.Quick.Classes != nil || n.Quick.Graphs != nil) {
		n.only, path = n.Quick.Selection, path.key("quick")
	}
	for i, class := range n.only.Classes {
		if err := e.checkName(path.key("classes").index(i), "class", class, known.Classes); err != nil {
			return err
		}
	}
	for i, pattern := range n.only.Graphs {
		one := layout.Selection{Graphs: []string{pattern}}
		if !slices.ContainsFunc(known.Graphs, func(name string) bool { return one.Admits(name, "") }) {
			return e.checkName(path.key("graphs").index(i), "graph of this spec", pattern, known.Graphs)
		}
	}
	return nil
}

// labels returns a distinct label for each entry. Entries that would share
// their default label are told apart by their parameters, then by number.
func (e *expansion) labels() ([]string, error) {
	labels := make([]string, len(e.text.Algorithms))
	taken, uses := map[string]bool{}, map[string]int{}
	for i, a := range e.text.Algorithms {
		path := keyPath{"algorithms"}.index(i).key("label")
		switch {
		case strings.ContainsFunc(a.Label, unicode.IsControl):
			return nil, e.errorAt(path, "a label is one line of text")
		case taken[a.Label]:
			return nil, e.errorAt(path, "the label %q is used twice", a.Label)
		case a.Label != "":
			taken[a.Label] = true
		}
		labels[i] = cmp.Or(a.Label, a.Name)
		if labels[i] == "" && a.Command != nil {
			labels[i] = filepath.Base(a.Command[0])
		}
		uses[labels[i]]++
	}
	for i, a := range e.text.Algorithms {
		if a.Label != "" {
			continue
		}
		if uses[labels[i]] > 1 && len(a.Params) > 0 {
			labels[i] += " (" + a.Params.String() + ")"
		}
		for base, n := labels[i], 2; taken[labels[i]]; n++ {
			labels[i] = fmt.Sprintf("%s #%d", base, n)
		}
		taken[labels[i]] = true
	}
	return labels, nil
}
