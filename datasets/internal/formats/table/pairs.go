package table

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// This file finds the ends of the edges by two headings that go together, such
// as tail_node and head_node, wherever they stand.

// endWords tell apart the headings of two ends, and hardly anything else.
var endWords = [][2]string{
	{"source", "target"}, {"source", "destination"}, {"source", "sink"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"},
	{"from", "to"}, {"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"}, {"init", "term"}, {"tail", "head"},
	{"parent", "child"}, {"sender", "receiver"}, {"sender", "recipient"}, {"caller", "callee"}, {"citing", "cited"},
	{"upstream", "downstream"}, {"von", "nach"}, {"quelle", "ziel"}, {"start", "ziel"}, {"origen", "destino"},
}

// pairMarks tell apart any two headings that go together, as in gene_x and gene_y, or start_time and end_time.
var pairMarks = [][2]string{
	{"u", "v"}, {"1", "2"}, {"0", "1"}, {"a", "b"}, {"i", "j"}, {"f", "t"}, {"s", "t"}, {"o", "d"}, {"x", "y"}, {"in", "out"},
	{"start", "end"}, {"begin", "end"}, {"start", "stop"}, {"left", "right"}, {"first", "second"}, {"one", "two"},
}

var (
	vertexWord   = scan.LazyRegexp(`node|vertex|bus|junction|station|endpoint|knoten|^[nv]$`)
	quantityWord = scan.LazyRegexp(strings.Join(attributeWords, "|") + `|coord|degree|offset|value|^(\d|port|x|y|z|w|t|lat|lon|lng|latitude|longitude|pos|age|day|hour)$`)
)

// A strength is how surely two headings stand over the ends.
type strength uint8

const (
	overQuantities strength = iota // x1 and x2, start_time and end_time
	overPeriods                    // start and end, which may be times
	overAnything                   // stop_a and stop_b
	overEnds                       // tail and head, node1 and node2
)

// A headingPair is two columns whose headings go together.
type headingPair struct {
	u, v int
	strength
}

// headingPairs returns the pairs in r, the surest first, and among those from left to right.
func headingPairs(r scan.Row) (pairs []headingPair) {
	const mostColumns, longest = 64, 80
	var headings []string
	for _, cell := range r.Cells[:min(len(r.Cells), mostColumns)] {
		if scan.IsNumeric(cell) || len(cell) > longest {
			cell = nil
		}
		headings = append(headings, plainHeading(cell))
	}
	for u, heading := range headings {
		for i, words := range slices.Concat(endWords, pairMarks) {
			for before, after := range splits(heading, words[0]) {
				v, stem := slices.Index(headings, before+words[1]+after), before+after
				pair := headingPair{min(u, v), max(u, v), overAnything}
				switch {
				case v < 0, heading == "x", before != "" && after != "" && after != "id" && i >= len(endWords):
					continue
				case quantityWord().MatchString(stem):
					pair.strength = overQuantities
				case i < len(endWords), vertexWord().MatchString(stem), heading == "u", heading == "i":
					pair.strength = overEnds
				case heading == "start" || heading == "begin":
					pair.strength = overPeriods
				}
				if !slices.ContainsFunc(pairs, func(other headingPair) bool { return other.u == pair.u && other.v == pair.v }) {
					pairs = append(pairs, pair)
				}
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b headingPair) int { return cmp.Or(cmp.Compare(b.strength, a.strength), a.u-b.u) })
	return pairs
}

// splits yields what stands before and after each occurrence of word in text.
func splits(text, word string) iter.Seq2[string, string] {
	return func(yield func(before, after string) bool) {
		for i := range len(text) {
			if after, found := strings.CutPrefix(text[i:], word); found && !yield(text[:i], after) {
				return
			}
		}
	}
}

// endsByHeadings returns the pair of headings that overrules the first two columns,
// u and v, if one does. doubted says that their values speak against them.
func (e evidence) endsByHeadings(headings scan.Row, u, v int, doubted bool) (headingPair, bool) {
	pairs := slices.DeleteFunc(headingPairs(headings), func(p headingPair) bool {
		if p.strength == overEnds && p.v < len(e.columns) {
			return e.columns[p.u].kind == measure || e.columns[p.v].kind == measure
		}
		return !e.areAlike(p.u, p.v)
	})
	if len(pairs) == 0 {
		return headingPair{}, false
	}
	best := pairs[0]
	own := slices.IndexFunc(pairs, func(p headingPair) bool { return p.u == u && p.v == v })
	// Words that recur in both columns are vertices, whatever the numbers beside them are called.
	plainEnds := e.columns[u].kind == textual && e.overlap(u, v) > clearOverlap && (e.columns[best.u].kind != textual || e.fit(best.u, best.v) < e.fit(u, v))
	switch {
	case doubted && best.strength <= overPeriods:
		isEarlier := func(rival [2]int) bool {
			return rival[1] < best.u && !e.isKey(rival[0]) && e.shared(rival[0], rival[1]) > 0
		}
		likeliest := best.strength == overPeriods && !slices.ContainsFunc(e.rivals(u, v), isEarlier)
		return best, (len(pairs) == 1 || pairs[1].strength < best.strength) && (best.u <= v || likeliest)
	case doubted:
		return best, best.strength == overEnds || len(pairs) == 1 || pairs[1].strength < best.strength
	case best.strength == overQuantities, plainEnds:
		return best, false
	case own >= 0:
		return best, pairs[own].strength == overQuantities || pairs[own].strength == overPeriods && (best.strength == overEnds || e.columns[best.u].kind == textual)
	case best.u <= v: // one of the first two has its partner elsewhere
		return best, best.strength > overPeriods || e.shared(best.u, best.v) > 0 || !e.whole
	}
	return best, best.strength == overEnds || best.strength == overAnything && e.fit(best.u, best.v) >= e.fit(u, v)
}

// headedAsQuantities reports whether column u or v has a heading such as start_time or x1,
// while two columns without such headings share names.
func (e evidence) headedAsQuantities(headings scan.Row, u, v int) bool {
	quantity := map[int]bool{}
	for _, p := range headingPairs(headings) {
		if p.strength == overQuantities {
			quantity[p.u], quantity[p.v] = true, true
		}
	}
	return (quantity[u] || quantity[v]) && slices.ContainsFunc(e.rivals(u, v), func(pair [2]int) bool {
		return !quantity[pair[0]] && !quantity[pair[1]] && e.shared(pair[0], pair[1]) > 0
	})
}

// findPairedHeadings returns a row above the edges with two headings that go
// together, or a row without cells. It may be the first row, if that was taken
// for an edge, or the last comment, where numpy puts headings.
func (t *edgeTable) findPairedHeadings(l *layout) scan.Row {
	width := l.body.Width()
	heads := func(r scan.Row, least strength) bool {
		pairs := headingPairs(r)
		return len(pairs) > 0 && pairs[0].strength >= least && (len(r.Cells) == width || len(r.Cells) > width && t.delimiter != scan.Blank)
	}
	for _, least := range []strength{overEnds, overQuantities} {
		for i, r := range slices.Backward(l.titles) {
			if heads(r, least) {
				l.titles, l.body = t.rows[:i+1], t.rows[i+1:]
				return r
			}
		}
	}
	if first, rest := l.body[0], l.body[1:]; len(rest) > 0 && heads(first, overEnds) && headingPairs(first)[0].v > l.v {
		isValue := func(cell []byte) bool {
			return rest.Count(func(r scan.Row) bool {
				return slices.ContainsFunc(r.Cells, func(c []byte) bool { return bytes.Equal(c, cell) })
			}) > 0
		}
		if !slices.ContainsFunc(first.Cells, isValue) {
			l.titles, l.body = t.rows[:len(l.titles)+1], rest
			return first
		}
	}
	if comments := t.LeadingComments(); len(l.titles) == 0 && len(comments) > 0 {
		r := scan.Rows{{Text: bytes.TrimLeft(comments[len(comments)-1], "#%/")}}.Split(t.delimiter)[0]
		// In "# from A to B" the words are not headings.
		if heads(r, overEnds) && headingPairs(r)[0].v == headingPairs(r)[0].u+1 {
			return r
		}
	}
	return scan.Row{}
}
