package region

import (
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/forest"
	"github.com/fvsbench/fvsbench/algorithms/internal/base/subgraph"
)

// A Problem is a region's graph with a feedback vertex set. The region's vertices
// come first. Each other one is undeletable, and stands for a tree of the forest outside.
type Problem struct {
	Graph    *graph.Graph
	Solution []int32
	Original []int32 // the region's vertices in the whole graph
}

// A Batch is a few regions that are solved at the same time. It sums up the
// rest of the border once, so that a region costs only the batch's crossings.
// Calls of Problem may overlap each other, but not Commit.
type Batch struct {
	m         *Map
	crossings []crossing // those at the batch's regions
	// node numbers the anchors of their ends, with one number for all that the
	// forest connects outside the batch.
	node  []int32
	nodes int32
}

// Batch returns the batch of the regions from first up to end. It is good
// until the next call.
func (m *Map) Batch(first, end int32) *Batch {
	b := &Batch{m: m, node: slices.Repeat([]int32{none}, len(m.anchor))}
	outside := forest.NewSets(len(m.anchor))
	inBatch := func(region int32) bool { return first <= region && region < end }
	for _, c := range m.crossings {
		if inBatch(c.uRegion) || inBatch(c.vRegion) {
			b.crossings = append(b.crossings, c)
		} else if u, v := m.anchor[c.u], m.anchor[c.v]; u != inSolution && v != inSolution {
			outside.Union(u, v)
		}
	}
	number := func(anchor int32) {
		tree := outside.Find(anchor)
		if b.node[tree] == none {
			b.node[tree] = b.nodes
			b.nodes++
		}
		b.node[anchor] = b.node[tree]
	}
	numberEnd := func(border, region int32) {
		if inBatch(region) {
			number(border) // a commit can make any of them an anchor
		} else if anchor := m.anchor[border]; anchor != inSolution {
			number(anchor)
		}
	}
	for _, c := range b.crossings {
		numberEnd(c.u, c.uRegion)
		numberEnd(c.v, c.vRegion)
	}
	return b
}

// Overhead returns the work that the batch adds to each region's Problem and
// Commit. It matters only where regions have long borders.
func (b *Batch) Overhead() int64 { return int64(2 * len(b.crossings)) }

// trees connects the nodes as the forest does without one region, or with all
// if that is none, and reports whether the forest has no cycle.
func (b *Batch) trees(without int32) (sets forest.Sets, acyclic bool) {
	sets = forest.NewSets(int(b.nodes))
	for _, c := range b.crossings {
		u, v := b.m.anchor[c.u], b.m.anchor[c.v]
		if c.uRegion != without && c.vRegion != without && u != inSolution && v != inSolution && !sets.Union(b.node[u], b.node[v]) {
			return nil, false
		}
	}
	return sets, true
}

// Problem returns the problem of one of the batch's regions.
func (b *Batch) Problem(region int32) Problem {
	m, members := b.m, b.m.members[region]
	movable := int32(len(members))
	outside, _ := b.trees(region)
	vertexOf := make([]int32, b.nodes) // by outside tree; 0 until it is met
	var treeRows [][]int32
	start, ends := make([]int32, 1, len(members)+1), make([]int32, 0, 4*len(members))
	for place, v := range members {
		for _, u := range m.graph.Neighbors(v) {
			if h := m.homes[u]; h.region == region {
				ends = append(ends, h.place)
			} else if !m.taken[u] {
				tree := outside.Find(b.node[m.anchor[h.border]])
				if vertexOf[tree] == 0 {
					vertexOf[tree] = movable + int32(len(treeRows))
					treeRows = append(treeRows, nil)
				}
				ends = append(ends, vertexOf[tree])
				row := &treeRows[vertexOf[tree]-movable]
				*row = append(*row, int32(place))
			}
		}
		start = append(start, int32(len(ends)))
	}
	for _, row := range treeRows {
		ends = append(ends, row...)
		start = append(start, int32(len(ends)))
	}
	weights := slices.Repeat([]graph.Cost{graph.Undeletable}, len(start)-1)
	for place, v := range members {
		weights[place] = m.graph.Weight(v)
	}
	return Problem{subgraph.WithWeights(subgraph.FromRows(start, ends), weights), m.solutionOf(region), members}
}

// Commit installs a solution of a region's problem, unless it closes a cycle
// together with the batch's earlier commits. It reports which.
func (b *Batch) Commit(region int32, solution []int32) bool {
	previous := b.m.solutionOf(region)
	b.m.install(region, solution)
	_, acyclic := b.trees(none)
	if !acyclic {
		b.m.install(region, previous)
	}
	return acyclic
}
