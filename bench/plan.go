package bench

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// A job is one run, however many labels and specs ask for it.
type job struct {
	worker.Job
	Graph    datasets.Info
	Stem     string   // of the names of its files
	Keep     string   // the most generous of its specs' choices of solutions
	Contests []string // in which its solution is kept if it is the best
}

// A planner gives runs their identities, looking at each file once. It loads
// no graph but for formerRuns: the runner has to stay small.
type planner struct {
	// lenient leaves a run whose solver is missing without a key, for reading
	// results on another machine.
	lenient bool
	// unbuilt does so only for a solver that has a build command, for a preview.
	unbuilt bool

	former  formerRuns
	graphs  map[datasets.Source]*graphFacts
	solvers map[*experiments.Command]*solverFacts
	jobs    map[string]*job // by key
}

type graphFacts struct {
	datasets.Info
	class  string
	params record.Params
	files  []worker.Stamp
}

type solverFacts struct {
	command *experiments.Command
	hash    string
	files   []worker.Stamp
}

func newPlanner(dir string) *planner {
	return &planner{
		former: formerRuns{dir: dir},
		graphs: map[datasets.Source]*graphFacts{}, solvers: map[*experiments.Command]*solverFacts{}, jobs: map[string]*job{},
	}
}

func withIncluded(root *experiments.Spec) []*experiments.Spec {
	return append([]*experiments.Spec{root}, root.Included...)
}

// specsWithRuns leaves out the specs that only include others.
func specsWithRuns(root *experiments.Spec) []*experiments.Spec {
	return slices.DeleteFunc(withIncluded(root), func(spec *experiments.Spec) bool { return len(spec.Runs) == 0 && len(spec.Included) > 0 })
}

func (p *planner) plan(root *experiments.Spec) (*store.Plan, error) {
	plan := &store.Plan{Quick: root.Quick, Name: root.Name, Description: root.Description, File: filepath.Base(root.File)}
	for _, warning := range root.Warnings {
		file, rest, _ := strings.Cut(warning, ":")
		plan.Warnings = append(plan.Warnings, filepath.Base(file)+":"+rest)
	}
	for _, spec := range specsWithRuns(root) {
		planned := store.PlannedSpec{
			Name: spec.Name, Description: spec.Description, Dir: spec.Dir, File: filepath.Base(spec.File), Layout: sealed.Open(spec.Layout),
			Keep: cmp.Or(spec.Solutions, root.Solutions), Patterns: map[string]solverlog.Patterns{},
		}
		planned.Runs = make([]store.PlannedRun, len(spec.Runs))
		for i, run := range spec.Runs {
			pending, err := p.add(run, spec.Dir)
			if err != nil {
				return nil, err
			}
			planned.Runs[i] = store.PlannedRun{Record: pending, Sweep: run.Sweep}
			if patterns := patternsOf(run); !patterns.Empty() {
				planned.Patterns[run.Label] = patterns
			}
		}
		plan.Specs = append(plan.Specs, planned)
	}
	p.chooseSolutions(plan)
	p.keepSources()
	return plan, nil
}

func patternsOf(run experiments.Run) solverlog.Patterns {
	if run.Command == nil {
		return solverlog.Patterns{}
	}
	return solverlog.Patterns{Metrics: run.Command.Metrics, Trace: run.Command.Trace}
}

// add returns the pending record of a run and makes sure that it has a job. A
// job that is asked for with different limits gets the more generous.
func (p *planner) add(run experiments.Run, specDir string) (record.Record, error) {
	graph, err := p.graph(run.Graph.Source)
	if err != nil {
		return record.Record{}, err
	}
	r := record.Record{
		Version: record.Version, Status: record.Pending,
		Graph: run.Graph.Name, GraphLabel: run.Graph.Label, Class: graph.class, GraphParams: graph.params, ScaledDown: run.Graph.ScaledDown,
		Algorithm: run.Algorithm, Label: run.Label, Params: run.Params, Defaulted: run.Defaulted, Seed: run.Seed, Repeat: run.Repeat,
		TimeLimit: run.TimeLimit.Seconds(), Timeout: run.Timeout.Seconds(), MemoryLimit: run.Memory, Threads: run.Threads,
	}
	facts := graph.Identity
	if run.Kernel {
		r.Kernel = &record.Kernel{Without: run.KernelWithout}
	}
	if r.Initial, err = p.addSource(run, specDir); err != nil {
		return r, err
	}
	solver := new(solverFacts)
	if c := run.Command; c != nil {
		r.Command, r.Env = store.HideDirs(c.Args), store.HideDirs(c.Env)
		if solver, err = p.solver(c); err != nil && (p.lenient || p.unbuilt && c.Build != nil) {
			return r, nil
		} else if err != nil {
			return r, err
		}
		r.SolverHash = solver.hash
		facts += fmt.Sprintf(" %s %s %d", solver.hash, c.Input, c.Grace)
	}
	if run.Certify {
		facts += " certified" // it restricts what an algorithm may do
	}
	if r.Initial != nil {
		if r.Initial.Key == "" {
			return r, nil // the solver of its source is missing
		}
		facts += " from " + r.Initial.Key
	}
	r.Key = p.former.key(withFullPaths(r, run, specDir), facts, run.Graph.Source, graph.Info)

	if shared := p.jobs[r.Key]; shared == nil {
		p.jobs[r.Key] = &job{Graph: graph.Info, Job: worker.Job{
			Record: r, Source: run.Graph.Source, Command: solver.command, SpecDir: specDir, Certify: run.Certify,
			Files: slices.Concat(graph.files, solver.files), SolverFiles: len(solver.files),
		}}
	} else {
		widenLimits(&shared.Record, &r)
	}
	if !patternsOf(run).Empty() {
		p.jobs[r.Key].LongLog = true
	}
	return r, nil
}

// withFullPaths returns r as it enters its key: with the absolute paths that no
// record shows, and that the keys of released builds cover.
func withFullPaths(r record.Record, run experiments.Run, specDir string) record.Record {
	if run.Command != nil {
		r.Command, r.Env = run.Command.Args, run.Command.Env
	}
	if strings.HasPrefix(r.Graph, "../") {
		r.Graph = filepath.Join(specDir, r.Graph)
	}
	return r
}

func (p *planner) graph(source datasets.Source) (g *graphFacts, err error) {
	if g := p.graphs[source]; g != nil {
		return g, nil
	}
	g = &graphFacts{class: source.Class(), params: record.Params{}}
	for name, value := range source.Params() {
		g.params[name] = strconv.FormatInt(value, 10)
	}
	if g.files, err = stamps(source.Path, source.Coords, source.Weights); err != nil {
		return nil, err
	}
	if g.Info, err = datasets.Stat(source, datasets.Options{}); err != nil {
		return nil, err
	}
	p.graphs[source] = g
	return g, nil
}

func (p *planner) solver(c *experiments.Command) (*solverFacts, error) {
	if s := p.solvers[c]; s != nil {
		return s, nil
	}
	located, paths, err := c.Locate()
	if err != nil {
		return nil, err
	}
	s := &solverFacts{command: located}
	if s.files, err = stamps(paths...); err != nil {
		return nil, err
	}
	if s.hash, err = worker.Hash(s.files...); err != nil {
		return nil, err
	}
	p.solvers[c] = s
	return s, nil
}

func stamps(paths ...string) (all []worker.Stamp, err error) {
	for _, path := range paths {
		if path == "" {
			continue
		}
		stamp, err := worker.StampOf(path)
		if err != nil {
			return nil, err
		}
		all = append(all, stamp)
	}
	return all, nil
}
