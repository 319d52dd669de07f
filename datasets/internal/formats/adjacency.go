package formats

import (
	"bytes"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

var (
	planarityHeader = lazyRegexp(`^N ?= ?\d+$`)
	bracketedList   = lazyRegexp(`^[^"]+?(:| ->) *[\[{].*[\]}],?$`)
)

// isAdjacency recognises the dialects that have a mark: the Edge Addition
// Planarity Suite's, and networkx's multiline lists.
func isAdjacency(h *head) bool {
	return len(h.lines) > 1 && h.first().text[0] == 'N' && planarityHeader().Match(h.first().text) || h.lines.areMultilineLists()
}

// A listDialect says what the lines of an adjacency list hold besides names.
type listDialect struct {
	delimiter byte
	header    bool   // the first line counts the vertices
	brackets  bool   // "1: [2, 3]"
	degree    bool   // the number of neighbours precedes them
	end       []byte // ends every list
}

// cells returns the vertex of a line and what follows it.
func (d listDialect) cells(s *splitter, line []byte) ([][]byte, error) {
	if d.brackets {
		line = bytes.Map(func(r rune) rune {
			if r == '[' || r == ']' || r == '{' || r == '}' || r == '\'' {
				return -1
			}
			return r
		}, line)
	}
	for _, mark := range []string{": ", " -> "} {
		if vertex, rest, found := bytes.Cut(line, []byte(mark)); found && d.delimiter == ',' {
			line = bytes.Join([][]byte{vertex, rest}, []byte(","))
			break
		}
	}
	if colon := bytes.IndexByte(line, ':'); colon > 0 && colon+1 < len(line) && isNatural(line[:colon]) && line[colon+1]-'0' <= 9 {
		line = bytes.Join([][]byte{line[:colon], line[colon+1:]}, []byte{d.delimiter})
	}
	cells, err := s.cells(line, d.delimiter)
	if len(cells) == 0 {
		return nil, err
	}
	if bytes.TrimSpace(line)[0] != '"' {
		cells[0] = bytes.TrimSuffix(cells[0], []byte(":"))
	}
	neighbours := slices.DeleteFunc(cells[1:], func(name []byte) bool {
		return len(name) == 0 || (string(name) == ":" || string(name) == "->") && !bytes.Contains(line, []byte(`"`+string(name)+`"`))
	})
	return cells[:1+len(neighbours)], nil
}

// dialect returns the dialect of sampled lists, and the lists after any header.
func (rows sample) dialect(whole bool) (listDialect, sample) {
	d := listDialect{delimiter: blank}
	d.brackets = rows.all(func(r row) bool { return bracketedList().Match(bytes.TrimSpace(r.text)) })
	commas := rows.count(func(r row) bool { return r.hasUnquoted(',') })
	if 2*commas > len(rows) || commas > 0 && rows.all(func(r row) bool { return r.hasUnquoted(',') || r.hasUnquoted(':') || len(bytes.Fields(r.text)) == 1 }) {
		d.delimiter = ','
	}
	rows = slices.Clone(rows)
	heads, mentioned := map[string]int{}, map[string]bool{}
	for i, r := range rows {
		rows[i].cells, _ = d.cells(new(splitter), r.text)
		heads[string(rows[i].cell(0))]++
		for _, name := range rows[i].cells[min(1, len(rows[i].cells)):] {
			mentioned[string(name)] = true
		}
	}
	if len(rows) < 2 {
		return d, rows
	}
	n, _ := natural(rows[0].cell(0))
	counted := len(rows[0].cells) <= 2 && rows[0].allCells(isNatural) && (n == len(rows)-1 || !whole && n >= len(rows))
	// With vertices from 1, n starts a list of its own; from 0, nothing mentions it.
	fromOne := heads[string(rows[0].cell(0))] > 1
	fromZero := heads["0"] > 0 && !mentioned[string(rows[0].cell(0))]
	counted = counted && len(rows) > 3 && (fromOne || fromZero && whole || !whole && isBit(rows[1].cell(0)))
	if d.header = counted || planarityHeader().Match(bytes.TrimSpace(rows[0].text)); d.header {
		rows = rows[1:]
	}
	last := func(r row) []byte { return r.cell(max(1, len(r.cells)-1)) }
	if end := last(rows[0]); (string(end) == "0" && (d.header || len(rows) > 2) || string(end) == "-1") && heads[string(end)] == 0 &&
		rows.all(func(r row) bool { return bytes.Equal(last(r), end) }) {
		d.end = end
	}
	d.degree = rows.startWithDegrees()
	return d, rows
}

// startWithDegrees reports whether the second cell of each list counts the rest.
// In a few lists that may be chance, unless as many others mention the vertex.
func (rows sample) startWithDegrees() bool {
	const few = 20
	mentions := map[string]int{}
	for _, r := range rows {
		if degree, ok := natural(r.cell(1)); !ok || degree != len(r.cells)-2 {
			return false
		}
		for _, name := range r.cells[2:] {
			mentions[string(name)]++
		}
	}
	return len(mentions) > 2 && (len(rows) > few || rows.all(func(r row) bool { return mentions[string(r.cell(0))] == len(r.cells)-2 }))
}

func (d listDialect) neighbours(cells [][]byte) [][]byte {
	names := cells[min(1, len(cells)):]
	if d.degree && len(names) > 0 {
		names = names[1:]
	}
	if last := len(names) - 1; d.end != nil && last >= 0 && bytes.Equal(names[last], d.end) {
		names = names[:last]
	}
	return names
}

// readAdjacency reads lines of a vertex, perhaps with a colon, and then its
// neighbours. An edge may be listed from one end or from both.
func readAdjacency(p *parser) (*labelled.Graph, error) {
	rows, _, whole := sampleTable(p.Scanner)
	if rows.split(blank).areMultilineLists() {
		return readMultiline(p)
	}
	d, lists := rows.dialect(whole)
	if line := lists.spacedNames(whole && p.isByNetworkx()); line > 0 && d.delimiter == blank {
		return nil, p.ErrorAt(line, "the names in this line seem to contain spaces; put them in double quotes, or separate them by commas")
	}
	if d.header {
		for p.Number() < rows[0].line && p.Scan() {
		}
		p.result.Notef("line %d is taken for the size of the graph", rows[0].line)
	}
	if d.degree {
		p.result.Notef("the second number of each line is taken for the degree")
	}
	if d.end != nil {
		p.result.Notef("the %s that ends every list is not taken for a vertex", d.end)
	}
	for p.Scan() {
		cells, err := d.cells(&p.splitter, p.Line())
		switch {
		case err != nil:
			return nil, p.Errorf("%w", err)
		case len(cells) == 0:
			continue
		case len(cells[0]) == 0, len(cells) > 2 && !d.brackets && bytes.HasSuffix(p.Line(), []byte("}")) && bytes.Contains(p.Line(), []byte(" {")):
			return nil, p.Errorf("expected a vertex and then its neighbours, found %s", quote(p.Line()))
		}
		if err := p.addList(cells[0], d.neighbours(cells)); err != nil {
			return nil, err
		}
	}
	p.pairArcs()
	return p.buildNamed()
}

func (p *parser) isByNetworkx() bool {
	return slices.ContainsFunc(p.leadingComments(), func(comment []byte) bool { return bytes.HasPrefix(comment, []byte("# GMT ")) })
}

// spacedNames returns a line of lists whose words seem to be parts of names, or 0.
// Then most lines have one word second, or some word starts no line although every vertex should.
func (rows sample) spacedNames(complete bool) int {
	heads := map[string]bool{}
	for _, r := range rows {
		heads[string(r.cell(0))] = true
	}
	isPart := func(word []byte) bool { return !heads[string(word)] }
	for _, r := range rows {
		repeated := len(r.cells) > 3 && isWord(r.cells[1]) && isPart(r.cells[1]) && bytes.Equal(r.cells[1], r.cells[3]) && !bytes.Equal(r.cells[1], r.cells[2])
		if complete && slices.ContainsFunc(r.cells, isPart) || repeated && rows.most(func(other row) bool { return bytes.Equal(other.cell(1), r.cells[1]) }) {
			return r.line
		}
	}
	return 0
}

// addList adds a vertex and an edge to each of its neighbours.
func (p *parser) addList(vertex []byte, neighbours [][]byte) error {
	u := p.key(vertex)
	p.lone = append(p.lone, u)
	for _, name := range neighbours {
		if err := p.add(u, p.key(name)); err != nil {
			return err
		}
	}
	return nil
}

func writeAdjacency(p *printer) {
	p.quoteNames = true
	for v := range int32(p.g.NumVertices()) {
		p.name(v)
		secondEnd := false
		for _, u := range p.g.Neighbors(v) {
			if secondEnd = u == v && !secondEnd; u != v || secondEnd { // a loop is listed once
				p.text(" ")
				p.name(u)
			}
		}
		p.text("\n")
	}
}
