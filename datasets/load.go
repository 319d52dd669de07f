package datasets

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/fvsbench/fvsbench/datasets/internal/cache"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// Options say where data is kept and what to load. The zero value follows the environment.
type Options struct {
	// DataDir is searched for data files before the cache, and never written.
	// It defaults to $FVSBENCH_DATA.
	DataDir string
	// CacheDir holds downloads and prepared graphs. It defaults to
	// $FVSBENCH_CACHE, then to fvsbench in the user's cache directory.
	CacheDir string
	// Offline forbids downloads, as does FVSBENCH_OFFLINE=1.
	Offline bool
	// Coordinates makes Load keep the drawing of a graph that has one.
	Coordinates bool
	// Stdin is read for the path "-". It defaults to os.Stdin.
	Stdin io.Reader
	// Progress, if set, is called as a download advances, from the goroutine
	// that asked for it. done may start again at 0 on a retry, and equals total
	// only once the file is checked and stored.
	Progress func(file string, done, total int64)
	// Waiting, if set, is told in a sentence why a download pauses.
	Waiting func(reason string)
}

func (o Options) withDefaults() Options {
	o.DataDir = cmp.Or(o.DataDir, os.Getenv("FVSBENCH_DATA"))
	o.CacheDir = cmp.Or(o.CacheDir, os.Getenv("FVSBENCH_CACHE"))
	if o.CacheDir == "" {
		if dir, err := os.UserCacheDir(); err == nil {
			o.CacheDir = filepath.Join(dir, "fvsbench")
		} else {
			o.CacheDir = ".fvsbench-cache" // a batch job may have no home
		}
	}
	if v := os.Getenv("FVSBENCH_OFFLINE"); v != "" && v != "0" && v != "false" {
		o.Offline = true
	}
	if o.Stdin == nil {
		o.Stdin = os.Stdin
	}
	return o
}

// A recipe builds one graph: from a generator, a download or a user's file.
type recipe interface {
	stat() (Info, error)
	worthCaching() bool
	prepare(context.Context, Options) (*labelled.Graph, error)
}

// Info is what can be known about a graph without loading it.
type Info struct {
	// Identity changes whenever the graph may have: it is a hash of the files'
	// content and the reading options, or of the generator's version and
	// parameters, and of the weights. It does not depend on where a file lies.
	Identity string
	// FormerIdentity, if not empty, is the Identity that an earlier release gave
	// the same files. That release may have read another graph from them, so
	// what it stored holds only if it names today's [Dataset.Hash].
	FormerIdentity string
	// PreviousIdentity is the same for the second release, where FormerIdentity is for the first.
	PreviousIdentity string
	// Vertices and Edges are estimates, good for planning memory and time.
	Vertices, Edges int64
	// Local reports that Load needs no download.
	Local bool
}

// Stat describes the graph of s in constant memory. It reads a user's files
// once to hash them, so it refuses standard input and pipes.
func Stat(s Source, o Options) (Info, error) {
	r, err := s.recipe()
	if err != nil {
		return Info{}, err
	}
	info, err := r.stat()
	if err != nil {
		return Info{}, err
	}
	o = o.withDefaults()
	info.Local = cache.Has(o.cachePath(s, info)) || allPresent(partsOf(r), o)
	return s.statWeights(info)
}

// identity hashes the facts that determine a graph.
func identity(facts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", facts))
	return hex.EncodeToString(sum[:])
}

// cachePath returns the entry for the graph of s. An earlier release's entry of
// a user's file serves too, unless weights need to know which vertices were merged.
func (o Options) cachePath(s Source, info Info) string {
	dir := filepath.Join(o.CacheDir, "graphs")
	plain, annotated := cache.Path(dir, info.Identity, cache.Plain), cache.Path(dir, info.Identity, cache.Annotated)
	if s.Path == "" || s.Weights == "" && cache.Has(plain) && !cache.Has(annotated) {
		return plain
	}
	return annotated
}

// Load returns the graph of s, downloading what it needs. A graph that is slow
// to prepare is built once and then read from the cache, also when several
// processes ask at the same time. Data that cannot be had is an [*UnavailableError].
func Load(ctx context.Context, s Source, o Options) (*Dataset, error) {
	r, err := s.recipe()
	if err != nil {
		return nil, err
	}
	o = o.withDefaults()
	var g *labelled.Graph
	if r.worthCaching() {
		g, err = prepareOnce(ctx, s, r, o)
	} else {
		g, err = r.prepare(ctx, o)
	}
	if err != nil {
		return nil, err
	}
	if len(partsOf(r)) > 1 {
		g.PerDegree = table.DIMACSPerDegree // a published road network
	}
	if err := s.weigh(ctx, g, o); err != nil {
		return nil, err
	}
	if !o.Coordinates {
		g.Points = nil
	}
	return &Dataset{Graph: g.Graph, Notes: g.Notes, loaded: g}, nil
}

func prepareOnce(ctx context.Context, s Source, r recipe, o Options) (*labelled.Graph, error) {
	before, err := r.stat()
	if err != nil {
		return nil, err
	}
	return cache.Get(ctx, o.cachePath(s, before), o.Coordinates, func() (*labelled.Graph, error) {
		g, err := r.prepare(ctx, o)
		if err != nil {
			return nil, err
		}
		// Otherwise the new graph would be stored under the old content's name.
		if after, err := r.stat(); err != nil || after != before {
			return nil, cmp.Or(err, errChanged)
		}
		return g, nil
	})
}
