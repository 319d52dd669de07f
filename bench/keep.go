package bench

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/internal/record"
)

// smallStudy is the most vertices, over all runs, for which every solution is
// kept by default. A compressed solution takes under a byte a numbered vertex.
const smallStudy = 250_000_000

// chooseSolutions settles which solutions each spec keeps, and tells the jobs.
func (p *planner) chooseSolutions(plan *store.Plan) {
	vertices, standard := int64(0), store.KeepAll
	for _, j := range p.jobs {
		vertices += j.Graph.Vertices
	}
	if vertices > smallStudy {
		standard = store.KeepBest
	}
	generosity := map[string]int{store.KeepNone: 1, store.KeepBest: 2, store.KeepAll: 3}
	for i := range plan.Specs {
		spec := &plan.Specs[i]
		spec.Keep = cmp.Or(spec.Keep, standard)
		for k := range spec.Runs {
			j := p.jobs[spec.Runs[k].Key]
			if j == nil {
				continue // its solver is missing
			}
			if generosity[spec.Keep] > generosity[j.Keep] {
				j.Keep, j.WantSolution = spec.Keep, spec.Keep != store.KeepNone
			}
			if spec.Keep == store.KeepBest {
				j.Contests = append(j.Contests, store.Contest(i, &spec.Runs[k].Record))
			}
		}
	}
}

// keepEvidence stores the files of a run and enters them in its record.
func (s *scheduler) keepEvidence(j *job, result *worker.Result) error {
	r := &result.Record
	if len(result.Log.Text) > 0 {
		if err := store.WriteLog(s.dir, j.Stem, r, result.Log); err != nil {
			s.notef("the standard error of %s is lost: %v", r, err)
		}
	}
	if result.Certificate != nil {
		if err := store.WriteCertificate(s.dir, j.Stem, r, result.Certificate); err != nil {
			return err
		}
	}
	if result.Solution == nil || !s.takesLead(j, r) && j.Keep == store.KeepBest {
		return nil
	}
	if j.Keep == store.KeepBest {
		s.leadersBytes += len(result.Solution)
	}
	return store.WriteSolution(s.dir, j.Stem, r, j.Keep, result.Solution)
}

// withoutDirs returns a message about j without the directories of its files.
func (j *job) withoutDirs(message string) string {
	dirs := []string{j.SpecDir}
	for _, file := range j.Files {
		dirs = append(dirs, filepath.Dir(file.Path))
	}
	slices.SortFunc(dirs, func(a, b string) int { return len(b) - len(a) })
	for _, dir := range dirs {
		if dir != "/" && dir != "" && !store.OfSystem(dir+"/") {
			message = strings.ReplaceAll(message, dir+"/", "")
		}
	}
	return message
}

// takesLead reports whether r is the best so far in one of j's contests. The
// store deletes the solutions that it beats.
func (s *scheduler) takesLead(j *job, r *record.Record) (leads bool) {
	for _, contest := range j.Contests {
		if leader := s.leaders[contest]; leader == nil || store.Beats(r, leader) {
			s.leaders[contest], leads = &record.Record{Status: r.Status, Size: r.Size, Cost: r.Cost}, true
		}
	}
	return leads
}

// makeRoom deletes beaten solutions before they can pile up.
func (s *scheduler) makeRoom() error {
	const worthRewriting = 64 << 20 // results.jsonl, that is
	if s.deleteBeaten == nil || s.leadersBytes < worthRewriting {
		return nil
	}
	s.leadersBytes = 0
	return s.deleteBeaten()
}
