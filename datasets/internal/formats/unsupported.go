package formats

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
)

const (
	byGephi    = "open it in Gephi and export it as GraphML"
	byNetworkx = "networkx reads it, and writes GraphML"
	mesh       = "a mesh, not an edge list; " + table.MeshAdvice
	bayesian   = "a Bayesian network; load it with pgmpy or bnlearn, and write its arcs as an edge list"
	trivial    = "TGF, the Trivial Graph Format, whose vertices come before its edges; keep the lines below the #, as with: sed '1,/^#/d'"
	opl        = "OPL, the text form of OpenStreetMap; convert it with: osmium cat FILE -o FILE.osm.pbf"

	// blockComments may come first in the languages that descend from C.
	blockComments = `(?:(?:/\*(?s:.*?)\*/|(?://|#).*)\s*)*`
)

// unsupported lists how files start that would otherwise pass for edge lists.
// The expressions are compiled on demand, since every run is a new process.
var unsupported = []struct {
	what  string
	start func() *regexp.Regexp
}{
	{"a list of changes to OpenStreetMap, not a map; apply it to an extract with osmium apply-changes", scan.Starts(`(<\?xml[^>]*>\s*)?<osmChange`)},
	{bayesian + " (XMLBIF or XDSL)", scan.Starts(`(<[?!][^>]*>\s*(\]>\s*)?)*<(bif|smile)\b`)},
	{"XML or HTML, such as GEXF or a saved web page, but not GraphML or OpenStreetMap; " + scan.ExportAdvice, scan.Starts(`<(\?xml|!|html|gexf|gxl)`)},
	{"rich text; save it as plain text", scan.Starts(`\{\\rtf`)},
	{"the JSON of Overpass; ask for XML, with [out:xml]", scan.Starts(`\{[^{]*"osm3s"`)},
	{"JSON; " + scan.ExportAdvice, scan.Starts(`[{\[]\s*["\[{]`)},
	{"Graphviz DOT; convert it to GML with gv2gml", scan.Starts(blockComments + `(strict\s+)?(di)?graph(\s*("[^"]*"|[^\s{]+))?\s*` + blockComments + `\{`)},
	{"BIF or a similar file of " + bayesian, scan.Starts(blockComments + `((belief\s+)?network\s*("[^"]*"|[^\s{]+)?|net|variable\s+\S+)\s*\{(\s|\}\s*variable)|belief network "|(bayes|markov)\s*[\r\n]+\d+\s*[\r\n]`)},
	{"GDF, the format of GUESS; " + byGephi, scan.Starts(`(node|edge)def>`)},
	{"YAML; " + scan.ExportAdvice, scan.Starts(`(---\s+)?\w+:[ \t]*[\r\n]\s*- `)},
	{"LEMON's LGF; keep the lines below the headings of @edges or @arcs", scan.Starts(`@(nodes|edges|arcs)\s*[\r\n]`)},
	{"Tulip's TLP; " + byGephi, scan.Starts(`\(tlp\b`)},
	{"Netdraw's VNA; " + byGephi, scan.Starts(`\*(node|tie) (data|properties)`)},
	{"Pajek; " + byNetworkx, scan.Starts(`\*(vertices|network|edges|arcs)\b`)},
	{"UCINET DL; " + byGephi, scan.Starts(`dl[\s,]+(n|nr|format)\s*=`)},
	{"a Mermaid diagram; " + scan.ExportAdvice, scan.Starts(`(graph|flowchart) +(TD|TB|LR|RL|BT)\b(?s:.*)--`)},
	{"the text of nauty's showg or listg; give the graph6 file that it was made from", scan.Starts(`Graph \d+, order \d+\.`)},
	{"input for nauty's dreadnaut; convert it to graph6 with dretog", scan.Starts(`(\$ ?= ?\d+\s+)?n ?= ?\d+\s+(\$ ?= ?\d+\s+)?g\s`)},
	{"gSpan's format, with lines t, v and e; keep the e lines of one graph", scan.Starts(`t +# +-?\d+.*\s+v +\d`)},
	{"GFA, an assembly graph; keep the L lines, and give --columns 2,4", scan.Starts(`H\tVN:Z:|S\t\S+\t([ACGTN]{4,}|\*)\s`)},
	{opl, scan.Starts(`[nwr]-?\d+ (v\d+ (d[VD] )?(c\d+ )?(t\S* )?(i\d+ )?(u\S* )?)?T\S* ([NM]|x\S* y)`)},
	{"Wavefront OBJ: " + mesh, scan.Starts(`(?-i)((mtllib|usemtl|[ogs]|#)( .*)?\s+|#.*\s+)*v([ \t]+[-+.\deE]+){3,7}\s*[\r\n]\s*v[nt]?[ \t]`)},
	{"OFF, PLY, STL, Gmsh, Medit or VTK: " + mesh, scan.Starts(`(c?n?off|ply)\s*[\r\n]|off \d+ \d+ \d+\s|solid\b.*\s+facet|\$MeshFormat|MeshVersionFormatted|.*\s+ASCII\s+DATASET`)},
	{"a Git LFS pointer to the real file", scan.Starts(`version https://git-lfs`)},
	{"plantri's edge code; write planar_code instead", scan.Starts(`>>edge_code`)},
	{"a MATPOWER case, not an edge list; save the rows of mpc.branch as a file of their own", scan.Starts(`(function\s+mpc\s*=|mpc\.\w+\s*=)`)},
	{"TSPLIB; " + scan.ExportAdvice, scan.Starts(`(\w+\s*:.*\s+)+\w+_SECTION`)},
	{scan.Hypergraph, scan.Starts(`(c\b.*\s+)*p\s+(hs|htd)\s+\d+\s+\d+|\w+\s*\(\w+(\s*,\s*\w+)+\)\s*,\s*[\r\n]`)},
	{"digraph6: " + scan.DirectedInstance, scan.Starts(`>>digraph6<<|&[?-~]+\s*([\r\n]|$)`)},
}

// refuseUnsupported returns an error if the file is of a known kind that holds no graph to solve.
func refuseUnsupported(h *scan.Head) error {
	var what string
	switch first := h.First(); {
	case len(first.Cells) == 0:
	case h.Ext == ".hgr":
		what = scan.Hypergraph
	case isTGF(h):
		what = trivial
	case scan.IsInteger(first.Cells[0]):
		what = lines.OtherNumberedRows(h.Parser)
	default:
		for _, u := range unsupported {
			if u.start().Match(h.Start) {
				what = u.what
				break
			}
		}
	}
	if what == "" {
		return nil
	}
	return h.Parser.ErrorAt(h.First().Line, "this is %s", what)
}

// isTGF recognises lines that each start with another vertex, a lone #, and edges between those vertices.
func isTGF(h *scan.Head) bool {
	ahead, whole := h.Parser.Peek()
	if h.Ext == ".tgf" && !whole {
		return true
	}
	vertices, seconds := map[string]bool{}, []string{}
	parted, edges := false, 0
	for ahead.Scan() {
		switch words := bytes.Fields(ahead.Line()[:min(len(ahead.Line()), 1000)]); {
		case len(words) == 1 && string(words[0]) == "#" && len(vertices) > 0 && !parted:
			parted = true
		case len(words) == 0 || scan.IsComment(words[0]):
		case parted && len(words) > 1 && vertices[string(words[0])] && vertices[string(words[1])]:
			edges++
		case parted, vertices[string(words[0])]:
			return parted && h.Ext == ".tgf"
		default:
			vertices[string(words[0])] = true
			if len(words) > 1 && !bytes.Equal(words[0], words[1]) {
				seconds = append(seconds, string(words[1]))
			}
		}
	}
	// In an edge list that has such a comment, the second words are vertices too.
	neighbours := slices.DeleteFunc(seconds, func(word string) bool { return !vertices[word] })
	return parted && (h.Ext == ".tgf" || edges > 0 && 2*len(neighbours) < len(vertices))
}
