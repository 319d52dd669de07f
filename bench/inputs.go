package bench

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// These bound the copies that a results directory keeps for a spec.
const (
	graphBudget  = 256 << 20 // of graphs, coordinates and weights
	solverBudget = 64 << 20
)

// A keeper copies into a results directory the files that a spec needs.
type keeper struct {
	store    *store.Store
	files    map[string]store.File // by the absolute path of the original
	tooLarge []string
}

// keepInputs makes the directory stand alone, for reports, Verify and Restore.
func (s *session) keepInputs(root *experiments.Spec, p *planner, previous *store.Plan, opts Options) error {
	k := keeper{store: s.store, files: map[string]store.File{}}
	var graphFiles []string
	for run := range s.plan.AllRuns() {
		for _, path := range sourceFiles(new(p.jobs[run.Key].Source)) {
			graphFiles = append(graphFiles, *path)
		}
	}
	for _, spec := range withIncluded(root) {
		graphFiles = append(graphFiles, spec.Files...) // it cannot be read without those of its other mode
	}
	solverFiles, filledIn := p.solverFiles(root)
	if err := cmp.Or(k.keep(graphFiles, graphBudget), k.keep(solverFiles, solverBudget), k.keepJoined(root, s.plan)); err != nil {
		return err
	}
	if err := k.listGraphs(s.dir, s.plan, p.jobs); err != nil {
		return err
	}
	if root.Text != "" {
		ofRelease := previous.Name != "" && previous.Sources == nil && previous.Texts == nil && previous.File == s.plan.File
		if err := k.keepSpecs(root, s.plan, filledIn, ofRelease); err != nil {
			return err
		}
	}
	if len(k.tooLarge) > 0 && !slices.EqualFunc(s.plan.Sources, previous.Sources, sameSource) {
		opts.notef("%d files, %s among them, are beyond the %s of graphs and %s of solvers that the results keep; elsewhere, give them with --graphs",
			len(k.tooLarge), k.tooLarge[0], process.FormatBytes(graphBudget), process.FormatBytes(solverBudget))
	}
	return nil
}

func sameSource(a, b store.Source) bool { return a.Spec == b.Spec && slices.Equal(a.Files, b.Files) }

// keep copies files, in order, as far as the budget goes.
func (k *keeper) keep(paths []string, budget int64) error {
	for _, path := range paths {
		if _, seen := k.files[path]; seen {
			continue
		}
		info, err := os.Stat(path)
		if err != nil {
			return err
		}
		file := store.File{Size: info.Size(), Executable: info.Mode()&0o111 != 0}
		if file.Size > budget {
			file.Origin, k.tooLarge = path, append(k.tooLarge, filepath.Base(path))
		} else {
			content, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			if file.Copy, err = k.store.KeepInput(path, content); err != nil {
				return err
			}
			budget -= file.Size
		}
		k.files[path] = file
	}
	return nil
}

// dropOldInputs deletes the copies that an earlier version of the spec needed and
// no record does, or every rebuild of a solver would leave one.
func (s *session) dropOldInputs(previous *store.Plan) {
	if previous.ID() != s.plan.ID() {
		return
	}
	inUse := map[string]bool{}
	graphs, _ := store.ReadGraphs(s.dir) // it has just been read or written
	for _, g := range graphs {
		for name := range maps.Values(g.Copies) {
			inUse[name] = true
		}
	}
	for _, file := range s.plan.Files() {
		inUse[file.Copy] = true
	}
	for _, file := range previous.Files() {
		if !inUse[file.Copy] {
			s.store.RemoveInput(file.Copy)
		}
	}
}

// listGraphs adds the graphs of a plan to those that Verify can load.
func (k *keeper) listGraphs(dir string, plan *store.Plan, jobs map[string]*job) error {
	graphs, err := store.ReadGraphs(dir)
	if err != nil {
		return err
	}
	place, changed := map[[2]string]int{}, false
	for i, g := range graphs {
		graphs[i], place[[2]string{g.Name, g.Identity}] = pointAtCopies(g), i
		changed = changed || graphs[i].Source != g.Source
	}
	for run := range plan.AllRuns() {
		j := jobs[run.Key]
		g := store.Graph{Name: j.Record.Graph, Identity: j.Graph.Identity, Source: j.Source, Copies: map[string]string{}}
		for _, path := range sourceFiles(&g.Source) {
			g.Copies[*path] = k.files[*path].Copy
		}
		id := [2]string{g.Name, g.Identity}
		g = pointAtCopies(g)
		if i, listed := place[id]; !listed {
			place[id], graphs, changed = len(graphs), append(graphs, g), true
		} else if len(g.Copies) > len(graphs[i].Copies) {
			graphs[i], changed = g, true
		}
	}
	if !changed {
		return nil
	}
	return k.store.WriteGraphs(graphs)
}

// pointAtCopies returns g without the original paths of the files that have a copy.
func pointAtCopies(g store.Graph) store.Graph {
	copies := map[string]string{}
	for _, path := range sourceFiles(&g.Source) {
		if name := g.Copies[*path]; name != "" {
			*path, copies[name] = name, name
		}
	}
	g.Copies = copies
	return g
}

// keepSpecs stores the text of each spec, and makes all kept files the plan's source.
// ofRelease says that a released build has written the texts in spec/, and listed none.
func (k *keeper) keepSpecs(root *experiments.Spec, plan *store.Plan, filledIn map[string]bool, ofRelease bool) error {
	t := newTree(root, slices.Collect(maps.Keys(k.files)), filledIn)
	current := map[string]bool{}
	for _, spec := range withIncluded(root) {
		current[t.textOf(spec)], current[spec.Text] = true, true
	}
	replace := func(name string, old []byte) bool {
		return !current[string(old)] && (ofRelease || slices.Contains(plan.Texts, name) && k.store.HasInput(old))
	}
	for _, spec := range withIncluded(root) {
		path, text := t.pathOf(spec), []byte(t.textOf(spec))
		name, err := k.store.KeepInput(path, text)
		if err != nil {
			return err
		}
		k.files[path] = store.File{Copy: name, Size: int64(len(text))}
		name, wrote, err := k.store.WriteSpec(strings.TrimSuffix(filepath.Base(path), ".toml"), text, replace)
		if err != nil {
			return err
		}
		if wrote || ofRelease && filepath.Base(spec.Dir) != "spec" {
			plan.Texts = appendNew(plan.Texts, name)
		}
	}
	source := store.Source{Spec: t.place(t.pathOf(root))}
	for _, path := range slices.Sorted(maps.Keys(k.files)) {
		file := k.files[path]
		file.Path = textfile.PortableName(t.place(path))
		source.Files = append(source.Files, file)
	}
	plan.Sources = []store.Source{source}
	return nil
}

// sourceFiles returns the fields of source that name a file.
func sourceFiles(source *datasets.Source) []*string {
	return slices.DeleteFunc([]*string{&source.Path, &source.Coords, &source.Weights}, func(path *string) bool { return *path == "" })
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
