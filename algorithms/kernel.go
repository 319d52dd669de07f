package algorithms

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/kernel"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A Kernel is a smaller graph to solve in place of another. Its methods are safe
// for concurrent use.
type Kernel struct {
	// Graph is simple, since many solvers merge parallel edges. It is weighted if
	// the original graph is, and may be empty.
	Graph *graph.Graph
	// Offset is the optimum of the original graph less that of Graph.
	Offset graph.Cost
	// Taken is the number of vertices that lifting adds at most. Offset is their cost.
	Taken int

	original *graph.Graph
	lifting  kernel.Lifting
	project  func([]int32) []int32 // nil after UnmarshalKernel
}

// A Rule is a reduction that can be left out of a kernel.
type Rule struct{ Name, Summary string }

// KernelRules returns the rules of Reduce.
func KernelRules() (rules []Rule) {
	for _, rule := range kernel.List() {
		rules = append(rules, Rule{rule.Name, rule.Summary})
	}
	return rules
}

// Reduce returns the kernel of g under all rules but the named ones. It settles
// for a larger kernel if ctx ends.
func Reduce(ctx context.Context, g *graph.Graph, without ...string) (*Kernel, error) {
	var names []string
	for _, rule := range kernel.List() {
		names = append(names, rule.Name)
	}
	for _, name := range without {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("unknown kernel rule %q; %s", name, suggest.Hint(name, names))
		}
	}
	if err := checkSolvable(g); err != nil {
		return nil, err
	}
	reduced := kernel.Reduce(ctx, g, kernel.All.Without(without))
	lifting := reduced.Lifting
	var edges []graph.Edge
	edges, lifting.Original = subdivide(reduced.Graph, lifting.Original)
	k := newKernel(g, lifting, edges)
	k.project = reduced.Project
	return k, nil
}

// subdivide returns the edges of g, which has no loop, with a new vertex on each
// repetition of an edge. That vertex stands for the cheaper end, which breaks all
// of its cycles. original and standsFor give each vertex's id in the original graph.
func subdivide(g *graph.Graph, original []int32) (edges []graph.Edge, standsFor []int32) {
	edges, standsFor = make([]graph.Edge, 0, g.NumEdges()), slices.Clip(original)
	var previous graph.Edge
	for u, v := range g.Edges() {
		if edge := (graph.Edge{U: u, V: v}); edge != previous {
			edges, previous = append(edges, edge), edge
			continue
		}
		middle, cheaper := int32(len(standsFor)), u
		if g.Weight(v) < g.Weight(u) {
			cheaper = v
		}
		standsFor = append(standsFor, original[cheaper])
		edges = append(edges, graph.Edge{U: u, V: middle}, graph.Edge{U: v, V: middle})
	}
	return edges, standsFor
}

func newKernel(g *graph.Graph, lifting kernel.Lifting, edges []graph.Edge) *Kernel {
	k := &Kernel{Graph: graph.New(len(lifting.Original), edges), Offset: g.Cost(lifting.Taken), Taken: len(lifting.Taken), original: g, lifting: lifting}
	if !g.Weighted() {
		return k
	}
	weights, room := make([]graph.Cost, len(lifting.Original)), graph.MaxTotalCost
	for i, v := range lifting.Original {
		// Only the vertices that subdivide, which come last and which no solution
		// needs, can take the total past its limit.
		weights[i] = graph.Undeletable
		if g.Weight(v) <= room {
			weights[i] = g.Weight(v)
			room -= weights[i]
		}
	}
	k.Graph, _ = k.Graph.WithWeights(weights, g.Decimals()) // they are within the limits
	return k
}

// Lift turns a feedback vertex set of k.Graph into a verified one of the original
// graph, in ascending order, that costs at most Offset more. If solution leaves a
// cycle in k.Graph, the error is a *CycleError.
func (k *Kernel) Lift(solution []int32) ([]int32, error) {
	if err := Verify(k.Graph, solution); err != nil {
		return nil, err
	}
	lifted := k.lifting.Lift(solution)
	slices.Sort(lifted)
	lifted = slices.Compact(lifted)
	if Verify(k.original, lifted) != nil || k.original.Cost(lifted) > k.Graph.Cost(solution)+k.Offset {
		return nil, errForeignKernel
	}
	return lifted, nil
}

var errForeignKernel = errors.New("the kernel is damaged, or is not that of this graph")

// Project turns a feedback vertex set of the original graph into one of k.Graph
// that costs at least Offset less. A kernel from UnmarshalKernel cannot do this.
func (k *Kernel) Project(solution []int32) ([]int32, error) {
	if k.project == nil {
		return nil, errors.New("a stored kernel can lift solutions, but not project them")
	}
	if err := Verify(k.original, solution); err != nil {
		return nil, err
	}
	return k.project(solution), nil
}

// A storedKernel is a Kernel as JSON. Edges are between vertices of the kernel;
// all other ids are those of the original graph.
type storedKernel struct {
	Edges     [][2]int32 `json:"edges"`
	StandsFor []int32    `json:"stands_for"` // by vertex of the kernel
	Taken     []int32    `json:"taken"`
	Folds     [][5]int32 `json:"folds"`
}

// MarshalJSON stores what it takes to lift solutions in another process.
func (k *Kernel) MarshalJSON() ([]byte, error) {
	stored := storedKernel{StandsFor: k.lifting.Original, Taken: k.lifting.Taken}
	for u, v := range k.Graph.Edges() {
		stored.Edges = append(stored.Edges, [2]int32{u, v})
	}
	for _, f := range k.lifting.Folds {
		stored.Folds = append(stored.Folds, [5]int32{f.Y, f.W1, f.W2, f.U3, f.Heir})
	}
	return json.Marshal(stored)
}

// UnmarshalKernel returns the kernel of g that MarshalJSON stored.
func UnmarshalKernel(g *graph.Graph, text []byte) (*Kernel, error) {
	var stored storedKernel
	if err := json.Unmarshal(text, &stored); err != nil {
		return nil, err
	}
	outside := func(n int, ids ...int32) bool {
		return slices.ContainsFunc(ids, func(v int32) bool { return v < 0 || int(v) >= n })
	}
	lifting := kernel.Lifting{Vertices: g.NumVertices(), Original: stored.StandsFor, Taken: stored.Taken}
	damaged := outside(lifting.Vertices, stored.StandsFor...) || outside(lifting.Vertices, stored.Taken...)
	for _, f := range stored.Folds {
		damaged = damaged || outside(lifting.Vertices, f[:]...)
		lifting.Folds = append(lifting.Folds, kernel.Fold{Y: f[0], W1: f[1], W2: f[2], U3: f[3], Heir: f[4]})
	}
	edges := make([]graph.Edge, len(stored.Edges))
	for i, ends := range stored.Edges {
		damaged = damaged || outside(len(stored.StandsFor), ends[:]...)
		edges[i] = graph.Edge{U: ends[0], V: ends[1]}
	}
	if damaged {
		return nil, errForeignKernel
	}
	return newKernel(g, lifting, edges), nil
}
