package bench

import (
	"context"
	"runtime/debug"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// formerRuns finds the records that an earlier release stored for a user's
// files. Its reader may have taken another graph from them, which only reading
// them again can tell. That is the one case in which the runner loads a graph.
type formerRuns struct {
	dir    string
	stored *store.Contents
	hashes map[datasets.Source]string // "" for a file that is refused
}

// key returns the key of r, whose facts start with the graph's identity. That is
// its former key if the record stored under it is of the graph that is read today.
func (f *formerRuns) key(r record.Record, facts string, source datasets.Source, graph datasets.Info) string {
	key := store.Key(r, facts)
	for _, identity := range []string{graph.PreviousIdentity, graph.FormerIdentity} {
		if identity == "" || f.find(key) != nil {
			continue
		}
		old := f.find(store.Key(r, identity+strings.TrimPrefix(facts, graph.Identity)))
		if old == nil {
			continue
		}
		neverRead := old.GraphHash == "" && old.Status == record.Memout
		if neverRead || old.GraphHash == f.hash(source) {
			return old.Key
		}
	}
	return key
}

func (f *formerRuns) find(key string) *record.Record {
	if f.stored == nil {
		f.hashes = map[datasets.Source]string{}
		f.stored, _ = store.Read(f.dir)
		if f.stored == nil { // whoever plans reads it again, and reports the error
			f.stored = new(store.Contents)
		}
	}
	return f.stored.Find(key)
}

func (f *formerRuns) hash(source datasets.Source) string {
	hash, known := f.hashes[source]
	if known {
		return hash
	}
	if data, err := datasets.Load(context.Background(), source, datasets.Options{}); err == nil {
		const worthFreeing = 100_000
		hash = data.Hash()
		if data.Graph.NumEdges() > worthFreeing {
			defer debug.FreeOSMemory()
		}
	}
	f.hashes[source] = hash
	return hash
}
