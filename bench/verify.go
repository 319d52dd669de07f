package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A Verification is what Verify found.
type Verification struct {
	Solutions, Certificates int // those that hold
	// Problems has a line for each record that its evidence does not bear out,
	// each graph that could not be had, and each damaged line.
	Problems []string
	// Without lists the records that have a size but no kept solution.
	Without []*Record
	// Planned counts the runs of the spec last run in the directory, and is 0 if
	// it has no plan. Missing lists those that have no record, or lacked their data.
	Planned int
	Missing []*Record
}

// Verify checks every solution and certificate kept in dir against its graph
// and its record. It writes nothing there. A graph file that dir has no copy of
// is looked for in graphDir, if that is given, and where it was.
func Verify(ctx context.Context, dir, graphDir string, opts Options) (*Verification, error) {
	plan, err := readPlanOf(dir)
	if err != nil {
		return nil, err
	}
	stored, err := store.Read(dir)
	if err != nil {
		return nil, err
	}
	graphs, err := store.ReadGraphs(dir)
	if err != nil {
		return nil, err
	}
	recall(plan, stored)
	v := verifier{dir: dir, reported: map[*Record]bool{}, smallest: map[string]*Record{}, cheapest: map[string]*Record{}}
	v.Problems = stored.Warnings
	if plan.Specs != nil {
		v.countPlanned(join(dir, plan, stored).Runs())
	}
	sources := map[string][]datasets.Source{}
	for _, g := range slices.Backward(graphs) {
		sources[g.Name] = append(sources[g.Name], locate(g, dir, graphDir))
	}
	var names []string
	withEvidence := map[string][]*Record{}
	for r := range stored.Records() {
		if r.Size != nil && r.Solution == "" {
			v.Without = append(v.Without, r)
		}
		if r.Solution != "" || r.Certificate != "" {
			if withEvidence[r.Graph] == nil {
				names = append(names, r.Graph)
			}
			withEvidence[r.Graph] = append(withEvidence[r.Graph], r)
		}
	}
	// The graphs of one file are read in one pass if they come in its order.
	latest := func(name string) datasets.Source { return append(sources[name], datasets.Source{})[0] }
	slices.SortStableFunc(names, func(a, b string) int {
		return cmp.Or(cmp.Compare(latest(a).Path, latest(b).Path), cmp.Compare(latest(a).Index, latest(b).Index))
	})
	for _, name := range names {
		v.checkGraph(ctx, withEvidence[name], sources[name], opts)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for r := range stored.Records() {
		v.report(r, v.checkClaims(r))
	}
	return &v.Verification, nil
}

type verifier struct {
	Verification
	dir      string
	reported map[*Record]bool // one problem of each is enough
	// These are, by instance, the best of the solutions that hold.
	smallest, cheapest map[string]*Record
}

// instance names the graph of a record with its weights.
func instance(r *Record) string { return r.GraphHash + r.WeightsHash }

func (v *verifier) countPlanned(runs []*Record) {
	v.Planned = len(runs)
	for _, run := range runs {
		if run.Status == record.Pending || run.Status == record.Unavailable {
			v.Missing = append(v.Missing, run)
		}
	}
}

func (v *verifier) report(r *Record, problem error) {
	if problem != nil && !v.reported[r] {
		v.reported[r] = true
		v.Problems = append(v.Problems, fmt.Sprintf("%s: %v", r, problem))
	}
}

// locate returns the source of g with its files where they are on this machine.
func locate(g store.Graph, dir, graphDir string) datasets.Source {
	for _, path := range sourceFiles(&g.Source) {
		if name := g.Copies[*path]; filepath.IsLocal(name) && exists(filepath.Join(dir, name)) {
			*path = filepath.Join(dir, name)
		} else if given := filepath.Join(graphDir, filepath.Base(*path)); graphDir != "" && exists(given) {
			*path = given
		}
	}
	return g.Source
}

// checkGraph checks the records of one graph's name. That has several sources
// if its file has changed, and a record holds if it does on any with its hash.
func (v *verifier) checkGraph(ctx context.Context, left []*Record, sources []datasets.Source, opts Options) {
	failures := map[*Record]error{}
	cause := errors.New("graphs.json does not list it")
	for _, source := range sources {
		if len(left) == 0 {
			return
		}
		data, err := datasets.Load(ctx, source, datasets.Options{Progress: opts.Download})
		if err != nil {
			cause = err
			continue
		}
		hash := data.Hash() + data.WeightsHash()
		cause = fmt.Errorf("%s gives a graph with another hash", source.Builtin+source.Path)
		left = slices.DeleteFunc(left, func(r *Record) bool {
			if instance(r) != hash || ctx.Err() != nil {
				return false
			}
			failures[r] = v.checkEvidence(r, data)
			return failures[r] == nil
		})
	}
	var unchecked []*Record
	for _, r := range left {
		v.report(r, failures[r])
		if failures[r] == nil {
			unchecked = append(unchecked, r)
		}
	}
	if len(unchecked) == 1 {
		v.report(unchecked[0], fmt.Errorf("not checked, for want of its graph: %w", cause))
	} else if len(unchecked) > 1 {
		v.report(unchecked[0], fmt.Errorf("not checked, like %d more, for want of its graph: %w", len(unchecked)-1, cause))
	}
}

func (v *verifier) checkEvidence(r *Record, data *datasets.Dataset) error {
	if n, m := data.Graph.NumVertices(), data.Graph.NumEdges(); r.Vertices != n || r.Edges != m {
		return fmt.Errorf("the graph has %d vertices and %d edges, and the record says %d and %d", n, m, r.Vertices, r.Edges)
	}
	if err := v.withFile(r.Solution, func(file io.Reader) error { return checkSolution(r, data, file) }); err != nil {
		return err
	}
	if err := v.withFile(r.Certificate, func(file io.Reader) error { return checkCertificate(r, data.Graph, file) }); err != nil {
		return err
	}
	if r.Certificate != "" {
		v.Certificates++
	}
	if r.Solution == "" {
		return nil
	}
	v.Solutions++
	if other := v.smallest[instance(r)]; other == nil || *r.Size < *other.Size {
		v.smallest[instance(r)] = r
	}
	if other := v.cheapest[instance(r)]; data.Graph.Weighted() && (other == nil || *r.Cost < *other.Cost) {
		v.cheapest[instance(r)] = r
	}
	return nil
}

// withFile checks the kept file of the given name, if there is one.
func (v *verifier) withFile(name string, check func(io.Reader) error) error {
	if name == "" {
		return nil
	}
	if !filepath.IsLocal(name) {
		return fmt.Errorf("%s is outside the results directory", name)
	}
	file, err := os.Open(filepath.Join(v.dir, name))
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; running the spec again restores it", err)
	} else if err != nil {
		return err
	}
	defer file.Close()
	if err := check(file); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
