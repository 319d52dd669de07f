package table

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A weightTable is a file with a vertex and its weight in each row.
type weightTable struct {
	*scan.Parser
	g            *labelled.Graph
	delimiter    byte
	name, weight int // columns
	firstLine    int
	twoColumns   bool
}

// ReadWeights gives g the weights in a table. columns names those of the vertex
// and the weight, or is "" to infer them. An inserted vertex that the table
// lacks gets the weight that inserted spells, unless that is "".
func ReadWeights(r io.Reader, name, columns, inserted string, g *labelled.Graph) error {
	s, err := scan.Open(r, name)
	if err != nil {
		return err
	}
	t := weightTable{Parser: &scan.Parser{Scanner: s, Options: scan.Options{Name: name}}, g: g, weight: 1}
	if err = t.chooseColumns(columns); err == nil {
		err = t.read(inserted)
	}
	return cmp.Or(s.Err(), err)
}

// find returns the vertex with the given name. Merged vertices follow those of the graph.
func (t *weightTable) find(name []byte) (int32, bool) {
	if v, found := findVertex(t.g, name); found {
		return v, true
	}
	i, found := t.g.Merged.Find(name)
	return int32(t.g.NumVertices()) + i, found
}

func (t *weightTable) isVertex(name []byte) bool {
	_, found := t.find(name)
	return found
}

func isWeight(cell []byte) bool { return scan.IsNumeric(cell) || scan.IsInfinity(cell) }

// sample is Sample, but takes another delimiter if that sets more vertices beside a number.
func (t *weightTable) sample() scan.Rows {
	rows, usual, _ := Sample(t.Scanner)
	fits := func(r scan.Row) bool {
		return len(r.Cells) > 1 && slices.ContainsFunc(r.Cells, t.isVertex) && slices.ContainsFunc(r.Cells, isWeight) &&
			(t.isVertex(r.Cells[0]) || !slices.ContainsFunc(bytes.Fields(r.Cells[0]), t.isVertex))
	}
	t.delimiter = usual
	for _, delimiter := range []byte("\t;,| ") {
		if other := rows.Split(delimiter); other.Count(fits) > 2*rows.Count(fits) {
			rows, t.delimiter = other, delimiter
		}
	}
	return rows
}

// chooseColumns follows the same order as for edges: the user, the headings, the only two columns.
func (t *weightTable) chooseColumns(request string) error {
	rows := t.sample()
	header, named := -1, request != ""
	if named {
		columns, headings, err := requestedColumns(rows, request)
		if err != nil {
			return t.ErrorAt(rows.FirstLine(), "--weight-columns: %w", err)
		}
		t.name, t.weight, header = columns[0], columns[1], headings
	}
	for i := 0; i < min(len(rows), scan.MaxTitles) && !named && !slices.ContainsFunc(rows[i].Cells, isWeight); i++ {
		named = t.takeHeadings(rows[i], rows[i+1:])
		if named {
			header = i
		}
	}
	first := header + 1
	for header < 0 && first < min(len(rows)-1, scan.MaxTitles) && t.isTitle(rows[first]) {
		first++
	}
	for i, r := range rows[:first] {
		if i != header {
			t.g.Notef("line %d of %s is taken for a title or header: %s", r.Line, t.Name, scan.Quote(r.Text))
		}
	}
	if first > 0 {
		t.firstLine = rows[first-1].Line + 1
	}
	switch body := rows[first:]; {
	case body.Width() <= 2:
		t.twoColumns = request == "" && (header < 0 || len(rows[header].Cells) <= 2)
	case !named:
		return t.ErrorAt(body.FirstLine(), "cannot tell which columns are the vertex and its weight:%s\n"+
			"Name them with --weight-columns, by heading or by position from 1. Put a name with spaces in double quotes.", rows[max(first-1, 0):].Excerpt())
	default:
		t.g.Notef("%s of %s are taken for the vertices and their weights", describeColumns(headingsOver(rows, header), t.name, t.weight), t.Name)
	}
	return nil
}

// takeHeadings takes the columns from r, if it has one heading such as weight.
func (t *weightTable) takeHeadings(r scan.Row, body scan.Rows) bool {
	var candidates []int
	for c, cell := range r.Cells {
		if stem := headingStem(cell); stem == "weight" || stem == "weights" || stem == "cost" || stem == "costs" {
			candidates = append(candidates, c)
		}
	}
	if len(candidates) != 1 || len(body) > 0 && body.Width() < 2 || body.Width() > len(r.Cells)+1 {
		return false
	}
	shift := rowNames(body, r)
	if body.All(func(b scan.Row) bool { return len(b.Cells) == len(r.Cells)+1 && b.Text[0] == '"' }) {
		shift = 1 // R's row names, which may be the vertices
	}
	name, found := nameColumn(r, body, shift, t.g, candidates[0]+shift)
	if found {
		t.name, t.weight = name, candidates[0]+shift
	}
	return found
}

// isTitle reports whether r has neither a vertex nor a weight. A data frame heads an unnamed column with 0.
func (t *weightTable) isTitle(r scan.Row) bool {
	name, weight := r.Cell(t.name), r.Cell(t.weight)
	return !t.isVertex(name) && (!isWeight(weight) || string(weight) == "0" && !scan.IsNumeric(name) && headingStem(name) == "")
}

func (t *weightTable) read(inserted string) (err error) {
	weights := scan.Weights{PointsInDoubt: t.delimiter == ';'}
	var vertices []int32
	n := int32(t.g.NumVertices())
	lineOf := make([]int32, int(n)+t.g.Merged.Len())
	for t.Scan() {
		if t.Number() < t.firstLine {
			continue
		}
		r, err := t.Row(t.delimiter)
		if err != nil {
			return err
		}
		name, weight := r.Cell(t.name), r.Cell(t.weight)
		v, found := t.find(name)
		switch {
		case len(r.Cells) == 0:
			continue
		case len(name) == 0 || len(weight) == 0:
			return t.ErrorAt(r.Line, "expected a vertex and its weight, separated by %s, found %s", delimiterName(t.delimiter), scan.Quote(r.Text))
		case len(r.Cells) > 2 && t.twoColumns:
			return t.ErrorAt(r.Line, "%d columns where other lines have two: %s", len(r.Cells), scan.Quote(r.Text))
		case !found:
			return t.ErrorAt(r.Line, "unknown vertex: the graph has no vertex %s", scan.Quote(name))
		case lineOf[v] > 0:
			return t.ErrorAt(r.Line, "repeated vertex: %s has a weight already, on line %d", scan.Quote(name), lineOf[v])
		}
		if err := weights.Add(weight, r.Line); err != nil {
			return t.ErrorAt(r.Line, "vertex %s: %w", scan.Quote(name), err)
		}
		lineOf[v] = int32(r.Line)
		if v >= n {
			v = t.g.MergedInto[v-n]
		}
		vertices = append(vertices, v)
	}
	if err := weights.CheckMarks(t.Scanner); err != nil {
		return err
	}
	for v, line := range lineOf[:n] {
		switch v := int32(v); {
		case line > 0:
		case t.g.IsInserted(v) && inserted != "":
			if err := weights.Add([]byte(inserted), 0); err != nil {
				return fmt.Errorf("--crossing-weight: %w", err)
			}
			vertices = append(vertices, v)
		case t.g.IsInserted(v):
			return t.Errorf("missing weight: the file ends without one for vertex %s, which was inserted where edges cross; "+
				"list those too, or give them all one with --crossing-weight, such as 1 or inf", scan.Quote(t.g.Names.Append(nil, v)))
		default:
			return t.Errorf("missing weight: the file ends without one for vertex %s", scan.Quote(t.g.Names.Append(nil, v)))
		}
	}
	t.g.Graph, err = weights.Apply(t.g.Graph, vertices)
	return err
}

// WriteWeights writes a line with the name and weight of each vertex, if wanted also of the isolated ones.
func WriteWeights(w io.Writer, g *labelled.Graph, isolated bool) error {
	p := scan.NewPrinter(w, g)
	p.QuoteNames = true
	for v := range int32(g.NumVertices()) {
		if isolated || g.Degree(v) > 0 {
			p.Name(v)
			p.Text(" " + g.FormatCost(g.Weight(v)) + "\n")
		}
	}
	return p.Flush()
}
