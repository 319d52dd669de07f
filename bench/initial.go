package bench

import (
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A run may start from the solution of another, its source. The source stands
// before it in its chain, and hands the solution on through the results directory.

// addSource plans the source of run, if it has one.
func (p *planner) addSource(run experiments.Run, specDir string) (*record.Start, error) {
	if run.Initial == nil {
		return nil, nil
	}
	source, err := p.add(*run.Initial, specDir)
	const hashBytes = 8
	sum := sha256.Sum256([]byte(source.Configuration()))
	return &record.Start{Label: source.Label, Key: source.Key, Configuration: hex.EncodeToString(sum[:hashBytes])}, err
}

// keepSources keeps the solution of every source, whatever its spec says.
func (p *planner) keepSources() {
	for _, j := range p.jobs {
		if start := j.Record.Initial; start != nil {
			source := p.jobs[start.Key]
			source.Keep, source.WantSolution = store.KeepAll, true
		}
	}
}

// dueSources returns what must execute before j, earliest first. If there is
// nothing, it hands j its stored start. blocked is set if j cannot have one now,
// because a source has failed or waits on a cluster.
func (p *planner) dueSources(j *job, stored *store.Contents, queued map[string]placeInQueue, isDue func(*record.Record, *job) bool) (due chain, blocked bool) {
	if j.Record.Initial == nil {
		return nil, false
	}
	key := j.Record.Initial.Key
	source, old := p.jobs[key], stored.Find(key)
	due, blocked = p.dueSources(source, stored, queued, isDue)
	switch {
	case blocked || queued[key] != notQueued:
		return nil, true
	case due != nil || old == nil || isDue(old, source) || !sameStart(old, source):
		return append(due, source), false
	case old.Status != record.OK:
		return nil, true
	case !filepath.IsLocal(old.Solution) || !exists(filepath.Join(p.former.dir, old.Solution)):
		return chain{source}, false
	}
	j.startFrom(p.former.dir, old)
	return nil, false
}

// startFrom hands j the outcome of its source.
func (j *job) startFrom(dir string, source *record.Record) {
	start := *j.Record.Initial
	start.Size, start.Cost, start.Seconds = *source.Size, source.Cost, source.TotalSeconds()
	j.Record.Initial, j.InitialSolution = &start, filepath.Join(dir, source.Solution)
}

// sameStart is false if the source of j has run again since old was stored.
func sameStart(old *record.Record, j *job) bool {
	return old.Initial == nil || old.Initial.Size == j.Record.Initial.Size && old.Initial.Seconds == j.Record.Initial.Seconds
}

// byStart returns the jobs that start from each key's solution.
func byStart(jobs []*job) map[string][]*job {
	followers := map[string][]*job{}
	for _, j := range jobs {
		if start := j.Record.Initial; start != nil {
			followers[start.Key] = append(followers[start.Key], j)
		}
	}
	return followers
}

// skipWithoutStart marks the pending runs whose source has failed or is skipped.
func skipWithoutStart(records []record.Record) {
	for changed := true; changed; {
		changed = false
		failed := map[string]bool{}
		for i := range records {
			if r := &records[i]; r.Status.Failed() || r.Status == record.Skipped {
				failed[r.Label+" "+r.Key] = true
			}
		}
		for i := range records {
			if r := &records[i]; r.Status == record.Pending && r.Initial != nil && failed[r.Initial.Label+" "+r.Initial.Key] {
				r.Status, r.Reason, changed = record.Skipped, r.Initial.Label+" gave no solution to start from", true
			}
		}
	}
}
