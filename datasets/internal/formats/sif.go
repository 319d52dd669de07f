package formats

import (
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func isSIF(h *head) bool {
	return h.ext == ".sif" && h.lines.count(func(r row) bool { return len(r.cells) > 2 && isWord(r.cells[1]) }) > 0
}

// readSIF reads Cytoscape's simple interaction format. Names may have spaces if the file has tabs.
func readSIF(p *parser) (*labelled.Graph, error) {
	delimiter := byte(blank)
	if rows, _, _ := sampleTable(p.Scanner); rows.count(func(r row) bool { return r.hasUnquoted('\t') }) > 0 {
		delimiter = '\t'
	}
	for p.Scan() {
		cells, err := p.cells(p.Line(), delimiter)
		switch {
		case err != nil:
			return nil, p.Errorf("%w", err)
		case len(cells) == 0:
			continue
		case len(cells) == 2 || slices.ContainsFunc(cells, func(cell []byte) bool { return len(cell) == 0 }):
			return nil, p.Errorf("expected a vertex, a relation and neighbours, found %s", quote(p.Line()))
		}
		if err := p.addList(cells[0], cells[min(2, len(cells)):]); err != nil {
			return nil, err
		}
	}
	return p.buildNamed()
}
