package checker_test

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
	"github.com/fvsbench/fvsbench/algorithms/internal/proof/checker"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// k4 is the complete graph on 1 to 4, with the edge 3 4 subdivided by 5, and a
// triangle 6 7 8 beside it. Its optimum is 3.
var k4 = graph.New(8, []graph.Edge{
	{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 4}, {U: 4, V: 3},
	{U: 5, V: 6}, {U: 6, V: 7}, {U: 7, V: 5},
})

// byHand uses every step.
const byHand = `fvs-certificate 1 8 10
merge 5 4
merge 6 7
merge 8 7
loop 7
part 2
edge 1 2 0 1
edge 2 3 0 2
edge 1 3 0 3
edge 1 4 1 3
edge 2 4 1 2
edge 3 4 2 3
entry 0 1
entry 0 2
entry 0 3
entry 0 1 / 3
clique 0 0 1 2 3 4
density 0 1 2 3 / 1 4 / 2 4
subtree 0 1 2 4
round 2 2 1 2 3
end
bound 3
`

func TestAcceptsAProofByHand(t *testing.T) {
	windows := "\ufeff# a comment\r\n\r\n" + strings.ReplaceAll(byHand, "\n", "\r\n")
	for _, text := range []string{byHand, windows} {
		if bound, err := checker.Check(k4, strings.NewReader(text)); bound != 3 || err != nil {
			t.Errorf("got %d, %v", bound, err)
		}
	}
}

func TestNamesTheStepThatFails(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"fvs-certificate 1 8 10", "p edge 8 10", "line 1: not a certificate"},
		{"certificate 1 8 10", "certificate 3", "this is version 3"},
		{"certificate 1", "certificate 2", "for a graph with weights"},
		{"1 8 10", "1 8 11", "for a graph of 8 vertices and 11 edges"},
		{"merge 5 4", "merge 5 9", `line 2: step "merge": there is no vertex 9`},
		{"merge 5 4", "merge 5 1", "not connected"},
		{"merge 8 7\n", "", `step "loop": vertex 7 has no loop`},
		{"loop 7", "loop 7\nloop 6", "belongs to an earlier loop or part"},
		{"loop 7", "loop 7\nmerge 1 2", "merges come before"},
		{"loop 7", "loop -7", "not a whole number"},
		{"part 2", "part 0", "unit must be positive"},
		{"part 2\n", "", `step "edge": it is out of place`},
		{"edge 1 2 0 1", "edge 1 2 1 1", "its two faces are the same"},
		{"edge 1 2 0 1", "edge 1 1 0 1", "no edge joins 1 and 1"},
		{"edge 1 2 0 1", "edge 1 2 0 2", "odd number of edges"},
		{"edge 1 2 0 1", "edge 1 2 0 1\nedge 2 1 0 1", "listed too often"},
		{"edge 1 2 0 1", "edge 1 2 0 99", "exceeds the number of edges"},
		{"0 1\nedge 2 3 0 2\nedge 1 3 0 3", "4 1\nedge 2 3 4 2\nedge 1 3 4 3", "cannot be reached from face 0"},
		{"entry 0 2", "edge 1 2 0 1", "edges come before the rows"},
		{"entry 0 2", "entry 0 0", "is the root"},
		{"entry 0 2", "entry 0 5", "has no edge"},
		{"entry 0 2", "entry 0 / 1 2", "it takes a price"},
		{"clique 0 0", "clique 0 1", "too few edges join 1 and 2"},
		{"clique 0 0 1 2 3 4", "clique 0 0 1 2 1", "too few edges join 1 and 1"},
		{"clique 0 0 1 2 3 4", "clique 0 0 1 2", "is not positive"},
		{"/ 1 4 /", "/ 1 2 /", "two cliques share the edge"},
		{"subtree 0 1 2 4", "subtree 0 1 2 7", "belongs to an earlier loop or part"},
		{"round 2 2 1 2 3", "round 2 2 1 2 8", "row 8 is not an earlier one"},
		{"round 2 2", "round 2 0", "positive divisor"},
		{"round 2", "round 1", `line 22: step "bound": it claims 3, but the steps prove 2`},
		{"round 2", "round 9", "but the steps prove 1"},
		{"round", "guess", "no such step"},
		{"bound 3\n", "", "cut short"},
		{"bound 3\n", "bound 3\nloop 1", "out of place"},
	} {
		bound, err := checker.Check(k4, strings.NewReader(strings.Replace(byHand, c.old, c.new, 1)))
		if bound != 0 || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q for %q: got %d, %v; want %q", c.new, c.old, bound, err, c.want)
		}
	}
}

// weightedK4 has the least cost 90: the vertices 1, 4 and 7.
var weightedK4 = subgraph.WithWeights(k4, []graph.Cost{20, 50, graph.Undeletable, 40, 45, 70, 30, graph.Undeletable})

const weightedByHand = `fvs-certificate 2 8 10
merge 5 4
merge 6 7
merge 8 7
loop 6
part 1 10
clique 2 0 1 2 3 4
clique 2 0 2 3 4
end
bound 90
`

func TestCountsWeights(t *testing.T) {
	for _, c := range []struct {
		old, new string
		want     graph.Cost
		fails    string
	}{
		{want: 90},
		{old: "bound 90", new: "bound 85", want: 85},
		{old: "bound 90", new: "bound 91", fails: "but the steps prove 90"},
		{old: "clique 2 0 2", new: "clique 9 0 2", fails: "but the steps prove 30"},
		{old: "part 1 10", new: "part 1 11", fails: "but the steps prove 74"},
		{old: "part 1 10", new: "part 1 0", fails: "so must the grain"},
		{old: "part 1 10", new: "part 1", fails: "it takes 2 numbers"},
		{old: "clique 2", new: "clique 2147483648", fails: "below 2^31"},
		{old: "certificate 2", new: "certificate 1", fails: "for a graph without weights"},
	} {
		bound, err := checker.Check(weightedK4, strings.NewReader(strings.Replace(weightedByHand, c.old, c.new, 1)))
		if bound != c.want || (err == nil) != (c.fails == "") || !strings.Contains(fmt.Sprint(err), c.fails) {
			t.Errorf("%+v: got %d, %v", c, bound, err)
		}
	}
}

// endless repeats a text, as a small compressed file can.
type endless struct {
	text string
	read int
}

func (e *endless) Read(buffer []byte) (int, error) {
	n := copy(buffer, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func TestRefusesWhatWouldFillTheMemory(t *testing.T) {
	for _, c := range []struct{ start, repeated, want string }{
		{"density 0", " / 1 2", "line 3: it has 1048816 bytes or more"},
		{"#", "comment", "line 3: it has 1048816 bytes or more"},
		{"", "edge 1 2 0 1\n", "more edges than the graph has"},
		{"", "clique 0 0 1 2 3\n", "more than 16818176 terms"},
	} {
		text := io.MultiReader(strings.NewReader("fvs-certificate 1 8 10\npart 1\n"+c.start), &endless{text: strings.Repeat(c.repeated, 100)})
		if _, err := checker.Check(k4, text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

// proved returns what the steps of a certificate prove, whatever it claims.
func proved(g *graph.Graph, text string) graph.Cost {
	bound, err := checker.Check(g, strings.NewReader(text))
	if err != nil {
		_, after, _ := strings.Cut(err.Error(), "but the steps prove ")
		number, _ := strconv.ParseInt(after, 10, 64)
		bound = graph.Cost(number)
	}
	return bound
}

// solved returns a small graph, every other time with weights, and the solver's certificate for it.
func solved(t testing.TB, r *rng.Source, trial int) (*graph.Graph, string) {
	n := 6 + r.IntN(7)
	g := graphtest.Multigraph(r, n, n+r.IntN(3*n))
	if trial%2 == 0 {
		shape := planartest.Shapes[r.IntN(len(planartest.Shapes))]
		g = planartest.Roughen(r, shape.Build(r, int32(n-1)), 1-0.2*r.Float64(), 0.1*r.Float64())
	}
	if trial%4 >= 2 {
		g = graphtest.Weigh(r, g)
	}
	result, err := algorithms.Solve(t.Context(), g, "exact", algorithms.Options{Certify: true, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return g, string(result.Certificate)
}

func TestNoAlteredFieldProvesTooMuch(t *testing.T) {
	r, steps := rng.New(1), map[string]int{}
	for trial := range 120 {
		g, text := solved(t, &r, trial)
		if trial == 0 {
			g, text = k4, byHand
		}
		optimum, lines := graphtest.LeastCost(g), strings.Split(text, "\n")
		try := func(line int, altered ...string) {
			text := strings.Join(slices.Concat(lines[:line], altered, lines[line+1:]), "\n")
			if bound := proved(g, text); bound > optimum {
				t.Fatalf("the optimum is %d, but this proves %d:\n%s", optimum, bound, text)
			}
		}
		for line := range lines[:len(lines)-1] {
			fields := strings.Fields(lines[line])
			if steps[fields[0]]++; steps[fields[0]] > 20 && r.IntN(8) > 0 {
				continue
			}
			try(line)
			try(line, lines[line], lines[line])
			for i, field := range fields {
				number, _ := strconv.Atoi(field)
				others := []string{"", field + " " + field, "0", fmt.Sprint(number + 1), fmt.Sprint(number - 1), fmt.Sprint(2 * number), "2147483647", "1125899906842623"}
				if i == 0 {
					others = []string{"clique", "density", "subtree", "entry", "round", "loop", "merge"}
				}
				for _, other := range others {
					try(line, strings.Join(slices.Concat(fields[:i], []string{other}, fields[i+1:]), " "))
				}
			}
		}
	}
	if len(steps) != 12 {
		t.Errorf("not every kind of step was altered: %v", steps)
	}
}

func TestAProofForAnotherGraphProvesNoMore(t *testing.T) {
	r, refused := rng.New(2), 0
	for trial := range 150 {
		g, text := solved(t, &r, trial)
		var edges []graph.Edge
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		// Moving an end keeps the counts that the first line states.
		for range min(3, len(edges)) {
			edges[r.IntN(len(edges))].V = int32(r.IntN(g.NumVertices()))
			other := graph.New(g.NumVertices(), edges)
			other = subgraph.WithWeightsOf(other, g, graphtest.Shuffled(&r, other))
			bound := proved(other, text)
			if bound > graphtest.LeastCost(other) {
				t.Fatalf("%v: this proves %d:\n%s", edges, bound, text)
			}
			refused += 1 - int(min(bound, 1))
		}
	}
	if refused < 200 {
		t.Errorf("only %d of 450 were refused", refused)
	}
}

// FuzzCheck takes pairs of bytes for the edges of a graph of 8 vertices.
func FuzzCheck(f *testing.F) {
	encode := func(g *graph.Graph) (ends []byte) {
		for u, v := range g.Edges() {
			ends = append(ends, byte(u), byte(v))
		}
		return ends
	}
	_, steps, _ := strings.Cut(byHand, "\n")
	f.Add(encode(k4), steps)
	r := rng.New(3)
	for trial := range 60 {
		if g, text := solved(f, &r, trial); g.NumVertices() <= 8 && !g.Weighted() {
			_, steps, _ = strings.Cut(text, "\n")
			f.Add(encode(g), steps)
		}
	}
	f.Fuzz(func(t *testing.T, ends []byte, steps string) {
		var edges []graph.Edge
		for ; len(ends) > 1; ends = ends[2:] {
			edges = append(edges, graph.Edge{U: int32(ends[0] % 8), V: int32(ends[1] % 8)})
		}
		g := graph.New(8, edges)
		if bound := proved(g, fmt.Sprintf("fvs-certificate 1 8 %d\n%s", len(edges), steps)); bound > graphtest.LeastCost(g) {
			t.Errorf("proved %d; the optimum is %d", bound, graphtest.Optimum(g))
		}
	})
}
