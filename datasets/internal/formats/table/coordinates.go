package table

import (
	"bytes"
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// DIMACSPerDegree is the units of a degree in the road networks of the ninth DIMACS challenge.
const DIMACSPerDegree = 1_000_000

// ReadCoordinates returns the exact position of every vertex of g, from DIMACS
// lines "v id x y" or a table. columns names those of the name, x and y, or is
// "" to infer them. It adds to the notes of g, and sets its PerDegree.
func ReadCoordinates(r io.Reader, name, columns string, g *labelled.Graph) (*crossing.Drawing, error) {
	s, err := scan.Open(r, name)
	if err != nil {
		return nil, err
	}
	p := &scan.Parser{Scanner: s, Options: scan.Options{Name: name}}
	rows, syntax := samplePoints(p)
	t, err := choosePointColumns(p, rows, columns, g)
	if err != nil {
		return nil, cmp.Or(p.Err(), p.ErrorAt(rows.FirstLine(), "%w", err))
	}
	t.pointSyntax = syntax
	values, err := t.read(p, g)
	if err = cmp.Or(p.Err(), err); err != nil {
		return nil, err
	}
	return values.Drawing(), nil
}

// A pointSyntax says how a line of coordinates is split.
type pointSyntax struct {
	delimiter byte
	tntp      bool // a line may end in a semicolon, and ~ starts a comment or the headings
}

// samplePoints is Sample, but also knows the node files of TNTP, whose cities each space them in another way.
func samplePoints(p *scan.Parser) (scan.Rows, pointSyntax) {
	rows, delimiter, _ := Sample(p.Scanner)
	ended := func(r scan.Row) bool {
		return bytes.IndexByte(r.Text, ';') == len(bytes.TrimRight(r.Text, " \t"))-1
	}
	if !rows.Most(ended) && scan.Extension(p.Name) != ".tntp" {
		return rows, pointSyntax{delimiter: delimiter}
	}
	for i, r := range rows {
		rows[i].Text = bytes.Trim(r.Text, "~; \t")
	}
	rows = slices.DeleteFunc(rows, func(r scan.Row) bool { return len(r.Text) == 0 })
	syntax := pointSyntax{delimiter: scan.Blank, tntp: true}
	if rows.Split(scan.Blank).Width() < 3 || rows.Most(func(r scan.Row) bool { return bytes.Contains(r.Text, []byte(", ")) }) {
		syntax.delimiter = chooseDelimiter(rows)
	}
	return rows.Split(syntax.delimiter), syntax
}

func (s pointSyntax) row(p *scan.Parser) (r scan.Row, err error) {
	if !s.tntp {
		return p.Row(s.delimiter)
	}
	r = scan.Row{Line: p.Number(), Text: p.Line()}
	if text := bytes.Trim(r.Text, "; \t"); !bytes.HasPrefix(text, []byte("~")) {
		r.Cells, err = p.Cells(text, s.delimiter)
	}
	return r, err
}

func (t pointTable) read(p *scan.Parser, g *labelled.Graph) (*scan.Decimals, error) {
	n := g.NumVertices()
	values, placed := scan.NewDecimals(2*n), make([]bool, n)
	listed, strangers, promised := 0, 0, scan.Promise{Vertices: -1}
	g.PerDegree = t.perDegree
	for p.Scan() {
		if t.dimacs && bytes.HasPrefix(p.Line(), []byte("c")) {
			if bytes.Contains(p.Line(), []byte("TIGER/Line")) {
				g.PerDegree = DIMACSPerDegree
			}
			continue
		}
		if p.Number() < t.firstLine && (!t.dimacs || !bytes.HasPrefix(p.Line(), []byte("p"))) {
			continue
		}
		r, err := t.row(p)
		switch {
		case t.dimacs && len(r.Cells) == 5 && string(r.Cells[0]) == "p":
			promised.Line = r.Line
			if promised.Vertices, err = p.Count(r.Cells[4], "vertices", graph.MaxVertices); err != nil {
				return nil, err
			}
			continue
		case r.Line < t.firstLine, err == nil && len(r.Cells) == 0:
			continue
		case err != nil || len(r.Cell(t.x)) == 0 || len(r.Cell(t.y)) == 0:
			return nil, p.ErrorAt(r.Line, "expected a vertex and its x and y, found %s", scan.Quote(r.Text))
		}
		v, found := int32(listed), listed < n
		if t.name != byPosition {
			v, found = findVertex(g, r.Cell(t.name))
		}
		listed++
		switch {
		case !found && t.name == byPosition:
			return nil, p.Errorf("more points than the graph's %d vertices; without names, line i places vertex i", n)
		case !found:
			strangers++
			continue
		case placed[v]:
			return nil, p.Errorf("vertex %s has coordinates already", scan.Quote(r.Cell(t.name)))
		}
		placed[v] = true
		if err := cmp.Or(values.Set(2*int(v), r.Cell(t.x)), values.Set(2*int(v)+1, r.Cell(t.y))); err != nil {
			return nil, p.Errorf("%w", err)
		}
		if t.perDegree == 1 && !isLatitude(r.Cell(t.y)) {
			g.PerDegree = 0 // the headings are wrong, or the unit is another
		}
	}
	if promised.Vertices >= 0 && promised.Vertices != listed {
		return nil, p.ErrorAt(promised.Line, "%d vertices promised and %d found", promised.Vertices, listed)
	}
	if v := slices.Index(placed, false); v >= 0 {
		return nil, p.Errorf("the file ends without coordinates for vertex %s", scan.Quote(g.Names.Append(nil, int32(v))))
	}
	if strangers > 0 {
		g.Notef("ignored the coordinates of %s that the graph lacks", labelled.Count(strangers, "vertex", "vertices"))
	}
	return values, nil
}

func isLatitude(cell []byte) bool {
	degrees, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
	return err == nil && math.Abs(degrees) <= 90
}

// findVertex also takes "7.0" for 7, since a table of coordinates is often all floating-point.
func findVertex(g *labelled.Graph, name []byte) (int32, bool) {
	v, found := g.Names.Vertex(name)
	if found {
		return v, true
	}
	digits, whole := scan.WholeNumber(name)
	v, found = g.Names.Vertex(digits)
	return v, whole && found
}
