package planar

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

var nautyVertices = flag.Int("nauty", 8, "compare with nauty on all graphs of up to this many vertices")

// check fails unless both entry points give the wanted answer, and the
// embedding has the edges of g and satisfies Euler's formula.
func check(t *testing.T, name string, g *graph.Graph, want bool) {
	t.Helper()
	e, ok := Embed(g)
	if ok != want || Is(g) != want {
		t.Fatalf("%s: Embed says %v and Is says %v, want %v", name, ok, Is(g), want)
	}
	if !ok {
		return
	}
	seen := make([]bool, 2*g.NumEdges())
	faces := 0
	for v := range int32(g.NumVertices()) {
		first, end := e.Darts(v)
		if first == end {
			faces++
		}
		var heads []int32
		for d := first; d < end; d++ {
			heads = append(heads, e.Head(d))
			if twin := e.Twin(d); twin == d || e.Twin(twin) != d || e.Head(twin) != v {
				t.Fatalf("%s: dart %d has the wrong twin", name, d)
			}
			if !seen[d] {
				faces++
			}
			for next := d; !seen[next]; next = e.NextInFace(next) {
				seen[next] = true
			}
		}
		if slices.Sort(heads); !slices.Equal(heads, g.Neighbors(v)) {
			t.Fatalf("%s: vertex %d has darts to %v, want %v", name, v, heads, g.Neighbors(v))
		}
	}
	if got, want := g.NumVertices()-g.NumEdges()+faces, 2*len(subgraph.Components(g, nil)); got != want {
		t.Fatalf("%s: V - E + F = %d, want %d", name, got, want)
	}
}

func TestShapesEmbed(t *testing.T) {
	r := rng.New(1)
	check(t, "empty", graph.New(0, nil), true)
	for _, shape := range planartest.Shapes {
		for range 200 {
			g := shape.Build(&r, 3+int32(r.IntN(150)))
			check(t, shape.Name, g, true)
			check(t, shape.Name+", roughened", planartest.Roughen(&r, g, 0.95, 0.2), true)
		}
		check(t, shape.Name+", large", shape.Build(&r, 50_000), true)
	}
}

func TestTriangulationTakesNoFurtherEdge(t *testing.T) {
	r := rng.New(2)
	for range 2000 {
		g := planartest.Stacked(&r, 5+int32(r.IntN(60)))
		u, v := int32(r.IntN(g.NumVertices())), int32(r.IntN(g.NumVertices()))
		more := planartest.Roughen(&r, planartest.WithEdges(g, graph.Edge{U: u, V: v}), 1, 0.1)
		check(t, "stacked", more, u == v || slices.Contains(g.Neighbors(u), v))
	}
}

func findTool(t *testing.T, names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

// parseGraph6 decodes nauty's format for a graph of at most 62 vertices.
func parseGraph6(text string) *graph.Graph {
	n, bit := int32(text[0]-63), 0
	var edges []graph.Edge
	for v := range n {
		for u := range v {
			if (text[1+bit/6]-63)>>(5-bit%6)&1 == 1 {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
			bit++
		}
	}
	return graph.New(int(n), edges)
}

func TestAllSmallGraphsAgainstNauty(t *testing.T) {
	geng, planarg := findTool(t, "nauty-geng", "geng"), findTool(t, "nauty-planarg", "planarg")
	r := rng.New(3)
	for n := 1; n <= *nautyVertices; n++ {
		all, err := exec.Command(geng, "-q", strconv.Itoa(n)).Output()
		if err != nil {
			t.Fatal(err)
		}
		filter := exec.Command(planarg, "-q")
		filter.Stdin = bytes.NewReader(all)
		kept, err := filter.Output()
		if err != nil {
			t.Fatal(err)
		}
		isPlanar := map[string]bool{}
		for _, text := range strings.Fields(string(kept)) {
			isPlanar[text] = true
		}
		for _, text := range strings.Fields(string(all)) {
			g := parseGraph6(text)
			check(t, text, g, isPlanar[text])
			check(t, text+", roughened", planartest.Roughen(&r, g, 1, 0.2), isPlanar[text])
		}
		t.Logf("%d vertices: %d of %d graphs are planar", n, len(isPlanar), bytes.Count(all, []byte("\n")))
	}
}

// askBoyer runs Boyer's planarity program, which exits with 1 on a graph that
// is not planar.
func askBoyer(t *testing.T, tool, dir string, g *graph.Graph) bool {
	text := fmt.Appendf(nil, "N=%d\n", g.NumVertices())
	for v := range int32(g.NumVertices()) {
		text = fmt.Appendf(text, "%d:", v)
		for _, u := range slices.Compact(slices.Clone(g.Neighbors(v))) {
			if u != v {
				text = fmt.Appendf(text, " %d", u)
			}
		}
		text = append(text, " -1\n"...)
	}
	input := filepath.Join(dir, "graph.txt")
	if err := os.WriteFile(input, text, 0o600); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(tool, "-s", "-q", "-p", input, filepath.Join(dir, "embedding.txt")).CombinedOutput()
	if exit := (*exec.ExitError)(nil); err != nil && (!errors.As(err, &exit) || exit.ExitCode() != 1) {
		t.Fatalf("%s: %v: %s", tool, err, output)
	}
	return err == nil
}

func TestRandomGraphsAgainstBoyer(t *testing.T) {
	tool, dir := findTool(t, "planarity"), t.TempDir()
	r := rng.New(4)
	const trials = 300
	planar := 0
	for trial := range trials {
		n := 10 + r.IntN(1000)
		g := graphtest.Multigraph(&r, n, n*(55+r.IntN(15))/100)
		if trial%2 == 0 {
			g = planartest.Roughen(&r, planartest.Stacked(&r, int32(n)), 0.3+0.3*r.Float64(), 0.05)
			g = planartest.WithEdges(g, graph.Edge{U: 0, V: 1})
		}
		want := askBoyer(t, tool, dir, g)
		check(t, fmt.Sprint("trial ", trial), g, want)
		if want {
			planar++
		}
	}
	if planar < trials/5 || planar > trials*4/5 {
		t.Errorf("%d of %d graphs are planar, want a mix", planar, trials)
	}
}

func BenchmarkEmbed(b *testing.B) {
	for _, shape := range planartest.Shapes {
		b.Run(shape.Name, func(b *testing.B) {
			g := shape.Build(new(rng.Source), 1_000_000)
			b.ReportAllocs()
			for b.Loop() {
				Embed(g)
			}
		})
	}
}
