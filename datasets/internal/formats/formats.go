// Package formats reads and writes graph files, coordinates and solutions.
//
// Reading has three steps: recognise the format (recognise.go), choose the
// columns if it is a table (columns.go), and read (one file a format).
//
// A misread graph gives a wrong answer that looks right. So whatever a reader
// merges, skips or has to assume becomes a note, and what the file does not
// settle is an error of the form "file:line: cause".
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

	signature func(*head) bool // nil if the content does not show it
	read      func(*parser) (*labelled.Graph, error)
	members   func(*parser) members // in place of read, if a file holds many graphs
	write     func(*printer)        // nil if it is only read
	holds     capability
	traits    trait
}

// A capability is something that only some formats can store.
type capability uint8

const (
	numberNames capability = 1 << iota // other than 1 to n
	textNames
	isolated
	loops
	repeats    // parallel edges, which Options.Multigraph reads back
	counts     // parallel edges, which are always read back
	attributes // coordinates and a solution
)

const (
	anyEdgeList = numberNames | textNames | loops | repeats
	anyNumbered = isolated | loops | repeats
	anything    = anyEdgeList | isolated | attributes
)

// A trait is something that sets a format apart.
type trait uint8

const (
	tabular     trait = 1 << iota // Options.Columns applies
	binary                        // read from parser.raw
	slow                          // to parse, so worth caching
	fromZero                      // it numbers the vertices from 0
	unicodeOnly                   // names are printable UTF-8
	unrevised                     // every version reads the same graph from it; see Survey
)

var all = []Format{
	{Name: "edgelist", Summary: "two names a line (PACE 2016, SNAP, KONECT)", Extensions: []string{".txt", ".edges"},
		read: readEdgeList, write: writeEdgeList, holds: anyEdgeList, traits: tabular},
	{Name: "csv", Summary: "an edge list with commas and a header", Extensions: []string{".csv"},
		read: readEdgeList, write: writeDelimited(','), holds: anyEdgeList, traits: tabular},
	{Name: "tsv", Summary: "an edge list with tabs and a header", Extensions: []string{".tsv"},
		read: readEdgeList, write: writeDelimited('\t'), holds: anyEdgeList, traits: tabular},
	{Name: "dimacs", Summary: "DIMACS: p edge or p sp", Extensions: []string{".col", ".dimacs"},
		signature: isDIMACS, read: readDIMACS, write: writeDIMACS, holds: anyNumbered, traits: unrevised},
	{Name: "pace", Summary: "PACE treewidth: p tw", Extensions: []string{".gr"},
		read: readDIMACS, write: writePACE, holds: anyNumbered, traits: unrevised},
	{Name: "metis", Summary: "METIS: line i lists the neighbours of vertex i", Extensions: []string{".metis", ".graph"},
		read: readMETIS, write: writeMETIS, holds: isolated},
	{Name: "leda", Summary: "LEDA graph", Extensions: []string{".gw"},
		signature: isLEDA, read: readLEDA, write: writeLEDA, holds: anyNumbered},
	{Name: "mtx", Summary: "Matrix Market coordinate matrix", Extensions: []string{".mtx"},
		signature: isMatrixMarket, read: readMatrixMarket, write: writeMatrixMarket, holds: anyNumbered},
	{Name: "multi", Summary: "u v count, as the paper's program reads it", Extensions: []string{".multi"},
		read: readMulti, write: writeMulti, holds: numberNames | loops | counts, traits: unrevised},
	{Name: "adjacency", Summary: "a vertex, then its neighbours", Extensions: []string{".ir", ".adjlist"},
		signature: isAdjacency, read: readAdjacency, write: writeAdjacency, holds: anyEdgeList | isolated},

	{Name: "graphml", Summary: "GraphML, with coordinates", Extensions: []string{".graphml"},
		signature: hasRoot("graphml"), read: readGraphML, write: writeGraphML, holds: anything, traits: slow | unicodeOnly},
	{Name: "gml", Summary: "GML, with coordinates", Extensions: []string{".gml"},
		signature: isGML, read: readGML, write: writeGML, holds: anything, traits: slow | unicodeOnly},
	{Name: "graph6", Summary: "nauty's graph6, a graph a line", Extensions: []string{".g6"},
		signature: isGraph6, members: nautyMembers, write: writeGraph6, holds: isolated, traits: fromZero},
	{Name: "sparse6", Summary: "nauty's sparse6, a graph a line", Extensions: []string{".s6"},
		members: nautyMembers, write: writeSparse6, holds: isolated | loops | counts, traits: fromZero},
	{Name: "planar_code", Summary: "plantri's binary code, many graphs a file",
		signature: isPlanarCode, members: planarCodeMembers, traits: binary},
	{Name: "plantri", Summary: "plantri's ASCII code, a graph a line", signature: isPlantri, members: plantriMembers},
	{Name: "osm", Summary: "the roads of OpenStreetMap XML", signature: hasRoot("osm"), read: readOSMXML, traits: slow},
	{Name: "pbf", Summary: "the roads of OpenStreetMap PBF", signature: isPBF, read: readOSMPBF, traits: slow | binary},
	{Name: "tntp", Summary: "a network of Transportation Networks for Research", signature: isTNTP, read: readTNTP},
	{Name: "steinlib", Summary: "SteinLib and PACE 2018, without the terminals", signature: isSteinLib, read: readSteinLib},
	{Name: "lgl", Summary: "LGL: # and a vertex, then a neighbour a line", signature: isLGL, read: readLGL},
	{Name: "sif", Summary: "Cytoscape SIF: a vertex, a relation, then neighbours", signature: isSIF, read: readSIF},
}

// firstRelease is how many of all the first release knew. Only their extensions enter a file's identity.
const firstRelease = 10

// All returns every format. The caller must not modify them.
func All() []Format { return all }

// Writable reports whether Write takes f.
func (f *Format) Writable() bool { return f.write != nil }

func (f *Format) is(t trait) bool { return f.traits&t != 0 }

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

// suggested returns the one of formats that the extension of path stands for, or "".
func suggested(formats []Format, path string) string {
	ext := extension(path)
	for _, f := range formats {
		if slices.Contains(f.Extensions, ext) {
			return f.Name
		}
	}
	return ""
}

// Hint returns all that the name of a file can change about its graph.
func Hint(path string) string {
	if ext := extension(path); slices.Contains(tellingExtensions, ext) {
		return ext
	}
	return FormerHint(path)
}

// FormerHint is Hint for the first release.
func FormerHint(path string) string { return suggested(all[:firstRelease], path) }

// extension returns the extension of path before that of any compression, in lower case.
func extension(path string) string {
	return strings.ToLower(filepath.Ext(textfile.UnpackedName(path)))
}
