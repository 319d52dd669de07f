package compare

import (
	"slices"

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
	status        verdict
}

// An unpairedRun is one that cannot be compared.
type unpairedRun struct {
	run
	why string
	gap gap
}

// A gap says why NEW has nothing to show for a run that OLD solved.
type gap int

const (
	noGap      gap = iota
	unfinished     // NEW is still to execute it
	lost           // NEW lacks it, and has no plan that leaves it out
	leftOut        // NEW's plan leaves it out
	otherInput     // NEW ran it on another graph of that name, or with other weights
)

func executed(r *record.Record) bool { return r.Status == record.OK || r.Status.Failed() }

// ambiguousLabels adds the labels under which two specs of one directory have
// different runs with one id.
func (chosen pairing) ambiguousLabels(labels map[string]bool, studies []study.Study) {
	type owner struct{ spec, key string }
	owners := map[runID]owner{}
	for _, s := range studies {
		for i := range s.Experiment.Records {
			r := &s.Experiment.Records[i]
			id := chosen.idOf(r)
			if first, seen := owners[id]; !seen {
				owners[id] = owner{s.Experiment.Name, r.Key}
			} else if first.spec != s.Experiment.Name && first.key != r.Key {
				labels[r.Label] = true
			}
		}
	}
}

// distinctRuns returns the runs of a directory in order, and their places by id.
func (chosen pairing) distinctRuns(studies []study.Study, ambiguous map[string]bool) (runs []run, index map[runID]int) {
	index = map[runID]int{}
	for _, s := range studies {
		for i := range s.Experiment.Records {
			r := run{chosen.idOf(&s.Experiment.Records[i]), &s.Experiment.Records[i]}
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
	chosen, ambiguous := newPairing(before, after), map[string]bool{}
	chosen.ambiguousLabels(ambiguous, before)
	chosen.ambiguousLabels(ambiguous, after)
	oldRuns, oldIndex := chosen.distinctRuns(before, ambiguous)
	newRuns, newIndex := chosen.distinctRuns(after, ambiguous)

	met := map[*record.Record]bool{}
	add := func(id runID, old, now run) {
		met[old.Record], met[now.Record] = true, true
		why, gap := obstacle(old.Record, now.Record)
		if why == "" {
			pairs = append(pairs, pair{runID: id, before: old.Record, after: now.Record})
			return
		}
		if !measure.Solved(old.Record) {
			gap = noGap
		}
		unpaired = append(unpaired, unpairedRun{now, why, gap})
	}
	for _, r := range newRuns {
		if i, found := oldIndex[r.runID]; found {
			add(r.runID, oldRuns[i], r)
		}
	}
	// A deterministic run meets every seed of a randomised one, as a single sample.
	meetSeeds := func(runs []run, own, others map[runID]int, meet func(id runID, seeded run, other int)) {
		for _, r := range runs {
			id := runID{r.setting, 0, r.repeat}
			_, hasOwn := own[id]
			if other, found := others[id]; found && !hasOwn && !met[r.Record] {
				meet(id, r, other)
			}
		}
	}
	meetSeeds(newRuns, newIndex, oldIndex, func(id runID, r run, i int) { add(id, oldRuns[i], r) })
	meetSeeds(oldRuns, oldIndex, newIndex, func(id runID, r run, i int) { add(id, r, newRuns[i]) })

	missing := leftOut
	if slices.ContainsFunc(after, func(s study.Study) bool { return s.Unplanned }) {
		missing = lost
	}
	for _, r := range oldRuns {
		switch {
		case met[r.Record]:
		case measure.Solved(r.Record):
			unpaired = append(unpaired, unpairedRun{r, "only in OLD", missing})
		default:
			unpaired = append(unpaired, unpairedRun{r, "only in OLD", noGap})
		}
	}
	for _, r := range newRuns {
		if !met[r.Record] {
			unpaired = append(unpaired, unpairedRun{r, "only in NEW", noGap})
		}
	}
	return pairs, unpaired
}

// obstacle returns why two runs of one id cannot be compared, or "".
func obstacle(old, now *record.Record) (why string, _ gap) {
	loaded := old.GraphHash != "" && now.GraphHash != ""
	switch {
	case !executed(old) && old.Status == now.Status:
		return string(old.Status) + " in both", noGap
	case !executed(old):
		return string(old.Status) + " in OLD", noGap
	case now.Status == record.Skipped: // the failure that ended its sweep is compared in its place
		return "skipped in NEW", noGap
	case !executed(now):
		return string(now.Status) + " in NEW", unfinished
	case loaded && old.GraphHash != now.GraphHash:
		return "the graph has changed", otherInput
	case old.WeightsHash != now.WeightsHash && (loaded || measure.Solved(old) && measure.Solved(now)):
		return "the weights have changed", otherInput
	}
	return "", noGap
}
