package datasets

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// inDirectory makes a new working directory with the given names and contents.
func inDirectory(t *testing.T, files ...string) Options {
	t.Helper()
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(file[0], []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return Options{CacheDir: "cache"}
}

// weightsOrError lists the weights as "a=1 b=inf", or returns the error.
func weightsOrError(t *testing.T, s Source, o Options) string {
	t.Helper()
	d, err := Load(t.Context(), s, o)
	if err != nil {
		return err.Error()
	}
	var list []string
	for v := range int32(d.Graph.NumVertices()) {
		list = append(list, d.Name(v)+"="+d.Graph.FormatCost(d.Graph.Weight(v)))
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func TestWeightTables(t *testing.T) {
	const want = "a=1.5 b=0 c=inf"
	for text, want := range map[string]string{
		"a 1.5\nb 0\nc inf\n":                                     want,
		"a 1,5\nb 0,0\nc Inf\n":                                   want,
		"# costs\r\nc\tINF\r\n\r\na\t15e-1\r\nb\t-0\r\n":          want,
		"Costs in 2024\n\nKnoten;Kosten\na;1,50\nb;0\nc;inf\n;\n": want,
		"weight,node\n1.5,a\n0,b\ninf,c\n":                        want,
		",0\na,1.5\nb,0\nc,inf\n":                                 want,
		",name,age,cost\n0,a,3,1.5\n1,b,4,0\n2,c,5,inf\n":         want,
		"\"weight\"\n\"a\" 1.5\n\"b\" 0\n\"c\" Inf\n":             want,
		"id,weight,note\na,1.5,\"x\ny\"\nb,0,\nc,inf,z\n":         want,
		"a 0.1\nb 0.2\nc 99999999999999.6\n":                      "a=0.1 b=0.2 c=99999999999999.6",
		"a;1,500\nb;2,25\nc;1e3\n":                                "a=1.5 b=2.25 c=1000",

		"":                                   `w:1: missing weight: the file ends without one for vertex "a"`,
		"a 1\nc 1\n":                         `w:2: missing weight: the file ends without one for vertex "b"`,
		"a 1\nb 1\na 1\nc 1\n":               `w:3: repeated vertex: "a" has a weight already, on line 1`,
		"d 1\na 1\nb 1\nc 1\n":               `w:1: unknown vertex: the graph has no vertex "d"`,
		"a 1\nb -2\nc 1\n":                   `w:2: vertex "b": the weight "-2" is negative`,
		"a -inf\nb 2\nc 1\n":                 `w:1: vertex "a": the weight "-inf" is negative`,
		"a NaN\nb 2\nc 1\n":                  `w:1: vertex "a": expected a weight`,
		"a,1\nb,\nc,1\n":                     "w:2: expected a vertex and its weight",
		"a,1\nb,1,5\nc,1\n":                  "w:2: 3 columns",
		"a 1 2\nb 1 2\nc 1 2\n":              "--weight-columns",
		"a;7\nb;2.500\nc;1\n":                "w:2: the point",
		"node,weight\n":                      "w:1: missing weight",
		"a\t7\nb\t1,500\nc\t1\n":             "w:2: the comma",
		"a 0.1\nb 0.3\nc 99999999999999.6\n": `w:3: vertex "c": with the weight "99999999999999.6", the sum`,
		"a 1e999999999\nb 1\nc 1\n":          "w:1: vertex \"a\": with the weight \"1e999999999\", the sum",
		"a 1\nb 1e-400\nc 1\n":               "w:2: vertex \"b\": with the weight \"1e-400\", the decimal places",
		"a inf\nb inf\nc inf\n":              "w: no solution exists, since every vertex of this cycle is undeletable: c - a - b - c",
	} {
		o := inDirectory(t, "g", "a b\nb c\nc a\n", "w", text)
		if got := weightsOrError(t, Source{Path: "g", Weights: "w"}, o); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestWeightsInTheGraphsFile(t *testing.T) {
	const carrabs = "NAME: x\nNODES: 3\nEDGES: 2\nNODE_WEIGHT_SECTION\n1 5\n3 9\n2 7\nADIACENT_LOWER_TRIANGULAR_MATRIX\n0\n1 0\n0 1 0\n"
	for _, c := range []struct{ text, from, want string }{
		{carrabs, "", "1=5 2=7 3=9"},
		{strings.Replace(carrabs, "3 9", "1 9", 1), "", "g:6: vertex 1 has a weight already"},
		{strings.Replace(carrabs, "3 9\n", "", 1), "", "g:7: the weights end without one for vertex 3"},
		{strings.Replace(carrabs, "EDGES: 2", "EDGES: 3", 1), "", "g:3: 3 edges promised and 2 found"},
		{"3 1 10\n5 2\n7 1\n9\n", "", "1=1 2=1 3=1"},
		{"3 1 10\n5 2\n7 1\n9\n", "weight", "1=5 2=7 3=9"},
		{"3 1 10\n5 2\n7 1\n\n", "weight", "g:4: a weight that the header promises is missing"},
		{"2 1 111 2\n9 8 7 2 5\n6 5 4 1 5\n", "2", "1=7 2=4"},
		{"2 1 111 2\n9 8 7 2 5\n6 5 4 1 5\n", "weight", "g:1: --weights-from: each vertex has 2 weights"},
		{"a b\n", "weight", "--weights-from applies to"},
	} {
		if got := weightsOrError(t, Source{Path: "g", WeightsFrom: c.from}, inDirectory(t, "g", c.text)); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

// Vertex 5 lies on 1, and the two edges cross. The comment makes the files worth caching.
func TestWeightsWithCrossings(t *testing.T) {
	o := inDirectory(t, "g", "1 3\n2 4\n5 2\n"+strings.Repeat("#\n", 40_000), "xy", "1 0 0\n2 2 0\n3 2 2\n4 0 2\n5 0 0\n",
		"original", "1 1\n2 2\n3 3\n4 4\n5 5\n", "planar", "1 1\n2 2\n3 3\n4 4\n6 7\n")
	for range 2 {
		for _, c := range []struct{ weights, crossing, want string }{
			{"original", "0.5", "1=6 2=2 3=3 4=4 6=0.5"},
			{"original", "", `original:5: missing weight: the file ends without one for vertex "6", which was inserted`},
			{"planar", "", "1=1 2=2 3=3 4=4 6=7"},
		} {
			if got := weightsOrError(t, Source{Path: "g", Coords: "xy", Weights: c.weights, CrossingWeight: c.crossing}, o); !strings.Contains(got, c.want) {
				t.Errorf("%v: got %s", c, got)
			}
		}
	}
}

func TestRandomWeights(t *testing.T) {
	o := inDirectory(t)
	plain := Source{Builtin: "grid:rows=2,cols=4"}
	s := plain
	s.RandomWeights = WeightRange{Min: 1, Max: 100, Seed: 1}
	// Stored results depend on these numbers.
	if got, want := weightsOrError(t, s, o), "1=71 2=31 3=12 4=60 5=21 6=53 7=8 8=23"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	other := s
	other.RandomWeights.Seed++
	identities, hashes, weightHashes := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, s := range []Source{plain, s, other} {
		info, errStat := Stat(s, o)
		d, errLoad := Load(t.Context(), s, o)
		if err := errors.Join(errStat, errLoad); err != nil {
			t.Fatal(err)
		}
		identities[info.Identity], hashes[d.Hash()], weightHashes[d.WeightsHash()] = true, true, true
	}
	if len(identities) != 3 || len(hashes) != 1 || len(weightHashes) != 3 {
		t.Errorf("%d identities, %d hashes and %d hashes of weights", len(identities), len(hashes), len(weightHashes))
	}
}

func TestWrittenWeightsFitTheWrittenGraph(t *testing.T) {
	o := inDirectory(t, "g.adjlist", "#\n\"#a\" \"b c\" 7\n\"b c\" 7\nalone\n", "w", "\"#a\" 2\n\"b c\" 30\n7 400\nalone 0\n")
	d, err := Load(t.Context(), Source{Path: "g.adjlist", Weights: "w"}, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range Formats() {
		var table bytes.Buffer
		path := "out" + f.Extensions[0]
		_, err := d.WriteFile(path, "")
		if err := errors.Join(err, d.AsWritten(f.Name).WriteWeights(&table)); err != nil {
			t.Fatal(err)
		}
		o.Stdin = &table
		sources := []Source{{Path: path, Weights: "-"}}
		if d.HoldsWeights(f.Name) {
			sources = append(sources, Source{Path: path, WeightsFrom: "weight"})
		}
		for _, s := range sources {
			if got := weightsOrError(t, s, o) + " "; !strings.Contains(got, "=2 ") || !strings.Contains(got, "=30 ") || !strings.Contains(got, "=400 ") {
				t.Errorf("%+v: got %s", s, got)
			}
		}
	}
}

func TestUndeletableCycleAgainstCounting(t *testing.T) {
	random := rng.New(1)
	for range 3000 {
		n := 1 + random.IntN(9)
		edges, weights, tree := make([]graph.Edge, random.IntN(n+2)), make([]graph.Cost, n), make([]int, n)
		for v := range n {
			weights[v], tree[v] = graph.Undeletable*graph.Cost(min(random.IntN(5), 1)), v
		}
		cyclic, count := false, map[[2]int32]int{}
		for i := range edges {
			u, v := int32(random.IntN(n)), int32(random.IntN(n))
			edges[i] = graph.Edge{U: u, V: v}
			if a, b := tree[u], tree[v]; weights[u] > 0 && weights[v] > 0 {
				count[[2]int32{min(u, v), max(u, v)}]++
				cyclic = cyclic || a == b
				for w := range tree {
					if tree[w] == a {
						tree[w] = b
					}
				}
			}
		}
		g, _ := graph.New(n, edges).WithWeights(weights, 0)
		cycle := undeletableCycle(g)
		valid := cyclic == (cycle != nil)
		for i, u := range cycle {
			v := cycle[(i+1)%len(cycle)]
			e := [2]int32{min(u, v), max(u, v)}
			count[e]--
			valid = valid && count[e] >= 0
		}
		if !valid {
			t.Fatalf("%v with %v: got %v", edges, weights, cycle)
		}
	}
}
