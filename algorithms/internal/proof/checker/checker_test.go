package checker_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar/planartest"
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

// solved returns a small graph and the solver's certificate for it.
func solved(t testing.TB, r *rng.Source, trial int) (*graph.Graph, string) {
	n := 6 + r.IntN(7)
	g := graphtest.Multigraph(r, n, n+r.IntN(3*n))
	if trial%2 == 0 {
		shape := planartest.Shapes[r.IntN(len(planartest.Shapes))]
		g = planartest.Roughen(r, shape.Build(r, int32(n-1)), 1-0.2*r.Float64(), 0.1*r.Float64())
	}
	result, err := algorithms.Solve(t.Context(), g, "exact", algorithms.Options{Certify: true, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return g, string(result.Certificate)
}

func TestNoAlteredFieldProvesTooMuch(t *testing.T) {
	r, steps := rng.New(1), map[string]int{}
	for trial := range 100 {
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
				others := []string{"", field + " " + field, "0", fmt.Sprint(number + 1), fmt.Sprint(number - 1), fmt.Sprint(2 * number), "2147483647"}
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
		if g, text := solved(f, &r, trial); g.NumVertices() <= 8 {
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
