package table

import (
	"cmp"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// Rows that change shape partway are another format, not more edges. This file
// looks for that among all the rows, once they are read.

// A sectionBreak is a blank line, a comment or a repeated header between two edges.
type sectionBreak struct {
	edges, line int  // before it, and of its first line
	numbered    bool // it is a title such as "# graph 2"
}

var graphTitle = scan.LazyRegexp(`(?i)^[\s#%/=*-]*(graph|instance|test ?case)[ _#:]*(no\.? *)?\d+\b`)

func (t *edgeTable) addBreak(r scan.Row) {
	const most = 10_000
	last := len(t.breaks) - 1
	if last < most && (last < 0 || t.breaks[last].edges < len(t.Edges)) {
		t.breaks = append(t.breaks, sectionBreak{edges: len(t.Edges), line: r.Line})
		last++
	}
	if last < most && len(r.Text) > 0 && graphTitle().Match(r.Text) {
		t.breaks[last].numbered = true
	}
}

// startsSecondGraph recognises a line "Graph 2" under edges that had such a title too.
func (t *edgeTable) startsSecondGraph(r scan.Row) bool {
	afterNumbers := len(t.Edges) > 2 && t.Edges[len(t.Edges)-1].U >= 0
	return afterNumbers && !scan.IsNumeric(r.Cell(0)) && t.isGuessing() && graphTitle().Match(r.Text) &&
		slices.ContainsFunc(t.rows[:min(len(t.rows), len(t.titles)+1)], func(r scan.Row) bool { return graphTitle().Match(r.Text) })
}

func errSecondGraph(p *scan.Parser, line int, otherwise string) error {
	return p.ErrorAt(line, "a second graph starts here; split a file of several graphs into one for each, as with csplit%s", otherwise)
}

func (t *edgeTable) errSecondGraph(line int) error {
	return errSecondGraph(t.Parser, line, ", or give --format edgelist if they are parts of one")
}

// lineOf returns the line of an edge, or one shortly before it.
func (t *edgeTable) lineOf(edge int) int {
	if edge < len(t.body) {
		return t.body[edge].Line
	}
	from := sectionBreak{line: t.body.FirstLine()}
	for _, b := range t.breaks {
		if b.edges <= edge {
			from = b
		}
	}
	return from.line + edge - from.edges
}

// checkSections returns an error if the rows are a list of vertices and then edges, or several graphs.
func (t *edgeTable) checkSections() error {
	if first := t.edgesAfterVertices(); first >= 0 {
		return t.ErrorAt(t.lineOf(first), "the lines before this one list vertices, not edges, as in TGF and GDF; remove them, or give --format edgelist if they are edges")
	}
	if t.Columns != "" {
		return nil
	}
	if first := cmp.Or(t.secondByTitles(), t.secondBySizes(), t.secondByRestarts()); first > 0 {
		return t.errSecondGraph(t.lineOf(first))
	}
	return nil
}

// edgesAfterVertices returns the first true edge if those before it only list the
// vertices, or -1. Such rows start with each vertex once, go on with something
// else than a vertex, and are set apart from the rest.
func (t *edgeTable) edgesAfterVertices() int {
	const fewest, most = 3, 200_000
	isVertexRow := func(r scan.Row) bool { return t.isVertex(r.Cell(0)) && len(r.Cells) > 1 && !t.isVertex(r.Cell(1)) }
	if t.header != nil && t.titles.Count(isVertexRow) >= fewest {
		return 0
	}
	if t.header != nil || len(t.Edges) <= fewest {
		return -1
	}
	if n, m := t.Edges[0].U, t.Edges[0].V; n > fewest && m > fewest && len(t.Edges) == 1+int(n)+int(m) && areOnVertices(t.Edges[1+n:], n) && !areOnVertices(t.Edges[1:], n) {
		return 1 + int(n) // a line "n m" counts both sections
	}
	listed, last := map[int32]bool{}, t.Edges[len(t.Edges)-1]
	n := 0
	for ; n < min(len(t.Edges), most) && !listed[t.Edges[n].U]; n++ {
		listed[t.Edges[n].U] = true
		if n == scan.SampleSize && t.body.Width() == 2 && countEdges(t.Edges[:n], func(e graph.Edge) bool { return listed[e.V] && e.U != e.V }) > n/2 {
			return -1 // a path or a tree
		}
	}
	if n < fewest || n == len(t.Edges) || !listed[last.V] || slices.ContainsFunc(t.Edges[n:], func(e graph.Edge) bool { return !listed[e.U] || !listed[e.V] }) {
		return -1
	}
	seconds := map[int32]bool{}
	for _, e := range t.Edges[:n] {
		seconds[e.V] = true
	}
	joining := countEdges(t.Edges[:n], func(e graph.Edge) bool { return listed[e.V] && e.U != e.V })
	lastCells, _ := t.Cells(t.lastText, t.delimiter)
	reshaped := t.body[:min(n, len(t.body))].Width() != len(lastCells)
	above := t.Edges[n-1]
	headed := above.U < 0 && above.V < 0 && !listed[above.V] && isEndHeader(scan.Row{Cells: [][]byte{t.Texts.At(^above.U), t.Texts.At(^above.V)}})
	inner := slices.DeleteFunc(slices.Clone(t.breaks), func(b sectionBreak) bool { return b.edges == 0 || b.edges == len(t.Edges) })
	parted := len(inner) == 1 && n-1 <= inner[0].edges && inner[0].edges <= n && 4*joining < n
	worded := n > fewest && countEdges(t.Edges[:n], func(e graph.Edge) bool { return e.U >= 0 && e.V < 0 }) == n
	// Whole coordinates may pass for vertices, but they repeat, and the ids count up.
	placed := reshaped && len(lastCells) == 2 && n > 2*fewest && 2*len(seconds) <= n && t.countsUp(n)
	if placed || 2*joining < n && (reshaped || headed || parted || worded) {
		return n
	}
	return -1
}

// countsUp reports whether the first n edges start with consecutive numbers.
func (t *edgeTable) countsUp(n int) bool {
	for i, e := range t.Edges[:n] {
		if e.U != t.Edges[0].U+int32(i) || e.U < 0 {
			return false
		}
	}
	return true
}

func isEndHeader(r scan.Row) bool {
	u, v, _ := endHeadings(r)
	return u != v || len(headingPairs(r)) > 0 && headingPairs(r)[0].strength == overEnds
}

// areOnVertices reports whether each edge joins two different numbers up to n.
func areOnVertices(edges []graph.Edge, n int32) bool {
	return !slices.ContainsFunc(edges, func(e graph.Edge) bool { return min(e.U, e.V) < 0 || max(e.U, e.V) > n || e.U == e.V })
}

func countEdges(edges []graph.Edge, is func(graph.Edge) bool) (count int) {
	for _, e := range edges {
		if is(e) {
			count++
		}
	}
	return count
}

// secondByTitles returns the edge under the second comment such as "# graph 2", or 0.
func (t *edgeTable) secondByTitles() int {
	titled := 0
	for _, b := range t.breaks {
		if b.numbered && b.edges < len(t.Edges) {
			titled++
			if titled == 2 {
				return b.edges
			}
		}
	}
	return 0
}

// secondBySizes returns where the second graph starts if the rows are, to the
// last, lines "n m" that are each followed by m edges on n vertices. Else it returns 0.
func (t *edgeTable) secondBySizes() int {
	const fewest = 3
	rest := t.Edges
	for len(rest) > 0 {
		n, m := rest[0].U, int(rest[0].V)
		if n == 0 && m == 0 && len(rest) == 1 { // as contests end their input
			break
		}
		if m < fewest || m >= len(rest) || !areOnVertices(rest[1:1+m], n) {
			return 0
		}
		rest = rest[1+m:]
	}
	if len(t.Edges) == 0 || int(t.Edges[0].V)+1+len(rest) >= len(t.Edges) {
		return 0
	}
	return int(t.Edges[0].V) + 1
}

// secondByRestarts returns where the second part starts if every part between
// breaks begins at the same vertex, and the second repeats some edges of the
// first but not only those. Else it returns 0.
func (t *edgeTable) secondByRestarts() int {
	starts := []int{0}
	for _, b := range t.breaks {
		if 0 < b.edges && b.edges < len(t.Edges) {
			if t.Edges[b.edges].U != t.Edges[0].U {
				return 0
			}
			starts = append(starts, b.edges)
		}
	}
	if len(starts) == 1 || starts[1] < 3 {
		return 0
	}
	const examined = 100_000
	starts = append(starts, len(t.Edges))
	first, second := t.Edges[:min(starts[1], examined)], t.Edges[starts[1]:min(starts[2], starts[1]+examined)]
	known := map[graph.Edge]bool{}
	for _, e := range first {
		known[e] = true
	}
	if repeated := countEdges(second, func(e graph.Edge) bool { return known[e] }); 0 < repeated && repeated < len(second) {
		return starts[1]
	}
	t.Result.Notef("the rows start again from their first vertex after line %d; all are read as one graph", t.lineOf(starts[1])-1)
	return 0
}
