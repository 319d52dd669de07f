// Package formats lists the formats of graph files, recognises them, and hands
// reading and writing to the package of each: table, lines, markup, codes and
// osm. All of those build on package scan.
//
// A misread graph gives a wrong answer that looks right. So whatever a reader
// merges, skips or has to assume becomes a note, and what the file does not
// settle is an error of the form "file:line: cause".
package formats

import (
	"fmt"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/codes"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/markup"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/osm"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

// A Format is a way to store a graph.
type Format struct {
	Name, Summary string
	Extensions    []string // select it when writing

	signature func(*scan.Head) bool // nil if the content does not show it
	read      func(*scan.Parser) (*labelled.Graph, error)
	members   func(*scan.Parser) codes.Members // in place of read, if a file holds many graphs
	write     func(*scan.Printer)              // nil if it is only read
	holds     capability
	traits    trait
}

// A capability is something that only some formats can store.
type capability uint16

const (
	numberNames capability = 1 << iota // other than 1 to n
	textNames
	isolated
	loops
	repeats    // parallel edges, which Options.Multigraph reads back
	counts     // parallel edges, which are always read back
	attributes // coordinates and a solution
	weights    // of vertices; without attributes, only whole and finite ones
)

const (
	anyEdgeList = numberNames | textNames | loops | repeats
	anyNumbered = isolated | loops | repeats
	anything    = anyEdgeList | isolated | attributes | weights
)

// A trait is something that sets a format apart.
type trait uint16

const (
	tabular     trait = 1 << iota // Options.Columns applies
	binary                        // read from Parser.Raw
	slow                          // to parse, so worth caching
	fromZero                      // it numbers the vertices from 0
	unicodeOnly                   // names are printable UTF-8
	unrevised                     // every version reads the same graph from it; see Survey
	settled                       // every version from the second on does
	mapped                        // Options.OSMWays applies
	weighted                      // its graphs always have weights
)

var all = []Format{
	{Name: "edgelist", Summary: "two names a line (PACE 2016, SNAP, KONECT)", Extensions: []string{".txt", ".edges"},
		read: table.ReadEdgeList, write: table.WriteEdgeList, holds: anyEdgeList, traits: tabular},
	{Name: "csv", Summary: "an edge list with commas and a header", Extensions: []string{".csv"},
		read: table.ReadEdgeList, write: table.WriteDelimited(','), holds: anyEdgeList, traits: tabular},
	{Name: "tsv", Summary: "an edge list with tabs and a header", Extensions: []string{".tsv"},
		read: table.ReadEdgeList, write: table.WriteDelimited('\t'), holds: anyEdgeList, traits: tabular},
	{Name: "dimacs", Summary: "DIMACS: p edge or p sp", Extensions: []string{".col", ".dimacs"},
		signature: lines.IsDIMACS, read: lines.ReadDIMACS, write: lines.WriteDIMACS, holds: anyNumbered, traits: unrevised},
	{Name: "pace", Summary: "PACE treewidth: p tw", Extensions: []string{".gr"},
		read: lines.ReadDIMACS, write: lines.WritePACE, holds: anyNumbered, traits: unrevised},
	{Name: "metis", Summary: "METIS: line i lists the neighbours of vertex i", Extensions: []string{".metis", ".graph"},
		read: lines.ReadMETIS, write: lines.WriteMETIS, holds: isolated | weights, traits: settled},
	{Name: "leda", Summary: "LEDA graph", Extensions: []string{".gw"},
		signature: lines.IsLEDA, read: lines.ReadLEDA, write: lines.WriteLEDA, holds: anyNumbered, traits: settled},
	{Name: "mtx", Summary: "Matrix Market coordinate matrix", Extensions: []string{".mtx"},
		signature: lines.IsMatrixMarket, read: lines.ReadMatrixMarket, write: lines.WriteMatrixMarket, holds: anyNumbered, traits: settled},
	{Name: "multi", Summary: "u v count, as the paper's program reads it", Extensions: []string{".multi"},
		read: lines.ReadMulti, write: lines.WriteMulti, holds: numberNames | loops | counts, traits: unrevised},
	{Name: "adjacency", Summary: "a vertex, then its neighbours", Extensions: []string{".ir", ".adjlist"},
		signature: table.IsAdjacency, read: table.ReadAdjacency, write: table.WriteAdjacency, holds: anyEdgeList | isolated},

	{Name: "graphml", Summary: "GraphML, with coordinates", Extensions: []string{".graphml"},
		signature: markup.HasRoot("graphml"), read: markup.ReadGraphML, write: markup.WriteGraphML, holds: anything, traits: slow | unicodeOnly},
	{Name: "gml", Summary: "GML, with coordinates", Extensions: []string{".gml"},
		signature: markup.IsGML, read: markup.ReadGML, write: markup.WriteGML, holds: anything, traits: slow | unicodeOnly},
	{Name: "graph6", Summary: "nauty's graph6, a graph a line", Extensions: []string{".g6"},
		signature: codes.IsGraph6, members: codes.NautyMembers, write: codes.WriteGraph6, holds: isolated, traits: fromZero | settled},
	{Name: "sparse6", Summary: "nauty's sparse6, a graph a line", Extensions: []string{".s6"},
		members: codes.NautyMembers, write: codes.WriteSparse6, holds: isolated | loops | counts, traits: fromZero | settled},
	{Name: "planar_code", Summary: "plantri's binary code, many graphs a file",
		signature: codes.IsPlanarCode, members: codes.PlanarCodeMembers, traits: binary | settled},
	{Name: "plantri", Summary: "plantri's ASCII code, a graph a line", signature: codes.IsPlantri, members: codes.PlantriMembers, traits: settled},
	{Name: "osm", Summary: "the roads of OpenStreetMap XML", signature: markup.HasRoot("osm"), read: osm.ReadOSMXML, traits: slow | mapped},
	{Name: "pbf", Summary: "the roads of OpenStreetMap PBF", signature: osm.IsPBF, read: osm.ReadOSMPBF, traits: slow | binary | mapped},
	{Name: "tntp", Summary: "a network of Transportation Networks for Research", signature: lines.IsTNTP, read: lines.ReadTNTP, traits: settled},
	{Name: "steinlib", Summary: "SteinLib and PACE 2018, without the terminals", signature: lines.IsSteinLib, read: lines.ReadSteinLib, traits: settled},
	{Name: "fvs", Summary: "Carrabs's instances, with their weights", signature: lines.IsCarrabs, read: lines.ReadCarrabs, traits: weighted},
	{Name: "lgl", Summary: "LGL: # and a vertex, then a neighbour a line", signature: lines.IsLGL, read: lines.ReadLGL, traits: settled},
	{Name: "sif", Summary: "Cytoscape SIF: a vertex, a relation, then neighbours", signature: lines.IsSIF, read: lines.ReadSIF, traits: settled},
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
	ext := scan.Extension(path)
	for _, f := range formats {
		if slices.Contains(f.Extensions, ext) {
			return f.Name
		}
	}
	return ""
}

// Hint returns all that the name of a file can change about its graph.
func Hint(path string) string {
	if ext := scan.Extension(path); slices.Contains(tellingExtensions, ext) {
		return ext
	}
	return FormerHint(path)
}

// FormerHint is Hint for the first release.
func FormerHint(path string) string { return suggested(all[:firstRelease], path) }
