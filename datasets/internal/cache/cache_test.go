package cache

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/generate"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func sample() *labelled.Graph {
	g := generate.Grid(2, 2, true)
	g.Names = labelled.Names{Numbered: 2, IDs: []int32{3, 9}, Text: &labelled.Table{Bytes: []byte("abc"), Ends: []int64{1, 3}}}
	g.Notes = []string{"one", "two"}
	return g
}

type builder struct{ calls atomic.Int32 }

func (b *builder) get(t *testing.T, path string) *labelled.Graph {
	g, err := Get(t.Context(), path, true, func() (*labelled.Graph, error) {
		b.calls.Add(1)
		time.Sleep(10 * time.Millisecond) // lets rivals arrive
		return sample(), nil
	})
	if err != nil {
		t.Error(err)
	}
	return g
}

// Locks belong to open files, so goroutines exclude each other as processes do.
func TestBuiltOnce(t *testing.T) {
	path := Path(filepath.Join(t.TempDir(), "new"), "id", Plain)
	var b builder
	var callers sync.WaitGroup
	for range 6 {
		callers.Go(func() {
			if g := b.get(t, path); !reflect.DeepEqual(g, sample()) {
				t.Errorf("got %+v", g)
			}
		})
	}
	callers.Wait()
	if files, _ := os.ReadDir(filepath.Dir(path)); b.calls.Load() != 1 || len(files) != 1 {
		t.Errorf("built %d times, leaving %v", b.calls.Load(), files)
	}
	if v, ok := b.get(t, path).Names.Vertex([]byte("bc")); !ok || v != 3 {
		t.Errorf("bc is vertex %d, %v", v, ok)
	}
}

func TestDamageIsNoticedAndRepaired(t *testing.T) {
	dir := t.TempDir()
	path := Path(dir, "id", Plain)
	var b builder
	b.get(t, path)
	good, _ := os.ReadFile(path)
	refuses := func(path string, content []byte) {
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := read(path, true); err == nil {
			t.Fatalf("accepted %q", content)
		}
	}
	refuses(Path(dir, "other", Plain), good)
	for i := range good {
		flipped := slices.Clone(good)
		flipped[i] ^= 1 << (i % 8)
		refuses(path, flipped)
		refuses(path, good[:i])
	}
	b.get(t, path)
	if g := b.get(t, path); b.calls.Load() != 2 || !reflect.DeepEqual(g, sample()) {
		t.Errorf("built %d times, and got %+v", b.calls.Load(), g)
	}
}

func TestUnwritableCacheIsANote(t *testing.T) {
	g := new(builder).get(t, Path(filepath.Join(os.DevNull, "cache"), "id", Plain))
	if !strings.Contains(g.Notes[len(g.Notes)-1], "FVSBENCH_CACHE") {
		t.Errorf("notes are %q", g.Notes)
	}
}

func BenchmarkRead(b *testing.B) {
	path := Path(b.TempDir(), "id", Plain)
	build := func() (*labelled.Graph, error) { return generate.Grid(1400, 1500, false), nil }
	get := func() {
		if _, err := Get(b.Context(), path, false, build); err != nil {
			b.Fatal(err)
		}
	}
	get()
	for b.Loop() {
		get()
	}
}

func TestEveryVersionKeepsTheInsertedVertices(t *testing.T) {
	for _, version := range []Version{Plain, Annotated} {
		path := Path(t.TempDir(), "id", version)
		g := labelled.FromOne(graph.New(3, nil))
		g.Inserted, g.Notes = 2, []string{"inserted 2 vertices where edges cross, the first named 2", "merged 1 vertex"}
		if _, err := Get(t.Context(), path, false, func() (*labelled.Graph, error) { return g, nil }); err != nil {
			t.Fatal(err)
		}
		if back, err := read(path, false); err != nil || back.Inserted != 2 {
			t.Errorf("version %d: got %+v, %v", version, back, err)
		}
	}
}
