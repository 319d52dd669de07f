package datasets

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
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

// inputs/exports has files as other programs write them, and real has published ones.
func TestExportsAndPublishedFiles(t *testing.T) {
	o := realData(t)
	for _, dir := range []string{filepath.Join(o.DataDir, "..", "inputs", "exports"), filepath.Join(o.DataDir, "real")} {
		table, err := os.ReadFile(filepath.Join(dir, "expected.csv"))
		if err != nil {
			t.Skip(err)
		}
		for _, row := range must(csv.NewReader(strings.NewReader(string(table))).ReadAll())[1:] {
			s := Source{Path: filepath.Join(dir, row[0])}
			if columns, isFlag := strings.CutPrefix(row[1], "--columns "); isFlag {
				s.Columns = columns
			} else if row[1] != "" {
				s.Coords = filepath.Join(dir, row[1])
			}
			d, err := Load(t.Context(), s, o)
			switch {
			case err == nil && fmt.Sprint(d.Graph.NumVertices(), d.Graph.NumEdges()) != row[2]+" "+row[3]:
				t.Errorf("%s: got %d vertices and %d edges", row[0], d.Graph.NumVertices(), d.Graph.NumEdges())
			case err != nil && (len(row) < 6 || row[5] == "" || !regexp.MustCompile("(?i)"+row[5]).MatchString(err.Error())):
				t.Error(err)
			}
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
