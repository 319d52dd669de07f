package formats

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A table is a file with an edge in each row.
type table struct {
	*parser
	rows      sample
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
	comments   bool // some line after the first edge is a comment
}

func readEdgeList(p *parser) (*labelled.Graph, error) {
	t := table{parser: p}
	t.readComments()
	t.rows, t.delimiter, t.whole = sampleTable(p.Scanner)
	if rest := slices.DeleteFunc(slices.Clone(t.rows), row.isCComment); rest.all(row.startsWithIntegers) {
		t.rows, t.cComments = rest, true
	}
	var err error
	if t.layout, err = t.chooseColumns(); err != nil {
		return nil, err
	}
	return t.read()
}

// read is the third step, once the layout is chosen.
func (t *table) read() (*labelled.Graph, error) {
	guessing := t.Format == "" && t.Columns == "" && t.konect == ""
	t.pairsOnly = guessing && t.header == nil && t.body.width() == 2
	t.learnSpelling()
	if skipped := len(t.rows) - len(t.body); skipped > 0 {
		for t.Number() < t.rows[skipped-1].line && t.Scan() {
		}
	}
	err := t.readBody()
	if err == nil {
		err = t.restoreTitles()
	}
	if err == nil && guessing {
		err = t.dropSizeLine()
	}
	if err != nil {
		return nil, err
	}
	if t.konect == "bip" {
		t.separateSides()
	}
	listed := len(t.edges)
	g, err := t.buildNamed()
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
	snapSize         = lazyRegexp(`^# *Nodes: *\d+\s+Edges: *(\d+)`)
	spreadsheetError = lazyRegexp(`^#(N/A|NAME\?|(REF|VALUE|NUM|NULL|DIV/0)!)`)
)

// readComments takes what the leading comments of SNAP and KONECT say about the graph.
func (t *table) readComments() {
	t.stated = -1
	for i, comment := range t.leadingComments() {
		r := row{cells: bytes.Fields(comment[1:])}
		switch kind := string(r.cell(0)); {
		case comment[0] == '%' && t.konect == "" && len(r.cells) <= 3 && (kind == "bip" || kind == "sym" || kind == "asym"):
			t.konect, t.directed = kind, kind == "asym"
		case i == 1 && t.konect != "" && isNatural(r.cell(0)):
			t.stated, _ = natural(r.cell(0))
		case kind == "Directed" && string(r.cell(1)) == "graph", kind == "Directed" && string(r.cell(1)) == "graph:":
			t.directed = true
		default:
			if match := snapSize().FindSubmatch(comment); match != nil {
				t.stated, _ = natural(match[1])
			}
		}
	}
}

// separateSides gives the two columns of a bipartite network, which each count from 1, names of their own.
func (t *table) separateSides() {
	former := labelled.Table{Bytes: t.text.Bytes, Ends: t.text.Ends}
	t.text = labelled.Table{}
	var name []byte
	rename := func(side byte, key int32) int32 {
		if name = append(name[:0], side); key < 0 {
			name = append(name, former.At(^key)...)
		} else {
			name = strconv.AppendInt(name, int64(key), 10)
		}
		return t.key(name)
	}
	for i, e := range t.edges {
		t.edges[i] = graph.Edge{U: rename('L', e.U), V: rename('R', e.V)}
	}
	t.result.Notef("the network is bipartite: vertex 1 of the first column is named L1, and that of the second R1")
}

func (t *table) readBody() error {
	for {
		if t.u == 0 && t.v == 1 {
			before := len(t.edges)
			t.takePlain(plainLines{delimiter: t.delimiter, most: math.MaxInt32})
			t.anyInteger = t.anyInteger || len(t.edges) > before
		}
		if !t.Scan() {
			return nil
		}
		if err := t.readLine(); err != nil {
			return err
		}
	}
}

func (t *table) readLine() error {
	r := row{line: t.Number(), text: t.Line()}
	if t.cComments && r.isCComment() {
		if t.firstC == 0 {
			t.firstC = r.line
		}
		return nil
	}
	var err error
	r.cells, err = t.cells(r.text, t.delimiter)
	switch {
	case err != nil:
		return t.Errorf("%w", err)
	case len(r.cells) == 0 && spreadsheetError().Match(r.text):
		return t.Errorf("a spreadsheet's error value instead of a name: %s", quote(r.text))
	case len(r.cells) == 0:
		t.comments = t.comments || len(t.edges) > 0 && isComment(bytes.TrimSpace(r.text))
		return nil
	case t.header != nil && bytes.Equal(r.text, t.header.text) && !t.hasEnds(r):
		return nil // the header of another file that was appended
	case t.pairsOnly && len(r.cells) > 2 && !r.startsWithIntegers() && isWord(r.cells[2]):
		return t.Errorf("%d names where other lines have two: %s; put a name that contains %s in double quotes, and # before a comment",
			len(r.cells), quote(r.text), delimiterName(t.delimiter))
	case t.delimiter == blank && t.header == nil && t.Columns == "" && r.hasLateAttributes(t.v):
		return t.errSpacedNames(r)
	}
	return t.addRow(r)
}

func (t *table) addRow(r row) error {
	ends := [2][]byte{r.cell(t.u), r.cell(t.v)}
	if t.u == t.v {
		ends[0], ends[1], _ = splitInteraction(ends[0])
	}
	if len(ends[0]) == 0 || len(ends[1]) == 0 {
		return t.ErrorAt(r.line, "one name where an edge needs two, separated by %s: %s", delimiterName(t.delimiter), quote(r.text))
	}
	t.weighted = t.weighted || len(r.cells) > max(t.u, t.v)+1
	for i, name := range ends {
		if !isInteger(name) {
			var err error
			if ends[i], err = t.name(r, name); err != nil {
				return err
			}
		}
		if isInteger(ends[i]) {
			t.anyInteger = true
		} else if t.firstText == 0 {
			t.firstText = r.line
		}
	}
	return t.add(t.key(ends[0]), t.key(ends[1]))
}

// hasLateAttributes recognises networkx's "New York Boston {}", whose second name should be in column v.
func (r row) hasLateAttributes(v int) bool {
	return len(r.cells) > v+2 && bytes.HasSuffix(r.cells[len(r.cells)-1], []byte("}")) && !bytes.HasPrefix(r.cells[v+1], []byte("{")) &&
		!r.startsWithIntegers() && slices.ContainsFunc(r.cells, func(cell []byte) bool { return string(cell) == "{}" || bytes.HasPrefix(cell, []byte("{'")) })
}

func (t *table) errSpacedNames(r row) error {
	return t.ErrorAt(r.line, "more than two words before the attributes: %s; names that contain spaces need double quotes, or tabs between them", quote(r.text))
}

func delimiterName(delimiter byte) string {
	switch delimiter {
	case blank:
		return "white space"
	case '\t':
		return "a tab"
	}
	return quote([]byte{delimiter})
}

func writeEdgeList(p *printer) {
	p.quoteNames = true
	p.edges("", blank, "")
}

func writeDelimited(delimiter byte) func(*printer) {
	return func(p *printer) {
		p.quoteNames = true
		p.text("source" + string(delimiter) + "target\n")
		p.edges("", delimiter, "")
	}
}
