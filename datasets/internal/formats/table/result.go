package table

import (
	"bytes"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// checkResult returns an error if the table was probably cut at the wrong places.
// g is what was read, or nil after an error, for which this may find a better reason.
//
// A wrong cut makes each row's names its own, so that no cycle arises and the empty set would pass for optimal.
func (t *edgeTable) checkResult(g *labelled.Graph) error {
	const fewest = 3
	if t.Format != "" || t.konect != "" || t.header != nil || len(t.rows) < fewest || g != nil && !isStarForest(g) {
		return nil
	}
	if separator := t.otherSeparator(); separator != 0 {
		return t.ErrorAt(t.rows.FirstLine(), "the columns seem to be separated by %q, which is not read as a separator:%s\nReplace it with tabs, as with: tr '%c' '\\t'",
			string(separator), t.rows.Excerpt(), separator)
	}
	if t.startsWithBothEnds() {
		return t.ErrorAt(t.rows.FirstLine(), "the first column seems to hold both ends of each edge:%s\nPut spaces around the dash or arrow, or give --format edgelist if these are names.", t.rows.Excerpt())
	}
	if g == nil || t.Columns != "" || g.NumEdges() < fewest || g.NumVertices() != 2*g.NumEdges() {
		return nil
	}
	isOdd := func(name []byte) bool { return bytes.ContainsAny(name, oddCharacters) || kindOf(name) == measure }
	if t.body.Most(func(r scan.Row) bool { return isOdd(r.Cell(t.u)) || isOdd(r.Cell(t.v)) }) {
		return t.ErrorAt(t.body.FirstLine(), "this is probably not an edge list, since no name occurs twice:%s\n"+
			"If each line is an edge between two such names, give --format edgelist.", t.body.Excerpt())
	}
	g.Notef("no name occurs twice, so the graph is a perfect matching; check that these are the right columns")
	return nil
}

const (
	otherSeparators = "#:~^$@!&*=/\\+;|,"
	oddCharacters   = otherSeparators + "()[]{}<>\""
)

// isStarForest reports whether every edge has an end that no other edge has.
func isStarForest(g *labelled.Graph) bool {
	for u, v := range g.Edges() {
		if g.Degree(u) > 1 && g.Degree(v) > 1 {
			return false
		}
	}
	return true
}

// otherSeparator returns a character that cuts nearly all rows into equally many
// cells, with the headings of two ends or two columns of the same names. Else it returns 0.
func (t *edgeTable) otherSeparator() byte {
	for _, separator := range []byte(otherSeparators) {
		if separator == t.delimiter || !t.rows.Most(func(r scan.Row) bool { return bytes.IndexByte(r.Cell(0), separator) >= 0 }) {
			continue
		}
		rows := t.rows.Split(separator)
		width := rows.Width()
		rows = slices.DeleteFunc(rows, func(r scan.Row) bool { return len(r.Cells) != width })
		if width < 2 || 4*len(rows) < 3*len(t.rows) {
			continue
		}
		e := newEvidence(rows, t.whole)
		if isEndHeader(rows[0]) || slices.ContainsFunc(e.rivals(0, 0), func(pair [2]int) bool { return e.overlap(pair[0], pair[1]) > clearOverlap }) {
			return separator
		}
	}
	return 0
}

var dashedPair = scan.LazyRegexp(`^([^-<>]+)<?-+>?([^-<>]+)$`)

// startsWithBothEnds recognises a first column of "a--b" or "a->b", whose two sides share names.
func (t *edgeTable) startsWithBothEnds() bool {
	var pairs scan.Rows
	for _, r := range t.rows {
		if match := dashedPair().FindSubmatch(r.Cell(0)); match != nil {
			pairs = append(pairs, scan.Row{Cells: match[1:]})
		}
	}
	return t.Columns == "" && 4*len(pairs) > 3*len(t.rows) && newEvidence(pairs, t.whole).overlap(0, 1) > 2*clearOverlap
}
