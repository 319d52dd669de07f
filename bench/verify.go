package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Verification is what Verify found.
type Verification struct {
	Solutions, Certificates int // those that hold
	// Problems has a line for each record that its evidence does not bear out,
	// each graph that could not be had, and each damaged line.
	Problems []string
	// Without lists the records that have a size but no kept solution.
	Without []*Record
}

// Verify checks every solution and certificate kept in dir against its graph
// and its record. It writes nothing there. A graph file that dir has no copy of
// is looked for in graphDir, if that is given, and where it was.
func Verify(ctx context.Context, dir, graphDir string, opts Options) (*Verification, error) {
	if _, err := readPlanOf(dir); err != nil {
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
	v := verifier{dir: dir, smallest: map[string]*Record{}}
	v.Problems = stored.Warnings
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
	for _, name := range names {
		if v.checkGraph(ctx, withEvidence[name], sources[name], opts); ctx.Err() != nil {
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
	smallest map[string]*Record // by graph hash, of the solutions that hold
}

func (v *verifier) report(r *Record, problem error) {
	if problem != nil {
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
		if cause = err; err != nil {
			continue
		}
		hash := data.Hash()
		cause = fmt.Errorf("%s gives a graph with another hash", source.Builtin+source.Path)
		left = slices.DeleteFunc(left, func(r *Record) bool {
			if r.GraphHash != hash || ctx.Err() != nil {
				return false
			}
			failures[r] = v.checkEvidence(r, data)
			return failures[r] == nil
		})
	}
	var unchecked []*Record
	for _, r := range left {
		if v.report(r, failures[r]); failures[r] == nil {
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
	err := v.compare(r.Solution, "size", r.Size, func(file io.Reader) (int, error) {
		solution, err := data.ReadSolution(file, "solution")
		if err != nil {
			return 0, err
		}
		return len(solution), algorithms.Verify(data.Graph, solution)
	})
	if err != nil {
		return err
	}
	err = v.compare(r.Certificate, "certified_bound", r.CertifiedBound, func(file io.Reader) (int, error) {
		text, err := textfile.Unpack(file)
		if err != nil {
			return 0, err
		}
		return algorithms.CheckCertificate(data.Graph, text)
	})
	if err != nil {
		return err
	}
	if r.Certificate != "" {
		v.Certificates++
	}
	if r.Solution != "" {
		v.Solutions++
		if other := v.smallest[r.GraphHash]; other == nil || *r.Size < *other.Size {
			v.smallest[r.GraphHash] = r
		}
	}
	return nil
}

// compare checks that the kept file of the given name, if any, bears out a
// field of its record.
func (v *verifier) compare(name, field string, recorded *int, evaluate func(io.Reader) (int, error)) error {
	if name == "" {
		return nil
	}
	if !filepath.IsLocal(name) {
		return fmt.Errorf("%s is outside the results directory", name)
	}
	file, err := os.Open(filepath.Join(v.dir, name))
	if err != nil {
		return err
	}
	defer file.Close()
	switch found, err := evaluate(file); {
	case err != nil:
		return fmt.Errorf("%s: %w", name, err)
	case recorded == nil:
		return fmt.Errorf("%s has %s %d, and the record has none", name, field, found)
	case found != *recorded:
		return fmt.Errorf("%s has %s %d, and the record says %d", name, field, found, *recorded)
	}
	return nil
}

// checkClaims holds the bounds of a record against the solutions at hand.
func (v *verifier) checkClaims(r *Record) error {
	switch other := v.smallest[r.GraphHash]; {
	case r.CertifiedBound != nil && r.Certificate == "":
		return errors.New("the record has a certified bound and no certificate")
	case r.Optimal && (r.Size == nil || *r.Size != r.LowerBound):
		return errors.New("the record says optimal, but its size is not its lower bound")
	case other != nil && r.LowerBound > *other.Size:
		return fmt.Errorf("its lower bound of %d is refuted by %s, of size %d", r.LowerBound, other.Solution, *other.Size)
	}
	return nil
}
