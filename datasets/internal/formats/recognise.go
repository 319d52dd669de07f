package formats

import (
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
)

// isMETIS decides between METIS and a table, which both can be lines of integers.
func isMETIS(h *scan.Head) bool {
	if len(h.Lines) == 0 {
		return false
	}
	isMETIS, alsoEdges := lines.LooksLikeMETIS(h.Parser)
	switch {
	case alsoEdges && !scan.IsInteger(h.First().Cell(0)): // a heading over columns
		return false
	case isMETIS && alsoEdges && slices.Contains([]string{"edgelist", "csv", "tsv"}, FormerHint(h.Parser.Name)):
		h.Parser.Result.Notef("read as an edge list, but the file is also valid METIS; --format chooses")
		return false
	case isMETIS && alsoEdges:
		h.Parser.Result.Notef("read as METIS, but the file is also a valid edge list; --format chooses")
	}
	return isMETIS || h.Ext == ".metis" && !alsoEdges
}

// tellingExtensions are those that signatures consult, since the content can pass for a table.
var tellingExtensions = []string{".g6", ".s6", ".pc", ".plc", ".lgl", ".sif", ".hgr", ".tgf"}

// recognise is the first step of reading. It returns the format that the start
// of the file shows, unless the user has named one, and readies p to read it.
func recognise(p *scan.Parser) (*Format, error) {
	if p.Format != "" {
		f, err := find(p.Format)
		if err == nil && !f.is(binary) {
			p.StartText()
		}
		return f, err
	}
	h := &scan.Head{Parser: p, Ext: scan.Extension(p.Name)}
	h.Start, _ = p.Raw.Peek(32) // an error comes back on the next read
	if f := signed(h, true); f != nil {
		return f, nil
	}
	p.StartText()
	if hint := FormerHint(p.Name); hint == "multi" || hint == "adjacency" { // their content looks like other formats
		return find(hint)
	}
	h.ReadLines()
	if f := signed(h, false); f != nil && (p.Columns == "" || !isAlsoTable(h, f)) {
		return f, nil
	}
	if err := refuseUnsupported(h); err != nil {
		return nil, err
	}
	if p.Columns == "" && isMETIS(h) {
		return find("metis")
	}
	return find("edgelist")
}

// signed returns the binary or text format whose signature h has, or nil.
func signed(h *scan.Head, isBinary bool) *Format {
	for i, f := range all {
		if f.is(binary) == isBinary && f.signature != nil && f.signature(h) {
			return &all[i]
		}
	}
	return nil
}

// isAlsoTable reports whether the file, which has the signature of f, makes sense with columns too.
func isAlsoTable(h *scan.Head, f *Format) bool {
	return f.Name == "sif" || f.Name == "dimacs" && lines.FindProblemLine(h) < 0
}
