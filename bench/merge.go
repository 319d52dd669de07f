package bench

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// MergeOptions configure Merge.
type MergeOptions struct {
	// Anonymous drops host names, Slurm's job ids and home directories from
	// records and logs, for blind review.
	Anonymous bool
	// Note, unless nil, receives what the user should know, such as a lost file.
	Note func(text string)
}

// Merge joins the results directories dirs in out, with their records, solutions,
// certificates, logs, inputs, tables and plots. It leaves dirs as they are. Results
// that out already has count as the first directory, so a merge that was cut off
// can be repeated.
//
// It returns a line for each conflict. The earlier directory then prevails, and
// the other's record is kept as superseded.
func Merge(dirs []string, out string, opts MergeOptions) (conflicts []string, err error) {
	inputs := make([]mergeInput, len(dirs))
	for i, dir := range dirs {
		if inputs[i], err = readMergeInput(dir); err != nil {
			return nil, err
		}
		if within(safefile.RealPath(dir), safefile.RealPath(out)) {
			return nil, fmt.Errorf("the merge must leave %s as it is, so it needs a directory outside it", dir)
		}
	}
	if err := store.Claim(out); err != nil {
		return nil, err
	}
	m := merger{MergeOptions: opts, origin: map[string]string{}, facts: map[string]fact{}}
	if m.store, err = store.Open(out, lockPatience); err != nil {
		return nil, err
	}
	defer m.store.Close()
	if err := m.begin(out); err != nil {
		return nil, err
	}
	for _, in := range inputs {
		if err := m.add(in); err != nil {
			return nil, err
		}
	}
	return m.conflicts, m.finish()
}

type mergeInput struct {
	dir    string
	plan   *store.Plan
	stored *store.Contents
	graphs []store.Graph
}

func readMergeInput(dir string) (in mergeInput, err error) {
	in.dir = dir
	if in.plan, err = readPlanOf(dir); err != nil {
		return in, err
	}
	if in.stored, err = store.Read(dir); err != nil {
		return in, err
	}
	in.graphs, err = store.ReadGraphs(dir)
	return in, err
}

// A merger gathers directories in a store.
type merger struct {
	MergeOptions
	store     *store.Store
	plan      mergedPlan
	graphs    []store.Graph
	origin    map[string]string // by key, the first directory with a result
	facts     map[string]fact   // by what they are about
	conflicts []string
}

// A fact is what a directory takes a name to stand for.
type fact struct{ dir, hash string }

func (m *merger) note(text string) {
	if m.Note != nil {
		m.Note(text)
	}
}

func (m *merger) conflictf(format string, args ...any) {
	m.conflicts = append(m.conflicts, fmt.Sprintf(format, args...))
}

// begin takes in what the store's own directory has.
func (m *merger) begin(dir string) error {
	m.store.Sweep()
	plan, err := store.ReadPlan(dir)
	if err != nil {
		return err
	}
	if _, err := m.store.Load(plan); err != nil {
		return err
	}
	for r := range m.store.Records() {
		if m.Anonymous && r.Host != "" {
			return fmt.Errorf("%s already has records with host names; an anonymous merge needs a new directory", dir)
		}
	}
	if m.graphs, err = store.ReadGraphs(dir); err != nil {
		return err
	}
	m.plan.stored, m.plan.conflictf = m.store.Contents, m.conflictf
	own := mergeInput{dir: dir, plan: plan, stored: m.store.Contents}
	m.compareNames(own)
	return m.plan.add(own)
}

func (m *merger) add(in mergeInput) error {
	for _, warning := range in.stored.Warnings {
		m.note(warning)
	}
	recall(in.plan, in.stored)
	alike := 0
	job := store.Import{From: in.stored, Warn: m.note, Met: func(kept, other *record.Record) {
		if result(kept) == result(other) {
			alike++
		} else {
			m.conflictf("%s: %s has %s, and %s has %s; the first counts", kept, m.origin[kept.Key], result(kept), in.dir, result(other))
		}
	}}
	if m.Anonymous {
		job.Mask = maskOf(in)
	}
	if err := m.store.Import(job); err != nil {
		return err
	}
	if alike > 0 {
		m.note(fmt.Sprintf("%s repeats %d runs with the same result; the first one's times count", in.dir, alike))
	}
	m.compareNames(in)
	if err := m.plan.add(in); err != nil {
		return err
	}
	return m.copyInputs(in)
}

// result returns what two executions of a run should agree on.
func result(r *record.Record) string {
	text := string(r.Status)
	if r.Cost != nil && r.CostBound != nil {
		text += fmt.Sprintf(" with cost %s and bound %s", decimal(*r.Cost), decimal(*r.CostBound))
	} else if r.Size != nil {
		text += fmt.Sprintf(" with size %d and bound %d", *r.Size, r.LowerBound)
	}
	return text
}

// compareNames finds the names that stand for another graph or solver than in
// an earlier directory.
func (m *merger) compareNames(in mergeInput) {
	told := map[string]bool{}
	compare := func(subject, hash string) {
		first, known := m.facts[subject]
		switch {
		case hash == "":
		case !known || first.dir == in.dir:
			m.facts[subject] = fact{in.dir, hash}
		case first.hash != hash && !told[subject]:
			told[subject] = true
			m.conflictf("%s is not the same in %s and %s", subject, first.dir, in.dir)
		}
	}
	for r := range in.stored.Records() {
		if r.Status != record.Unavailable {
			m.origin[r.Key] = cmp.Or(m.origin[r.Key], in.dir)
		}
	}
	for _, r := range join(in.dir, in.plan, in.stored).Runs() {
		compare("the graph "+r.Graph, instance(r))
		compare("the solver of "+r.Label, r.SolverHash)
	}
}

// copyInputs copies the graphs, solvers, CSV files and specs that a directory keeps.
func (m *merger) copyInputs(in mergeInput) error {
	names := map[string]bool{}
	listed := map[[2]string]bool{}
	for _, g := range m.graphs {
		listed[[2]string{g.Name, g.Identity}] = true
	}
	for _, g := range in.graphs {
		g = pointAtCopies(g)
		for _, path := range sourceFiles(&g.Source) {
			if g.Copies[*path] != "" {
				names[*path] = true
			} else if m.Anonymous {
				*path = filepath.Base(*path)
			}
		}
		if !listed[[2]string{g.Name, g.Identity}] {
			m.graphs = append(m.graphs, g)
		}
	}
	for _, file := range in.plan.Files() {
		names[file.Copy] = true
	}
	for _, spec := range in.plan.Specs {
		for _, name := range spec.Copies {
			names[name] = true
		}
	}
	delete(names, "")
	for _, name := range slices.Sorted(maps.Keys(names)) {
		content, err := store.ReadInput(in.dir, name)
		if err != nil {
			m.note("a copy is lost: " + err.Error())
		} else if _, err := m.store.KeepInput(name, content); err != nil {
			return err
		}
	}
	return m.store.ImportSpecs(in.dir)
}

// finish writes the plan before the records, so that no kill leaves records that
// the plan does not protect.
func (m *merger) finish() error {
	if m.graphs != nil {
		if err := m.store.WriteGraphs(m.graphs); err != nil {
			return err
		}
	}
	plan := m.plan.finish(m.Anonymous)
	if plan.Specs != nil {
		if err := m.store.WritePlan(plan); err != nil {
			return err
		}
	}
	return m.store.Commit(plan)
}

// maskOf returns the function that overwrites with x the names of a directory's
// hosts, and the paths that tell whose it is. A log's offsets so stay right.
func maskOf(in mergeInput) func([]byte) []byte {
	secrets := map[string]bool{}
	for _, r := range in.stored.AllExecutions() {
		short, _, _ := strings.Cut(r.Host, ".")
		secrets[r.Host], secrets[short] = true, true
	}
	for _, spec := range in.plan.Specs {
		secrets[spec.Dir] = true
	}
	home, _ := os.UserHomeDir()
	secrets[home] = true
	patterns := []string{`/(?:home|Users)/[^/\s]+`}
	for secret := range secrets {
		if len(secret) > 1 && secret[0] == '/' {
			patterns = append(patterns, regexp.QuoteMeta(secret)+`\b`)
		} else if len(secret) > 1 {
			patterns = append(patterns, `\b`+regexp.QuoteMeta(secret)+`\b`)
		}
	}
	anySecret := regexp.MustCompile(strings.Join(patterns, "|"))
	anySecret.Longest()
	return func(text []byte) []byte {
		return anySecret.ReplaceAllFunc(text, func(secret []byte) []byte { return bytes.Repeat([]byte("x"), len(secret)) })
	}
}
