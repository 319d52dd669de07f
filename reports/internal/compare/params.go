package compare

import (
	"maps"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
)

// An entry is the runs of a label on a graph.
type entry struct{ graph, label string }

// A pairing holds for each entry the parameters that paired runs must share.
type pairing map[entry][]string

// newPairing chooses those that the specs sweep or set. Where the algorithm has
// changed, it leaves out a fixed one that only one of the two has.
func newPairing(before, after []study.Study) pairing {
	sides := map[entry][2][]*record.Record{}
	for side, studies := range [2][]study.Study{before, after} {
		for _, s := range studies {
			for i := range s.Experiment.Records {
				r := &s.Experiment.Records[i]
				runs := sides[entry{r.Graph, r.Label}]
				runs[side] = append(runs[side], r)
				sides[entry{r.Graph, r.Label}] = runs
			}
		}
	}
	chosen := pairing{}
	for e, runs := range sides {
		all, names := slices.Concat(runs[0], runs[1]), map[string]bool{timeLimitName: true}
		for _, r := range all {
			for name := range r.Params {
				names[name] = true
			}
		}
		oneAlgorithm := !slices.ContainsFunc(all, func(r *record.Record) bool { return r.Algorithm != all[0].Algorithm })
		chosen[e] = filter(slices.Sorted(maps.Keys(names)), func(name string) bool {
			set := slices.ContainsFunc(all, func(r *record.Record) bool { return isSet(r, name) })
			shared := !slices.ContainsFunc(all, func(r *record.Record) bool { return param(r, name) == "" })
			return swept(runs[0], name) || swept(runs[1], name) || set && (oneAlgorithm || shared)
		})
	}
	return chosen
}

const timeLimitName = "time_limit"

func param(r *record.Record, name string) string {
	if name == timeLimitName && r.TimeLimit > 0 {
		return strconv.FormatFloat(r.TimeLimit, 'f', -1, 64) + "s"
	}
	return r.Params[name]
}

func swept(runs []*record.Record, name string) bool {
	return slices.ContainsFunc(runs, func(r *record.Record) bool { return param(r, name) != param(runs[0], name) })
}

// isSet reports whether a run has a parameter by its spec's choice. Records of
// earlier releases do not say, so today's default never counts as set.
func isSet(r *record.Record, name string) bool {
	if param(r, name) == "" || slices.Contains(r.Defaulted, name) {
		return false
	}
	algorithm, _ := algorithms.Lookup(r.Algorithm) // an outside solver has no defaults
	return !slices.ContainsFunc(algorithm.Params, func(p algorithms.Param) bool { return p.Name == name && p.Default == r.Params[name] })
}

func (chosen pairing) idOf(r *record.Record) runID {
	params := record.Params{}
	for _, name := range chosen[entry{r.Graph, r.Label}] {
		if value := param(r, name); value != "" {
			params[name] = value
		}
	}
	return runID{setting{r.Graph, r.Label, params.String()}, r.Seed, r.Repeat}
}
