package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// ReadCoordinates returns the exact position of every vertex of g, from DIMACS
// lines "v id x y" or a table. columns names those of the name, x and y, or is
// "" to infer them. It adds a note to g if the file has other vertices too.
func ReadCoordinates(r io.Reader, name, columns string, g *labelled.Graph) (*crossing.Drawing, error) {
	s, err := scan(r, name)
	if err != nil {
		return nil, err
	}
	p := &parser{Scanner: s}
	rows, delimiter, _ := sampleTable(s)
	t, err := choosePointColumns(rows, columns, g)
	if err != nil {
		return nil, cmp.Or(p.Err(), p.ErrorAt(rows.firstLine(), "%w", err))
	}

	n := g.NumVertices()
	values := newDecimals(2 * n)
	placed := make([]bool, n)
	listed, strangers, promised := 0, 0, promise{vertices: -1}
	for p.Scan() {
		cells, err := p.cells(p.Line(), delimiter)
		r := row{cells: cells}
		if t.dimacs && len(cells) == 5 && string(cells[0]) == "p" {
			promised.line = p.Number()
			if promised.vertices, err = p.count(cells[4], "vertices", graph.MaxVertices); err != nil {
				return nil, err
			}
			continue
		}
		switch {
		case p.Number() < t.firstLine, t.dimacs && bytes.HasPrefix(p.Line(), []byte("c")), err == nil && len(cells) == 0:
			continue
		case err != nil || len(r.cell(t.x)) == 0 || len(r.cell(t.y)) == 0:
			return nil, p.Errorf("expected a vertex and its x and y, found %s", quote(p.Line()))
		}
		listed++
		v, ok := findVertex(g, r.cell(t.name))
		switch {
		case !ok:
			strangers++
			continue
		case placed[v]:
			return nil, p.Errorf("vertex %s has coordinates already", quote(r.cell(t.name)))
		}
		placed[v] = true
		if err := cmp.Or(values.set(2*int(v), r.cell(t.x)), values.set(2*int(v)+1, r.cell(t.y))); err != nil {
			return nil, p.Errorf("%w", err)
		}
	}
	if p.Err() != nil {
		return nil, p.Err()
	}
	if promised.vertices >= 0 && promised.vertices != listed {
		return nil, p.ErrorAt(promised.line, "%d vertices promised and %d found", promised.vertices, listed)
	}
	if v := slices.Index(placed, false); v >= 0 {
		return nil, p.Errorf("the file ends without coordinates for vertex %s", quote(g.Names.Append(nil, int32(v))))
	}
	if strangers > 0 {
		g.Notef("ignored the coordinates of %s that the graph lacks", labelled.Count(strangers, "vertex", "vertices"))
	}
	return values.drawing(), nil
}

// findVertex also takes "7.0" for 7, since a table of coordinates is often all floating-point.
func findVertex(g *labelled.Graph, name []byte) (int32, bool) {
	v, found := g.Names.Vertex(name)
	if found {
		return v, true
	}
	digits, whole := wholeNumber(name)
	v, found = g.Names.Vertex(digits)
	return v, whole && found
}

// A pointTable says where the coordinates of a table are.
type pointTable struct {
	name, x, y int
	firstLine  int
	dimacs     bool
}

// HasDIMACSCoordinates reports whether r is in the one format of coordinates that leaves no choice of columns.
func HasDIMACSCoordinates(r io.Reader) bool {
	s, err := scan(r, "")
	if err != nil {
		return false
	}
	rows, _, _ := sampleTable(s)
	return rows.areDIMACSPoints()
}

func (r row) isDIMACSPoint() bool {
	return len(r.cells) > 3 && string(r.cells[0]) == "v" && isInteger(r.cells[1])
}

func (rows sample) areDIMACSPoints() bool {
	hasPoint := func(r row) bool { return isNumeric(r.cell(1)) && isNumeric(r.cell(2)) }
	// A table with further columns may have one vertex named v.
	tagged := rows.count(row.isDIMACSPoint)
	return tagged > 1 || tagged == 1 && rows[len(rows)-1].isDIMACSPoint() && rows.count(hasPoint) == 1
}

// choosePointColumns follows the same order as chooseColumns: the user, the headings, the first columns.
func choosePointColumns(rows sample, request string, g *labelled.Graph) (pointTable, error) {
	t, header := pointTable{name: 0, x: 1, y: 2}, -1
	switch {
	case request != "":
		columns, headings, err := rows.requested(request)
		if err != nil {
			return t, fmt.Errorf("--coord-columns: %w", err)
		}
		t, header = pointTable{name: columns[0], x: columns[1], y: columns[2]}, headings
	case rows.areDIMACSPoints():
		return pointTable{name: 1, x: 2, y: 3, dimacs: true, firstLine: rows[slices.IndexFunc(rows, row.isDIMACSPoint)].line}, nil
	default:
		for i := 0; i < min(len(rows), maxTitles) && header < 0 && !t.hasPoint(rows[i]); i++ {
			if named, ok := pointHeadings(rows[i], rows[i+1:], g); ok {
				t, header = named, i
			}
		}
	}
	// Titles end at the first line with a point or a vertex, so that a first vertex without a point is an error.
	first := header + 1
	for header < 0 && first < len(rows) && !t.hasPoint(rows[first]) {
		if _, isVertex := findVertex(g, rows[first].cell(t.name)); isVertex && (isNumeric(rows[first].cell(t.x)) || isNumeric(rows[first].cell(t.y))) {
			break
		}
		first++
	}
	if first == len(rows) && header < 0 {
		first = 0
	}
	if t.firstLine = rows[first:].firstLine(); first == len(rows) && first > 0 {
		t.firstLine = rows[first-1].line + 1
	}
	if request == "" && header < 0 && rows[first:].width() > 3 {
		return t, doubtPointColumns(rows, first)
	}
	return t, nil
}

func (t pointTable) hasPoint(r row) bool { return isNumeric(r.cell(t.x)) && isNumeric(r.cell(t.y)) }

// pointHeadings returns the columns that r heads as x, y and the name.
func pointHeadings(r row, body sample, g *labelled.Graph) (t pointTable, ok bool) {
	t.x = r.heading("x", "lon", "lng", "long", "longitude", "east", "easting")
	t.y = r.heading("y", "lat", "latitude", "north", "northing")
	if x, y := r.heading("x"), r.heading("y"); x >= 0 && y >= 0 && (t.x == x) != (t.y == y) {
		t.x, t.y = x, y
	}
	for _, c := range [][2]string{{"x", "y"}, {"lon", "lat"}, {"lng", "lat"}, {"longitude", "latitude"}} {
		for i := 0; i < len(r.cells) && min(t.x, t.y) < 0; i++ {
			t.x, t.y = i, r.counterpart(plainHeading(r.cells[i]), c)
		}
	}
	if min(t.x, t.y) < 0 {
		return t, false
	}
	shift := body.rowNames(r)
	// The names are in the column with the most vertices; among equals, under a heading such as id.
	best := -1
	for c := range len(r.cells) + shift {
		vertices := map[int32]bool{}
		for _, b := range body {
			if v, found := findVertex(g, b.cell(c)); found {
				vertices[v] = true
			}
		}
		score := 2 * len(vertices)
		if heading := r.cell(max(c-shift, 0)); c >= shift && len(heading) > 0 && headingStem(heading) == "" {
			score += 1 + len(vertices)/10
		}
		if c != t.x+shift && c != t.y+shift && score > best {
			t.name, best = c, score
		}
	}
	t.x, t.y = t.x+shift, t.y+shift
	return t, best >= 0
}

// doubtPointColumns returns an error if further columns may be meant in place of the second and third.
func doubtPointColumns(rows sample, first int) error {
	body := rows[first:]
	e := newEvidence(body, false)
	var numbers []int
	for c := 1; c < len(e.columns); c++ {
		if e.columns[c].kind != textual && e.columns[c].distinct > 1 {
			numbers = append(numbers, c)
		}
	}
	headed := first > 0 && len(rows[first-1].cells) == body.width()
	if len(numbers) < 2 || numbers[len(numbers)-1] < 3 || numbers[0] == 1 && numbers[1] == 2 && !headed &&
		e.columns[1].kind == e.columns[2].kind && (!e.columns[1].ascending || len(body) < 8) && 10*e.repeatedPairs(1, 2) <= len(body) {
		return nil
	}
	return errors.New("cannot tell which columns are the coordinates:" + rows[max(first-1, 0):].excerpt() +
		"\nName the columns of the vertex, x and y with --coord-columns, by heading or by position from 1.")
}
