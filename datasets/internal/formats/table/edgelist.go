// Package table reads delimited text: edges, lists of neighbours, coordinates and
// solutions. It finds the delimiter, the titles, the headings and the columns.
package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// An edgeTable is a file with an edge in each row.
type edgeTable struct {
	*scan.Parser
	rows      scan.Rows
	whole     bool // rows are all there are
	delimiter byte
	cComments bool   // lines that start with c are comments, as in DIMACS
	konect    string // the kind of network, if KONECT's first line gives it
	stated    int    // the number of edges that a comment gives, or -1

	layout
	pairsOnly   bool // the sampled rows have nothing after their two names
	numbers     bool // most names are numbers, and most in one column integers
	allNumbers  bool // most in both columns are integers
	floatColumn bool // the other has "7.0" for 7, as pandas writes a column that had a gap

	firstText  int  // the first line with a name that is not an integer
	firstC     int  // the first line skipped for starting with c
	anyInteger bool // some name is an integer
	respelt    bool // some name was read as the integer it stands for
	joined     bool // some row spans lines
	comments   bool // some line after the first edge is a comment

	counts   scan.Rows // leading lines with just a number
	oneWay   int       // the column in which OSMnx marks one-way streets, or -1
	breaks   []sectionBreak
	lastText []byte // of the last edge
}

// ReadEdgeList reads a table with an edge in each row: it chooses the columns, reads the rows, and checks the result.
func ReadEdgeList(p *scan.Parser) (*labelled.Graph, error) {
	t := edgeTable{Parser: p}
	t.readComments()
	t.rows, t.delimiter, t.whole = Sample(p.Scanner)
	if rest := slices.DeleteFunc(slices.Clone(t.rows), isCComment); rest.All(scan.Row.StartsWithIntegers) {
		t.rows, t.cComments = rest, true
	}
	t.setCountsAside()
	var g *labelled.Graph
	var err error
	t.layout, err = t.chooseColumns()
	if err == nil {
		g, err = t.read()
	}
	if misread := t.checkResult(g); misread != nil {
		return nil, misread
	}
	return g, err
}

// isGuessing reports whether neither the user nor the file has said that the rows are edges.
func (t *edgeTable) isGuessing() bool { return t.Format == "" && t.Columns == "" && t.konect == "" }

// read reads the rows, once the layout is chosen.
func (t *edgeTable) read() (*labelled.Graph, error) {
	t.pairsOnly = t.isGuessing() && t.header == nil && t.body.Width() == 2
	t.learnSpelling()
	t.oneWay = -1
	if above := slices.Concat(t.counts, t.rows[:len(t.rows)-len(t.body)]); len(above) > 0 {
		last := above[len(above)-1]
		if findHeading(last, "osmid") >= 0 {
			t.oneWay = findHeading(last, "oneway")
		}
		for t.Number() < last.LastLine() && t.Scan() {
		}
	}
	err := t.readBody()
	if err == nil && t.Format == "" && t.konect == "" {
		err = t.checkSections()
	}
	if err == nil {
		err = t.restoreTitles()
	}
	if err == nil && t.counts != nil {
		err = t.applyCounts()
	} else if err == nil && t.isGuessing() {
		err = t.dropSizeLine()
	}
	if err != nil {
		return nil, err
	}
	if t.konect == "bip" {
		t.separateSides()
	}
	t.noteColumns()
	listed := len(t.Edges)
	g, err := t.BuildNamed()
	if err != nil {
		return nil, err
	}
	t.noteOddNames(g)
	if t.stated >= 0 && t.stated != listed && t.stated != g.NumEdges() {
		g.Notef("a comment says that there are %d edges, but the file lists %d; is it complete?", t.stated, listed)
	}
	return g, nil
}

var (
	snapSize         = scan.LazyRegexp(`^# *Nodes: *\d+\s+Edges: *(\d+)`)
	spreadsheetError = scan.LazyRegexp(`^#(N/A|NAME\?|(REF|VALUE|NUM|NULL|DIV/0)!)`)
)

// readComments takes what the leading comments of SNAP and KONECT say about the graph.
func (t *edgeTable) readComments() {
	t.stated = -1
	for i, comment := range t.LeadingComments() {
		r := scan.Row{Cells: bytes.Fields(comment[1:])}
		switch kind := string(r.Cell(0)); {
		case comment[0] == '%' && t.konect == "" && len(r.Cells) <= 3 && (kind == "bip" || kind == "sym" || kind == "asym"):
			t.konect, t.Directed = kind, kind == "asym"
		case i == 1 && t.konect != "" && scan.IsNatural(r.Cell(0)):
			t.stated, _ = scan.Natural(r.Cell(0))
		case kind == "Directed" && string(r.Cell(1)) == "graph", kind == "Directed" && string(r.Cell(1)) == "graph:":
			t.Directed = true
		default:
			if match := snapSize().FindSubmatch(comment); match != nil {
				t.stated, _ = scan.Natural(match[1])
			}
		}
	}
}

// separateSides gives the two columns of a bipartite network, which each count from 1, names of their own.
func (t *edgeTable) separateSides() {
	former := labelled.Table{Bytes: t.Texts.Bytes, Ends: t.Texts.Ends}
	t.Texts = labelled.Table{}
	var name []byte
	rename := func(side byte, key int32) int32 {
		name = append(name[:0], side)
		if key < 0 {
			name = append(name, former.At(^key)...)
		} else {
			name = strconv.AppendInt(name, int64(key), 10)
		}
		return t.Key(name)
	}
	for i, e := range t.Edges {
		t.Edges[i] = graph.Edge{U: rename('L', e.U), V: rename('R', e.V)}
	}
	t.Result.Notef("the network is bipartite: vertex 1 of the first column is named L1, and that of the second R1")
}

func (t *edgeTable) readBody() error {
	for {
		if t.u == 0 && t.v == 1 {
			before := len(t.Edges)
			taken := t.TakePlain(scan.PlainLines{Delimiter: t.delimiter, Most: math.MaxInt32})
			if len(t.Edges) > before {
				t.anyInteger = true
				t.lastText = append(t.lastText[:0], taken[bytes.LastIndexByte(taken[:len(taken)-1], '\n')+1:]...)
			}
		}
		if !t.Scan() {
			return nil
		}
		if err := t.readLine(); err != nil {
			return err
		}
	}
}

func (t *edgeTable) readLine() error {
	r := scan.Row{Line: t.Number(), Text: t.Line()}
	if t.cComments && isCComment(r) {
		if t.firstC == 0 {
			t.firstC = r.Line
		}
		return nil
	}
	r, err := t.Row(t.delimiter)
	switch {
	case err != nil:
		return err
	case len(r.Cells) == 0 && spreadsheetError().Match(r.Text):
		return t.Errorf("a spreadsheet's error value instead of a name: %s", scan.Quote(r.Text))
	case len(r.Cells) == 0:
		t.comments = t.comments || len(t.Edges) > 0 && scan.IsComment(bytes.TrimSpace(r.Text))
		t.addBreak(r)
		return nil
	case t.header != nil && bytes.Equal(r.Text, t.header.Text) && !t.hasEnds(r):
		t.addBreak(r)
		return nil // the header of another file that was appended
	case t.counts != nil && len(r.Cells) == 1 && scan.IsNatural(r.Cells[0]):
		return t.Errorf("one name where an edge needs two, or the count of a second graph or section: %s; a file holds the edges of one graph", scan.Quote(r.Text))
	case t.startsSecondGraph(r):
		return t.errSecondGraph(r.Line)
	case t.pairsOnly && len(r.Cells) > 2 && !r.StartsWithIntegers() && scan.IsWord(r.Cells[2]):
		return t.Errorf("%d names where other lines have two: %s; put a name that contains %s in double quotes, and # before a comment",
			len(r.Cells), scan.Quote(r.Text), delimiterName(t.delimiter))
	case t.delimiter == scan.Blank && t.header == nil && t.Columns == "" && hasLateAttributes(r, t.v):
		return t.errSpacedNames(r)
	}
	t.lastText = append(t.lastText[:0], r.Text...)
	return t.addRow(r)
}

func (t *edgeTable) addRow(r scan.Row) error {
	ends := [2][]byte{r.Cell(t.u), r.Cell(t.v)}
	if t.u == t.v {
		ends[0], ends[1], _ = splitInteraction(ends[0])
	}
	if len(ends[0]) == 0 || len(ends[1]) == 0 {
		return t.ErrorAt(r.Line, "one name where an edge needs two, separated by %s: %s", delimiterName(t.delimiter), scan.Quote(r.Text))
	}
	if last := r.LastLine(); last > r.Line {
		if bytes.Contains(ends[0], []byte("\n")) || bytes.Contains(ends[1], []byte("\n")) {
			return t.ErrorAt(r.Line, "a quotation mark is not closed at the end of its name; names cannot span lines")
		}
		if !t.joined {
			t.Result.Notef("a quoted cell has line breaks, so lines %d to %d are one row", r.Line, last)
		}
		t.joined = true
	}
	t.Weighted = t.Weighted || len(r.Cells) > max(t.u, t.v)+1
	for i, name := range ends {
		if !scan.IsInteger(name) {
			var err error
			if ends[i], err = t.name(r, name); err != nil {
				return err
			}
		}
		if scan.IsInteger(ends[i]) {
			t.anyInteger = true
		} else if t.firstText == 0 {
			t.firstText = r.Line
		}
	}
	if t.oneWay >= 0 && scan.IsFalse(r.Cell(t.oneWay)) {
		return t.AddTwoWay(t.Key(ends[0]), t.Key(ends[1]))
	}
	return t.Add(t.Key(ends[0]), t.Key(ends[1]))
}

// hasLateAttributes recognises networkx's "New York Boston {}", whose second name should be in column v.
func hasLateAttributes(r scan.Row, v int) bool {
	return len(r.Cells) > v+2 && bytes.HasSuffix(r.Cells[len(r.Cells)-1], []byte("}")) && !bytes.HasPrefix(r.Cells[v+1], []byte("{")) &&
		!r.StartsWithIntegers() && slices.ContainsFunc(r.Cells, func(cell []byte) bool { return string(cell) == "{}" || bytes.HasPrefix(cell, []byte("{'")) })
}

func (t *edgeTable) errSpacedNames(r scan.Row) error {
	return t.ErrorAt(r.Line, "more than two words before the attributes: %s; names that contain spaces need double quotes, or tabs between them", scan.Quote(r.Text))
}

func delimiterName(delimiter byte) string {
	switch delimiter {
	case scan.Blank:
		return "white space"
	case '\t':
		return "a tab"
	}
	return scan.Quote([]byte{delimiter})
}

func WriteEdgeList(p *scan.Printer) {
	p.QuoteNames = true
	p.Edges("", scan.Blank, "")
}

func WriteDelimited(delimiter byte) func(*scan.Printer) {
	return func(p *scan.Printer) {
		p.QuoteNames = true
		p.Text("source" + string(delimiter) + "target\n")
		p.Edges("", delimiter, "")
	}
}
