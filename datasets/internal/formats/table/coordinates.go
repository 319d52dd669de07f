package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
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
		if p.Number() < t.firstLine && !(t.dimacs && bytes.HasPrefix(p.Line(), []byte("p"))) {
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

// A pointTable says where the coordinates of a table are.
type pointTable struct {
	pointSyntax
	name, x, y int
	firstLine  int
	dimacs     bool
	perDegree  int32
}

// byPosition stands for the column of names in a file whose line i places vertex i.
const byPosition = -1

// arePointsAlone recognises DIMACS10's .xyz, and other rows of numbers that start with x in place of a vertex.
func arePointsAlone(rows scan.Rows, ext string, g *labelled.Graph) bool {
	if !rows.All(func(r scan.Row) bool { return r.AllCells(scan.IsNumeric) }) || rows.Width() < 2 || rows.Width() > 3 {
		return false
	}
	vertices := map[int32]bool{}
	for _, r := range rows {
		if v, found := findVertex(g, r.Cell(0)); found {
			vertices[v] = true
		}
	}
	named := len(vertices) == len(rows)
	flat := rows.All(func(r scan.Row) bool { return isZero(r.Cell(2)) })
	fractions := rows.Most(func(r scan.Row) bool { return kindOf(r.Cell(0)) == measure })
	switch {
	case rows.Width() == 2:
		return !named && rows.All(func(r scan.Row) bool { return len(r.Cells) == 2 })
	case ext == ".xyz":
		// A table with names may list vertices that the graph lacks, but none twice.
		return flat && !scan.IsInteger(rows[0].Cell(0)) || fractions || !named && (flat || newEvidence(rows, false).columns[0].distinct < len(rows) || len(rows) == g.NumVertices())
	}
	return fractions && !named
}

// HasDIMACSCoordinates reports whether r is in the one format of coordinates that leaves no choice of columns.
func HasDIMACSCoordinates(r io.Reader) bool {
	s, err := scan.Open(r, "")
	if err != nil {
		return false
	}
	rows, _, _ := Sample(s)
	return areDIMACSPoints(rows)
}

func isDIMACSPoint(r scan.Row) bool {
	return len(r.Cells) > 3 && string(r.Cells[0]) == "v" && scan.IsInteger(r.Cells[1])
}

func areDIMACSPoints(rows scan.Rows) bool {
	hasPoint := func(r scan.Row) bool { return scan.IsNumeric(r.Cell(1)) && scan.IsNumeric(r.Cell(2)) }
	// A table with further columns may have one vertex named v.
	tagged := rows.Count(isDIMACSPoint)
	return tagged > 1 || tagged == 1 && isDIMACSPoint(rows[len(rows)-1]) && rows.Count(hasPoint) == 1
}

// choosePointColumns follows the same order as chooseColumns: the user, the headings, the first columns.
func choosePointColumns(p *scan.Parser, rows scan.Rows, request string, g *labelled.Graph) (pointTable, error) {
	t, header := pointTable{name: 0, x: 1, y: 2}, -1
	switch {
	case request != "":
		columns, headings, err := requestedColumns(rows, request)
		if err != nil {
			return t, fmt.Errorf("--coord-columns: %w", err)
		}
		t, header = pointTable{name: columns[0], x: columns[1], y: columns[2]}, headings
	case areDIMACSPoints(rows):
		return pointTable{name: 1, x: 2, y: 3, dimacs: true, firstLine: rows[slices.IndexFunc(rows, isDIMACSPoint)].Line}, nil
	case arePointsAlone(belowXY(rows), scan.Extension(p.Name), g):
		if g.Names.Text.Len() > 0 || g.Names.IDs != nil {
			return t, errors.New("these points have no names, so line i would place vertex i, but the graph's vertices are not numbered consecutively; put the names in a first column")
		}
		g.Notef("%s has no names: its first point places vertex %d, and so on, with columns 1 and 2 for x and y", p.Name, g.Names.First)
		return pointTable{name: byPosition, x: 0, y: 1, firstLine: belowXY(rows).FirstLine()}, nil
	default:
		for i := 0; i < min(len(rows), scan.MaxTitles) && header < 0 && !t.hasPoint(rows[i]); i++ {
			if named, ok := pointHeadings(rows[i], rows[i+1:], g); ok {
				t, header = named, i
			}
		}
	}
	// Titles end at the first line with a point or a vertex, so that a first vertex without a point is an error.
	first := header + 1
	for header < 0 && first < len(rows) && !t.hasPoint(rows[first]) {
		if _, isVertex := findVertex(g, rows[first].Cell(t.name)); isVertex && (scan.IsNumeric(rows[first].Cell(t.x)) || scan.IsNumeric(rows[first].Cell(t.y))) {
			break
		}
		first++
	}
	if first == len(rows) && header < 0 {
		first = 0
	}
	t.firstLine = rows[first:].FirstLine()
	if first == len(rows) && first > 0 {
		t.firstLine = rows[first-1].Line + 1
	}
	if request == "" && header < 0 && rows[first:].Width() > 3 {
		if err := doubtPointColumns(rows, first); err != nil {
			return t, err
		}
	}
	headings := headingsOver(rows, header)
	if strings.Contains(plainHeading(headings.Cell(t.y)), "lat") {
		t.perDegree = 1
	}
	if rows[first:].Width() > 3 {
		g.Notef("%s of %s are taken for the vertex, x and y; --coord-columns chooses others", describeColumns(headings, t.name, t.x, t.y), p.Name)
	}
	return t, nil
}

// belowXY returns the rows without a first one that heads its first two columns x and y.
func belowXY(rows scan.Rows) scan.Rows {
	if len(rows) > 0 && findHeading(rows[0], "x", "lon") == 0 && findHeading(rows[0], "y", "lat") == 1 && len(rows[0].Cells) == 2 {
		return rows[1:]
	}
	return rows
}

func (t pointTable) hasPoint(r scan.Row) bool {
	return scan.IsNumeric(r.Cell(t.x)) && scan.IsNumeric(r.Cell(t.y))
}

// pointHeadings returns the columns that r heads as x, y and the name.
func pointHeadings(r scan.Row, body scan.Rows, g *labelled.Graph) (t pointTable, ok bool) {
	t.x = findHeading(r, "x", "lon", "lng", "long", "longitude", "east", "easting")
	t.y = findHeading(r, "y", "lat", "latitude", "north", "northing")
	if x, y := findHeading(r, "x"), findHeading(r, "y"); x >= 0 && y >= 0 && (t.x == x) != (t.y == y) {
		t.x, t.y = x, y
	}
	for _, c := range [][2]string{{"x", "y"}, {"lon", "lat"}, {"lng", "lat"}, {"longitude", "latitude"}} {
		for i := 0; i < len(r.Cells) && min(t.x, t.y) < 0; i++ {
			t.x, t.y = i, counterpartOf(r, plainHeading(r.Cells[i]), c)
		}
	}
	if min(t.x, t.y) < 0 {
		return t, false
	}
	shift := rowNames(body, r)
	t.x, t.y = t.x+shift, t.y+shift
	t.name, ok = nameColumn(r, body, shift, g, t.x, t.y)
	return t, ok
}

// nameColumn returns the column, other than those taken, with the most vertices of g.
// Among equals it is that under a heading such as id. The body has shift columns before the first heading.
func nameColumn(header scan.Row, body scan.Rows, shift int, g *labelled.Graph, taken ...int) (column int, found bool) {
	best := -1
	for c := range len(header.Cells) + shift {
		vertices := map[int32]bool{}
		for _, b := range body {
			if v, found := findVertex(g, b.Cell(c)); found {
				vertices[v] = true
			}
		}
		score := 2 * len(vertices)
		if heading := header.Cell(max(c-shift, 0)); c >= shift && len(heading) > 0 && headingStem(heading) == "" {
			score += 1 + len(vertices)/10
		}
		if !slices.Contains(taken, c) && score > best {
			column, best = c, score
		}
	}
	return column, best >= 0
}

// doubtPointColumns returns an error if further columns may be meant in place of the second and third.
func doubtPointColumns(rows scan.Rows, first int) error {
	body := rows[first:]
	e := newEvidence(body, false)
	var numbers []int
	for c := 1; c < len(e.columns); c++ {
		if e.columns[c].kind != textual && e.columns[c].distinct > 1 {
			numbers = append(numbers, c)
		}
	}
	headed := first > 0 && len(rows[first-1].Cells) == body.Width()
	if len(numbers) < 2 || numbers[len(numbers)-1] < 3 || numbers[0] == 1 && numbers[1] == 2 && !headed &&
		e.columns[1].kind == e.columns[2].kind && (!e.columns[1].ascending || len(body) < 8) && 10*e.repeatedPairs(1, 2) <= len(body) {
		return nil
	}
	return errors.New("cannot tell which columns are the coordinates:" + rows[max(first-1, 0):].Excerpt() +
		"\nName the columns of the vertex, x and y with --coord-columns, by heading or by position from 1.")
}
