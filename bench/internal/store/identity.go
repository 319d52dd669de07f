package store

import (
	"crypto/sha256"
	"encoding/hex"
	"maps"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/internal/record"
)

// firstParams lists the parameters that had a default in the first release,
// whose keys spell them out. It never changes. Any other parameter enters a key
// only when it differs from its default, so adding one leaves all keys as they are.
var firstParams = map[string][]string{
	"hybrid": {"frequency"},
	"ptas":   {"variant", "r", "region_work"},
	"has":    {"frequency", "t_start", "t_end", "t_step", "patience", "loops"},
}

// laterParams holds the other parameters with a default, by algorithm.
var laterParams = func() map[string][]algorithms.Param {
	later := map[string][]algorithms.Param{}
	for _, a := range algorithms.List() {
		for _, p := range a.Params {
			if p.Default != "" && !slices.Contains(firstParams[a.Name], p.Name) {
				later[a.Name] = append(later[a.Name], p)
			}
		}
	}
	return later
}()

// Key returns the identity of a run. facts stand for what the record does not
// hold: the contents of the graph and of the solver.
func Key(r record.Record, facts string) string {
	r.Params = maps.Clone(r.Params)
	for _, p := range laterParams[r.Algorithm] {
		if r.Params[p.Name] == p.Default {
			delete(r.Params, p.Name)
		}
	}
	const keyBytes = 12
	sum := sha256.Sum256([]byte(r.Configuration() + facts))
	return hex.EncodeToString(sum[:keyBytes])
}

// fillDefaults gives a record the parameters that its algorithm has gained
// since it was stored.
func fillDefaults(r *record.Record) {
	if !slices.ContainsFunc(laterParams[r.Algorithm], func(p algorithms.Param) bool { return r.Params[p.Name] == "" }) {
		return
	}
	algorithm, _ := algorithms.Lookup(r.Algorithm) // it has parameters, so it exists
	if resolved, err := algorithm.Resolve(r.Params); err == nil {
		r.Params = resolved
	}
}
