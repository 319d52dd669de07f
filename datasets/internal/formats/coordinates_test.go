package formats

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
)

var coordinateFiles = map[string]string{
	"c x\np aux sp co 2\nc y\nv 2 -3 4\nv 1 1 2\n":     "1 2 -3 4 /0",
	"1 0.5 -2\n2 1e2 +.25\n3 0 0\n":                    "50 -200 10000 25 /2",
	"Places\nid;x;y\n1;0,5;1,50\n2;3;4\n":              "5 15 30 40 /1",
	"lat,lon,id\n2,1,1\n4,3,2\n":                       "1 2 3 4 /0",
	"1 0.1 900\n2 1e-18 -12345678901234567890\n":       "100000000000000000 900000000000000000000 1 -12345678901234567890000000000000000000 /18",
	"node_id,zone,x_coord,y_coord\n1,2,3,4\n2,1,5,6\n": "3 4 5 6 /0",
	",osmid,y,x\n0,2,4,3\n1,1,2,1\n":                   "1 2 3 4 /0",
	"1.0 1 2\n2.000e+00 3 4\n":                         "1 2 3 4 /0",
	"1 1 2 9\n2 3 4 8\n":                               "1 2 3 4 /0",

	"id,x,y\n1,NA,0\n2,0,0\n": `c:2: expected a coordinate, found "NA"`,
	"1,NA,0\n2,0,0\n":         `c:1: expected a coordinate, found "NA"`,
	"1 7 .5 .5\n2 8 .1 .1\n": "c:1: cannot tell which columns are the coordinates:\n    1 | 1 7 .5 .5\n    2 | 2 8 .1 .1\n" +
		"Name the columns of the vertex, x and y with --coord-columns, by heading or by position from 1.",
	"1 0 0\n":                         `c:1: the file ends without coordinates for vertex "2"`,
	"1 0 0\n1 0 1\n2 0 0\n":           `c:2: vertex "1" has coordinates already`,
	"1 0 0\n2 0\n":                    `c:2: expected a vertex and its x and y, found "2 0"`,
	"1 0 0\n2 0 NaN\n":                `c:2: expected a coordinate, found "NaN"`,
	"1 0 0\n2 0 1e999999\n":           `c:2: coordinate "1e999999" exceeds the limit of 100 digits on each side of the point`,
	"p aux sp co 3\nv 1 0 0\nv 2 0 1": "c:1: 3 vertices promised and 2 found",
}

func describeDrawing(d *crossing.Drawing) string {
	var text string
	for _, p := range d.Points {
		text += fmt.Sprintf("%d %d ", p.X, p.Y)
	}
	for i := range d.Wide {
		text += fmt.Sprintf("%d %d ", &d.Wide[i].X, &d.Wide[i].Y)
	}
	return fmt.Sprintf("%s/%d", text, d.Decimals)
}

func TestReadCoordinates(t *testing.T) {
	for text, want := range coordinateFiles {
		d, err := table.ReadCoordinates(strings.NewReader(text), "c", "", mustRead(t, "1 2\n", scan.Options{}))
		got := fmt.Sprint(err)
		if err == nil {
			got = describeDrawing(d)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzReadCoordinates(f *testing.F) {
	for text := range coordinateFiles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g := mustRead(t, "1 2\n", scan.Options{})
		d, err := table.ReadCoordinates(strings.NewReader(text), "c", "", g)
		if err != nil {
			return
		}
		if planar, err := crossing.Insert(t.Context(), g, d); err != nil || planar.NumVertices() != planar.NumEdges()+1 {
			t.Errorf("one segment gave %v, %v", planar, err)
		}
	})
}
