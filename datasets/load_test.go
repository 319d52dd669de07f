package datasets

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// isolated returns options that see no data and an empty cache.
func isolated(t testing.TB) Options {
	return Options{DataDir: t.TempDir(), CacheDir: t.TempDir(), Offline: true}
}

func mustLoad(t testing.TB, s Source, o Options) *Dataset {
	t.Helper()
	d, err := Load(t.Context(), s, o)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func mustWrite(t *testing.T, path, content string) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

// A hash that changes here needs a new version of its generator.
func TestGeneratedGraphsNeverChange(t *testing.T) {
	o := isolated(t)
	for arg, want := range map[string]string{
		"grid:rows=30,cols=40":          "6e3c031d37e1ac03",
		"random:n=30000,m=50000,seed=1": "093ff3b65d0a4a43",
		"triangu:n=30000,seed=2":        "907de1a8cf7bed6d",
		"synthroad:n=30000,seed=3":      "cdd37be2559d5e6b",
	} {
		for _, o.Coordinates = range []bool{false, true} { // the second load is from the cache
			d := mustLoad(t, mustParse(t, arg), o)
			if got := d.Hash()[:16]; got != want {
				t.Errorf("%s has hash %s, want %s", arg, got, want)
			}
			if want := o.Coordinates && !strings.HasPrefix(arg, "random"); d.HasCoordinates() != want {
				t.Errorf("%s: HasCoordinates is not %v", arg, want)
			}
		}
	}
}

func TestChangedFileIsNeverStale(t *testing.T) {
	o, dir := isolated(t), t.TempDir()
	padding := strings.Repeat("# makes the graph worth caching\n", 3000)
	s := Source{
		Path:   mustWrite(t, filepath.Join(dir, "g.txt"), padding+"a b\nc d\n"),
		Coords: mustWrite(t, filepath.Join(dir, "g.xy"), "a 0 0\nb 1 1\nc 0 1\nd 1 0\n"),
	}
	identities := map[string]bool{}
	check := func(vertices int) {
		t.Helper()
		for range 2 {
			if got := mustLoad(t, s, o).Graph.NumVertices(); got != vertices {
				t.Errorf("got %d vertices, want %d", got, vertices)
			}
		}
		info, err := Stat(s, o)
		if err != nil || identities[info.Identity] {
			t.Errorf("the identity is not new, or error %v", err)
		}
		identities[info.Identity] = true
	}
	check(5)
	mustWrite(t, s.Path, padding+"a c\nb d\n")
	check(4)
	mustWrite(t, s.Coords, "a 0 0\nc 1 1\nb 0 1\nd 1 0\n")
	check(5)
	s.Format = "edgelist"
	check(5)
	if entries, _ := os.ReadDir(filepath.Join(o.CacheDir, "graphs")); len(entries) != 4 {
		t.Errorf("the cache holds %v", entries)
	}
}

func TestStatEstimatesFiles(t *testing.T) {
	o := isolated(t)
	d := mustLoad(t, mustParse(t, "triangu:n=5000"), o)
	for _, name := range []string{"g.txt", "g.col.gz", "g.metis.zst"} {
		path := filepath.Join(t.TempDir(), name)
		if _, err := d.WriteFile(path, ""); err != nil {
			t.Fatal(err)
		}
		if info, err := Stat(Source{Path: path}, o); err != nil || info.Edges < 7500 || info.Edges > 30_000 || info.Vertices < 5000 {
			t.Errorf("%s: got %+v, %v", name, info, err)
		}
		if mustLoad(t, Source{Path: path}, o).Hash() != d.Hash() {
			t.Errorf("%s holds another graph", name)
		}
	}
	if _, err := Stat(Source{Path: "-"}, o); err == nil {
		t.Error("standard input has an identity")
	}
}

func TestUnavailable(t *testing.T) {
	o := isolated(t)
	damaged := mustWrite(t, filepath.Join(o.DataDir, "roads-unembedded", "COL.gr.xz"), "<html>")
	_, err := Load(t.Context(), mustParse(t, "COL"), o)
	if e, ok := errors.AsType[*UnavailableError](err); !ok || len(e.Missing) != 2 {
		t.Fatalf("got error %v", err)
	}
	for _, want := range []string{damaged + " has SHA-256", strasserAddress + "COL.gr.xz as ", "web.archive.org", "FVSBENCH_OFFLINE", dimacsAddress + "USA-road-d.COL.co.gz as " + o.DataDir} {
		if !strings.Contains(err.Error(), want) {
			t.Errorf("%q does not say %q", err, want)
		}
	}
}

func TestPublishedFileIsDownloadedOnce(t *testing.T) {
	const content = "1 2\n2 3\n"
	t.Setenv("FVSBENCH_OFFLINE", "")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, content) }))
	defer server.Close()
	p := published{name: "path", vertices: 3, edges: 2, parts: []part{{{
		Path: "set/path.txt", Size: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content))), URLs: []string{server.URL},
	}}}}
	o := isolated(t)
	var progress string
	o.Progress = func(file string, done, total int64) { progress = fmt.Sprint(file, " ", done, total) }
	for _, o.Offline = range []bool{false, true} {
		if g, err := p.prepare(t.Context(), o.withDefaults()); err != nil || g.NumEdges() != 2 || progress != "path.txt 8 8" {
			t.Fatalf("offline %v: got progress %q and error %v", o.Offline, progress, err)
		}
	}
}
