package lines

import (
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

func IsSIF(h *scan.Head) bool {
	return h.Ext == ".sif" && h.Lines.Count(func(r scan.Row) bool { return len(r.Cells) > 2 && scan.IsWord(r.Cells[1]) }) > 0
}

// ReadSIF reads Cytoscape's simple interaction format. Names may have spaces if the file has tabs.
func ReadSIF(p *scan.Parser) (*labelled.Graph, error) {
	delimiter := byte(scan.Blank)
	if rows, _, _ := table.Sample(p.Scanner); rows.Count(func(r scan.Row) bool { return table.HasUnquoted(r, '\t') }) > 0 {
		delimiter = '\t'
	}
	for p.Scan() {
		cells, err := p.Cells(p.Line(), delimiter)
		switch {
		case err != nil:
			return nil, p.Errorf("%w", err)
		case len(cells) == 0:
			continue
		case len(cells) == 2 || slices.ContainsFunc(cells, func(cell []byte) bool { return len(cell) == 0 }):
			return nil, p.Errorf("expected a vertex, a relation and neighbours, found %s", scan.Quote(p.Line()))
		}
		if err := p.AddList(cells[0], cells[min(2, len(cells)):]); err != nil {
			return nil, err
		}
	}
	return p.BuildNamed()
}
