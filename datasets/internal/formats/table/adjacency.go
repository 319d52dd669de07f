package table

import (
	"bytes"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

var (
	planarityHeader = scan.LazyRegexp(`^N ?= ?\d+$`)
	bracketedList   = scan.LazyRegexp(`^[^"]+?(:| ->) *[\[{].*[\]}],?$`)
)

// IsAdjacency recognises the dialects that have a mark: the Edge Addition
// Planarity Suite's, and networkx's multiline lists.
func IsAdjacency(h *scan.Head) bool {
	return len(h.Lines) > 1 && h.First().Text[0] == 'N' && planarityHeader().Match(h.First().Text) || areMultilineLists(h.Lines)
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
func (d listDialect) cells(s *scan.Splitter, line []byte) ([][]byte, error) {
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
	if colon := bytes.IndexByte(line, ':'); colon > 0 && colon+1 < len(line) && scan.IsNatural(line[:colon]) && line[colon+1]-'0' <= 9 {
		line = bytes.Join([][]byte{line[:colon], line[colon+1:]}, []byte{d.delimiter})
	}
	cells, err := s.Cells(line, d.delimiter)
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

// dialectOf returns the dialect of sampled lists, and the lists after any header.
func dialectOf(rows scan.Rows, whole bool) (listDialect, scan.Rows) {
	d := listDialect{delimiter: scan.Blank}
	d.brackets = rows.All(func(r scan.Row) bool { return bracketedList().Match(bytes.TrimSpace(r.Text)) })
	commas := rows.Count(func(r scan.Row) bool { return HasUnquoted(r, ',') })
	if 2*commas > len(rows) || commas > 0 && rows.All(func(r scan.Row) bool {
		return HasUnquoted(r, ',') || HasUnquoted(r, ':') || len(bytes.Fields(r.Text)) == 1
	}) {
		d.delimiter = ','
	}
	rows = slices.Clone(rows)
	heads, mentioned := map[string]int{}, map[string]bool{}
	for i, r := range rows {
		rows[i].Cells, _ = d.cells(new(scan.Splitter), r.Text)
		heads[string(rows[i].Cell(0))]++
		for _, name := range rows[i].Cells[min(1, len(rows[i].Cells)):] {
			mentioned[string(name)] = true
		}
	}
	if len(rows) < 2 {
		return d, rows
	}
	n, _ := scan.Natural(rows[0].Cell(0))
	counted := len(rows[0].Cells) <= 2 && rows[0].AllCells(scan.IsNatural) && (n == len(rows)-1 || !whole && n >= len(rows))
	// With vertices from 1, n starts a list of its own; from 0, nothing mentions it.
	fromOne := heads[string(rows[0].Cell(0))] > 1
	fromZero := heads["0"] > 0 && !mentioned[string(rows[0].Cell(0))]
	counted = counted && len(rows) > 3 && (fromOne || fromZero && whole || !whole && isBit(rows[1].Cell(0)))
	d.header = counted || planarityHeader().Match(bytes.TrimSpace(rows[0].Text))
	if d.header {
		rows = rows[1:]
	}
	last := func(r scan.Row) []byte { return r.Cell(max(1, len(r.Cells)-1)) }
	if end := last(rows[0]); (string(end) == "0" && (d.header || len(rows) > 2) || string(end) == "-1") && heads[string(end)] == 0 &&
		rows.All(func(r scan.Row) bool { return bytes.Equal(last(r), end) }) {
		d.end = end
	}
	d.degree = startWithDegrees(rows)
	return d, rows
}

// startWithDegrees reports whether the second cell of each list counts the rest.
// In a few lists that may be chance, unless as many others mention the vertex.
func startWithDegrees(rows scan.Rows) bool {
	const few = 20
	mentions := map[string]int{}
	for _, r := range rows {
		if degree, ok := scan.Natural(r.Cell(1)); !ok || degree != len(r.Cells)-2 {
			return false
		}
		for _, name := range r.Cells[2:] {
			mentions[string(name)]++
		}
	}
	return len(mentions) > 2 && (len(rows) > few || rows.All(func(r scan.Row) bool { return mentions[string(r.Cell(0))] == len(r.Cells)-2 }))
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

// ReadAdjacency reads lines of a vertex, perhaps with a colon, and then its
// neighbours. An edge may be listed from one end or from both.
func ReadAdjacency(p *scan.Parser) (*labelled.Graph, error) {
	rows, _, whole := Sample(p.Scanner)
	if areMultilineLists(rows.Split(scan.Blank)) {
		return readMultiline(p)
	}
	d, lists := dialectOf(rows, whole)
	if line := spacedNames(lists, whole && isByNetworkx(p)); line > 0 && d.delimiter == scan.Blank {
		return nil, p.ErrorAt(line, "the names in this line seem to contain spaces; put them in double quotes, or separate them by commas")
	}
	if d.header {
		for p.Number() < rows[0].Line && p.Scan() {
		}
		p.Result.Notef("line %d is taken for the size of the graph", rows[0].Line)
	}
	if d.degree {
		p.Result.Notef("the second number of each line is taken for the degree")
	}
	if d.end != nil {
		p.Result.Notef("the %s that ends every list is not taken for a vertex", d.end)
	}
	var again restart
	for p.Scan() {
		cells, err := d.cells(&p.Splitter, p.Line())
		switch {
		case err != nil:
			return nil, p.Errorf("%w", err)
		case len(cells) == 0:
			continue
		case len(cells[0]) == 0, len(cells) > 2 && !d.brackets && bytes.HasSuffix(p.Line(), []byte("}")) && bytes.Contains(p.Line(), []byte(" {")):
			return nil, p.Errorf("expected a vertex and then its neighbours, found %s", scan.Quote(p.Line()))
		}
		if line := again.see(cells[0], p.Number()); line > 0 {
			return nil, errSecondGraph(p, line, "")
		}
		if err := p.AddList(cells[0], d.neighbours(cells)); err != nil {
			return nil, err
		}
	}
	p.PairArcs()
	return p.BuildNamed()
}

func isByNetworkx(p *scan.Parser) bool {
	return slices.ContainsFunc(p.LeadingComments(), func(comment []byte) bool { return bytes.HasPrefix(comment, []byte("# GMT ")) })
}

// spacedNames returns a line of lists whose words seem to be parts of names, or 0.
// Then most lines have one word second, or some word starts no line although every vertex should.
func spacedNames(rows scan.Rows, complete bool) int {
	heads := map[string]bool{}
	for _, r := range rows {
		heads[string(r.Cell(0))] = true
	}
	isPart := func(word []byte) bool { return !heads[string(word)] }
	for _, r := range rows {
		repeated := len(r.Cells) > 3 && scan.IsWord(r.Cells[1]) && isPart(r.Cells[1]) && bytes.Equal(r.Cells[1], r.Cells[3]) && !bytes.Equal(r.Cells[1], r.Cells[2])
		if complete && slices.ContainsFunc(r.Cells, isPart) || repeated && rows.Most(func(other scan.Row) bool { return bytes.Equal(other.Cell(1), r.Cells[1]) }) {
			return r.Line
		}
	}
	return 0
}

// WriteAdjacency writes each vertex and its neighbours on a line.
func WriteAdjacency(p *scan.Printer) {
	p.QuoteNames = true
	for v := range int32(p.Graph.NumVertices()) {
		p.Name(v)
		secondEnd := false
		for _, u := range p.Graph.Neighbors(v) {
			secondEnd = u == v && !secondEnd
			if u != v || secondEnd { // a loop is listed once
				p.Text(" ")
				p.Name(u)
			}
		}
		p.Text("\n")
	}
}
