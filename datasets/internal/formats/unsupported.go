package formats

import (
	"regexp"
	"slices"
	"sync"
)

const (
	exportAdvice = "export the graph as an edge list or GraphML"
	directed     = "a directed instance, such as those of PACE 2022; fvsbench solves the undirected problem, which has other answers"
	hypergraph   = "a hypergraph, such as a hitting set instance, not a graph"
)

// unsupported lists how files start that would otherwise pass for edge lists.
// The expressions are compiled on demand, since every run is a new process.
var unsupported = []struct {
	what  string
	start func() *regexp.Regexp
}{
	{"XML or HTML, such as GEXF or a saved web page, but not GraphML or OpenStreetMap; " + exportAdvice, starts(`<(\?xml|!|html|gexf|gxl)`)},
	{"rich text; save it as plain text", starts(`\{\\rtf`)},
	{"JSON; " + exportAdvice, starts(`[{\[]\s*["\[{]`)},
	{"Graphviz DOT; " + exportAdvice, starts(`(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`)},
	{"Pajek; " + exportAdvice, starts(`\*(vertices|network)\b`)},
	{"UCINET DL; " + exportAdvice, starts(`dl\s+n\s*=`)},
	{"a mesh, not an edge list", starts(`(c?off|ply)\s*[\r\n]`)},
	{"a Git LFS pointer to the real file", starts(`version https://git-lfs`)},
	{"plantri's edge code; write planar_code instead", starts(`>>edge_code`)},
	{"a MATPOWER case, not an edge list; save the rows of mpc.branch as a file of their own", starts(`(function\s+mpc\s*=|mpc\.\w+\s*=)`)},
	{"a weighted feedback vertex set instance; fvsbench solves the unweighted problem, which has other answers",
		starts(`(\w+\s*:.*\s+)*(NODE_WEIGHT_SECTION|RANGE_WEIGHT)`)},
	{"TSPLIB; " + exportAdvice, starts(`(\w+\s*:.*\s+)+\w+_SECTION`)},
	{hypergraph, starts(`(c\b.*\s+)*p\s+(hs|htd)\s+\d+\s+\d+|\w+\s*\(\w+(\s*,\s*\w+)+\)\s*,\s*[\r\n]`)},
	{"digraph6: " + directed, starts(`>>digraph6<<|&[?-~]+\s*([\r\n]|$)`)},
}

func starts(pattern string) func() *regexp.Regexp { return lazyRegexp(`(?i)^(?:` + pattern + `)`) }

func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// refuseUnsupported returns an error if the file is of a known kind that holds no graph to solve.
func (h *head) refuseUnsupported() error {
	var what string
	switch first := h.first(); {
	case len(first.cells) == 0:
	case h.ext == ".hgr":
		what = hypergraph
	case isInteger(first.cells[0]):
		what = h.p.otherNumberedRows()
	default:
		for _, u := range unsupported {
			if u.start().Match(h.start) {
				what = u.what
				break
			}
		}
	}
	if what == "" {
		return nil
	}
	return h.p.ErrorAt(h.first().line, "this is %s", what)
}

// otherNumberedRows recognises the kin of METIS: a header with two counts over rows of vertices.
func (p *parser) otherNumberedRows() string {
	ahead, whole := p.Peek()
	trial := &parser{Scanner: ahead}
	header := row{cells: slices.Clone(trial.nextWords())}
	if len(header.cells) < 2 || len(header.cells) > 3 || !header.allCells(isNatural) {
		return ""
	}
	a, _ := natural(header.cells[0])
	b, _ := natural(header.cells[1])
	lastFilled, filled, entries, largest, widest, uniform := 0, 0, 0, 0, 0, true
	for rows := 1; largest <= max(a, b); rows++ {
		words, ok := trial.nextRow()
		if !ok {
			break
		}
		for _, word := range words {
			v, _ := natural(word)
			if v < 1 {
				return ""
			}
			largest = max(largest, v)
		}
		if len(words) > 0 {
			uniform = uniform && (filled == 0 || len(words) == widest)
			lastFilled, filled, entries, widest = rows, filled+1, entries+len(words), max(widest, len(words))
		}
	}
	likeEdges := uniform && widest == len(header.cells)
	flagged := string(header.cell(2)) == "0"
	switch {
	case filled < 2:
		return ""
	case whole && largest <= a && lastFilled <= a && entries == b && (flagged || !likeEdges && !uniform):
		return directed
	case !whole && largest <= a && lastFilled <= a && entries <= b && flagged && !likeEdges:
		if isMETIS, _ := p.looksLikeMETIS(); !isMETIS {
			return directed
		}
	case whole && len(header.cells) == 2 && largest <= b && filled == a && widest > 2 && entries != 2*b && a != b && (largest > a || largest == b):
		return "like hMETIS, " + hypergraph
	}
	return ""
}
