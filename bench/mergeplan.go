package bench

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// A mergedPlan joins the plans of several directories. Specs with the same name,
// tables and plots become one, so that an experiment that was split over machines
// has one set of tables. Any other spec keeps its own.
type mergedPlan struct {
	store.Plan
	stored    *store.Contents // the merged records so far
	conflictf func(format string, args ...any)

	names      []string
	planned    bool     // one of the directories has a plan
	incomplete bool     // one has no Sources
	keys       []string // of every merged record, which no later one is to supersede
}

const nameSeparator = " + "

func (m *mergedPlan) add(in mergeInput) error {
	for r := range in.stored.Records() {
		m.keys = append(m.keys, r.Key)
	}
	specs := in.plan.Specs
	if specs == nil {
		specs = specOfRecords(in.stored)
	} else if m.planned && m.Quick != in.plan.Quick {
		return fmt.Errorf("%s cannot join the directories before it: one side is in quick mode, so the same names stand for other graphs", in.dir)
	} else {
		m.planned, m.Quick = true, in.plan.Quick
	}
	if specs == nil {
		return nil
	}
	m.names = appendNew(m.names, strings.Split(cmp.Or(in.plan.Name, specs[0].Name), nameSeparator)...)
	m.Description, m.Warnings = cmp.Or(m.Description, in.plan.Description), appendNew(m.Warnings, in.plan.Warnings...)
	m.incomplete = m.incomplete || in.plan.Sources == nil
	m.Sources = append(m.Sources, in.plan.Sources...)
	for _, spec := range specs {
		joinCopiesOnly(&spec)
		if i := slices.IndexFunc(m.Specs, func(other store.PlannedSpec) bool { return m.fit(other, spec) }); i >= 0 {
			m.unite(&m.Specs[i], spec, in.dir)
			continue
		}
		if slices.ContainsFunc(m.Specs, func(other store.PlannedSpec) bool { return other.Name == spec.Name }) {
			m.conflictf("the spec %s has other graphs, tables or plots in %s, so the report shows it twice", spec.Name, in.dir)
		}
		m.Specs = append(m.Specs, spec)
	}
	return nil
}

// joinCopiesOnly cuts the ties of a spec to its maker's directory. They stay only
// for a CSV file of the first release, which kept no copies.
func joinCopiesOnly(spec *store.PlannedSpec) {
	copies, dir := map[string]string{}, ""
	spec.Layout = renameJoined(spec.Layout, func(source string) string {
		if name := spec.Copies[source]; filepath.IsLocal(name) {
			copies[name] = name
			return name
		}
		if spec.Dir != "" && exists(resolve(spec.Dir, source)) {
			dir = spec.Dir
		}
		return source
	})
	spec.Copies, spec.Dir = copies, dir
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// specOfRecords makes up a spec for a directory that has only records.
func specOfRecords(stored *store.Contents) []store.PlannedSpec {
	spec := store.PlannedSpec{Name: "results"}
	for r := range stored.Records() {
		spec.Runs = append(spec.Runs, store.PlannedRun{Record: record.Record{
			Version: record.Version, Key: r.Key, Status: record.Pending,
			Graph: r.Graph, GraphLabel: r.GraphLabel, Class: r.Class, GraphParams: r.GraphParams, ScaledDown: r.ScaledDown,
			Algorithm: r.Algorithm, Label: r.Label, Params: r.Params, Defaulted: r.Defaulted, Seed: r.Seed, Repeat: r.Repeat,
			TimeLimit: r.TimeLimit, Timeout: r.Timeout, MemoryLimit: r.MemoryLimit, Threads: r.Threads,
		}})
	}
	if spec.Runs == nil {
		return nil
	}
	return []store.PlannedSpec{spec}
}

// fit reports whether the runs of two specs belong in the same tables.
func (m *mergedPlan) fit(a, b store.PlannedSpec) bool {
	if a.Name != b.Name || !reflect.DeepEqual(a.Layout, b.Layout) {
		return false
	}
	graphs := map[string]string{}
	for _, run := range slices.Concat(a.Runs, b.Runs) {
		r := m.stored.Find(run.Key)
		if r == nil || r.GraphHash == "" {
			continue
		}
		if other, known := graphs[run.Graph]; known && other != instance(r) {
			return false
		}
		graphs[run.Graph] = instance(r)
	}
	return true
}

// unite gives a spec the runs of another. Of two that have the same name, and so
// the same cell in a table, it keeps the first that has a result.
func (m *mergedPlan) unite(spec *store.PlannedSpec, other store.PlannedSpec, dir string) {
	hasResult := func(run *store.PlannedRun) bool {
		status := outcome(&run.Record, m.stored.Find(run.Key)).Status
		return status != record.Pending && status != record.Unavailable
	}
	place, sweeps := map[string]int{}, 0
	for i, run := range spec.Runs {
		place[run.String()], sweeps = i, max(sweeps, run.Sweep)
	}
	for _, run := range other.Runs {
		switch i, known := place[run.String()]; {
		case !known:
			if run.Sweep > 0 {
				run.Sweep += sweeps
			}
			spec.Runs = append(spec.Runs, run)
		case !hasResult(&run):
		case !hasResult(&spec.Runs[i]):
			spec.Runs[i].Record = run.Record
		case run.Key != spec.Runs[i].Key:
			m.conflictf("%s: in %s it has another solver or other settings; the tables show the first", &run.Record, dir)
		}
	}
	patterns := map[string]solverlog.Patterns{}
	maps.Copy(patterns, other.Patterns)
	maps.Copy(patterns, spec.Patterns)
	spec.Patterns = patterns
	if spec.Keep != other.Keep {
		spec.Keep = store.KeepAll
	}

	// Runs are in the order of their graphs, then of their entries.
	graphRank, labelRank := map[string]int{}, map[string]int{}
	for i, run := range slices.Backward(spec.Runs) {
		graphRank[run.Graph], labelRank[run.Label] = i, i
	}
	slices.SortStableFunc(spec.Runs, func(a, b store.PlannedRun) int {
		return cmp.Or(graphRank[a.Graph]-graphRank[b.Graph], labelRank[a.Label]-labelRank[b.Label])
	})
}

// finish returns the plan, which has no specs if none of the directories had.
func (m *mergedPlan) finish(anonymous bool) *store.Plan {
	m.Name, m.File = strings.Join(m.names, nameSeparator), "merged"
	m.Others = map[string][]string{"merged": slices.Compact(slices.Sorted(slices.Values(m.keys)))}
	if !m.planned {
		m.Specs = nil
	}
	if anonymous {
		for i := range m.Specs {
			m.Specs[i].Dir = ""
		}
	}
	var sources []store.Source
	for _, source := range m.Sources {
		for i, file := range source.Files {
			if anonymous && file.Origin != "" {
				source.Files[i].Origin = filepath.Base(file.Origin)
			}
		}
		if !m.incomplete && !slices.ContainsFunc(sources, func(other store.Source) bool { return sameSource(source, other) }) {
			sources = append(sources, source)
		}
	}
	m.Sources = sources
	return &m.Plan
}
