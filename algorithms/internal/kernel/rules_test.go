package kernel

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/internal/rng"
)

// A gadget is a graph written as edges "a-b", or "a=b" for a double one. The
// first vertex named is where the rule is tried. Capitalised vertices are the
// boundary, which the rest of a graph may connect.
type gadget struct {
	names []string
	edges []graph.Edge
}

func parseGadget(text string) (g gadget) {
	id := func(name string) int32 {
		if !slices.Contains(g.names, name) {
			g.names = append(g.names, name)
		}
		return int32(slices.Index(g.names, name))
	}
	for edge := range strings.FieldsSeq(text) {
		at := strings.IndexAny(edge, "-=")
		e := graph.Edge{U: id(edge[:at]), V: id(edge[at+1:])}
		if g.edges = append(g.edges, e); edge[at] == '=' {
			g.edges = append(g.edges, e)
		}
	}
	return g
}

// surroundings returns the gadget once for each partition of its boundary,
// with every block connected. The first is the bare gadget.
func (g gadget) surroundings() (graphs []*graph.Graph) {
	var place func(v int32, blocks []int32, edges []graph.Edge)
	place = func(v int32, blocks []int32, edges []graph.Edge) {
		switch {
		case int(v) == len(g.names):
			graphs = append(graphs, graph.New(len(g.names), edges))
		case g.names[v][0] > 'Z':
			place(v+1, blocks, edges)
		default:
			place(v+1, append(blocks, v), edges)
			for _, first := range blocks {
				place(v+1, blocks, append(edges, graph.Edge{U: first, V: v}))
			}
		}
	}
	place(0, nil, g.edges)
	return graphs
}

// applyOnly applies the named rule at v and nothing else, or returns nil.
func applyOnly(g *graph.Graph, name string, v int32) *Kernel {
	r := &Reducer{journaled: true, rules: All}
	r.load(g, nil, nil)
	var s site
	for _, rule := range rules {
		if rule.Name == name && r.survey(v, &s) && s.kind&rule.sites != 0 && rule.apply(r, &s) {
			return r.kernel(g)
		}
	}
	return nil
}

func TestBasicRules(t *testing.T) {
	const core = " A-B A-C A-D B-C B-D C-D"
	for _, c := range []struct {
		rule, gadget           string
		vertices, edges, taken int
	}{
		{"1", "v-v v-A v-B v-C", 4, 6, 1},
		{"2", "v-A", 4, 6, 0},
		{"3", "v-A v-B", 4, 7, 0},
		{"4", "v=u u-A u-B", 4, 6, 1},
		{"4", "v=u v-A u-B u-C", 4, 6, 1},
		{"5", "A=B A=B", 4, 7, 0},
	} {
		graphs := parseGadget(c.gadget + core).surroundings()
		if k := reduceBasic(graphs[0]); k.Graph.NumVertices() != c.vertices || k.Graph.NumEdges() != c.edges || len(k.Taken) != c.taken {
			t.Errorf("rule %s on %s leaves %v with %d taken", c.rule, c.gadget, edgesOf(k.Graph), len(k.Taken))
		}
		for _, g := range graphs {
			checkEquivalent(t, g, reduceBasic(g))
		}
	}
}

func TestGadgets(t *testing.T) {
	for _, c := range []struct {
		rule, gadget string
		taken        int
	}{
		{"rule4-extended", "u=V u=W u-X V=W", 1},
		{"rule4-extended", "u=V u-W u-X u-Y V=W V=X", 1},
		{"rule6", "a-V a-W b-V b-W c-V c-W a-b c-X", 2},
		{"rule6", "a-V a-W b=V b-W c-V c-W a-X b-Y c-Z", 1},
		{"rule6", "a-V a-W b-V b-W c-V c=W a-X b-Y c-Z", 1},
		{"rule6", "a=V a=W b-V b-W c-V c-W b-X c-Y", 1},
		{"rule6", "a-V a-W b-V b-W c-V c-W a-X b-Y c-Z", 0},
		{"rule6", "a-V a-W b-V b-W c-V c-W a-X b-X c-X", 0},
		{"rule6", "a-V a-W a-X V=W", 0},
		{"rule6", "a=V a-W a-X V=W", 1},
		{"rule7", "u-V u-W u-X V-W V-X", 0},
		{"rule7", "u=V u-W u-X V-W V-X", 1},
		{"rule8", "v2-v1 u1-W1 u1-W2 u1-U2 v1-W1 v1-W2 v2-W1 v2-V3", 0},
		{"rule8", "v2-v1 v1=W1 v1-W2 v2-W1 v2-V3 u1-W1 u1-W2 u1-U2", 0},
		{"rule8", "v2-v1 v1-W1 v1=W2 v2-W1 v2-V3 u1-W1 u1-W2 u1-U2", 0},
		{"rule8", "v2-v1 v1=W1 v1=W2 v2-W1 v2-V3 u1-W1 u1-W2 u1-U2", 0},
		{"rule9", "u2-u1 u2-W1 u2-u3 u1-W1 u1-W2 u3-W2 u3-U4", 0},
		{"rule9", "u2-u1 u2=W1 u2-u3 u1-W1 u1-W2 u3-W2 u3-U4", 0},
		{"rule9", "u2-u1 u2-W1 u2-u3 u1=W1 u1-W2 u3-W2 u3-U4", 0},
		{"rule9", "u2-u1 u2-W1 u2-u3 u1-W1 u1=W2 u3-W2 u3-U4", 0},
		{"rule9", "u2-u1 u2-W1 u2-u3 u1=W1 u1=W2 u3-W2 u3-U4", 0},
		{"rule10", "v2-v1 u-W1 u-W2 u-X v1-W1 v1-W2 v2=W1 v2-Y", 1},
		{"rule10", "v2-v1 v1-W1 v1-W2 v2-W1 v2-Y u=W1 u-W2 u-X", 1},
		{"rule10", "u2-u1 u2-W1 u2-u3 u1-W1 u1-W2 u3-W1 u3-W2 u3-X u1-W1", 1},
		{"rule10", "u2-u1 u2-W2 u2-u3 u1-W1 u1-W2 u3=W2 u3-X", 1},
		{"rule11", "b-a a-U b-c c-d d-e e-f f-V a-W1 b-W2 c-W1 d-W2 e-W1 f-W2", 1},
	} {
		for i, g := range parseGadget(c.gadget).surroundings() {
			k := applyOnly(g, c.rule, 0)
			if i == 0 && (k == nil || len(k.Taken) != c.taken) {
				t.Fatalf("rule %s does not fire on %s and take %d", c.rule, c.gadget, c.taken)
			}
			if k != nil {
				checkEquivalent(t, g, k)
			}
		}
	}
}

// Every way to join six path vertices to W1 and W2 by simple edges, and a
// sample with double ones, each bare and in a third of its surroundings.
func TestLongPaths(t *testing.T) {
	r, fired := rng.New(3), 0
	const patterns = 3 * 3 * 3 * 3 * 3 * 3
	for pattern := range patterns + patterns/4 {
		text, digits := "b-a a-U b-c c-d d-e e-f f-V", pattern
		if pattern >= patterns {
			digits = r.IntN(patterns)
		}
		for _, v := range "abcdef" {
			for bit, w := range []string{"W1", "W2"} {
				if edge := "-"; (digits%3+1)>>bit&1 == 1 {
					if pattern >= patterns && r.IntN(3) == 0 {
						edge = "="
					}
					text += " " + string(v) + edge + w
				}
			}
			digits /= 3
		}
		for i, g := range parseGadget(text).surroundings() {
			if i > 0 && r.IntN(3) > 0 {
				continue
			}
			if k := applyOnly(g, "rule11", 0); k != nil {
				fired++
				checkEquivalent(t, g, k)
			}
		}
	}
	if fired < patterns {
		t.Errorf("rule 11 fired only %d times", fired)
	}
}

// Near misses of a gadget must be refused or reduced correctly. They abound
// where most vertices are strung between two others.
func TestEveryRuleAtEverySite(t *testing.T) {
	r, fired := rng.New(4), map[string]int{}
	for range 4000 {
		n := 6 + r.IntN(5)
		edges := edgesOf(graphtest.Multigraph(&r, n, r.IntN(4)))
		for v := int32(2); v < int32(n); v++ {
			for range 1 + r.IntN(5)/2 {
				edges = append(edges, graph.Edge{U: v, V: int32(r.IntN(2))})
			}
			if r.IntN(8) > 0 {
				edges = append(edges, graph.Edge{U: v, V: v - 1})
			}
		}
		g := reduceBasic(graph.New(n, edges)).Graph
		checkEquivalent(t, g, Reduce(t.Context(), g, Paper))
		checkEquivalent(t, g, Reduce(context.Background(), g, All))
		for _, rule := range rules {
			for v := range int32(g.NumVertices()) {
				if k := applyOnly(g, rule.Name, v); k != nil {
					fired[rule.Name]++
					checkEquivalent(t, g, k)
				}
			}
		}
	}
	for _, rule := range rules {
		if rule.apply != nil && fired[rule.Name] == 0 {
			t.Errorf("rule %s never fired", rule.Name)
		}
	}
}
