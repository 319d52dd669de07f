// Package formats reads and writes graph files, coordinates and solutions.
//
// A misread graph gives a wrong answer that looks right. So whatever a reader
// merges, skips or has to assume becomes a note, and what it cannot make sense
// of is an error of the form "file:line: cause".
package formats

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/suggest"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Format is a way to store a graph.
type Format struct {
	Name, Summary string
	Extensions    []string // select it when writing

	read  func(*parser) (*labelled.Graph, error)
	write func(*printer)
	holds capability
}

// A capability is something that only some formats can store.
type capability uint8

const (
	numberNames capability = 1 << iota // other than 1 to n
	textNames
	isolated
	loops
	repeats // parallel edges, which Options.Multigraph reads back
	counts  // parallel edges, which are always read back
)

const (
	anyEdgeList = numberNames | textNames | loops | repeats
	anyNumbered = isolated | loops | repeats
)

var all = []Format{
	{"edgelist", "two names a line (PACE 2016, SNAP)", []string{".txt", ".edges"}, readEdgeList, writeEdgeList, anyEdgeList},
	{"csv", "an edge list with commas and a header", []string{".csv"}, readEdgeList, writeDelimited(','), anyEdgeList},
	{"tsv", "an edge list with tabs and a header", []string{".tsv"}, readEdgeList, writeDelimited('\t'), anyEdgeList},
	{"dimacs", "DIMACS: p edge or p sp", []string{".col", ".dimacs"}, readDIMACS, writeDIMACS, anyNumbered},
	{"pace", "PACE treewidth: p tw", []string{".gr"}, readDIMACS, writePACE, anyNumbered},
	{"metis", "METIS: line i lists the neighbours of vertex i", []string{".metis", ".graph"}, readMETIS, writeMETIS, isolated},
	{"leda", "LEDA graph", []string{".gw"}, readLEDA, writeLEDA, anyNumbered},
	{"mtx", "Matrix Market coordinate matrix", []string{".mtx"}, readMatrixMarket, writeMatrixMarket, anyNumbered},
	{"multi", "u v count, as the paper's program reads it", []string{".multi"}, readMulti, writeMulti, numberNames | loops | counts},
	{"adjacency", "a vertex, then its neighbours", []string{".ir", ".adjlist"}, readAdjacency, writeAdjacency, anyEdgeList | isolated},
}

// All returns every format. The caller must not modify them.
func All() []Format { return all }

// find returns the named format; "" is the plain edge list.
func find(name string) (*Format, error) {
	var known []string
	for i, f := range all {
		if f.Name == name || name == "" {
			return &all[i], nil
		}
		known = append(known, f.Name)
	}
	return nil, fmt.Errorf("unknown format %q; %s", name, suggest.Hint(name, known))
}

// Check returns an error unless name is a format or empty.
func Check(name string) error {
	_, err := find(name)
	return err
}

// Suggested returns the format that the extension of path stands for, or "".
func Suggested(path string) string {
	ext := extension(path)
	for _, f := range all {
		if slices.Contains(f.Extensions, ext) {
			return f.Name
		}
	}
	return ""
}

// extension returns the extension of path before that of any compression, in lower case.
func extension(path string) string {
	return strings.ToLower(filepath.Ext(textfile.UnpackedName(path)))
}
