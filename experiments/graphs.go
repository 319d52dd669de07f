package experiments

import (
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/datasets"
)

// listGraphs fills e.graphs from the [[graphs]] entries, each graph once.
func (e *expansion) listGraphs() error {
	scale := e.text.Quick.Scale
	if scale != nil && !(*scale > 0 && *scale <= 1) {
		return e.errorAt(keyPath{"quick", "scale"}, "scale: want a number above 0 and at most 1")
	}
	if e.text.Graphs == nil {
		return e.errorAt(nil, "the spec has no [[graphs]]")
	}
	list := graphList{seen: map[datasets.Source]bool{}, labelled: map[string]string{}, weightedFiles: map[[2]string]bool{}}
	for i, entry := range e.text.Graphs {
		set, path := entry.graphSetText, keyPath{"graphs"}.index(i)
		if e.quick && entry.Quick != nil && entry.Quick.omitted {
			continue
		}
		replaced := e.quick && entry.Quick != nil && !reflect.ValueOf(entry.Quick.graphSetText).IsZero()
		if replaced {
			set, path = entry.quickSet(), path.key("quick")
		}
		first := len(e.graphs)
		if err := e.addGraphs(list, set, path); err != nil {
			return err
		}
		for _, g := range e.graphs[first:] {
			g.ScaledDown = replaced
			if e.quick && !replaced && scale != nil && isScalable(g) {
				g.Source, g.ScaledDown = g.Source.Scaled(*scale), true
			}
		}
	}
	e.tellWeightsApart()
	e.tellFilesApart()
	return nil
}

// isScalable is false for a generated graph too if a file lists its vertices.
func isScalable(g classified) bool { return g.Source.Params() != nil && g.Source.Weights == "" }

// A graphList is what is known of the graphs so far.
type graphList struct {
	seen          map[datasets.Source]bool
	labelled      map[string]string  // the name of the graph that has each label
	weightedFiles map[[2]string]bool // by path and format: whether a file brings its own weights
}

func (l graphList) isWeighted(s datasets.Source) bool {
	if s.Weights != "" || s.WeightsFrom != "" || s.RandomWeights != (datasets.WeightRange{}) {
		return true
	}
	file := [2]string{s.Path, s.Format}
	if _, known := l.weightedFiles[file]; !known {
		l.weightedFiles[file] = s.Weighted()
	}
	return l.weightedFiles[file]
}

func (e *expansion) addGraphs(list graphList, set graphSetText, path keyPath) error {
	sources, err := e.sources(set, path)
	if err != nil {
		return err
	}
	if sources, err = e.weigh(sources, set.weightsText, path); err != nil {
		return err
	}
	labels, err := e.graphLabels(set.Label, sources, path.key("label"))
	if err != nil {
		return err
	}
	for i, source := range sources {
		if list.seen[source] {
			continue
		}
		g := &Graph{Name: graphName(source), Label: labels[i], Source: source}
		if other, taken := list.labelled[g.Label]; taken && g.Label != "" {
			return e.errorAt(path.key("label"), "%s and %s both have the label %q; give a list, or use {name} or a parameter such as {n}", other, g.Name, g.Label)
		}
		list.seen[source], list.labelled[g.Label] = true, g.Name
		e.graphs = append(e.graphs, classified{g, source.Class(), list.isWeighted(source)})
	}
	return nil
}

func (e *expansion) sources(set graphSetText, path keyPath) ([]datasets.Source, error) {
	class, err := e.checkKeys(set, path)
	switch {
	case err != nil:
		return nil, err
	case class.Instances == nil && class.Params == nil:
		return e.files(set, path)
	case set.Names != nil && set.Params != nil:
		return nil, e.errorAt(path.key("names"), "give names or generator parameters; for both, write two [[graphs]]")
	case set.Params != nil || set.Names == nil && class.Instances == nil:
		return e.generated(class, set.Params, path)
	case set.Names == nil:
		set.Names = class.Instances
	}
	var sources []datasets.Source
	for i, name := range set.Names {
		source := datasets.Source{Builtin: name}
		if other := source.Class(); other != "" && other != class.Name {
			return nil, e.errorAt(path.key("names").index(i), "%s is of class %q, not %q", name, other, class.Name)
		}
		if err := e.checkName(path.key("names").index(i), class.Name+" instance", name, class.Instances); err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// checkKeys returns the entry's class, and refuses keys that it does not take.
func (e *expansion) checkKeys(set graphSetText, path keyPath) (class datasets.Class, err error) {
	var names []string
	for _, c := range datasets.Classes() {
		names = append(names, c.Name)
		if c.Name == set.Class {
			class = c
		}
	}
	known := append([]string{"class", "quick", "label", "names"}, weightKeys...)
	for _, p := range class.Params {
		known = append(known, p.Name)
	}
	if class.Instances == nil && class.Params == nil {
		known = append(known, fileKeys...)
	}
	switch {
	case set.Class == "":
		return class, e.errorAt(path, "the graphs need a class: one of %s", strings.Join(names, ", "))
	case class.Name == "":
		return class, e.checkName(path.key("class"), "class", set.Class, names)
	}
	given := slices.Sorted(maps.Keys(set.Params))
	for _, key := range fileKeys {
		if e.locator.lines[path.key(key).id()] > 0 {
			given = append(given, key)
		}
	}
	for _, key := range given {
		if err := e.checkName(path.key(key), "key", key, known); err != nil {
			return class, err
		}
	}
	return class, nil
}

func (e *expansion) generated(class datasets.Class, params grid, path keyPath) (sources []datasets.Source, err error) {
	if params.size()+float64(len(e.graphs)) > MaxRuns {
		return nil, e.errTooManyRuns(path)
	}
	for indices := range params.indices() {
		choice, values := params.choose(indices), map[string]int64{}
		for _, p := range class.Params {
			text, given := choice[p.Name]
			if !given {
				continue
			}
			if values[p.Name], err = strconv.ParseInt(text, 10, 64); err != nil || values[p.Name] < p.Min || values[p.Name] > p.Max {
				return nil, e.errorAt(path.key(p.Name), "%s = %s: want a whole number from %d to %d", p.Name, text, p.Min, p.Max)
			}
		}
		source, err := datasets.Generator(class.Name, values)
		if err != nil {
			return nil, e.errorAt(path, "%v", err)
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// graphLabels returns the label of each source: one from a list of as many, or from
// a single text in which {name} and a generator's parameters, such as {n}, are filled in.
func (e *expansion) graphLabels(given []string, sources []datasets.Source, path keyPath) ([]string, error) {
	labels := make([]string, len(sources))
	if given == nil {
		return labels, nil
	}
	if len(given) != 1 && len(given) != len(sources) {
		return nil, e.errorAt(path, "label: %d labels for %d graphs", len(given), len(sources))
	}
	for i, source := range sources {
		fields := []string{"{name}", source.Name(), "{weight_seed}", strconv.FormatUint(source.RandomWeights.Seed, 10)}
		for name, value := range source.Params() {
			fields = append(fields, "{"+name+"}", strconv.FormatInt(value, 10))
		}
		labels[i] = strings.NewReplacer(fields...).Replace(given[i%len(given)])
		if strings.TrimSpace(labels[i]) == "" {
			return nil, e.errorAt(path, "label: it is empty")
		}
	}
	return labels, nil
}
