package experiments

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/layout"
)

// An expansion turns the text of a spec into the runs of one mode.
type expansion struct {
	*document
	text    *specText
	quick   bool
	graphs  []classified
	entries []*entry
}

type classified struct {
	*Graph
	class    string
	weighted bool
}

// expand returns the runs of the wanted mode, having checked both.
func expand(d *document, text *specText, wantQuick bool, runsLeft int) ([]Run, error) {
	full, quick := expansion{document: d, text: text}, expansion{document: d, text: text, quick: true}
	for _, e := range []*expansion{&full, &quick} {
		if err := e.listGraphs(); err != nil {
			return nil, err
		}
	}
	known := layout.Known{Dir: d.dir, Labels: map[string]map[string][]string{}, Metrics: map[string][]string{}}
	known.Warn = func(path []string, reason string) { d.warnAt(path, "%s", reason) }
	for _, g := range slices.Concat(full.graphs, quick.graphs) {
		known.Graphs = append(known.Graphs, g.Name)
	}
	for _, class := range datasets.Classes() {
		known.Classes = append(known.Classes, class.Name)
		for _, p := range class.Params {
			known.GraphParams = append(known.GraphParams, p.Name)
		}
	}
	for _, e := range []*expansion{&full, &quick} {
		if err := e.listEntries(known, runsLeft); err != nil {
			return nil, err
		}
		e.describeLabels(known.Labels)
		for _, entry := range e.entries {
			known.Metrics[entry.label] = slices.Sorted(maps.Keys(entry.Metrics))
		}
	}
	for _, g := range slices.Concat(full.graphs, quick.graphs) {
		if g.Label != "" { // tables and plots may pick graphs by label, and entries may not
			known.Graphs = append(known.Graphs, g.Label)
		}
	}
	if err := text.Check(known); err != nil {
		if mistake, ok := errors.AsType[*layout.Error](err); ok {
			return nil, d.errorAt(mistake.Path, "%s", mistake.Reason)
		}
		return nil, err
	}
	warnOfIdleKeys(&full, &quick)
	if wantQuick {
		return quick.runs(), nil
	}
	return full.runs(), nil
}

// describeLabels adds the values that each label's parameters take.
func (e *expansion) describeLabels(labels map[string]map[string][]string) {
	for _, entry := range e.entries {
		if labels[entry.label] == nil {
			labels[entry.label] = map[string][]string{}
		}
		values, seen := labels[entry.label], map[[2]string]bool{}
		add := func(name, value string) {
			if pair := [2]string{name, value}; !seen[pair] {
				seen[pair], values[name] = true, append(values[name], value)
			}
		}
		for _, class := range entry.classes {
			for _, run := range entry.templates[class] {
				for name, value := range run.Params {
					add(name, value)
				}
				if run.TimeLimit > 0 {
					add("time_limit", strconv.FormatFloat(run.TimeLimit.Seconds(), 'f', -1, 64))
				}
			}
		}
	}
}

func (e *expansion) runs() (runs []Run) {
	sweeps := 0
	for _, g := range e.graphs {
		for _, entry := range e.entries {
			if !entry.admits(g) {
				continue
			}
			first := sweeps
			for _, run := range entry.templates[g.class] {
				run = run.on(g.Graph)
				if run.Sweep > 0 {
					run.Sweep += first
					sweeps = max(sweeps, run.Sweep)
				}
				runs = append(runs, run)
			}
		}
	}
	return runs
}

func (e *expansion) errTooManyRuns(path keyPath) error {
	return e.errorAt(path, "too many runs; the limit for a spec is %d", MaxRuns)
}
