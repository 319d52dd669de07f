package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/generate"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func largeGraph() *labelled.Graph { return generate.Triangulated(100_000, 1) }

func written(t testing.TB, g *labelled.Graph, format string) string {
	t.Helper()
	var text strings.Builder
	if _, err := Write(&text, g, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// checkRoundTrips writes g in every format that can hold it, and reads it back by detection.
func checkRoundTrips(t *testing.T, g *labelled.Graph) {
	t.Helper()
	for _, f := range all {
		if !f.Writable() || f.Name == "graph6" && g.NumVertices() > 1000 {
			continue
		}
		var file bytes.Buffer
		name := "g" + f.Extensions[0]
		notes, err := WriteAs(&file, g, name, "")
		if err != nil {
			if f.Name != "metis" && f.Name != "graph6" {
				t.Fatalf("%s: %v", f.Name, err)
			}
			continue
		}
		text := file.String()
		back := mustRead(t, text, scan.Options{Name: name, Multigraph: true})
		got, want := describe(back), describe(AsWritten(g, f.Name))
		lostIsolated := strings.Contains(fmt.Sprint(notes), "isolated") && back.NumEdges() == g.NumEdges() && strings.HasPrefix(want, got)
		if got != want && !lostIsolated {
			t.Fatalf("%s: wrote %.300q, read %.300q, want %.300q", f.Name, text, got, want)
		}
	}

	var everything []int32
	for v := range int32(g.NumVertices()) {
		everything = append(everything, v)
	}
	var file bytes.Buffer
	if err := table.WriteSolution(&file, g, everything); err != nil {
		t.Fatal(err)
	}
	text := file.String()
	if back, err := table.ReadSolution(&file, "s", g); err != nil || !slices.Equal(back, everything) {
		t.Fatalf("solution %.300q read as %v, %v", text, back, err)
	}
}

func TestRoundTrips(t *testing.T) {
	for _, c := range goodFiles {
		checkRoundTrips(t, mustRead(t, c.text, c.o))
	}
	checkRoundTrips(t, generate.Triangulated(12_000, 1)) // larger than the sample that detection sees

	awkward := []string{"source", "target", "from", "to", "p", "tw", "c", "e", "#x", "%", "//", "a b", " a", "a,b", "a;b", "a\tb", `"`, `"a"`,
		"a:", ":", "->", "(", ")", "{", "<html", "LEDA.GRAPH", "007", "1.5", "Zürich", "\xff\xfe", "\x1f\x8b", "\ufeffa", "graph", "["}
	random := rng.New(3)
	for range 600 {
		names := labelled.Names{First: 1, Numbered: int32(random.IntN(3)), Text: new(labelled.Table)}
		for range 1 + random.IntN(4) {
			names.Text.Add([]byte(awkward[random.IntN(len(awkward))]))
		}
		n := int(names.Numbered) + names.Text.Len()
		edges := make([]graph.Edge, random.IntN(6))
		for i := range edges {
			edges[i] = graph.Edge{U: int32(random.IntN(n)), V: int32(random.IntN(n))}
		}
		checkRoundTrips(t, &labelled.Graph{Graph: graph.New(n, edges), Names: names})
	}
}

// The hub's row is longer than the text that detection usually looks at.
func TestMETISWheelIsDetected(t *testing.T) {
	const rim = 60_000
	var edges []graph.Edge
	for v := int32(1); v <= rim; v++ {
		edges = append(edges, graph.Edge{V: v}, graph.Edge{U: v, V: v%rim + 1})
	}
	if g := mustRead(t, written(t, labelled.FromOne(graph.New(rim+1, edges)), "metis"), scan.Options{}); g.NumEdges() != len(edges) {
		t.Errorf("got %d edges", g.NumEdges())
	}
}

func TestWriteSaysWhatIsLost(t *testing.T) {
	for _, c := range []struct{ text, format, want string }{
		{"p tw 3 1\n1 2\n", "edgelist", "isolated vertices: left out 1"},
		{"a b\n", "dimacs", "numbered them from 1 to 2"},
		{"0 1\n", "pace", "numbered them from 1 to 2"},
		{"New York,Oslo\n", "edgelist", "names with spaces"},
		{"=cmd b\n", "csv", "as formulas"},
		{"1 2\n2 1\n", "csv", "--multigraph"},
		{"1 1\n", "metis", "cannot hold the graph's self-loops"},
		{"1 2\n", "metsi", `did you mean "metis"`},
	} {
		notes, err := Write(new(bytes.Buffer), mustRead(t, c.text, scan.Options{Multigraph: true}), c.format)
		if got := fmt.Sprint(notes, err); !strings.Contains(got, c.want) {
			t.Errorf("%q as %s: got %q, want %q", c.text, c.format, got, c.want)
		}
	}
}

const pawBzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x09\x79\xe9\xe1\x00\x00\x04\x58\x00\x00\x10\x40\x00\x3c\x00\x20\x00\x21\xa7\xa8\xda\x83\x00\x6b\x19\xbb\x62\x10\x3c\x5d\xc9\x14\xe1\x42\x40\x25\xe7\xa7\x84"

func TestCompression(t *testing.T) {
	g := mustRead(t, pawLines, scan.Options{})
	archives := map[string][]byte{".bz2": []byte(pawBzip2)}
	for _, ext := range []string{".gz", ".xz", ".zst"} {
		var file bytes.Buffer
		if _, err := WriteAs(&file, g, "g.txt"+ext, ""); err != nil {
			t.Fatal(err)
		}
		archives[ext] = file.Bytes()
	}
	for ext, file := range archives {
		if got := describe(mustRead(t, string(file)+string(file), scan.Options{})); got != paw {
			t.Errorf("%s: got %q", ext, got)
		}
		for size := 10; size < len(file); size++ {
			if _, err := Read(bytes.NewReader(file[:size]), scan.Options{}); err == nil || !strings.Contains(err.Error(), "truncated archive") {
				t.Errorf("%d of %d bytes of %s: got error %v", size, len(file), ext, err)
			}
		}
	}
}

func TestReadSolution(t *testing.T) {
	g := mustRead(t, "1,2\n2,New York\n", scan.Options{})
	for text, want := range map[string]string{
		"":                                      "[] <nil>",
		"\ufeffNew York\r\n\r\n# x\r\n 1 \r\n1": "[0 2] <nil>",
		"\xff\xfe2\x00\n\x00":                   "[1] <nil>",
		"\"New York\"\n":                        "[2] <nil>",
		"1\n01\n":                               `[] s:2: the graph has no vertex "01"`,
		"1 2\n":                                 `[] s:1: the graph has no vertex "1 2"; a solution has one name a line`,
	} {
		if got := fmt.Sprint(table.ReadSolution(strings.NewReader(text), "s", g)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range goodFiles {
		f.Add(c.text, uint8(len(all)))
	}
	for i, c := range badFiles {
		f.Add(c.text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := scan.Options{Name: "f", Multigraph: choice >= 128}
		if i := int(choice) % (2 * len(all)); i < len(all) {
			o.Format = all[i].Name
		}
		g, err := Read(strings.NewReader(text), o)
		if err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Errorf("the error %q names no place", err)
		}
		if err == nil && g.NumVertices() < 100 && g.NumEdges() <= lines.MaxCount && !hasRespeltName(g) {
			checkRoundTrips(t, g)
		}
	})
}

// hasRespeltName reports whether a table would read some name as the number, or the gap, that it stands for.
func hasRespeltName(g *labelled.Graph) bool {
	for i := range int32(g.Names.Text.Len()) {
		if _, whole := scan.WholeNumber(g.Names.Text.At(i)); whole || table.IsMissing(g.Names.Text.At(i)) {
			return true
		}
	}
	return false
}

func FuzzReadSolution(f *testing.F) {
	g := mustRead(f, "1,2\n2,New York\n", scan.Options{})
	f.Add("1\n\"New York\"\n")
	f.Fuzz(func(t *testing.T, text string) {
		solution, _ := table.ReadSolution(strings.NewReader(text), "s", g)
		if !slices.IsSorted(solution) || len(solution) > 0 && int(slices.Max(solution)) >= g.NumVertices() {
			t.Errorf("got %v", solution)
		}
	})
}
