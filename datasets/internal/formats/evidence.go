package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
)

// A kind is what most cells of a column hold.
type kind uint8

const (
	textual kind = iota
	integral
	measure // fractions, attributes in braces, or nothing
)

func kindOf(cell []byte) kind {
	switch _, whole := wholeNumber(cell); {
	case whole || isInteger(cell):
		return integral
	case len(cell) == 0 || !isWord(cell):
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
	joined    bool // every cell is "a (relation) b", as Cytoscape names an edge
}

// evidence is what a sample says about which columns are the ends of the edges.
// Ends are of one kind and share names, which an attribute seldom does.
type evidence struct {
	rows    sample
	whole   bool // the rows are all there are
	columns []column
}

func newEvidence(rows sample, whole bool) evidence {
	const mostColumns = 64
	e := evidence{rows, whole, make([]column, min(max(rows.width(), 3), mostColumns))}
	for i := range e.columns {
		c := column{values: map[string]bool{}, ascending: true, joined: true}
		var kinds [3]int
		for j, r := range rows {
			cell := r.cell(i)
			kinds[kindOf(cell)]++
			if digits, whole := wholeNumber(cell); whole {
				cell = digits
			}
			if len(cell) > 0 {
				c.values[string(cell)] = true
			}
			n, isNatural := natural(cell)
			_, _, joined := splitInteraction(cell)
			c.ascending = c.ascending && isNatural && (j == 0 || n > c.largest)
			c.largest, c.joined = max(c.largest, n), c.joined && joined
		}
		c.kind, c.distinct = kind(slices.Index(kinds[:], slices.Max(kinds[:]))), len(c.values)
		if c.kind == integral && 10*kinds[measure] > len(rows) {
			c.kind = measure
		}
		e.columns[i] = c
	}
	return e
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
	return a.kind == b.kind && a.kind != measure && a.distinct > 1 && b.distinct > 1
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

// against returns the reason to doubt that u and v are the ends, or "". A path
// has a counter for its first column, and a star a constant, so most reasons
// count only if other columns fit better.
func (e evidence) against(u, v int) string {
	if v >= len(e.columns) {
		return ""
	}
	a, b, n := e.columns[u], e.columns[v], len(e.rows)
	own := e.overlap(u, v)
	rival := func(fits func(i, j int) bool) bool {
		return slices.ContainsFunc(e.rivals(u, v), func(pair [2]int) bool { return fits(pair[0], pair[1]) })
	}
	// In the start of a large file, even the two ends may share no name.
	related := func(i, j int) bool { return e.shared(i, j) > 0 || !e.whole }
	further := e.columns[v+1:]
	isKey := n > 2 && a.ascending || n > 7 && a.distinct == n && own == 0 && (e.whole || a.kind == textual)

	switch {
	case a.kind != b.kind && (a.kind == measure || b.kind == measure || slices.ContainsFunc(further, func(c column) bool { return c.kind != measure })):
		if own == 0 && n > 1 && len(further) > 0 {
			return fmt.Sprintf("columns %d and %d hold different kinds of values", u+1, v+1)
		}
	case isKey && rival(func(i, j int) bool {
		const clearly = 0.2
		fits := e.shared(i, j) > 0 || a.ascending && (!e.whole || n > 7)
		return i != u && fits && (own < 0.5 || own < e.overlap(i, j)+clearly)
	}):
		return fmt.Sprintf("column %d looks like a row counter or an edge id", u+1)
	case n > 2 && a.distinct == 1 && own == 0 && rival(func(i, j int) bool { return related(i, j) && e.columns[i].distinct < n }):
		return fmt.Sprintf("column %d is the same in every line", u+1)
	case n > 2 && b.distinct == 1 && own == 0 && (rival(func(i, j int) bool { return related(i, j) && (a.distinct < n || a.kind == textual) }) ||
		slices.ContainsFunc(further, func(c column) bool { return c.joined })):
		return fmt.Sprintf("column %d is the same in every line", v+1)
	case own == 0 && rival(func(i, j int) bool {
		return e.shared(i, j) > 1 && (a.kind == textual && e.columns[i].kind == textual && i <= v || e.overlap(i, j) > 0.25 && (e.whole && i <= v || i == v))
	}):
		return fmt.Sprintf("columns %d and %d share no name, and others do", u+1, v+1)
	case e.repeatedPairs(u, v) > n/3 && rival(func(i, j int) bool {
		return i == v && 4*a.distinct < min(b.distinct, e.columns[j].distinct) && e.overlap(i, j) > 0.1
	}):
		return fmt.Sprintf("column %d has few values, as a layer or a type would", u+1)
	}
	if e.rows.hasVerticesAfter(v) {
		return "further columns hold the same names"
	}
	return ""
}

func (e evidence) repeatedPairs(u, v int) int {
	pairs := map[[2]string]bool{}
	for _, r := range e.rows {
		pairs[[2]string{string(r.cell(u)), string(r.cell(v))}] = true
	}
	return len(e.rows) - len(pairs)
}

// hasVerticesAfter reports whether words of the first columns recur in the next, in many rows.
func (rows sample) hasVerticesAfter(v int) bool {
	longer := rows.count(func(r row) bool { return len(r.cell(v+1)) > 0 && isWord(r.cell(v+1)) })
	if longer < 2 {
		return false
	}
	names := map[string]bool{}
	for _, r := range rows {
		names[string(r.cell(v-1))], names[string(r.cell(v))] = true, true
	}
	recurring := rows.count(func(r row) bool { return len(r.cell(v+1)) > 0 && isWord(r.cell(v+1)) && names[string(r.cell(v+1))] })
	return recurring > 1 && 2*recurring > longer
}

// likelyEnds returns the few rivals of u and v that fit best, the best first.
func (e evidence) likelyEnds(u, v int) [][2]int {
	if e.rows.hasVerticesAfter(v) && e.shared(u, v) > 0 {
		return nil // no two columns hold all the edges
	}
	fit := func(pair [2]int) float64 {
		a, b := e.columns[pair[0]], e.columns[pair[1]]
		score := float64(min(a.distinct, b.distinct)) * (0.1 + e.overlap(pair[0], pair[1]))
		if a.kind == integral {
			score *= float64(min(a.largest, b.largest)+1) / float64(max(a.largest, b.largest)+1)
		}
		if a.ascending || b.ascending {
			score /= 100
		}
		if pair[1] > pair[0]+1 {
			score /= 2
		}
		return score
	}
	pairs := e.rivals(u, v)
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return cmp.Compare(fit(b), fit(a)) })
	const most, nearly = 3, 0.75
	for i, pair := range pairs {
		if i == most || fit(pair) < nearly*fit(pairs[0]) {
			return pairs[:i]
		}
	}
	return pairs
}
