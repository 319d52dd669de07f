package datasets

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func realData(t testing.TB) Options {
	dir := os.Getenv("FVSBENCH_DATA")
	if dir == "" {
		t.Skip("FVSBENCH_DATA is not set")
	}
	return Options{DataDir: dir, CacheDir: t.TempDir(), Offline: true}
}

func TestPublishedSizes(t *testing.T) {
	o := realData(t)
	for _, inst := range instances() {
		p, ok := inst.recipe.(published)
		if !ok || p.vertices > 500_000 {
			continue
		}
		t.Run(inst.name, func(t *testing.T) {
			d, err := Load(t.Context(), Source{Builtin: inst.name}, o)
			if errors.As(err, new(*UnavailableError)) {
				t.Skip(err)
			} else if err != nil {
				t.Fatal(err)
			}
			if n, m := d.Graph.NumVertices(), d.Graph.NumEdges(); int64(n) != p.vertices || int64(m) != p.edges {
				t.Errorf("got %d vertices and %d edges, want %d and %d", n, m, p.vertices, p.edges)
			}
		})
	}
}

// The directory inputs, beside the data, has files as people write them.
func TestRealInputs(t *testing.T) {
	o := realData(t)
	dir := filepath.Join(o.DataDir, "..", "inputs")
	table, err := os.ReadFile(filepath.Join(dir, "expected.csv"))
	if err != nil {
		t.Skip(err)
	}
	for _, row := range must(csv.NewReader(strings.NewReader(string(table))).ReadAll())[1:] {
		file, size, cause := row[0], row[1]+" "+row[2], row[4]
		d, err := Load(t.Context(), Source{Path: filepath.Join(dir, file)}, o)
		switch {
		case cause != "":
			if !strings.Contains(fmt.Sprint(err), strings.Replace(cause, "line ", file+":", 1)) {
				t.Errorf("%s: got error %v, want %q", file, err, cause)
			}
		case err != nil:
			t.Error(err)
		case fmt.Sprint(d.Graph.NumVertices(), d.Graph.NumEdges()) != size:
			t.Errorf("%s: got %d vertices and %d edges, want %s", file, d.Graph.NumVertices(), d.Graph.NumEdges(), size)
		}
	}
}

func BenchmarkPrepareNY(b *testing.B) {
	o := realData(b)
	for b.Loop() {
		o.CacheDir = b.TempDir()
		mustLoad(b, Source{Builtin: "NY"}, o)
	}
}
