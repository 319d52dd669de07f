package table

import (
	"math"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// This file deals with the numbers of vertices and edges that may precede the edges.

// setCountsAside takes one or two leading lines with just a number out of the sample.
func (t *edgeTable) setCountsAside() {
	isCount := func(r scan.Row) bool { return len(r.Cells) == 1 && scan.IsNatural(r.Cells[0]) }
	n := slices.IndexFunc(t.rows, func(r scan.Row) bool { return !isCount(r) })
	if n == 1 || n == 2 {
		t.counts, t.rows = t.rows[:n], t.rows[n:]
	}
}

// applyCounts checks the counts against the edges, and adds the isolated vertices that they imply.
func (t *edgeTable) applyCounts() error {
	first := t.counts[0]
	n, _ := scan.Natural(first.Cells[0])
	if len(t.counts) == 2 {
		m, _ := scan.Natural(t.counts[1].Cells[0])
		if err := t.Kept(scan.Promise{Edges: m, Line: t.counts[1].Line}, len(t.Edges)); err != nil {
			return err
		}
		t.Result.Notef("line %d is taken for the number of edges", t.counts[1].Line)
	}
	ids, _ := t.RankNumbers()
	named, from, spanned := len(ids)+t.Texts.Len(), int32(1), math.MaxInt
	if len(ids) == named && named > 0 {
		from = min(ids[0], 1)
		spanned = int(ids[named-1]-from) + 1
	}
	switch {
	case n == named:
	case n == len(t.Edges) && n != spanned && len(t.counts) == 1:
		t.Result.Notef("line %d is taken for the number of edges", first.Line)
		return nil
	case n < spanned:
		return t.ErrorAt(first.Line, "one name where an edge needs two, and it does not count the %s or the %s that follow: %s",
			labelled.Count(named, "vertex", "vertices"), labelled.Count(len(t.Edges), "edge", "edges"), scan.Quote(first.Text))
	case n > min(named+scan.MaxUnseen, graph.MaxVertices):
		t.Result.Notef("left out %d isolated vertices that only the header mentions", n-named)
	default:
		for v := range int32(n) {
			t.Lone = append(t.Lone, from+v)
		}
	}
	t.Result.Notef("line %d is taken for the number of vertices", first.Line)
	return nil
}

// dropSizeLine drops a first edge "n m" that states the size of the rest.
// If m is also a vertex and the line looks like the others, it may close a
// cycle, and so it stays.
func (t *edgeTable) dropSizeLine() error {
	all := t.Edges
	if len(all) < 3 || t.Texts.Len() > 0 || t.header != nil || len(t.body) == 0 || len(t.body[0].Cells) != 2 {
		return nil
	}
	n, m, line := all[0].U, all[0].V, t.body[0].Line
	counted := int(m) == len(all)-1
	standsOut := len(all) > 4 && t.body[1:].All(func(r scan.Row) bool { return len(r.Cells) > 2 })
	if !counted && !standsOut {
		return nil
	}
	t.Edges = all[1:]
	ids, _ := t.RankNumbers()
	switch largest := ids[len(ids)-1]; {
	case largest > n || largest < n-1 && counted:
		t.Edges = all
	case !counted:
		return t.ErrorAt(line, "%d edges promised and %d found, if this line is a header; if not, choose --format edgelist or --format metis", m, len(t.Edges))
	case !standsOut && (n == m || slices.Contains(ids, m)):
		t.Edges = all
		t.Result.Notef("line %d is read as an edge; if it counts the vertices and edges, put # before it", line)
	default:
		t.Result.Notef("line %d is taken for the numbers of vertices and edges; --format edgelist reads it as an edge", line)
	}
	return nil
}
