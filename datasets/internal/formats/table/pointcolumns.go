package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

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
