package relaxation

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/algorithms/internal/problem"
)

const (
	// mostEdges and mostTerms keep the indices of the program within 32 bits.
	mostEdges = 30_000_000
	mostTerms = 1 << 30
	// mostAddedBytes limits the rows that separation adds, even without a memory limit.
	mostAddedBytes = 256 << 20
)

// What the parts of a relaxation take at their peak, with their share of the scratch
// space of two threads.
const (
	bytesPerVertex     = 64
	bytesPerVariable   = 60
	bytesPerRow        = 60
	bytesPerDerivation = 140
	bytesPerTerm       = 12
	bytesPerDrawnEdge  = 150 // while the faces are found
	// The search for rows holds a region and a batch of rows at a time.
	searchBytesPerEdge, mostSearchBytes = 300, 20 << 20
)

// Fits reports whether the smallest program of g keeps to the limits of size and memory.
func Fits(g *graph.Graph, settings problem.Settings) bool {
	return g.NumEdges() <= mostEdges && fits(g, settings, g.NumVertices(), 0, 0)
}

// bytes returns the memory of a program of g with so many variables, rows and terms.
func bytes(g *graph.Graph, settings problem.Settings, variables, rows, terms int) int64 {
	perRow := int64(bytesPerRow)
	if settings.Certify {
		perRow += bytesPerDerivation
	}
	return bytesPerVertex*int64(g.NumVertices()) + min(searchBytesPerEdge*int64(g.NumEdges()), mostSearchBytes) +
		bytesPerVariable*int64(variables) + perRow*int64(rows) + bytesPerTerm*int64(terms)
}

func fits(g *graph.Graph, settings problem.Settings, variables, rows, terms int) bool {
	return terms < mostTerms && bytes(g, settings, variables, rows, terms) <= settings.Bytes(math.MaxInt64)
}

func (r *Relaxation) bytes() int64 {
	p := &r.program
	return bytes(r.g, r.settings, len(p.variables), len(p.duals), len(p.rows.Items))
}

// room returns the bytes that further rows may take.
func (r *Relaxation) room() int64 { return r.mostBytes - r.bytes() }

// reserve makes space at once for the rows that separation is likely to add, since
// slices that grow by steps leave several times their size as garbage.
func (r *Relaxation) reserve() {
	if p := &r.program; r.round == 1 {
		terms := min(len(p.rows.Items)*5/4, int(r.room()/bytesPerTerm))
		p.rows.Items = slices.Grow(p.rows.Items, terms)
	}
}
