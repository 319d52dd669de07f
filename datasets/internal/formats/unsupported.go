package formats

import (
	"regexp"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// unsupported lists how files start that would otherwise pass for edge lists.
// The expressions are compiled on demand, since every run is a new process.
var unsupported = []struct {
	what  string
	start func() *regexp.Regexp
}{
	{"XML or HTML, such as GEXF or a saved web page, but not GraphML or OpenStreetMap; " + scan.ExportAdvice, scan.Starts(`<(\?xml|!|html|gexf|gxl)`)},
	{"rich text; save it as plain text", scan.Starts(`\{\\rtf`)},
	{"JSON; " + scan.ExportAdvice, scan.Starts(`[{\[]\s*["\[{]`)},
	{"Graphviz DOT; " + scan.ExportAdvice, scan.Starts(`(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`)},
	{"Pajek; " + scan.ExportAdvice, scan.Starts(`\*(vertices|network)\b`)},
	{"UCINET DL; " + scan.ExportAdvice, scan.Starts(`dl\s+n\s*=`)},
	{"a mesh, not an edge list", scan.Starts(`(c?off|ply)\s*[\r\n]`)},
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
