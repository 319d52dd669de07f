package bench

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/layout"
)

// inputBudget bounds the copies of graph files in a results directory.
const inputBudget = 256 << 20

// keepSpecs stores the text of each spec and the CSV files that it joins.
func (s *session) keepSpecs(root *experiments.Spec) error {
	taken := map[string]bool{}
	for _, spec := range withIncluded(root) {
		stem := strings.TrimSuffix(filepath.Base(spec.File), ".toml")
		name := stem
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		if taken[strings.ToLower(name)] = true; spec.Text != "" {
			if err := s.store.WriteSpec(name+".toml", spec.Text); err != nil {
				return err
			}
		}
	}
	for i := range s.plan.Specs {
		spec := &s.plan.Specs[i]
		spec.Copies = map[string]string{}
		for _, common := range commons(spec.Layout) {
			for source := range maps.Values(common.Join) {
				path := resolve(spec.Dir, source)
				if !exists(path) { // a published table
					continue
				}
				name, err := s.store.CopyInput(path)
				if err != nil {
					return err
				}
				spec.Copies[source] = name
			}
		}
	}
	return nil
}

// joinCopies makes spec join the copies in dir of the CSV files that are not
// on this machine.
func joinCopies(spec *store.PlannedSpec, dir string) {
	for _, common := range commons(spec.Layout) {
		for prefix, source := range common.Join {
			if name := spec.Copies[source]; filepath.IsLocal(name) && !exists(resolve(spec.Dir, source)) {
				common.Join[prefix], _ = filepath.Abs(filepath.Join(dir, name))
			}
		}
	}
}

func commons(l layout.Layout) (all []layout.Common) {
	for _, table := range l.Tables {
		all = append(all, table.Common)
	}
	for _, plot := range l.Plots {
		all = append(all, plot.Common)
	}
	return all
}

// keepGraphs lists the graphs of a plan for Verify, with copies of
// the user's own files as far as the budget goes.
func (s *session) keepGraphs(dir string, jobs map[string]*job, opts Options) error {
	graphs, err := store.ReadGraphs(dir)
	if err != nil {
		return err
	}
	listed, copies := map[[2]string]bool{}, map[string]string{}
	for _, g := range graphs {
		listed[[2]string{g.Name, g.Identity}] = true
	}
	before, room := len(graphs), inputBudget-s.store.InputBytes()
	var tooLarge []string
	for run := range s.plan.AllRuns() {
		j := jobs[run.Key]
		id := [2]string{j.Record.Graph, j.Graph.Identity}
		if listed[id] || j.Keep == store.KeepNone && !j.Certify {
			continue
		}
		listed[id] = true
		g := store.Graph{Name: j.Record.Graph, Identity: j.Graph.Identity, Source: j.Source, Copies: map[string]string{}}
		for _, path := range sourceFiles(&g.Source) {
			if _, seen := copies[*path]; !seen {
				copies[*path] = ""
				if info, err := os.Stat(*path); err != nil || info.Size() > room {
					tooLarge = append(tooLarge, filepath.Base(*path))
				} else if copies[*path], err = s.store.CopyInput(*path); err != nil {
					return err
				} else {
					room -= info.Size()
				}
			}
			if copies[*path] != "" {
				g.Copies[*path] = copies[*path]
			}
		}
		graphs = append(graphs, g)
	}
	if len(tooLarge) > 0 {
		opts.notef("%d graph files, %s among them, are beyond the %s of copies that the results keep; elsewhere, verify needs them with --graphs",
			len(tooLarge), tooLarge[0], process.FormatBytes(inputBudget))
	}
	if len(graphs) == before {
		return nil
	}
	return s.store.WriteGraphs(graphs)
}

// sourceFiles returns the fields of source that name a file.
func sourceFiles(source *datasets.Source) []*string {
	return slices.DeleteFunc([]*string{&source.Path, &source.Coords}, func(path *string) bool { return *path == "" })
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
