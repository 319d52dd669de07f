package kernel

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/graphtest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/planar"
	"github.com/fvsbench/fvsbench/internal/rng"
)

func edgesOf(g *graph.Graph) (edges []graph.Edge) {
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return edges
}

// solutions returns every feedback vertex set of a small graph, and the least size.
func solutions(g *graph.Graph) (all [][]int32, optimum int) {
	optimum = g.NumVertices()
	for mask := range 1 << g.NumVertices() {
		var subset []int32
		for v := range int32(g.NumVertices()) {
			if mask>>v&1 == 1 {
				subset = append(subset, v)
			}
		}
		if graphtest.Feasible(g, subset) {
			all, optimum = append(all, subset), min(optimum, len(subset))
		}
	}
	return all, optimum
}

func checkLift(t *testing.T, g *graph.Graph, k *Kernel, solution []int32) {
	if lifted := k.Lift(solution); !graphtest.Feasible(g, lifted) || len(lifted) > len(solution)+len(k.Taken) {
		t.Fatalf("%v lifts to %v with %d taken in %v", solution, lifted, len(k.Taken), edgesOf(g))
	}
}

func checkProject(t *testing.T, g *graph.Graph, k *Kernel, solution []int32) {
	if projected := k.Project(solution); !graphtest.Feasible(k.Graph, projected) || len(projected) > len(solution)-len(k.Taken) {
		t.Fatalf("%v projects to %v with %d taken in %v", solution, projected, len(k.Taken), edgesOf(g))
	}
}

// checkEquivalent holds k against every solution of g and of k.Graph.
func checkEquivalent(t *testing.T, g *graph.Graph, k *Kernel) {
	before, optimum := solutions(g)
	after, rest := solutions(k.Graph)
	if optimum != rest+len(k.Taken) {
		t.Fatalf("optimum %d became %d + %d taken in %v", optimum, rest, len(k.Taken), edgesOf(g))
	}
	for _, solution := range after {
		checkLift(t, g, k, solution)
	}
	for _, solution := range before {
		checkProject(t, g, k, solution)
	}
}

// checkShape checks that rules 1-5 are exhausted.
func checkShape(t *testing.T, k *Kernel) {
	if !slices.IsSorted(k.Original) || len(k.Original) != k.Graph.NumVertices() {
		t.Fatalf("Original = %v", k.Original)
	}
	for v := range int32(k.Graph.NumVertices()) {
		ends := k.Graph.Neighbors(v)
		bad := len(ends) < 3 || len(ends) == 3 && (ends[0] == ends[1] || ends[1] == ends[2])
		for i, u := range ends {
			bad = bad || u == v || i >= 2 && ends[i-2] == u || count(k.Graph.Neighbors(u), v) != count(ends, u)
		}
		if bad {
			t.Fatalf("kernel vertex %d has the neighbours %v", v, ends)
		}
	}
}

// reduceBasic returns the kernel of g under rules 1-5.
func reduceBasic(g *graph.Graph) *Kernel { return Reduce(context.Background(), g, basicRules) }

func TestSmallMultigraphs(t *testing.T) {
	r := rng.New(1)
	for range 3000 {
		n := 1 + r.IntN(9)
		g := graphtest.Multigraph(&r, n, r.IntN(3*n))
		for _, k := range []*Kernel{Reduce(context.Background(), g, Paper), reduceBasic(g), Reduce(context.Background(), g, All)} {
			checkShape(t, k)
			checkEquivalent(t, g, k)
		}
	}
}

func randomMinimal(r *rng.Source, g *graph.Graph) []int32 {
	all := forest.Members(slices.Repeat([]bool{true}, g.NumVertices()))
	rng.Shuffle(r, all)
	return forest.Minimal(g, all)
}

// withHubs returns a sparse graph in which a few vertices have long rows.
func withHubs(r *rng.Source, n, hubs int) *graph.Graph {
	edges := edgesOf(graphtest.Multigraph(r, n, n/2+r.IntN(n)))
	for range n + r.IntN(n) {
		edges = append(edges, graph.Edge{U: int32(r.IntN(hubs)), V: int32(hubs + r.IntN(n-hubs))})
	}
	return graph.New(n, edges)
}

// Long chains of rules arise only on graphs too large for brute force.
func TestLargerGraphs(t *testing.T) {
	r := rng.New(2)
	for i := range 600 {
		g := graphtest.Lattice(&r, 2+int32(r.IntN(12)), 30, r.Float64(), 0.7+0.3*r.Float64())
		if i%2 == 0 {
			g = withHubs(&r, 400, 2+r.IntN(16))
		}
		k := Reduce(context.Background(), g, Paper)
		if i%3 == 0 {
			k = Reduce(context.Background(), g, All)
		}
		checkShape(t, k)
		for range 3 {
			checkLift(t, g, k, randomMinimal(&r, k.Graph))
			checkProject(t, g, k, randomMinimal(&r, g))
			checkProject(t, g, k, k.Lift(randomMinimal(&r, k.Graph)))
		}
	}
}

func TestReduceWithout(t *testing.T) {
	r := rng.New(3)
	for range 1000 {
		g := graphtest.Multigraph(&r, 11, 15+r.IntN(25))
		absent := randomMinimal(&r, g)
		absent = absent[:len(absent)/2]
		rest := graph.New(g.NumVertices(), slices.DeleteFunc(edgesOf(g), func(e graph.Edge) bool {
			return slices.Contains(absent, e.U) || slices.Contains(absent, e.V)
		}))
		k := Reduce(context.Background(), g, All, absent...)
		if optimum := graphtest.Optimum(rest); optimum != graphtest.Optimum(k.Graph)+len(k.Taken) {
			t.Fatalf("the optimum %d of %v changed", optimum, edgesOf(rest))
		}
		checkLift(t, rest, k, randomMinimal(&r, k.Graph))
		checkProject(t, rest, k, randomMinimal(&r, rest))
	}
}

// The table of hub pairs must agree with the rows, whatever is added or removed.
func TestEdgeCountsMatchAMatrix(t *testing.T) {
	const n = 80
	source := rng.New(4)
	r := &Reducer{}
	r.load(graph.New(n, nil), nil, nil)
	var want [n][n]int
	for step := range 20_000 {
		u, v := int32(source.IntN(n)), int32(source.IntN(n))
		if u == v || (r.marks[u]|r.marks[v])&removed != 0 {
			continue
		}
		if got := r.edges(u, v); got != want[u][v] || count(r.neighbors(u), v) != got {
			t.Fatalf("step %d: %d edges between %d and %d, want %d", step, got, u, v, want[u][v])
		}
		if step%300 == 0 {
			r.remove(u)
		} else {
			r.join(u, v)
			want[u][v] = min(want[u][v]+1, 2)
			want[v][u] = want[u][v]
		}
	}
	if r.hubs.used == 0 {
		t.Error("no row grew long enough to be indexed")
	}
}

func TestKernelStaysPlanar(t *testing.T) {
	r := rng.New(5)
	for range 300 {
		g := graphtest.Lattice(&r, 2+int32(r.IntN(10)), 20, r.Float64(), 0.7+0.3*r.Float64())
		for _, k := range []*Kernel{Reduce(context.Background(), g, Paper), Reduce(context.Background(), g, All)} {
			if _, ok := planar.Embed(k.Graph); !ok {
				t.Fatalf("the kernel of %v is not planar", edgesOf(g))
			}
		}
	}
}

func BenchmarkReduce(b *testing.B) {
	for _, side := range []int32{8, 500} {
		r := rng.New(1)
		g := graphtest.Lattice(&r, side, side, 0.3, 0.85)
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Reduce(context.Background(), g, Paper)
			}
		})
	}
}
