package formats

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/generate"
)

// tool runs another program on the input, or skips the test if it is not installed.
func tool(t *testing.T, input, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(name, "is not installed")
	}
	cmd := exec.CommandContext(t.Context(), name, args...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil && strings.Contains(stderr.String(), "ModuleNotFoundError") {
		t.Skip(stderr.String())
	} else if err != nil {
		t.Fatalf("%s: %v: %s", name, err, &stderr)
	}
	return string(output)
}

func TestAgainstNauty(t *testing.T) {
	dense := tool(t, "", "nauty-geng", "-q", "4") + tool(t, "", "nauty-genrang", "-q", "-g", "-S1", "-e9", "8", "40") +
		tool(t, "", "nauty-genrang", "-q", "-g", "-S1", "-e12", "16", "40") + tool(t, "", "nauty-genrang", "-q", "-g", "-S1", "-e140", "300", "2")
	sparse := tool(t, dense, "nauty-copyg", "-q", "-s", "-x")
	listed := strings.Fields(tool(t, dense, "nauty-listg", "-q", "-e", "-l0"))
	codes := strings.Fields(sparse)
	for i, code := range strings.Fields(dense) {
		g := mustRead(t, sparse, scan.Options{Index: i + 1})
		want := []string{fmt.Sprint(g.NumVertices()), fmt.Sprint(g.NumEdges())}
		for u, v := range g.Edges() {
			want = append(want, fmt.Sprint(u), fmt.Sprint(v))
		}
		if got := strings.Join(listed[:len(want)], " "); got != strings.Join(want, " ") {
			t.Fatalf("%s: nauty lists %s, not %s", code, got, want)
		}
		listed = listed[len(want):]
		if describe(mustRead(t, dense, scan.Options{Index: i + 1})) != describe(g) || written(t, g, "graph6") != code+"\n" || written(t, g, "sparse6") != codes[i]+"\n" {
			t.Errorf("%s and %s are not read or written as nauty does", code, codes[i])
		}
	}

	for _, n := range []int{20, 300} { // entries of one byte and of two
		g := generate.Triangulated(n, 1)
		code := tool(t, strings.Repeat(written(t, g, "sparse6"), 2), "nauty-planarg", "-q", "-p")
		if describe(mustRead(t, code, scan.Options{Index: 2})) != describe(g) {
			t.Errorf("planar_code of %d vertices is misread", n)
		}
	}
}

func TestAgainstNetworkx(t *testing.T) {
	const copyGraph = `import sys, networkx as nx
g = getattr(nx, "read_" + sys.argv[1])(sys.stdin.buffer)
assert sum(bool(chosen) for _, chosen in g.nodes(data="solution")) == 1
getattr(nx, "write_" + sys.argv[1])(g, sys.stdout.buffer)`
	g := mustRead(t, "Zürich,<a & b>\n<a & b>,\"say \"\"7\"\"\"\n7,Zürich\n7,7\n", scan.Options{Columns: "1,2"})
	g.Chosen, g.Points = []bool{true, false, false, false}, generate.Triangulated(4, 1).Points
	for _, format := range []string{"graphml", "gml"} {
		back := mustRead(t, tool(t, written(t, g, format), "/usr/bin/python3", "-c", copyGraph, format), scan.Options{})
		if describe(back) != describe(g) || fmt.Sprint(back.Points) != fmt.Sprint(g.Points) {
			t.Errorf("%s came back as %s at %v", format, describe(back), back.Points)
		}
	}
}

func TestAgainstOsmium(t *testing.T) {
	path := filepath.Join(t.TempDir(), "town.osm")
	if err := os.WriteFile(path, []byte(town), 0o666); err != nil {
		t.Fatal(err)
	}
	want := mustRead(t, town, scan.Options{})
	for _, args := range [][]string{
		{"cat", "-f", "pbf"},
		{"cat", "-f", "pbf,pbf_dense_nodes=false,pbf_compression=none"},
		{"add-locations-to-ways", "--ignore-missing-nodes", "-f", "pbf"},
		{"add-locations-to-ways", "--ignore-missing-nodes", "-f", "osm"},
	} {
		file := tool(t, "", "osmium", append(args, path)...)
		if g := mustRead(t, file, scan.Options{}); describe(g) != describe(want) || fmt.Sprint(g.Points) != fmt.Sprint(want.Points) {
			t.Errorf("%v: got %s at %v", args, describe(g), g.Points)
		}
		for size := 20; size < len(file)-1; size += 7 {
			if g, err := Read(strings.NewReader(file[:size]), scan.Options{}); err == nil && g.NumEdges() > 0 {
				t.Errorf("%v: %d of %d bytes are accepted", args, size, len(file))
			}
		}
	}
}
