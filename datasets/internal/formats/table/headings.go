package table

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// layoutByHeadings looks for a row with usual headings, such as source and target.
func layoutByHeadings(rows scan.Rows) (layout, bool) {
	for i, r := range rows[:min(len(rows), scan.MaxTitles)] {
		if r.StartsWithIntegers() {
			break
		}
		u, v, certain := endHeadings(r)
		if u == v {
			continue
		}
		shift := rowNames(rows[i+1:], r)
		l := layout{u: u + shift, v: v + shift, titles: rows[:i+1], body: rows[i+1:]}
		numbered := l.body.Most(l.numbered)
		// An edge "source target" among others of its kind is not a header.
		afterEdge := i > 0 && len(rows[i-1].Cells) == len(r.Cells) && !numbered
		if certain && !afterEdge || l.v > 1 {
			l.header, l.titles = &rows[i], rows[:i]
			return l, true
		}
		return l, numbered || len(l.body) > 0 && !hasNameLike(l.body, r.Cells[u])
	}
	return layout{}, false
}

// rowNames returns 1 if the rows start with a column that header lacks, as R's write.table makes them.
func rowNames(rows scan.Rows, header scan.Row) int {
	named := func(r scan.Row) bool { return len(r.Cells) == len(header.Cells)+1 && scan.IsNatural(r.Cells[0]) }
	quoted := func(r scan.Row) bool { return r.Text[0] == '"' }
	if len(header.Cells) == 0 || !rows.All(named) {
		return 0
	}
	e := newEvidence(rows, false)
	if e.columns[0].distinct == len(rows) && (rows.All(quoted) || e.against(0, 1) != "") {
		return 1
	}
	return 0
}

// hasNameLike reports whether a vertex's name differs from name only in its
// digits, or is a single letter as name is.
func hasNameLike(rows scan.Rows, name []byte) bool {
	stem := func(name []byte) string {
		if len(name) == 1 {
			return "a letter"
		}
		return strings.TrimRight(string(name), "0123456789")
	}
	return rows.Count(func(r scan.Row) bool { return stem(r.Cell(0)) == stem(name) }) > 0
}

func isIndexHeading(cell []byte) bool {
	return slices.Contains([]string{"", "id", "index", "edge", "edgeid", "link", "linkid", "row", "no", "nr", "unnamed0"}, plainHeading(cell))
}

// attributeWords head what is said about an edge or a vertex.
var attributeWords = strings.Fields("weight length distance cost capacity score count lanes type layer relation interaction " +
	"time timestamp date year duration minutes seconds speed voltage km miles meters metres")

func isAttributeHeading(cell []byte) bool { return slices.Contains(attributeWords, plainHeading(cell)) }

// usualEnds are the stems of usual headings over the two ends of an edge.
// Those that are not certain are also likely names of vertices or of attributes.
var usualEnds = []struct {
	u, v    string
	certain bool
}{
	{"source", "target", true}, {"source", "destination", true}, {"source", "dest", true},
	{"src", "dst", true}, {"src", "dest", true}, {"src", "tgt", true}, {"from", "to", true},
	{"origin", "destination", false}, {"start", "end", false}, {"tail", "head", false},
	{"u", "v", false}, {"i", "j", false}, {"v1", "v2", false}, {"n1", "n2", false},
	{"#1", "#2", false}, {"#a", "#b", false},
}

// endHeadings returns the columns that r heads as the ends of an edge, or u == v.
func endHeadings(r scan.Row) (u, v int, certain bool) {
	var stems []string
	for _, cell := range r.Cells {
		stem := headingStem(cell)
		if len(stem) == 1 && len(cell) > 2 && !strings.Contains("uvij", stem) {
			stem = "#" + stem // node1, vertex_a
		}
		stems = append(stems, stem)
	}
	for _, h := range usualEnds {
		u, v := slices.Index(stems, h.u), slices.Index(stems, h.v)
		if u < 0 || v < 0 {
			continue
		}
		// from_id goes with to_id, even if to_name comes first.
		if partner := findHeading(r, strings.Replace(plainHeading(r.Cells[u]), h.u, h.v, 1)); partner >= 0 && partner != u {
			v = partner
		}
		// In "edges from A to B" the words are not headings.
		delimited := bytes.ContainsAny(r.Text, ",;\t")
		if u+v == 1 || h.certain && (delimited || isIndexHeading(r.Cell(0))) {
			return min(u, v), max(u, v), h.certain
		}
	}
	return 0, 0, false
}

// counterpartOf returns the column whose heading has c[1] where the given one starts or ends with c[0], or -1.
func counterpartOf(r scan.Row, heading string, c [2]string) int {
	if rest, found := strings.CutSuffix(heading, c[0]); found && findHeading(r, rest+c[1]) >= 0 {
		return findHeading(r, rest+c[1])
	}
	if rest, found := strings.CutPrefix(heading, c[0]); found {
		return findHeading(r, c[1]+rest)
	}
	return -1
}

// findHeading returns the first column with one of the given plain headings, or -1.
func findHeading(r scan.Row, headings ...string) int {
	return slices.IndexFunc(r.Cells, func(cell []byte) bool { return slices.Contains(headings, plainHeading(cell)) })
}

// plainHeading reduces "From_Node" to "fromnode".
func plainHeading(cell []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(cell))
}

var headingFiller = strings.NewReplacer("node", "", "vertex", "", "name", "", "index", "", "id", "")

// headingStem reduces "FromNodeId" and "from_vertex" to "from".
func headingStem(cell []byte) string { return headingFiller.Replace(plainHeading(cell)) }

// splitColumns splits a list of columns at its commas. A heading may be in double quotes.
func splitColumns(list string) [][]byte {
	cells, _ := new(scan.Splitter).Cells([]byte("-,"+list), ',') // a first heading may look like a comment
	return cells[min(1, len(cells)):]
}

// CheckColumns returns an error unless list is empty or has the given number of different columns.
func CheckColumns(list string, count int) error {
	columns := splitColumns(list)
	valid := len(columns) == count
	for i, c := range columns {
		valid = valid && len(c) > 0 && !slices.ContainsFunc(columns[:i], func(other []byte) bool { return bytes.Equal(c, other) })
	}
	if list != "" && !valid {
		return fmt.Errorf("want %d different columns with commas between, each a heading or a position from 1, not %q", count, list)
	}
	return nil
}

// requestedColumns returns the columns that a checked list names, and the index of the
// row with their headings, or -1 if they are all positions.
func requestedColumns(rows scan.Rows, list string) (columns []int, header int, err error) {
	names := splitColumns(list)
	position := func(name []byte) int {
		n, _ := scan.Natural(name)
		return n - 1
	}
	if !slices.ContainsFunc(names, func(name []byte) bool { return position(name) < 0 }) {
		for _, name := range names {
			columns = append(columns, position(name))
			if len(rows) > 0 && !slices.ContainsFunc(rows, func(r scan.Row) bool { return position(name) < len(r.Cells) }) {
				return nil, 0, fmt.Errorf("no line has a column %s:%s", name, rows.Excerpt())
			}
		}
		return columns, -1, nil
	}
	for i, r := range rows[:min(len(rows), scan.MaxTitles)] {
		columns = columns[:0]
		for _, name := range names {
			c := slices.IndexFunc(r.Cells, func(cell []byte) bool { return bytes.Equal(cell, name) })
			if c < 0 {
				c = slices.IndexFunc(r.Cells, func(cell []byte) bool { return bytes.EqualFold(cell, name) })
			}
			if c >= 0 {
				c += rowNames(rows[i+1:], r)
			} else {
				c = position(name)
			}
			if c >= 0 && !slices.Contains(columns, c) {
				columns = append(columns, c)
			}
		}
		if len(columns) == len(names) {
			return columns, i, nil
		}
	}
	return nil, 0, fmt.Errorf("no line has the headings %s; positions count from 1:%s", list, rows.Excerpt())
}

// describeColumns names columns by position, and by heading where there is one.
func describeColumns(headings scan.Row, columns ...int) string {
	var names []string
	for _, c := range columns {
		name := strconv.Itoa(c + 1)
		if len(headings.Cell(c)) > 0 {
			name += " (" + scan.Printable(headings.Cell(c)) + ")"
		}
		names = append(names, name)
	}
	last := len(names) - 1
	return "columns " + strings.Join(names[:last], ", ") + " and " + names[last]
}

// headingsOver returns rows[header] with each cell over its column, or a row without cells if header is -1.
func headingsOver(rows scan.Rows, header int) scan.Row {
	if header < 0 {
		return scan.Row{}
	}
	r := rows[header]
	r.Cells = slices.Concat(make([][]byte, rowNames(rows[header+1:], r)), r.Cells)
	return r
}
