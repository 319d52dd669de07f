package compare

import (
	"cmp"
	"strconv"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/reports/internal/measure"
)

// A setting is the runs of a label on a graph that differ only in seed and repeat.
type setting struct{ graph, label, params string }

// A runID is what two runs must share to be paired. It leaves out the command
// and the solver's files, since those are what changes.
type runID struct {
	setting
	seed   uint64
	repeat int
}

type run struct {
	runID
	*record.Record
}

// A pair is two runs that were both executed, on the same graph.
type pair struct {
	runID
	before, after *record.Record
}

// An unpairedRun is one that cannot be compared.
type unpairedRun struct {
	run
	why string
	// unfinished is set if it was solved before, and is still to come after.
	unfinished bool
}

func executed(r *record.Record) bool { return r.Status == record.OK || r.Status.Failed() }

func idOf(r *record.Record) runID {
	params := r.Params.String()
	if r.TimeLimit > 0 {
		if params != "" {
			params += ","
		}
		params += "time_limit=" + strconv.FormatFloat(r.TimeLimit, 'f', -1, 64) + "s"
	}
	return runID{setting{r.Graph, r.Label, params}, r.Seed, r.Repeat}
}

// ambiguousLabels adds the labels under which two specs of one directory have
// different runs with one id.
func ambiguousLabels(labels map[string]bool, studies []study.Study) {
	type owner struct{ spec, key string }
	owners := map[runID]owner{}
	for _, s := range studies {
		for i := range s.Experiment.Records {
			r := &s.Experiment.Records[i]
			id := idOf(r)
			if first, seen := owners[id]; !seen {
				owners[id] = owner{s.Experiment.Name, r.Key}
			} else if first.spec != s.Experiment.Name && first.key != r.Key {
				labels[r.Label] = true
			}
		}
	}
}

// distinctRuns returns the runs of a directory in order, and their places by id.
func distinctRuns(studies []study.Study, ambiguous map[string]bool) (runs []run, index map[runID]int) {
	index = map[runID]int{}
	for _, s := range studies {
		for i := range s.Experiment.Records {
			r := run{idOf(&s.Experiment.Records[i]), &s.Experiment.Records[i]}
			if ambiguous[r.Label] {
				r.label += " (" + s.Experiment.Name + ")"
			}
			if first, seen := index[r.runID]; !seen {
				index[r.runID], runs = len(runs), append(runs, r)
			} else if was := runs[first]; !executed(was.Record) || r.Finished.After(was.Finished) {
				runs[first] = r
			}
		}
	}
	return runs, index
}

// match pairs the runs of two directories, in the order of the later one.
func match(before, after []study.Study) (pairs []pair, unpaired []unpairedRun) {
	ambiguous := map[string]bool{}
	ambiguousLabels(ambiguous, before)
	ambiguousLabels(ambiguous, after)
	oldRuns, oldIndex := distinctRuns(before, ambiguous)
	newRuns, newIndex := distinctRuns(after, ambiguous)

	for _, r := range oldRuns {
		if _, found := newIndex[r.runID]; !found {
			unpaired = append(unpaired, unpairedRun{run: r, why: "only in OLD"})
		}
	}
	for _, r := range newRuns {
		i, found := oldIndex[r.runID]
		if !found {
			unpaired = append(unpaired, unpairedRun{run: r, why: "only in NEW"})
			continue
		}
		switch old := oldRuns[i].Record; {
		case !executed(old) && old.Status == r.Status:
			unpaired = append(unpaired, unpairedRun{run: r, why: string(old.Status) + " in both"})
		case !executed(old):
			unpaired = append(unpaired, unpairedRun{run: r, why: string(old.Status) + " in OLD"})
		case !executed(r.Record):
			// The failure that makes a sweep skip runs is compared in their place.
			unpaired = append(unpaired, unpairedRun{r, string(r.Status) + " in NEW", measure.Solved(old) && r.Status != record.Skipped})
		case cmp.Or(old.GraphHash, r.GraphHash) != cmp.Or(r.GraphHash, old.GraphHash): // one that was never loaded has none
			unpaired = append(unpaired, unpairedRun{run: r, why: "the graph has changed"})
		default:
			pairs = append(pairs, pair{r.runID, old, r.Record})
		}
	}
	return pairs, unpaired
}

// groupBy returns the groups of list in order of first appearance.
func groupBy[T any, K comparable](list []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, member := range list {
		k := key(member)
		i, seen := index[k]
		if !seen {
			i, index[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], member)
	}
	return groups
}
