package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/layout"
)

// weightsText holds the keys of a [[graphs]] table that give its vertices weights.
type weightsText struct {
	Weights        string        `toml:"weights"`
	WeightColumns  columnList    `toml:"weight_columns"`
	WeightsFrom    layout.Scalar `toml:"weights_from"`
	RandomWeights  *weightRange  `toml:"random_weights"`
	WeightSeed     seedList      `toml:"weight_seed"`
	CrossingWeight layout.Scalar `toml:"crossing_weight"`
}

// weightKeys are those of them that every class takes.
var weightKeys = []string{"weights", "weight_columns", "random_weights", "weight_seed"}

// A weightRange is { from = 1, to = 100 }, or "1..100" as in the flag.
type weightRange struct{ from, to int64 }

// UnmarshalTOML implements toml.Unmarshaler.
func (r *weightRange) UnmarshalTOML(value any) error {
	var from, to string
	switch value := value.(type) {
	case string:
		from, to, _ = strings.Cut(value, "..")
	case map[string]any:
		if len(value) == 2 {
			from, to = fmt.Sprint(value["from"]), fmt.Sprint(value["to"])
		}
	}
	var errFrom, errTo error
	r.from, errFrom = strconv.ParseInt(from, 10, 64)
	r.to, errTo = strconv.ParseInt(to, 10, 64)
	if errFrom != nil || errTo != nil || r.to == 0 {
		return errors.New("want a range of whole numbers that ends above 0, such as { from = 1, to = 100 }; its seed is weight_seed")
	}
	return nil
}

// weigh returns the sources with the weights of w, once for each seed of random ones.
func (e *expansion) weigh(sources []datasets.Source, w weightsText, path keyPath) (weighted []datasets.Source, err error) {
	ranges := []datasets.WeightRange{{}}
	if w.RandomWeights != nil {
		ranges = nil
		if w.WeightSeed == nil {
			w.WeightSeed = seedList{1}
		}
		for _, seed := range w.WeightSeed {
			ranges = append(ranges, datasets.WeightRange{Min: w.RandomWeights.from, Max: w.RandomWeights.to, Seed: seed})
		}
	} else if w.WeightSeed != nil {
		return nil, e.errorAt(path.key("weight_seed"), "weight_seed needs random_weights")
	}
	if len(sources)*len(ranges)+len(e.graphs) > MaxRuns {
		return nil, e.errTooManyRuns(path)
	}
	for _, s := range sources {
		file, err := e.weightsFile(w.Weights, s, path.key("weights"))
		if err != nil {
			return nil, err
		}
		err = e.addOptions(&s, path, []option{
			{"weights", func() { s.Weights = file }},
			{"weight_columns", func() { s.WeightColumns = string(w.WeightColumns) }},
			{"weights_from", func() { s.WeightsFrom = string(w.WeightsFrom) }},
			{"random_weights", func() { s.RandomWeights = ranges[0] }},
			{"crossing_weight", func() { s.CrossingWeight = strings.Replace(string(w.CrossingWeight), "+Inf", "inf", 1) }},
		})
		if err != nil {
			return nil, err
		}
		for _, s.RandomWeights = range ranges {
			weighted = append(weighted, s)
		}
	}
	return weighted, nil
}

// weightsFile returns the file that pattern names for s, or "" if it is empty.
func (e *expansion) weightsFile(pattern string, s datasets.Source, path keyPath) (string, error) {
	if pattern == "" {
		return "", nil
	}
	name := s.Name()
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	if slices.Contains([]string{".gz", ".bz2", ".xz", ".zst"}, filepath.Ext(name)) {
		stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	}
	return e.oneFile(strings.NewReplacer("{name}", name, "{stem}", stem, "{dir}", filepath.Dir(s.Path)).Replace(pattern), path)
}

// graphName returns what to call a graph. Random weights are part of that, since
// nothing else tells their draws apart.
func graphName(s datasets.Source) string {
	switch r := s.RandomWeights; {
	case r == datasets.WeightRange{}:
		return s.Name()
	case r.Seed == 1:
		return fmt.Sprintf("%s (weights %d..%d)", s.Name(), r.Min, r.Max)
	default:
		return fmt.Sprintf("%s (weights %d..%d, seed %d)", s.Name(), r.Min, r.Max, r.Seed)
	}
}

// tellWeightsApart names after its weights a graph that the spec also has with
// others, or with none.
func (e *expansion) tellWeightsApart() {
	type origin struct{ name, path string }
	uses := map[origin]int{}
	for _, g := range e.graphs {
		uses[origin{g.Name, g.Source.Path}]++
	}
	for _, g := range e.graphs {
		from := cmp.Or(strings.TrimPrefix(g.Source.Weights, e.dir+"/"), g.Source.WeightsFrom)
		if from != "" && uses[origin{g.Name, g.Source.Path}] > 1 {
			g.Name += " (weights " + strings.TrimSpace(from+" "+g.Source.WeightColumns) + ")"
		}
	}
}

// checkTakesWeights refuses a built-in algorithm that cannot solve one of its
// graphs, and warns of a command that is not told the weights.
func (e *expansion) checkTakesWeights(n *entry) error {
	if n.algorithm.Weighted || n.command != nil && n.command.Uses(weightsPlaceholder) {
		return nil
	}
	i := slices.IndexFunc(e.graphs, func(g classified) bool { return g.weighted && n.admits(g) })
	if i < 0 {
		return nil
	}
	if n.command != nil {
		if !slices.Contains([]string{"graphml", "gml", "metis"}, n.command.Input) {
			e.warnAt(n.path.key("command"), "%s is judged by cost on weighted graphs, but is not told the weights; pass it {weights}", n.label)
		}
		return nil
	}
	var able []string
	for _, a := range algorithms.List() {
		if a.Weighted {
			able = append(able, a.Name)
		}
	}
	return e.errorAt(n.path.key("name"), "%s takes no weights, and %s has them; use one of %s, or restrict this entry with graphs or classes",
		n.Name, e.graphs[i].Name, strings.Join(able, ", "))
}
