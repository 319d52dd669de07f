package datasets

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"io"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// A Dataset is a loaded graph with the names of its vertices. [Load] makes one.
// Its methods are safe for concurrent use.
type Dataset struct {
	Graph *graph.Graph
	// Notes tell the user what was merged, ignored or assumed while loading.
	Notes []string

	loaded        *labelled.Graph
	omitsIsolated bool // it stands for a file that cannot hold them
}

// FromGraph returns g, with any weights, as a data set whose vertices are named from 1.
func FromGraph(g *graph.Graph) *Dataset { return &Dataset{Graph: g, loaded: labelled.FromOne(g)} }

// Inserted returns how many vertices [Source.Coords] or [Source.Crossings] put
// where edges cross. They are the last of the graph.
func (d *Dataset) Inserted() int { return int(d.loaded.Inserted) }

// Name returns the name of vertex v, as its file wrote it. The vertices of
// generated graphs are named from 1.
func (d *Dataset) Name(v int32) string { return string(d.loaded.Names.Append(nil, v)) }

// Vertex returns the vertex with the given name, if there is one.
func (d *Dataset) Vertex(name string) (int32, bool) { return d.loaded.Names.Vertex([]byte(name)) }

// HasCoordinates reports whether the graph has a drawing and was loaded with
// [Options.Coordinates].
func (d *Dataset) HasCoordinates() bool { return d.loaded.Points != nil }

// Position returns where vertex v is drawn, in the units of the coordinates
// file if there is one. It panics unless HasCoordinates.
func (d *Dataset) Position(v int32) (x, y float64) {
	p := d.loaded.Points[v]
	return p.X, p.Y
}

// UnitsPerDegree returns how many units of Position make a degree, if the source
// says that x and y are longitude and latitude. Otherwise it returns 0.
func (d *Dataset) UnitsPerDegree() float64 { return float64(d.loaded.PerDegree) }

// Hash computes the SHA-256 of the graph's adjacency rows, in hexadecimal.
// Names, weights and coordinates do not enter it.
func (d *Dataset) Hash() string {
	const chunk = 32 << 10
	h := sha256.New()
	buf := make([]byte, 0, 2*chunk)
	for v := range int32(d.Graph.NumVertices()) {
		buf = binary.LittleEndian.AppendUint32(buf, uint32(d.Graph.Degree(v)))
		for _, u := range d.Graph.Neighbors(v) {
			buf = binary.LittleEndian.AppendUint32(buf, uint32(u))
		}
		if len(buf) >= chunk {
			h.Write(buf)
			buf = buf[:0]
		}
	}
	h.Write(buf)
	return hex.EncodeToString(h.Sum(nil))
}

// A Format is a way to store a graph in a file.
type Format struct {
	Name       string
	Summary    string
	Extensions []string // select it when writing; the first is the usual one
}

// Formats returns every file format that can be read and written.
func Formats() []Format { return listFormats(true) }

// ReadOnlyFormats returns the file formats that can only be read.
func ReadOnlyFormats() []Format { return listFormats(false) }

func listFormats(writable bool) (list []Format) {
	for _, f := range formats.All() {
		if f.Writable() == writable {
			list = append(list, Format{f.Name, f.Summary, append([]string(nil), f.Extensions...)})
		}
	}
	return list
}

// FormatFor returns the format that WriteFile selects by the extension of path; "" is a plain edge list.
func FormatFor(path string) string { return formats.ForPath(path) }

// WithSolution returns the data set with a solution, which Write stores as the
// node attribute "solution". Only GraphML and GML can hold it.
func (d *Dataset) WithSolution(solution []int32) *Dataset {
	marked := *d.loaded
	marked.Chosen = make([]bool, d.Graph.NumVertices())
	for _, v := range solution {
		marked.Chosen[v] = true
	}
	return &Dataset{Graph: d.Graph, Notes: d.Notes, loaded: &marked}
}

// Write writes the graph in the named format; "" is a plain edge list. The
// notes say what the format could not hold, such as names or isolated vertices.
// A graph whose cycles the format cannot hold is an error.
func (d *Dataset) Write(w io.Writer, format string) (notes []string, err error) {
	return formats.Write(w, d.loaded, format)
}

// WriteFile is Write to a file, which is never left half written. A last
// extension .gz, .xz or .zst compresses it. If format is "", the extension
// before that selects the format.
func (d *Dataset) WriteFile(path, format string) (notes []string, err error) {
	err = safefile.Write(path, func(w io.Writer) (err error) {
		notes, err = formats.WriteAs(w, d.loaded, path, format)
		return err
	})
	return notes, err
}

// AsWritten returns the data set under the names that Write gives its vertices
// in a format. Use it to read a solution that another program found for the file.
func (d *Dataset) AsWritten(format string) *Dataset {
	return &Dataset{Graph: d.Graph, loaded: formats.AsWritten(d.loaded, format), omitsIsolated: !formats.HoldsIsolated(format)}
}

// WriteSolution writes the names of the vertices, one a line. It quotes only a
// name that ReadSolution would otherwise misread.
func (d *Dataset) WriteSolution(w io.Writer, solution []int32) error {
	return table.WriteSolution(w, d.loaded, solution)
}

// ReadSolution returns the distinct vertices that r names, one a line, in
// ascending order. An unknown vertex is an error that starts with "name:line:".
func (d *Dataset) ReadSolution(r io.Reader, name string) ([]int32, error) {
	return table.ReadSolution(r, name, d.loaded)
}
