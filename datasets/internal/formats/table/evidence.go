package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// A kind is what most cells of a column hold.
type kind uint8

const (
	textual kind = iota
	integral
	measure // fractions, attributes in braces, or nothing
)

func kindOf(cell []byte) kind {
	switch _, whole := scan.WholeNumber(cell); {
	case whole || scan.IsInteger(cell):
		return integral
	case len(cell) == 0 || !scan.IsWord(cell):
		return measure
	}
	return textual
}

// A column summarises the sampled cells at one position.
type column struct {
	kind      kind
	values    map[string]bool
	distinct  int
	largest   int  // of its integers
	ascending bool // strictly, as a row counter or a filtered index is
	sorted    bool // ascending, with repeats
	attribute bool // by its heading
	joined    bool // every cell is "a (relation) b", as Cytoscape names an edge
}

// evidence is what a sample says about which columns are the ends of the edges.
// Ends are of one kind and share names, which an attribute seldom does.
type evidence struct {
	rows    scan.Rows
	whole   bool // the rows are all there are
	columns []column
}

func newEvidence(rows scan.Rows, whole bool) evidence {
	const mostColumns = 64
	e := evidence{rows, whole, make([]column, min(max(rows.Width(), 3), mostColumns))}
	for i := range e.columns {
		c := column{values: map[string]bool{}, ascending: true, sorted: true, joined: true}
		var kinds [3]int
		for j, r := range rows {
			cell := r.Cell(i)
			kinds[kindOf(cell)]++
			if digits, whole := scan.WholeNumber(cell); whole {
				cell = digits
			}
			if len(cell) > 0 {
				c.values[string(cell)] = true
			}
			n, isNatural := scan.Natural(cell)
			c.ascending = c.ascending && isNatural && (j == 0 || n > c.largest)
			c.sorted = c.sorted && isNatural && n >= c.largest
			c.largest, c.joined = max(c.largest, n), c.joined && isInteraction(cell)
		}
		c.kind, c.distinct = kind(slices.Index(kinds[:], slices.Max(kinds[:]))), len(c.values)
		if c.kind == integral && 10*kinds[measure] > len(rows) {
			c.kind = measure
		}
		e.columns[i] = c
	}
	return e
}

func isInteraction(cell []byte) bool {
	_, _, ok := splitInteraction(cell)
	return ok
}

// splitInteraction splits "a (relation) b".
func splitInteraction(cell []byte) (u, v []byte, ok bool) {
	u, rest, _ := bytes.Cut(cell, []byte(" ("))
	_, v, ok = bytes.Cut(rest, []byte(") "))
	return u, v, ok && !bytes.Contains(v, []byte(") "))
}

func (e evidence) shared(i, j int) (count int) {
	for value := range e.columns[i].values {
		if e.columns[j].values[value] {
			count++
		}
	}
	return count
}

// clearOverlap is the overlap above which two columns of names plainly draw on one set.
const clearOverlap = 0.2

// overlap returns the Jaccard index of the values of two columns.
func (e evidence) overlap(i, j int) float64 {
	shared := e.shared(i, j)
	return float64(shared) / float64(max(1, e.columns[i].distinct+e.columns[j].distinct-shared))
}

// areAlike reports whether two columns could both hold vertices.
func (e evidence) areAlike(i, j int) bool {
	if max(i, j) >= len(e.columns) {
		return false
	}
	a, b := e.columns[i], e.columns[j]
	return a.kind == b.kind && a.kind != measure && a.distinct > 1 && b.distinct > 1 && !a.attribute && !b.attribute
}

// rivals returns the pairs of columns other than u and v that could be the ends.
// Columns before u have been ruled out.
func (e evidence) rivals(u, v int) (pairs [][2]int) {
	for i := u; i < len(e.columns); i++ {
		for j := i + 1; j < len(e.columns); j++ {
			if (i != u || j != v) && e.areAlike(i, j) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

// fit scores a pair of columns as the ends: many names, many of them shared, and of like size.
func (e evidence) fit(i, j int) float64 {
	a, b := e.columns[i], e.columns[j]
	score := float64(min(a.distinct, b.distinct)) * (0.1 + e.overlap(i, j))
	if a.kind == integral {
		score *= float64(min(a.largest, b.largest)+1) / float64(max(a.largest, b.largest)+1)
	}
	return score
}

// isKey reports whether column i may identify the rows. In the start of a large file, so may an end.
func (e evidence) isKey(i int) bool {
	c, n := e.columns[i], len(e.rows)
	return n > 2 && c.ascending || n > 7 && c.distinct == n && (e.whole || n > scan.SampleSize)
}

// against returns the reason to doubt that u and v are the ends, or "". A path
// has a counter for its first column, and a star a constant, so most reasons
// count only if other columns fit better.
func (e evidence) against(u, v int) string {
	if v >= len(e.columns) {
		return ""
	}
	a, b, n, own := e.columns[u], e.columns[v], len(e.rows), e.overlap(u, v)
	rival := func(fits func(i, j int) bool) bool {
		return slices.ContainsFunc(e.rivals(u, v), func(pair [2]int) bool { return fits(pair[0], pair[1]) })
	}
	further := func(is func(column) bool) bool { return slices.ContainsFunc(e.columns[v+1:], is) }
	// In the start of a large file, even the two ends may share no name.
	related := func(i, j int) bool { return e.shared(i, j) > 0 || !e.whole }

	// The margins separate random graphs of 8 to 3,000 vertices, with the attributes in the tests, from their misreadings.
	const little, much, times = 0.05, 0.3, 3
	switch {
	case a.attribute || b.attribute:
		return "a heading of the first two names an attribute"
	case a.kind == measure && b.kind == measure && own < little && v+1 < e.rows.Width():
		return fmt.Sprintf("columns %d and %d hold fractions", u+1, v+1)
	case a.kind != b.kind && n > 1 && own < much && (a.kind == measure || b.kind == measure || further(func(c column) bool { return c.kind != measure })):
		return fmt.Sprintf("columns %d and %d hold different kinds of values", u+1, v+1)
	case e.isKey(u) && rival(func(i, j int) bool {
		possible := e.shared(i, j) > 0 && !e.isKey(i) || a.ascending && (related(i, j) || n > 7)
		return i != u && possible && !e.isPathOrTree(u, v, i, j)
	}):
		return fmt.Sprintf("column %d looks like a row counter or an edge id", u+1)
	case n > 2 && a.distinct == 1 && own < little && rival(func(i, j int) bool { return related(i, j) && e.columns[i].distinct < n }):
		return fmt.Sprintf("column %d is the same in every line", u+1)
	case n > 2 && b.distinct == 1 && own < little && rival(func(i, j int) bool { return related(i, j) && (a.distinct < n || a.kind == textual) }):
		return fmt.Sprintf("column %d is the same in every line", v+1)
	case own == 0 && a.kind == textual && rival(func(i, j int) bool { return i <= v && e.columns[i].kind == textual && e.shared(i, j) > 1 }):
		return fmt.Sprintf("columns %d and %d share no name, and others do", u+1, v+1)
	case n > 4 && rival(func(i, j int) bool {
		// Small weights overlap with one side of a bipartite graph, but as ends they make loops and repeats.
		if 50*(e.loops(i, j)-e.loops(u, v)) > n || (i == u || e.whole && n < 50) && e.repeatedPairs(i, j) > e.repeatedPairs(u, v) {
			return false
		}
		// The start of a file that is sorted by one end has just its first values, but with each neighbour once.
		onlyStart := !e.whole && a.sorted && e.repeatedPairs(u, v) < n/10 && a.largest <= b.largest
		return (i <= v || own == 0 && e.whole) && !onlyStart && !e.isKey(i) && e.overlap(i, j) > much && e.fit(i, j) > times*e.fit(u, v)
	}):
		return fmt.Sprintf("other columns have more in common than %d and %d", u+1, v+1)
	case hasVerticesAfter(e.rows, v):
		return "further columns hold the same names"
	}
	return ""
}

// isPathOrTree reports whether u and v, although u is a key, are plainly better ends than i and j.
func (e evidence) isPathOrTree(u, v, i, j int) bool {
	const half, clearly, few = 0.5, 0.2, 7
	own, targets, n := e.overlap(u, v), e.columns[v].distinct, len(e.rows)
	better := own >= e.overlap(i, j)+clearly || targets == n && e.loops(i, j) > e.loops(u, v)
	// Edge ids also overlap with a first end by which the rows are sorted.
	notSortedEnd := n <= few || 20*targets >= 19*n || 2*e.columns[j].distinct <= targets
	return own >= half && better && notSortedEnd
}

func (e evidence) loops(u, v int) int {
	return e.rows.Count(func(r scan.Row) bool { return bytes.Equal(r.Cell(u), r.Cell(v)) })
}

func (e evidence) repeatedPairs(u, v int) int {
	pairs := map[[2]string]bool{}
	for _, r := range e.rows {
		pairs[[2]string{string(r.Cell(u)), string(r.Cell(v))}] = true
	}
	return len(e.rows) - len(pairs)
}

// hasVerticesAfter reports whether words of the first columns recur in the next, in many rows.
func hasVerticesAfter(rows scan.Rows, v int) bool {
	longer := rows.Count(func(r scan.Row) bool { return len(r.Cell(v+1)) > 0 && scan.IsWord(r.Cell(v+1)) })
	if longer < 2 {
		return false
	}
	names := map[string]bool{}
	for _, r := range rows {
		names[string(r.Cell(v-1))], names[string(r.Cell(v))] = true, true
	}
	recurring := rows.Count(func(r scan.Row) bool {
		return len(r.Cell(v+1)) > 0 && scan.IsWord(r.Cell(v+1)) && names[string(r.Cell(v+1))]
	})
	return recurring > 1 && 4*recurring > longer
}

// likelyEnds returns the few rivals of u and v that fit best, the best first.
func (e evidence) likelyEnds(u, v int) [][2]int {
	if hasVerticesAfter(e.rows, v) && e.shared(u, v) > 0 {
		return nil // no two columns hold all the edges
	}
	pairs := e.rivals(u, v)
	related := slices.DeleteFunc(slices.Clone(pairs), func(pair [2]int) bool { return e.shared(pair[0], pair[1]) == 0 })
	if e.whole && len(related) > 0 {
		pairs = related
	}
	// Ends tend to come early and side by side.
	fits := map[[2]int]float64{}
	for _, pair := range pairs {
		i, j := pair[0], pair[1]
		fits[pair] = e.fit(i, j) / float64(max(i*i, 1)*min(j-i, 2))
		if e.isKey(i) || e.isKey(j) {
			fits[pair] /= 100
		}
	}
	fit := func(pair [2]int) float64 { return fits[pair] }
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(fit(b), fit(a)) })
	const most, nearly = 3, 0.9
	for i, pair := range pairs {
		if i == most || fit(pair) < nearly*fit(pairs[0]) {
			return pairs[:i]
		}
	}
	return pairs
}
